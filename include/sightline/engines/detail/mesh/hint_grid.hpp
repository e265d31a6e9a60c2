// Point location: a grid that says where to start walking, and is finer where vertices crowd.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "sightline/engines/detail/mesh/layout.hpp"
#include "sightline/engines/detail/mesh/walk.hpp"
#include "sightline/kernel/detail/constructions.hpp"
#include "sightline/kernel/detail/thread_scratch.hpp"

namespace sightline::detail::mesh {

/// Any hint gives the right answer, so edits need not find the cells whose triangles they change: a query
/// that had to walk far leaves a better hint behind. Hints are atomic for that reason.
///
/// A map that outgrows the grid's box gets *shells* round it. Shell k is a coarse grid over that box scaled
/// by 2^k, and serves what the shell before does not reach.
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
    pages_.emplace_back(std::size_t{columns_} * rows_);
    Edge last;
    sites.for_each_vertex([&](VertexId v) { add_vertex(sites.point(v), last = store.edge_from(v)); });
    for (std::vector<Cell>& page : pages_) {
      for (const Cell& cell : page) {
        count_operation();
        if (hint_of(cell)) last = hint_of(cell);
        set_hint(cell, last);
      }
    }
  }

  [[nodiscard]] Spot locate(const Store auto& store, const Point& p) const {
    const Cell& cell = *leaf(p).cell;
    std::uint32_t steps = 0;
    const Spot spot = walk_to(store, start_in(store, cell), p, steps);
    if (steps > 2) set_hint(cell, spot.edge);
    return spot;
  }

  /// Calls `found(i, spot)` for each point, in no fixed order. All take their first steps together, with no
  /// branch on the data; a point that is still on its way then, or may lie on an edge, walks on alone.
  void locate_all(const auto& store, std::span<const Point> points, const auto& found) const {
    struct Walker {
      Edge first;
      std::uint32_t number;
    };
    auto& walkers = thread_scratch<Buffer<Walker>>();
    auto& arrived = thread_scratch<Buffer<Walker>, Walker>();
    walkers.resize(points.size());
    arrived.resize(points.size());
    for (std::uint32_t i = 0; i < points.size(); ++i)
      walkers[i] = {first_edge(start_in(store, *leaf(points[i]).cell)), i};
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
    for (std::size_t i = 0; i < points.size() - count; ++i)
      found(arrived[i].number, Spot{arrived[i].first, Spot::Kind::in_triangle});
    for (std::size_t i = 0; i < count; ++i) {
      const Point p = points[walkers[i].number];
      std::uint32_t steps = 0;
      const Spot spot = walk_to(store, walkers[i].first, p, steps);
      set_hint(*leaf(p).cell, spot.edge);
      found(walkers[i].number, spot);
    }
  }

  /// `near` is an edge close to `p`. If memory runs out the grid stays usable.
  void add_vertex(Point p, Edge near) {
    if (!box_.contains(p)) add_stray(p, near);
    const auto [cell, depth] = leaf_in(*this, p);
    set_hint(*cell, near);
    if (cell->load < crowd) {
      ++cell->load;
    } else if (depth < max_depth && (box_.contains(p) || strays_ > few_strays)) {
      const std::uint32_t children = add_children(near);  // which may move `cell`
      leaf_in(*this, p).cell->load = children | split_bit;
    }
  }

  void remove_vertex(Point p, Edge near) {
    Cell& cell = *leaf_in(*this, p).cell;
    set_hint(cell, near);
    if (cell.load > 0) --cell.load;
  }

  /// The store has been laid out again. Until `follow_on` has been through all cells, old hints are
  /// renumbered as they are read.
  void follow(Renumbering renumbering) noexcept {
    SIGHTLINE_ASSERT(!is_following());
    renumbering_ = std::move(renumbering);
    epoch_ ^= epoch_bit;
    next_page_ = next_cell_ = 0;
  }
  [[nodiscard]] bool is_following() const { return renumbering_.triangle_count() > 0; }
  void follow_on(std::size_t steps) noexcept {
    for (; steps > 0 && next_page_ < pages_.size(); --steps) {
      const Cell& cell = pages_[next_page_][next_cell_];
      set_hint(cell, hint_of(cell));
      if (++next_cell_ < pages_[next_page_].size()) continue;
      ++next_page_;
      next_cell_ = 0;
    }
    if (next_page_ == pages_.size()) renumbering_ = {};
  }

  /// Builds the grid anew if many vertices lie outside its box, and that makes no pause: they are few in all,
  /// or a good part of them has come since the last call.
  void tidy(const auto& sites, const Store auto& store) {
    const std::size_t recent = strays_ - std::exchange(strays_before_, strays_);
    if (strays_ > built_for_ / 2 + few_strays && sites.vertex_count() < 2048 + 8 * recent)
      *this = {sites, store};
  }

 private:
  static constexpr unsigned steps_together = 4;
  static constexpr std::uint32_t split = 4;
  static constexpr std::uint32_t crowd = 24;
  static constexpr std::uint32_t max_depth = 16;
  static constexpr std::uint32_t split_bit = 0x8000'0000;

  static constexpr std::uint32_t epoch_bit = 0x8000'0000;
  static constexpr std::uint32_t shell_side = 32;
  static constexpr std::uint32_t page_size = shell_side * shell_side;
  static constexpr std::size_t few_strays = 64;

  struct Cell {
    Cell() = default;
    Cell(const Cell& other) noexcept : load(other.load), hint(other.hint.load(std::memory_order_relaxed)) {}
    Cell& operator=(const Cell& other) noexcept {  // NOLINT(*-self-assignment, *-oop54-cpp)
      load = other.load;
      hint.store(other.hint.load(std::memory_order_relaxed), std::memory_order_relaxed);
      return *this;
    }
    ~Cell() = default;

    std::uint32_t load = 0;  ///< About how many vertices it holds; or, with the split bit, its first child.
    mutable std::atomic<std::uint32_t> hint{Edge::none};  ///< An edge, and the epoch of its number.
  };

  template <class C>
  struct Leaf {
    C* cell;
    std::uint32_t depth;
  };

  [[nodiscard]] Edge hint_of(const Cell& cell) const {
    const std::uint32_t bits = cell.hint.load(std::memory_order_relaxed) ^ epoch_;
    if ((bits & epoch_bit) != 0) [[unlikely]]
      return renumbering_(Edge{bits ^ epoch_bit});
    return {bits};
  }
  void set_hint(const Cell& cell, Edge e) const {
    cell.hint.store(e.index | epoch_, std::memory_order_relaxed);
  }

  [[nodiscard]] Edge start_in(const Store auto& store, const Cell& cell) const {
    const Edge hint = hint_of(cell);
    return store.is_alive(hint) ? hint : mend(store, cell);
  }

  /// A deleted triangle says which took its place. A walk from anywhere else would cross the map.
  [[nodiscard]] SIGHTLINE_NOINLINE Edge mend(const Store auto& store, const Cell& cell) const {
    Edge hint = hint_of(cell);
    for (int hops = 0; hops < 8 && hint.index < store.edge_count() && !store.is_alive(hint); ++hops)
      hint = store.twin(next(first_edge(hint)));
    if (!store.is_alive(hint)) hint = store.edge_from({first_far_index});
    set_hint(cell, hint);
    return hint;
  }

  /// From the middle of the box, in lengths of its sides.
  [[nodiscard]] Point from_middle(const Point& p) const {
    return {(p.x - box_.min.x) * scale_.x / columns_ - 0.5, (p.y - box_.min.y) * scale_.y / rows_ - 0.5};
  }
  /// Zero stands for the box.
  [[nodiscard]] std::size_t shell_of(const Point& p) const {
    return box_.contains(p)
               ? 0
               : static_cast<std::size_t>(std::ilogb(std::max(0.5, magnitude(from_middle(p)))) + 2);
  }

  void add_stray(Point p, Edge near) {
    if (++strays_ <= few_strays) return;
    const std::size_t shell = shell_of(p);
    while (shell_pages_.size() <= shell) shell_pages_.push_back(0);
    if (shell_pages_[shell] != 0) return;
    for (const Cell& cell : pages_.emplace_back(page_size)) set_hint(cell, near);
    shell_pages_[shell] = pages_.size() - 1;
  }

  /// Where a point lies on the page of its shell, or else on the first.
  struct Start {
    std::size_t page;
    Point position;
    std::uint32_t columns;
    std::uint32_t rows;
  };

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Start in_shell(const Point& p, Start in_box) const {
    const std::size_t shell = shell_of(p);
    if (shell >= shell_pages_.size() || shell_pages_[shell] == 0) return in_box;
    const double scale = std::ldexp(double{shell_side}, -static_cast<int>(shell));
    return {shell_pages_[shell], along({shell_side / 2.0, shell_side / 2.0}, from_middle(p), scale),
            shell_side, shell_side};
  }

  /// Returns the number of the first.
  std::uint32_t add_children(Edge near) {
    constexpr std::size_t count = std::size_t{split} * split;
    if (pages_.size() == 1 || pages_.back().size() == page_size) {
      pages_.emplace_back(count);
    } else {
      pages_.back().resize(pages_.back().size() + count);
    }
    const std::size_t first = pages_.back().size() - count;
    for (std::size_t i = first; i < first + count; ++i) set_hint(pages_.back()[i], near);
    return static_cast<std::uint32_t>((pages_.size() - 1) * page_size + first);
  }

  [[nodiscard]] SIGHTLINE_ALWAYS_INLINE Leaf<const Cell> leaf(const Point& p) const {
    return leaf_in(*this, p);
  }

  template <class Grid>
  SIGHTLINE_ALWAYS_INLINE static auto leaf_in(Grid& grid, const Point& p)
      -> Leaf<std::conditional_t<std::is_const_v<Grid>, const Cell, Cell>> {
    Start start{0,
                {(p.x - grid.box_.min.x) * grid.scale_.x, (p.y - grid.box_.min.y) * grid.scale_.y},
                grid.columns_,
                grid.rows_};
    if (!grid.shell_pages_.empty()) [[unlikely]]
      start = grid.in_shell(p, start);
    auto [x, y] = start.position;
    const auto step = [](double& position, std::uint32_t count) {
      const auto cell = static_cast<std::uint32_t>(std::min(std::max(position, 0.0), count - 1.0));
      position = (position - cell) * split;
      return cell;
    };
    auto* cell =
        &grid.pages_[start.page][std::size_t{step(y, start.rows)} * start.columns + step(x, start.columns)];
    std::uint32_t depth = 0;
    for (; (cell->load & split_bit) != 0; ++depth) {
      const std::uint32_t first = cell->load & ~split_bit;
      cell = &grid.pages_[first / page_size][first % page_size + step(y, split) * split + step(x, split)];
    }
    return {cell, depth};
  }

  Box box_;
  Point scale_{};
  std::uint32_t columns_ = 1;
  std::uint32_t rows_ = 1;
  /// The first page is the grid itself. The others are shells or hold children, and are short so that they
  /// grow without a pause.
  std::vector<std::vector<Cell>> pages_;
  std::size_t built_for_;
  std::size_t strays_ = 0;  ///< How many vertices have been added outside the box.
  std::size_t strays_before_ = 0;
  Buffer<std::size_t> shell_pages_;  ///< Zero for a shell that has none.

  std::uint32_t epoch_ = 0;
  Renumbering renumbering_;  ///< From the epoch before, while any hint is of that.
  std::size_t next_page_ = 0;
  std::size_t next_cell_ = 0;
};

}  // namespace sightline::detail::mesh

#include "sightline/kernel/detail/epilogue.hpp"
