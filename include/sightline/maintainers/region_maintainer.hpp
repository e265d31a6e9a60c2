// What the point and the segment maintainers have in common.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <limits>
#include <memory>
#include <utility>

#include "sightline/maintainers/change.hpp"
#include "sightline/maintainers/live_region.hpp"
#include "sightline/polygon/polygon_editor.hpp"

namespace sightline {

/// The interface of both maintainers, on top of the edits. Reading is safe from many threads at once;
/// making, moving the observer of, or destroying a maintainer counts as changing its polygon.
template <AdaptedPoint P, Engine E, class Updater>
class RegionMaintainer : public PolygonEditor<P, E> {
 public:
  /// The region, read in place. Constant time.
  [[nodiscard]] LiveRegion region() const { return LiveRegion(updater().ring()); }

  /// A copy of the region as it is now. Linear time.
  [[nodiscard]] Region snapshot() const {
    Region copy;
    detail::RegionData& data = detail::data_of(copy);
    updater().describe(data);
    const LiveRegion live = region();
    for (auto i = live.begin(); i != live.end(); ++i) data.append(i.corner());
    return copy;
  }

  /// The region's area, with arcs taken as arcs; infinite if it is unbounded. Constant time, and no drift.
  [[nodiscard]] double area() const { return updater().ring().area.value(); }

  /// What the polygon's last accepted edit did to the region. If the maintainer was made or its observer
  /// moved since then: every corner that it had before, and every corner that it has now. Constant time.
  [[nodiscard]] Change last_change() const { return updater().last_change(); }

  /// This maintainer's name in its polygon's `changed_maintainers()`.
  [[nodiscard]] MaintainerId id() const { return updater().id(); }

 protected:
  /// The updater has no region until its observer is placed.
  explicit RegionMaintainer(Environment<P, E>& environment)
      : PolygonEditor<P, E>(environment), updater_(Updater::create(detail::Access::share(environment))) {}

  [[nodiscard]] Updater& updater() const {
    if (!updater_) detail::fail_moved_from();
    return static_cast<Updater&>(*updater_);
  }

 private:
  std::unique_ptr<detail::Listener> updater_;  ///< As its base, so that only `create` needs all its code.
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
