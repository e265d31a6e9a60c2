// Storage that each thread keeps from one operation to the next.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include "sightline/kernel/detail/compiler.hpp"

#if SIGHTLINE_HAS_THREADS && defined(__MINGW32__) && defined(__GLIBCXX__)
#include <cxxabi.h>

#include <memory>
#include <new>
#endif

namespace sightline::detail {

/// This thread's one `T` for each `Owner`. It lasts until the thread ends.
template <class T, class Owner = void>
T& thread_scratch() {
#if !SIGHTLINE_HAS_THREADS
  static T scratch;
  return scratch;
#elif defined(__MINGW32__) && defined(__GLIBCXX__)
  // MinGW frees a thread's variables before it runs their destructors, so the object must live elsewhere.
  static thread_local T* scratch = nullptr;
  if (scratch == nullptr) {
    struct Cleanup {
      static void _GLIBCXX_CDTOR_CALLABI run(void* object) { delete static_cast<T*>(object); }
    };
    auto made = std::make_unique<T>();
    if (__cxxabiv1::__cxa_thread_atexit(Cleanup::run, made.get(), nullptr) != 0) std::__throw_bad_alloc();
    scratch = made.release();
  }
  return *scratch;
#else
  static thread_local T scratch;
  return scratch;
#endif
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
