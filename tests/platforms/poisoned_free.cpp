// MinGW has no sanitizer. Linked with --wrap=free, this spoils freed memory, so that a later use of it fails.
#include <malloc.h>

#include <cstring>

extern "C" void __real_free(void* block);

extern "C" void __wrap_free(void* block) {
  if (block != nullptr) std::memset(block, 0xA5, _msize(block));
  __real_free(block);
}
