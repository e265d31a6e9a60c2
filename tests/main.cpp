// Catch2's runner, compiled once for all test programs.
#define CATCH_CONFIG_RUNNER
#include "support/catch.hpp"

#ifdef NDEBUG
#error "The tests need SIGHTLINE_ASSERT on, whatever the build type."
#endif

int main(int argc, char** argv) { return Catch::Session().run(argc, argv); }
