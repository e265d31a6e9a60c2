// Makes a chosen allocation fail. It replaces the global `new`, so only one file of a program includes it.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>

namespace sightline::test {

/// How many more allocations this thread is granted; negative for any number.
inline thread_local long allocations_left = -1;

/// Runs `action` with memory running out at its first allocation, then at its second, and so on until it
/// finishes. Calls `after_failure` after each failure, and returns how many there were.
long fail_each_allocation(auto&& action, auto&& after_failure) {
  for (long granted = 0;; ++granted) {
    try {
      allocations_left = granted;
      action();
      allocations_left = -1;
      return granted;
    } catch (const std::bad_alloc&) {
      allocations_left = -1;
    }
    after_failure();
  }
}

}  // namespace sightline::test

// NOLINTBEGIN(misc-definitions-in-headers, *-no-malloc): replacements may not be inline.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  long& left = sightline::test::allocations_left;
  if (left == 0) return nullptr;
  if (left > 0) --left;
  return std::malloc(size == 0 ? 1 : size);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const memory = operator new(size, std::nothrow);
  if (memory == nullptr) throw std::bad_alloc{};
  return memory;
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
// NOLINTEND(misc-definitions-in-headers, *-no-malloc)
