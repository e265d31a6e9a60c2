// Puts many segments into the overlay, in an order that keeps it quick, and within the limit on crossings.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "sightline/engines/detail/mesh/insertion_order.hpp"
#include "sightline/scene/detail/model.hpp"

namespace sightline::detail::scene {

/// The most pairs of segments that may cross in one scene.
inline constexpr std::size_t max_crossings = 4'000'000;

SIGHTLINE_LAZY
class SegmentBatch {
 public:
  /// Lists the segment that leaves `v`.
  void add(ShapeVertexId v, const Line& line) { items_.push_back({line, v, 0}); }

  /// Inserts those listed. Returns false, half done, if too many would cross.
  bool insert(Model<>& model) {
    insert_sites(model.overlay);
    const std::size_t crossings_before = model.overlay.crossing_count();
    bool was_counted = false;
    for (const mesh::KeyedVertex block : block_order()) {
      for (std::size_t i = block.vertex.index; i < std::min(block.vertex.index + block_size, items_.size());
           ++i) {
        const Item& item = items_[i];
        const SegmentId s = model.overlay.add_segment(
            {ends_[i].site, ends_[item.last_end].site, model.shapes[item.vertex].ring});
        model.shapes.segment_of(item.vertex) = s;
        if (model.overlay.crossing_count() > max_crossings) return false;
        if (was_counted || model.overlay.crossing_count() - crossings_before < crossings_worth_counting)
          continue;
        if (surely_cross_more_than(max_crossings - crossings_before)) return false;
        was_counted = true;
      }
    }
    items_.clear();
    return true;
  }

  void end_edit() noexcept {
    clear_and_trim(items_);
    clear_and_trim(ends_);
    clear_and_trim(order_);
  }

  // The ends, in the words of a boundary, for `insertion_order`.
  [[nodiscard]] std::size_t vertex_count() const { return ends_.size(); }
  [[nodiscard]] Point point(VertexId i) const { return ends_[i.index].point; }
  void for_each_vertex(auto&& visit) const {
    for (VertexId i{0}; i.index < ends_.size(); ++i.index) visit(i);
  }

 private:
  struct Item {
    Line line;
    ShapeVertexId vertex;
    std::uint32_t last_end;  ///< In `ends_`. Its first end has its own index there.
  };
  struct End {
    Point point;
    SiteId site;
  };

  static constexpr std::size_t block_size = 32;
  /// Counting a crossing takes a hundredth of the time that making it does.
  static constexpr std::size_t crossings_worth_counting = 20'000;

  /// Segments that are joined end to end share a point, and so does the last of a ring with its first.
  void insert_sites(Overlay<>& overlay) {
    ends_.clear();
    for (const Item& item : items_) ends_.push_back({item.line.from, {}});
    std::size_t start = 0;  // of the run of joined segments
    for (std::size_t i = 0; i < items_.size(); ++i) {
      Item& item = items_[i];
      const bool goes_on = i + 1 < items_.size() && ends_[i + 1].point == item.line.to;
      const std::size_t following = goes_on ? i + 1 : std::exchange(start, i + 1);
      item.last_end =
          static_cast<std::uint32_t>(ends_[following].point == item.line.to ? following : ends_.size());
      if (item.last_end == ends_.size()) ends_.push_back({item.line.to, {}});
    }
    SiteId near;
    const auto insert = [&](End& end) { near = end.site = overlay.add_site(end.point, false, near); };
    if (ends_.size() <= block_size) {
      for (End& end : ends_) insert(end);
    } else {
      for (const mesh::KeyedVertex keyed : mesh::insertion_order(*this)) insert(ends_[keyed.vertex.index]);
    }
    for (const Item& item : items_) {
      if (item.last_end < items_.size()) overlay.share_site(ends_[item.last_end].site);
    }
  }

  /// A random order of short runs, as ring order can be quadratic.
  const Buffer<mesh::KeyedVertex>& block_order() {
    order_.clear();
    for (std::uint32_t first = 0; first < items_.size(); first += block_size)
      order_.push_back({mesh::scramble(first), {first}});
    mesh::sort_by_key({order_.begin(), order_.size()});
    return order_;
  }

  /// Tries the pairs whose ranges of x overlap, but gives up on a number of them that would take long.
  [[nodiscard]] bool surely_cross_more_than(std::size_t limit) const {
    Buffer<Line> lines;
    for (const Item& item : items_)
      lines.push_back({std::min(item.line.from, item.line.to), std::max(item.line.from, item.line.to)});
    heap_sort(lines, [](const Line& line) { return line.from.x; });
    std::size_t crossings = 0;
    std::size_t tries = 0;
    for (const Line* one = lines.begin();
         one != lines.end() && crossings <= limit && tries < 16 * max_crossings; ++one) {
      const auto [low, high] = std::minmax(one->from.y, one->to.y);
      for (const Line* other = one + 1; other != lines.end() && other->from.x <= one->to.x;
           ++other, ++tries) {
        if (std::max(other->from.y, other->to.y) > low && std::min(other->from.y, other->to.y) < high &&
            one->crosses(*other))
          ++crossings;
      }
    }
    return crossings > limit;
  }

  Buffer<Item> items_;
  Buffer<End> ends_;
  Buffer<mesh::KeyedVertex> order_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
