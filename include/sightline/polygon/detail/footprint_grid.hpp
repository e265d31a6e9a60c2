// Which listeners' regions have their outline in which part of the plane.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/work.hpp"

namespace sightline::detail {

/// A coarse grid with one bit per cell and member. A member's footprint may have cells too many, never too
/// few. The outermost cells reach to infinity, and one more stands for infinity itself.
class FootprintGrid {
 public:
  static constexpr std::size_t side = 128;
  static constexpr std::size_t horizon = side * side;

  explicit FootprintGrid(const Box& box) { lay_over(box); }

  /// Each member must then be lost, or cleared.
  void lay_over(const Box& box) noexcept {
    origin_ = box.min;
    scale_ = {side / (box.max.x - box.min.x), side / (box.max.y - box.min.y)};
  }

  /// Makes room for members numbered below `count`. Nothing else here allocates.
  void reserve(std::size_t count) {
    if (count > footprints_.size()) {
      reserve_more(loose_, count - loose_.size());
      loose_places_.resize(count, not_loose);
      footprints_.resize(count);
    }
    if (count <= 64 * words_) return;
    const std::size_t words = std::max(2 * words_, count / 64 + 1);
    std::vector<std::uint64_t> wider((horizon + 1) * words);
    for (std::vector<std::uint64_t>* list : {&found_, &around_, &on_ray_}) list->resize(words);
    for (std::size_t cell = 0; cell <= horizon; ++cell)
      std::copy_n(members_.data() + cell * words_, words_, &wider[cell * words]);
    members_ = std::move(wider);
    words_ = words;
  }

  /// Adds to the footprint of one member.
  class Pen {
   public:
    Pen(FootprintGrid& grid, std::size_t member) : grid_(grid), member_(member) {}

    void add_horizon() { grid_.mark(member_, horizon, horizon); }
    void add(const Box& box) {
      grid_.for_each_cell(box, [&](std::size_t cell) { grid_.mark(member_, cell, cell); });
    }

    /// A segment whose ends may be rounded, and one of them a stand-in for infinity.
    void add(Point from, Point to) {
      if (magnitude(from) > magnitude(to)) std::swap(from, to);
      const Point a = grid_.scaled(from);
      const Point b = grid_.scaled(to);
      const double reach =
          magnitude(magnitude(to) <= largest_coordinate ? to : from) * magnitude(grid_.scale_);
      const double slack = 0x1p-10 + 0x1p-36 * reach;
      const double low = std::min(a.y, b.y);
      const double high = std::max(a.y, b.y);
      const std::size_t first_row = line(low - slack);
      const std::size_t last_row = line(high + slack);
      if (first_row == last_row || a.y == b.y) {
        for (std::size_t row = first_row; row <= last_row; ++row) add_row(row, a.x, b.x, slack);
        return;
      }
      const double slope = (b.x - a.x) / (b.y - a.y);
      const auto x_at = [&](double y) { return a.x + (clamped(y, low, high) - a.y) * slope; };
      for (std::size_t row = first_row; row <= last_row; ++row) {
        const double bottom = static_cast<std::int32_t>(row);
        add_row(row, x_at(row == 0 ? low : bottom - slack), x_at(row == side - 1 ? high : bottom + 1 + slack),
                slack);
      }
    }

   private:
    SIGHTLINE_ALWAYS_INLINE void add_row(std::size_t row, double one, double other, double slack) {
      grid_.mark(member_, row * side + line(std::min(one, other) - slack),
                 row * side + line(std::max(one, other) + slack));
    }

    FootprintGrid& grid_;
    std::size_t member_;
  };

  [[nodiscard]] std::size_t cell_count(std::size_t member) const { return footprints_[member].count; }

  /// How many cells were drawn since the footprint was cleared, repeats included: the work that it took.
  [[nodiscard]] std::size_t stroke_count(std::size_t member) const { return footprints_[member].strokes; }

  [[nodiscard]] bool is_loose(std::size_t member) const { return loose_places_[member] != not_loose; }

  /// Lets `box` stand for the member's cells, until it is cleared. Each search looks at every such box.
  void loosen(std::size_t member, const Box& box, std::uint64_t now) noexcept {
    if (!is_loose(member)) clear(member);
    set_loose({box, member, now});
  }

  /// Makes a member loose, and anywhere, in constant time.
  void lose(std::size_t member) noexcept {
    set_loose({{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}}, member, 0});
  }

  /// For a loose member.
  void widen(std::size_t member, const Box& box) noexcept { loose_[loose_places_[member]].box.include(box); }

  /// Looks at the next loose member in turn, and returns it if its box was last set before `time`.
  std::optional<std::size_t> next_loose_before(std::uint64_t time) noexcept {
    if (loose_.empty()) return {};
    const Loose& loose = loose_[++turn_ % loose_.size()];
    return loose.since < time ? std::optional{loose.member} : std::nullopt;
  }

  void clear(std::size_t member) noexcept {
    if (is_loose(member)) {
      loose_[loose_places_[member]] = loose_.back();
      loose_places_[loose_.back().member] = loose_places_[member];
      loose_.pop_back();
      loose_places_[member] = not_loose;
    }
    for_each_bit(footprints_[member].cells,
                 [&](std::size_t cell) { members_[cell * words_ + member / 64] &= ~bit(member); });
    footprints_[member] = {};
  }

  /// Calls `visit` with each member, in order, that has a cell in `box`, or is unbounded if that counts.
  void for_each_member(const Box& box, bool with_horizon, auto&& visit) {
    std::fill(found_.begin(), found_.end(), 0);
    for_each_cell(box, [&](std::size_t cell) { gather(cell, found_); });
    if (with_horizon) gather(horizon, found_);
    gather_loose(box);
    for_each_bit(found_, visit);
  }

  /// The same for each member whose outline may meet `removed`, or whose region may meet `added`. A region
  /// that holds a box has outline, or infinity, to its left and to its right.
  void for_each_member_around(const Box& removed, const Box& added, auto&& visit) {
    std::fill(found_.begin(), found_.end(), 0);
    for (const Box& box : {removed, added}) {
      if (box.min.x > box.max.x) continue;
      for_each_cell(box, [&](std::size_t cell) { gather(cell, found_); });
      gather_loose(box);
    }
    if (added.min.x <= added.max.x) gather_around(added.min);
    for_each_bit(found_, visit);
  }

 private:
  struct Footprint {
    std::array<std::uint64_t, horizon / 64 + 1> cells{};
    std::size_t count = 0;
    std::size_t strokes = 0;
  };

  struct Loose {
    Box box;
    std::size_t member;
    std::uint64_t since;
  };
  static constexpr std::size_t not_loose = ~std::size_t{0};

  void set_loose(const Loose& loose) noexcept {
    if (!is_loose(loose.member)) {
      loose_places_[loose.member] = loose_.size();
      loose_.push_back({});
    }
    loose_[loose_places_[loose.member]] = loose;
  }

  void gather_around(Point p) {
    constexpr double far = std::numeric_limits<double>::infinity();
    std::fill(around_.begin(), around_.end(), ~std::uint64_t{0});
    for (const Box& ray : {Box{{-far, p.y}, p}, Box{p, {far, p.y}}}) {
      std::copy_n(members_.data() + horizon * words_, words_, on_ray_.begin());
      for_each_cell(ray, [&](std::size_t cell) { gather(cell, on_ray_); });
      for (std::size_t word = 0; word < words_; ++word) around_[word] &= on_ray_[word];
    }
    for (std::size_t word = 0; word < words_; ++word) found_[word] |= around_[word];
  }

  void gather_loose(const Box& box) {
    for (const Loose& loose : loose_) {
      const bool meets = (at_most(pair_of(loose.box.min), pair_of(box.max)) &
                          at_most(pair_of(box.min), pair_of(loose.box.max))) == 3;
      if (meets) found_[loose.member / 64] |= bit(loose.member);
    }
  }

  static std::uint64_t bit(std::size_t i) { return std::uint64_t{1} << i % 64; }
  /// Unlike `std::clamp`, it compiles to no branch.
  static double clamped(double value, double low, double high) {
    const double raised = value > low ? value : low;
    return raised < high ? raised : high;
  }
  static std::size_t line(double position) {
    return static_cast<std::size_t>(static_cast<std::int32_t>(clamped(position, 0, side - 1.0)));
  }

  static void for_each_bit(const auto& words, auto&& visit) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1)
        visit(64 * i + static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }

  [[nodiscard]] Point scaled(Point p) const {
    return {(p.x - origin_.x) * scale_.x, (p.y - origin_.y) * scale_.y};
  }

  void for_each_cell(const Box& box, auto&& visit) const {
    const Point low = scaled(box.min);
    const Point high = scaled(box.max);
    for (std::size_t row = line(low.y); row <= line(high.y); ++row) {
      for (std::size_t column = line(low.x); column <= line(high.x); ++column) visit(row * side + column);
    }
  }

  void gather(std::size_t cell, std::vector<std::uint64_t>& into) const {
    const std::span<const std::uint64_t> words{members_.data() + cell * words_, words_};
    std::transform(words.begin(), words.end(), into.begin(), into.begin(),
                   [](auto a, auto b) { return a | b; });
  }

  /// Marks the cells from `first` to `last`, a word at a time. Most are marked already.
  SIGHTLINE_ALWAYS_INLINE void mark(std::size_t member, std::size_t first, std::size_t last) {
    SIGHTLINE_ASSERT(first <= last && last <= horizon && member < 64 * words_);
    Footprint& footprint = footprints_[member];
    footprint.strokes += last - first + 1;
    for (std::size_t word = first / 64; word <= last / 64; ++word) {
      count_operation();
      const std::uint64_t from_first = word == first / 64 ? 0 - bit(first) : ~std::uint64_t{0};
      const std::uint64_t to_last = word == last / 64 ? 2 * bit(last) - 1 : ~std::uint64_t{0};
      for (std::uint64_t fresh = from_first & to_last & ~footprint.cells[word]; fresh != 0;
           fresh &= fresh - 1) {
        count_operation();
        const std::size_t cell = 64 * word + static_cast<std::size_t>(std::countr_zero(fresh));
        footprint.cells[word] |= bit(cell);
        ++footprint.count;
        members_[cell * words_ + member / 64] |= bit(member);
      }
    }
  }

  Point origin_{};
  Point scale_{};
  std::size_t words_ = 0;
  std::vector<std::uint64_t> members_;  ///< For each cell, `words_` words of member bits.
  std::vector<Footprint> footprints_;
  Buffer<Loose> loose_;
  std::vector<std::size_t> loose_places_;  ///< For each member, its place in `loose_`.
  std::size_t turn_ = 0;
  std::vector<std::uint64_t> found_;
  std::vector<std::uint64_t> around_;
  std::vector<std::uint64_t> on_ray_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
