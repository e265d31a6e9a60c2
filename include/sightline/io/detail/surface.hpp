// Joins the faces of a TIN or a polyhedral surface along the sides that they share.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "sightline/io/detail/map_builder.hpp"
#include "sightline/io/detail/nesting.hpp"
#include "sightline/io/detail/text.hpp"

namespace sightline::io::detail {

/// Right for a ring that does not cross itself and has no point twice.
inline bool is_counter_clockwise(RingView ring) {
  const auto lowest = static_cast<std::size_t>(std::min_element(ring.begin(), ring.end()) - ring.begin());
  return sightline::detail::orientation(ring[(lowest + ring.size() - 1) % ring.size()], ring[lowest],
                                        ring[(lowest + 1) % ring.size()]) > 0;
}

/// The sides of faces, each with its face on the left, less the pairs that run against each other.
class SurfaceRim {
 public:
  explicit SurfaceRim(const Map& faces) {
    for (const Part& face : faces) {
      add(face.outer(), true);
      for (const Ring& hole : face.inners()) add(hole, false);
    }
  }

  [[nodiscard]] bool joins_faces() const { return joins_faces_; }

  /// Follows the sides, and cuts off a ring whenever a point comes up again.
  std::vector<Ring> take_rings() {
    std::vector<Ring> rings;
    std::vector<Point> trail;
    std::map<Point, std::ptrdiff_t> places;
    while (!sides_.empty()) {
      const auto side = trail.empty() ? sides_.begin() : sides_.lower_bound({trail.back(), lowest_point});
      const auto [tail, head] = *side;
      sides_.erase(side);
      if (trail.empty()) places.emplace(trail.emplace_back(tail), 0);
      const auto [place, is_new] = places.emplace(head, std::ssize(trail));
      if (!is_new) {
        rings.emplace_back(trail.begin() + place->second, trail.end());
        for (const Point p : rings.back()) places.erase(p);
        trail.resize(trail.size() - rings.back().size());
        if (trail.empty()) continue;
        places.emplace(head, std::ssize(trail));
      }
      trail.push_back(head);
    }
    return rings;
  }

 private:
  static constexpr Point lowest_point{-1e300, -1e300};

  void add(Ring ring, bool is_outer) {
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() <= 1) return;
    if (is_counter_clockwise(ring) != is_outer) std::reverse(ring.begin(), ring.end());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point head = ring[(i + 1) % ring.size()];
      if (const auto twin = sides_.find({head, ring[i]}); twin != sides_.end()) {
        sides_.erase(twin);
        joins_faces_ = true;
      } else {
        sides_.emplace(ring[i], head);
      }
    }
  }

  std::multiset<std::pair<Point, Point>> sides_;
  bool joins_faces_ = false;
};

/// The polygon that `faces` cover; as they are if they share no side. Expected O(n log n).
inline Result<Map> join_faces(const Map& faces) {
  SurfaceRim rim{faces};
  if (!rim.joins_faces()) return faces;
  const std::vector<Ring> rings = rim.take_rings();
  const std::vector<RingView> views(rings.begin(), rings.end());
  const Result<std::vector<Nest>> nests = nest_rings(views);
  if (!nests) return nests.error();
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if ((*nests)[i].is_hole() != is_counter_clockwise(rings[i])) continue;
    return Error{ErrorCode::misplaced_ring, "one lies over another at " + to_text(rings[i].front())};
  }
  Map joined;
  append_nested(views, *nests, joined);
  return joined;
}

/// Joins the polygons that `read` adds to `map`. Faces that overlap, as those of a solid do, are refused if
/// only polygons are wanted, and otherwise stay as they are.
void add_faces(MapBuilder& map, std::string_view where, const auto& read) {  // NOLINT(misc-no-recursion)
  Map parts = std::exchange(map.parts(), {});
  read();
  Result<Map> joined = join_faces(map.parts());
  if (!joined && map.wanted() == Wanted::polygons)
    map.fail(where, std::string{"seen from above, these faces make no polygon: "} + joined.error().what());
  Map& added = joined && !joined->empty() ? *joined : map.parts();
  std::move(added.begin(), added.end(), std::back_inserter(parts));
  map.parts() = std::move(parts);
}

}  // namespace sightline::io::detail

#include "sightline/kernel/detail/epilogue.hpp"
