// What the point and the segment maintainers have in common.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <utility>

#include "sightline/maintainers/live_region.hpp"
#include "sightline/maintainers/detail/region/outline.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline::detail {

/// A listener that keeps an outline of `Payload`s. It lives on the heap, so that its maintainer can move.
template <Engine E, class Payload>
class OutlineUpdater : public RegionListener {
 public:
  /// With `all_rings` it hears of every ring edit, however far away.
  OutlineUpdater(std::shared_ptr<SharedPolygon<E>> polygon, bool all_rings) : polygon_(std::move(polygon)) {
    polygon_->listeners().attach(*this, all_rings, boundary());
  }
  ~OutlineUpdater() override { polygon_->listeners().detach(*this, outline_.first() != nullptr); }

  [[nodiscard]] const CornerTree& ring() const { return outline_.ring(); }

  /// A updater that the last edit passed by was not changed by it.
  [[nodiscard]] Change last_change() const {
    return revision_ == polygon_->revision() ? outline_.last_change() : Change{};
  }

  [[nodiscard]] bool has_changed() const override { return !last_change().empty(); }

  void trace_footprint(FootprintPen& pen) const override {
    for (const Node* node = outline_.first(); node != nullptr; node = outline_.after(node)) trace(*node, pen);
  }

  void commit() noexcept override {
    if (outline_.is_rebuilt()) polygon_->listeners().retrace(*this);
    if (!outline_.touched().empty()) {
      polygon_->listeners().extend_footprint(*this, [&](FootprintPen& pen) {
        for (const Node* node : outline_.touched()) {
          if (node->is_linked) trace(*node, pen);
        }
      });
    }
    outline_.commit();
    revision_ = polygon_->revision();
  }
  void roll_back() noexcept override { outline_.roll_back(); }

 protected:
  using Node = typename Outline<Payload>::Node;

  /// Draws the part of the outline that `node` stands for.
  virtual void trace(const Node& node, FootprintPen& pen) const = 0;

  /// Runs `change`, which rebuilds the outline or refuses to, all or nothing.
  Refusal start_over(auto&& change) {
    UndoGuard undo{[this]() noexcept { roll_back(); }};
    if (Refusal refusal = change()) return refusal;
    undo.dismiss();
    commit();
    return {};
  }

  [[nodiscard]] const Geometry<E>& geometry() const { return polygon_->geometry(); }
  [[nodiscard]] const Boundary& boundary() const { return polygon_->boundary(); }
  [[nodiscard]] Outline<Payload>& outline() { return outline_; }
  [[nodiscard]] const Outline<Payload>& outline() const { return outline_; }

 private:
  std::shared_ptr<SharedPolygon<E>> polygon_;
  Outline<Payload> outline_;
  std::uint64_t revision_ = 0;
};

/// The interface of both maintainers, on top of the edits. Reading is safe from many threads at once;
/// making, moving the observer of, or destroying a maintainer counts as changing its polygon.
template <AdaptedPoint P, Engine E, class Updater>
class Maintainer : public PolygonEditor<P, E> {
 public:
  /// The region, read in place. Constant time.
  [[nodiscard]] LiveRegion region() const { return LiveRegion(updater().ring()); }

  /// A copy of the region as it is now. Linear time.
  [[nodiscard]] Region snapshot() const {
    Region copy;
    RegionData& data = data_of(copy);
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
  explicit Maintainer(DynamicPolygon<P, E>& polygon)
      : PolygonEditor<P, E>(share(polygon)), updater_(std::make_unique<Updater>(share(polygon))) {}

  [[nodiscard]] Updater& updater() const {
    if (!updater_) fail_moved_from();
    return *updater_;
  }

 private:
  std::unique_ptr<Updater> updater_;
};

}  // namespace sightline::detail
