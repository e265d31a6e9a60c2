// Trips SIGHTLINE_ASSERT. The exit status is 0 if it is off, 3 if the user's own ran, and else that of abort.
#include <cstdlib>

#ifdef OWN_ASSERT
#define SIGHTLINE_ASSERT(condition) ((condition) ? void() : std::_Exit(3))
#endif
#include <sightline/kernel/point.hpp>

int main() { SIGHTLINE_ASSERT(1 + 1 == 3); }
