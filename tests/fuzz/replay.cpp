// Stands in for libFuzzer with any compiler: runs a target on each file, and on each prefix of it.
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);  // NOLINT(*-naming)

int main(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) {
    std::ifstream file{argv[i], std::ios::binary};
    const std::vector<std::uint8_t> bytes{std::istreambuf_iterator<char>{file}, {}};
    static_cast<void>(std::fprintf(stderr, "%s: %zu bytes\n", argv[i], bytes.size()));
    if (bytes.empty()) return 1;
    for (std::size_t size = 0; size <= bytes.size(); ++size) LLVMFuzzerTestOneInput(bytes.data(), size);
  }
  return argc > 1 ? 0 : 1;
}
