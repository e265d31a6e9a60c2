// What the mesh engine does for a batch: it hands the plain cases to the lanes, and says which are left.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <optional>
#include <span>

#include "sightline/engines/detail/lanes/kernels.hpp"

namespace sightline::detail::lanes {

/// Calls `found(i, area)` for each place that is in free space and not on the boundary.
template <class Kernels>
void sum_areas(const mesh::FlatStore& store, std::span<const Place> places, const auto& spot_of,
               const auto& found) {
  auto& eyes = thread_scratch<Buffer<Eye>>();
  auto& areas = thread_scratch<Buffer<double>, Eye>();
  const auto is_plain = [](const Place& place) {
    return !place.on_boundary() && place.scope == Place::Scope::all;
  };
  eyes.clear();
  for (const Place& place : places) {
    if (is_plain(place)) eyes.push_back({place.point, spot_of(place)});
  }
  areas.resize(eyes.size());
  Kernels::sum_areas(store, {eyes.begin(), eyes.size()}, areas.begin());
  const double* area = areas.begin();
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (is_plain(places[i])) found(i, *area++);
  }
}

/// Ray i starts at `origin(i)`, which is a `Spot`, and is `ray(i)`. Calls `found(i, face)` with the face that
/// it meets between the ends of a wall, before any vertex; with the open if it meets none, or has surely
/// passed its target before; and with the dark if it is left to the exact walk.
template <class Kernels, bool HasTargets>
void shoot_rays(const mesh::FlatStore& store, std::size_t count, const auto& origin, const auto& ray,
                const auto& found) {
  SIGHTLINE_ASSERT(count <= ray_number);
  RayLists& lists = thread_scratch<RayLists>();
  lists.rays.resize(count);
  lists.going.size = lists.ended.size = 0;
  Word* const going = lists.going.with_room(count)[0];
  Word* const ended = lists.ended.with_room(count)[0];
  std::size_t going_count = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const mesh::Spot spot = origin(i);
    lists.rays[i] = ray(i);
    const Word item = spot.kind == mesh::Spot::Kind::in_triangle
                          ? first_item(store, spot.edge, lists.rays[i], i)
                          : sign_bit | is_in_doubt | i;
    going[going_count] = ended[i - going_count] = item;
    going_count += static_cast<std::size_t>(~item >> 63U);
  }
  lists.going.size = going_count;
  lists.ended.size = count - going_count;
  Kernels::template walk<HasTargets>(store, lists.rays.begin(), lists);
  for (const Word item : std::span{lists.ended.columns[0].begin(), count}) {
    const auto link = mesh::Link::from_bits(static_cast<std::uint32_t>(item >> 32U));
    found(static_cast<std::size_t>(item & ray_number), (item & is_in_doubt) != 0 ? Face::dark()
                                                       : link.is_face()          ? link.face()
                                                                                 : Face::open());
  }
}

}  // namespace sightline::detail::lanes

#include "sightline/kernel/detail/epilogue.hpp"
