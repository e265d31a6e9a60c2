// Makes a chosen allocation fail. It replaces the global `new`, so only one file of a program includes it.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>
#include <thread>
#include <utility>

namespace sightline::test {

/// How many more allocations this thread is granted; negative for any number.
inline thread_local long allocations_left = -1;

struct Shortage {
  bool reached = false;  ///< The action used all the allocations that it was granted.
  bool thrown = false;   ///< It ended in `std::bad_alloc`.
};

/// Runs `action` with memory running out after `granted` allocations. It gets a new thread, so that
/// per-thread buffers have yet to grow.
Shortage run_short_of_memory(long granted, auto&& action) {
  Shortage shortage;
  std::thread{[&] {
    allocations_left = granted;
    try {
      action();
    } catch (const std::bad_alloc&) {
      shortage.thrown = true;
    }
    shortage.reached = std::exchange(allocations_left, -1) == 0;
  }}.join();
  return shortage;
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
