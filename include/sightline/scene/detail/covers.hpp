// Which rings wind round a face of the overlay, and so whether it is free.
//
// A *cover* is an immutable map from rings to winding numbers. It is a binary trie whose nodes are shared by
// all covers, and made once: equal covers have equal ids, and shapes may nest to any depth at logarithmic
// cost.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <utility>

#include "sightline/kernel/detail/buffer.hpp"
#include "sightline/kernel/detail/work.hpp"
#include "sightline/kernel/handles.hpp"
#include "sightline/scene/shape_kind.hpp"

namespace sightline::detail::scene {

struct CoverTag;
struct ShapeRingTag;
/// The empty id is the cover of what lies beyond all shapes.
using CoverId = Id<CoverTag>;
using ShapeRingId = Id<ShapeRingTag>;

/// The part that a ring plays in its shape.
struct RingRole {
  ShapeRingId ring;
  ShapeRingId outer;  ///< Itself, unless it is a hole.
  ShapeKind kind;
};

/// A new cover lasts until `release_new`, and then for as long as it is retained.
SIGHTLINE_LAZY
class Covers {
 public:
  [[nodiscard]] bool has(CoverId cover, ShapeKind kind) const {
    return cover && (nodes_[cover.index].kinds & bit(kind)) != 0;
  }

  /// The outer ring of some polygon of that kind that holds the face. There must be one.
  [[nodiscard]] ShapeRingId holder(CoverId cover, ShapeKind kind) const {
    while (!nodes_[cover.index].ring) cover = child(cover, has(child(cover, 0), kind) ? 0 : 1);
    return nodes_[cover.index].ring;
  }

  /// Whether the polygon of that outer ring holds the face.
  [[nodiscard]] bool is_held(CoverId cover, ShapeRingId outer) const {
    return leaf_of(cover, outer).kinds != 0;
  }

  /// The cover beyond a segment of a ring, across which its winding number grows by `step`.
  CoverId across(CoverId cover, const RingRole& role, int step) {
    Content leaf = leaf_of(cover, role.ring);
    const bool was_wound = leaf.values[0] != 0;
    leaf.values[0] += static_cast<std::uint32_t>(step);
    if (role.ring == role.outer) return with(cover, with_kind(leaf, role.kind), 0);
    cover = with(cover, leaf, 0);
    if (was_wound == (leaf.values[0] != 0)) return cover;
    leaf = leaf_of(cover, role.outer);
    leaf.values[1] += static_cast<std::uint32_t>(was_wound ? -1 : 1);
    return with(cover, with_kind(leaf, role.kind), 0);
  }

  void retain(CoverId cover) noexcept {
    if (cover) ++nodes_[cover.index].references;
  }

  void release(CoverId cover) noexcept {  // NOLINT(misc-no-recursion): a trie is at most 32 deep
    if (!cover || --nodes_[cover.index].references > 0) return;
    Node& node = nodes_[cover.index];
    CoverId* link = &bucket_of(node);
    while (*link != cover) link = &nodes_[link->index].next;
    *link = std::exchange(node.next, std::exchange(free_, cover));
    if (node.ring) return;
    release(child(cover, 0));
    release(child(cover, 1));
  }

  void release_new() noexcept {
    for (const CoverId cover : new_) release(cover);
    clear_and_trim(new_);
  }

 private:
  /// A leaf has a ring, its winding number and, if it is an outer ring, how many of its holes wind round the
  /// face. A branch has no ring and two children, with at least two leaves under them.
  struct Content {
    ShapeRingId ring;
    std::array<std::uint32_t, 2> values;
    std::uint8_t kinds;  ///< Those of the polygons that hold the face.

    friend bool operator==(const Content&, const Content&) = default;
  };
  struct Node : Content {
    std::uint32_t references;
    CoverId next;  ///< In its bucket, or among the free.
  };

  static std::uint8_t bit(ShapeKind kind) { return kind == ShapeKind::floor ? 1 : 2; }

  static Content with_kind(Content leaf, ShapeKind kind) {
    leaf.kinds = leaf.values[0] != 0 && leaf.values[1] == 0 ? bit(kind) : 0;
    return leaf;
  }

  [[nodiscard]] CoverId child(CoverId branch, std::uint32_t way) const {
    return {nodes_[branch.index].values[way]};
  }

  [[nodiscard]] Content leaf_of(CoverId cover, ShapeRingId ring) const {
    for (std::uint32_t ways = ring.index; cover && !nodes_[cover.index].ring; ways >>= 1U)
      cover = child(cover, ways & 1U);
    if (cover && nodes_[cover.index].ring == ring)
      return {ring, nodes_[cover.index].values, nodes_[cover.index].kinds};
    return {ring, {0, 0}, 0};
  }

  CoverId with(CoverId cover, const Content& leaf, std::uint32_t depth) {  // NOLINT(misc-no-recursion)
    count_operation();
    if (!cover || nodes_[cover.index].ring == leaf.ring)
      return leaf.values[0] == 0 && leaf.values[1] == 0 ? CoverId{} : intern(leaf);
    std::array<CoverId, 2> children{};
    if (const ShapeRingId other = nodes_[cover.index].ring) {
      children[other.index >> depth & 1U] = cover;
    } else {
      children = {child(cover, 0), child(cover, 1)};
    }
    CoverId& changed = children[leaf.ring.index >> depth & 1U];
    changed = with(changed, leaf, depth + 1);
    const CoverId any = children[0] ? children[0] : children[1];
    SIGHTLINE_ASSERT(any);
    if (!(children[0] && children[1]) && nodes_[any.index].ring) return any;
    const auto kinds = [&](CoverId part) -> unsigned { return part ? nodes_[part.index].kinds : 0U; };
    return intern({{},
                   {children[0].index, children[1].index},
                   static_cast<std::uint8_t>(kinds(children[0]) | kinds(children[1]))});
  }

  CoverId& bucket_of(const Content& content) {
    std::uint64_t bits = content.ring.index;
    for (const std::uint32_t value : content.values)
      bits = (bits ^ bits >> 32U) * 0x9E37'79B9'7F4A'7C15U + value;
    const auto hash = static_cast<std::size_t>(bits * 0xD6E8'FEB8'6659'FD93U >> 32U);
    const std::size_t mask = std::bit_ceil(buckets_.size()) - 1;
    return buckets_[hash & ((hash & mask) < buckets_.size() ? mask : mask / 2)];
  }

  CoverId intern(const Content& content) {
    if (buckets_.size() <= nodes_.size()) add_bucket();
    for (CoverId id = bucket_of(content); id; id = nodes_[id.index].next) {
      if (static_cast<const Content&>(nodes_[id.index]) == content) return id;
    }
    new_.make_room(1);
    if (!free_) {
      nodes_.push_back({});
      free_ = {static_cast<std::uint32_t>(nodes_.size() - 1)};
    }
    const CoverId id = std::exchange(free_, nodes_[free_.index].next);
    nodes_[id.index] = {content, 1, std::exchange(bucket_of(content), id)};
    new_.push_back(id);
    for (const std::uint32_t way : {0U, 1U}) retain(content.ring ? CoverId{} : child(id, way));
    return id;
  }

  /// Linear hashing (Litwin, 1980): the new bucket takes its nodes from one other.
  void add_bucket() {
    const std::size_t number = buckets_.size();
    buckets_.emplace_back();
    for (CoverId id = std::exchange(buckets_[number - std::bit_floor(number)], {}); id;) {
      Node& node = nodes_[id.index];
      id = std::exchange(node.next, std::exchange(bucket_of(node), id));
    }
  }

  // These two grow without a pause.
  std::deque<Node> nodes_;
  std::deque<CoverId> buckets_;
  Buffer<CoverId> new_;
  CoverId free_;
};

}  // namespace sightline::detail::scene

#include "sightline/kernel/detail/epilogue.hpp"
