// What a `try_` function returns: a value or the error that stood in its way.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <optional>
#include <utility>

#include "sightline/kernel/error.hpp"

namespace sightline {

/// A `T` or an `Error`, in the manner of `std::expected`.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::in_place, std::move(value)) {}  // NOLINT(*-explicit-*)
  Result(Error error) : refusal_(std::move(error)) {}           // NOLINT(*-explicit-*)

  [[nodiscard]] bool has_value() const noexcept { return value_.has_value(); }
  explicit operator bool() const noexcept { return has_value(); }

  /// The value. Throws the error if there is none.
  T& value() & { return value_of(*this); }
  [[nodiscard]] const T& value() const& { return value_of(*this); }
  T value() && { return std::move(value_of(*this)); }

  T& operator*() & { return value(); }
  const T& operator*() const& { return value(); }
  T operator*() && { return std::move(value()); }
  T* operator->() { return &value(); }
  const T* operator->() const { return &value(); }

  /// The error. There must be one.
  [[nodiscard]] const Error& error() const { return refusal_.value(); }  // NOLINT(*-optional-access)

 private:
  static auto& value_of(auto& self) {
    if (!self.value_) detail::fail(self.error());
    return *self.value_;
  }

  // Just one is set. A variant would take several times as long to compile.
  std::optional<T> value_;
  detail::Refusal refusal_;
};

/// Success or an `Error`.
template <>
class [[nodiscard]] Result<void> {
 public:
  Result() = default;
  Result(detail::Refusal refusal) : refusal_(std::move(refusal)) {}  // NOLINT(*-explicit-*)
  Result(Error error) : refusal_(std::move(error)) {}                // NOLINT(*-explicit-*)

  [[nodiscard]] bool has_value() const noexcept { return !refusal_; }
  explicit operator bool() const noexcept { return has_value(); }

  /// Throws the error if there is one.
  void value() const { detail::fail_on(refusal_); }

  /// The error. There must be one.
  [[nodiscard]] const Error& error() const { return refusal_.value(); }  // NOLINT(*-optional-access)

 private:
  detail::Refusal refusal_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
