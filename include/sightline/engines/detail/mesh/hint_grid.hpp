// Point location: a grid that says where to start walking, and is finer where vertices crowd.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "sightline/engines/detail/mesh/layout.hpp"
#include "sightline/engines/detail/mesh/walk.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// Any hint gives the right answer, so edits need not find the cells whose triangles they change: a query
/// that had to walk far leaves a better hint behind. Hints are atomic for that reason.
class HintGrid {
 public:
  /// `sites` has the `bounds`, `vertex_count`, `for_each_vertex` and `point` of a boundary.
  HintGrid(const auto& sites, const Store auto& store)
      : box_(with_area(sites.bounds())), built_for_(std::max<std::size_t>(sites.vertex_count(), 1)) {
    const Point size = offset(box_.min, box_.max);
    const auto wanted =
        static_cast<double>(std::max(std::min<std::size_t>(2 * built_for_, 32768), built_for_ / 4));
    columns_ = static_cast<std::uint32_t>(std::clamp(std::sqrt(wanted * size.x / size.y), 1.0, wanted));
    rows_ = static_cast<std::uint32_t>(wanted / columns_);
    scale_ = {columns_ / size.x, rows_ / size.y};
    cells_.resize(std::size_t{columns_} * rows_);
    Edge last;
    sites.for_each_vertex([&](VertexId v) { add_vertex(sites.point(v), last = store.edge_from(v)); });
    for (Cell& cell : cells_) {
      if (cell.hint()) last = cell.hint();
      cell.set_hint(last);
    }
  }

  [[nodiscard]] Spot locate(const Store auto& store, const Point& p) const {
    const Cell& cell = cells_[leaf(p).index];
    std::uint32_t steps = 0;
    const Spot spot = walk_to(store, start_in(store, cell), p, steps);
    if (steps > 2) cell.set_hint(spot.edge);
    return spot;
  }

  /// Calls `found(i, spot)` for each point, in no fixed order. All take their first steps together, with no branch
  /// on the data; a point that is still on its way then, or may lie on an edge, walks on alone.
  void locate_all(const auto& store, std::span<const Point> points, const auto& found) const {
    struct Walker {
      Edge first;
      std::uint32_t number;
    };
    auto& walkers = thread_scratch<Buffer<Walker>>();
    auto& arrived = thread_scratch<Buffer<Walker>, Walker>();
    walkers.resize(points.size());
    arrived.resize(points.size());
    for (std::uint32_t i = 0; i < points.size(); ++i) walkers[i] = {first_edge(start_in(store, cells_[leaf(points[i]).index])), i};
    std::size_t count = points.size();
    for (unsigned round = 0; round < steps_together; ++round) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const Walker walker = walkers[i];
        const Step step = step_towards(store, walker.first, points[walker.number]);
        arrived[points.size() - count + i - kept] = walker;
        walkers[kept] = {first_edge(step.onward), walker.number};
        kept += static_cast<std::size_t>(!step.has_arrived);
      }
      count = kept;
    }
    for (std::size_t i = 0; i < points.size() - count; ++i) found(arrived[i].number, Spot{arrived[i].first, Spot::Kind::in_triangle});
    for (std::size_t i = 0; i < count; ++i) {
      const Point p = points[walkers[i].number];
      std::uint32_t steps = 0;
      const Spot spot = walk_to(store, walkers[i].first, p, steps);
      cells_[leaf(p).index].set_hint(spot.edge);
      found(walkers[i].number, spot);
    }
  }

  /// `near` is an edge close to `p`. If memory runs out the grid stays usable.
  void add_vertex(Point p, Edge near) {
    if (!box_.contains(p)) ++strays_;
    const Leaf found = leaf(p);
    cells_[found.index].set_hint(near);
    if (cells_[found.index].load < crowd) {
      ++cells_[found.index].load;
    } else if (found.depth < max_depth && box_.contains(p)) {
      const std::size_t children = cells_.size();
      reserve_tightly(cells_, children + std::size_t{split} * split);
      cells_.resize(children + std::size_t{split} * split);
      for (std::size_t i = children; i < cells_.size(); ++i) cells_[i].set_hint(near);
      cells_[found.index].load = static_cast<std::uint32_t>(children) | split_bit;
    }
  }

  void remove_vertex(Point p, Edge near) {
    Cell& cell = cells_[leaf(p).index];
    cell.set_hint(near);
    if (cell.load > 0) --cell.load;
  }

  void follow(const Layout& layout) noexcept {
    for (const Cell& cell : cells_) cell.set_hint(layout.new_edge(cell.hint()));
  }

  /// Whether so many vertices have left the grid's box that they have paid for a new grid.
  [[nodiscard]] bool is_outgrown() const { return strays_ > built_for_ / 2 + 64; }

 private:
  static constexpr unsigned steps_together = 4;
  static constexpr std::uint32_t split = 4;
  static constexpr std::uint32_t crowd = 24;
  static constexpr std::uint32_t max_depth = 16;
  static constexpr std::uint32_t split_bit = 0x8000'0000;

  class Cell {
   public:
    Cell() = default;
    Cell(const Cell& other) noexcept : load(other.load), hint_(other.hint().index) {}
    Cell& operator=(const Cell& other) noexcept {  // NOLINT(*-self-assignment, *-oop54-cpp)
      load = other.load;
      set_hint(other.hint());
      return *this;
    }
    ~Cell() = default;

    [[nodiscard]] Edge hint() const { return {hint_.load(std::memory_order_relaxed)}; }
    void set_hint(Edge e) const { hint_.store(e.index, std::memory_order_relaxed); }

    std::uint32_t load = 0;  ///< About how many vertices it holds; or, with the split bit, its first child.

   private:
    mutable std::atomic<std::uint32_t> hint_{Edge::none};
  };

  struct Leaf {
    std::size_t index;
    std::uint32_t depth;
  };

  static Edge start_in(const Store auto& store, const Cell& cell) {
    const Edge hint = cell.hint();
    return store.is_alive(hint) ? hint : store.edge_from({first_far_index});
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Leaf leaf(const Point& p) const {
    double x = (p.x - box_.min.x) * scale_.x;
    double y = (p.y - box_.min.y) * scale_.y;
    const auto step = [](double& position, std::uint32_t count) {
      const auto cell = static_cast<std::uint32_t>(std::min(std::max(position, 0.0), count - 1.0));
      position = (position - cell) * split;
      return cell;
    };
    Leaf found{std::size_t{step(y, rows_)} * columns_ + step(x, columns_), 0};
    for (; (cells_[found.index].load & split_bit) != 0; ++found.depth) {
      found.index = (cells_[found.index].load & ~split_bit) + step(y, split) * split + step(x, split);
    }
    return found;
  }

  Box box_;
  Point scale_{};
  std::uint32_t columns_ = 1;
  std::uint32_t rows_ = 1;
  std::vector<Cell> cells_;
  std::size_t built_for_;
  std::size_t strays_ = 0;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
