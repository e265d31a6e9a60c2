// Cutting a region along one side of a box.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "sightline/queries/region.hpp"

namespace sightline::detail {

using CornerRing = std::vector<Corner>;

/// Keeps what lies above a horizontal line. A ring falls into chains, each of which enters at the line and
/// exits at it. The region covers the line from the k-th exit from the left to the k-th entry:
///
///          .---<---.      .--<--.
///          |       |      |     |
///     ---exit-->-entry--exit->-entry---  level
///
/// Exits and entries are sorted apart, so crossings that rounding has merged or swapped still pair up.
class LevelCut {
 public:
  LevelCut(double level, Point centre, double radius) : level_(level), centre_(centre), radius_(radius) {}

  /// Appends the parts of `ring` to `parts`.
  void cut(const CornerRing& whole, std::vector<CornerRing>& parts) {
    CornerRing ring = with_crossings(whole);
    const auto start =
        std::find_if(ring.begin(), ring.end(), [&](const Corner& c) { return height(c.point()) <= 0; });
    if (start == ring.end()) {
      parts.push_back(std::move(ring));
      return;
    }
    std::rotate(ring.begin(), start, ring.end());
    ring.push_back(ring.front());
    find_chains(ring);
    link_chains(ring);
    for (std::size_t first = 0; first < chains_.size(); ++first) {
      CornerRing part = follow(ring, first);
      if (part.size() >= 3 || (part.size() == 2 && (is_arc(part[0]) || is_arc(part[1])))) {
        parts.push_back(std::move(part));
      }
    }
  }

 private:
  struct Chain {
    std::size_t entry;
    std::size_t exit;
    std::size_t next = 0;
    bool used = false;
  };

  static bool is_arc(const Corner& corner) { return corner.side() == SideKind::arc; }

  [[nodiscard]] int height(Point p) const { return sign(p.y - level_); }

  /// `ring` with a corner wherever a side crosses the line.
  [[nodiscard]] CornerRing with_crossings(const CornerRing& ring) const {
    CornerRing result;
    result.reserve(ring.size() + 8);
    const auto add = [&](const Corner& from, Point to) {
      result.push_back(from);
      if (height(from.point()) * height(to) >= 0) return;
      const double x = is_arc(from) ? arc_crossing(from.point(), to) : line_crossing(from.point(), to);
      result.push_back({{x, level_}, {.kind = CornerKind::on_box, .side = from.side()}});
    };
    for (std::size_t i = 0; i < ring.size(); ++i) {
      Corner from = ring[i];
      const Point to = ring[i + 1 == ring.size() ? 0 : i + 1].point();
      if (is_arc(from) && bulges_across(from.point(), to)) {
        add(from, summit(from.point()));
        from = {summit(from.point()), {.kind = CornerKind::on_arc, .side = SideKind::arc}};
      }
      add(from, to);
    }
    return result;
  }

  /// The next top or bottom of the circle after `a`.
  [[nodiscard]] Point summit(Point a) const {
    return {centre_.x, a.x > centre_.x ? centre_.y + radius_ : centre_.y - radius_};
  }

  /// Whether the arc from `a` to `b` reaches a side of the line that neither of its ends is on.
  [[nodiscard]] bool bulges_across(Point a, Point b) const {
    const int peak = height(summit(a));
    return sign(a.x - centre_.x) * sign(b.x - centre_.x) < 0 && peak != height(a) && peak != height(b);
  }

  [[nodiscard]] double arc_crossing(Point a, Point b) const {
    const double rise = level_ - centre_.y;
    const double half_chord = std::sqrt(std::max(0.0, (radius_ - rise) * (radius_ + rise)));
    return a.y < b.y ? centre_.x + half_chord : centre_.x - half_chord;
  }

  /// Measured from the end nearer to the line, as the other may stand in for infinity.
  [[nodiscard]] double line_crossing(Point a, Point b) const {
    if (std::pair{std::abs(b.y - level_), b.y} < std::pair{std::abs(a.y - level_), a.y}) std::swap(a, b);
    const double x = a.x + (level_ - a.y) * (b.x - a.x) / (b.y - a.y);
    return std::clamp(x, std::min(a.x, b.x), std::max(a.x, b.x));
  }

  /// A side along the line is a chain of its own if the region lies above it.
  void find_chains(const CornerRing& ring) {
    chains_.clear();
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
      const Point a = ring[i].point();
      const Point b = ring[i + 1].point();
      if (height(a) != 0 || height(b) < 0) continue;
      if (height(b) == 0 && (a.x >= b.x || is_arc(ring[i]))) continue;
      std::size_t exit = i + 1;
      while (height(ring[exit].point()) > 0) ++exit;
      chains_.push_back({i, exit});
    }
  }

  void link_chains(const CornerRing& ring) {
    struct End {
      Point at;
      Point inward;
      std::size_t chain;
    };
    std::vector<End> entries;
    std::vector<End> exits;
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      entries.push_back({ring[chains_[i].entry].point(), ring[chains_[i].entry + 1].point(), i});
      exits.push_back({ring[chains_[i].exit].point(), ring[chains_[i].exit - 1].point(), i});
    }
    const auto left_of = [](const End& a, const End& b) {
      if (a.at.x != b.at.x) return a.at.x < b.at.x;
      const int turn = orientation(a.at, a.inward, b.inward);
      return turn != 0 ? turn < 0 : a.chain < b.chain;
    };
    std::sort(entries.begin(), entries.end(), left_of);
    std::sort(exits.begin(), exits.end(), left_of);
    for (std::size_t k = 0; k < exits.size(); ++k) chains_[exits[k].chain].next = entries[k].chain;
  }

  /// The part that has chain `i`; empty if it was followed before.
  CornerRing follow(const CornerRing& ring, std::size_t i) {
    CornerRing part;
    for (; !chains_[i].used; i = chains_[i].next) {
      Chain& chain = chains_[i];
      chain.used = true;
      for (std::size_t k = chain.entry; k < chain.exit; ++k) part.push_back(ring[k]);
      const Corner& exit = ring[chain.exit];
      if (exit.point() == ring[chains_[chain.next].entry].point()) continue;
      CornerLabel label = label_of(exit);
      label.side = SideKind::box;
      part.emplace_back(exit.point(), label);
    }
    return part;
  }

  double level_;
  Point centre_;
  double radius_;
  std::vector<Chain> chains_;
};

/// The corners of `region`, with each stand-in moved so that the side to it runs in its very direction.
inline CornerRing aimed_corners(const Region& region) {
  CornerRing ring = region.corners();
  for (std::size_t i = 0; i < ring.size() && !region.is_bounded(); ++i) {
    if (ring[i].kind() != CornerKind::at_infinity) continue;
    Point start = region.observer();
    for (const std::size_t k : {(i + 1) % ring.size(), (i + ring.size() - 1) % ring.size()}) {
      if (ring[k].kind() != CornerKind::at_infinity) start = ring[k].point();
    }
    ring[i] = {along(start, ring[i].point(), 1), label_of(ring[i])};
  }
  return ring;
}

inline void require_box(const Box& box) {
  if (!in_exact_range(box.min) || !in_exact_range(box.max) || box.min.x >= box.max.x ||
      box.min.y >= box.max.y) {
    fail({ErrorCode::invalid_argument, "the box from " + to_text(box.min) + " to " + to_text(box.max) +
                                           " needs a width, a height and corners in the exact range"});
  }
}

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
