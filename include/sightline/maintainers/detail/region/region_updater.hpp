// What the updaters of a point and of a segment have in common.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <memory>
#include <utility>

#include "sightline/maintainers/change.hpp"
#include "sightline/maintainers/detail/region/corner_tree.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"

namespace sightline::detail {

/// A listener that keeps a region in a `Store`. It lives on the heap, so that its maintainer can move.
template <Engine E, class Store>
class RegionUpdater : public RegionListener {
 public:
  /// With `all_rings` it hears of every ring edit, however far away.
  RegionUpdater(std::shared_ptr<SharedPolygon<E>> polygon, bool all_rings) : polygon_(std::move(polygon)) {
    listeners().attach(*this, all_rings, boundary());
  }
  ~RegionUpdater() override { listeners().detach(*this, has_region()); }

  [[nodiscard]] const CornerTree& ring() const { return outline_.ring(); }

  /// An updater that the last edit passed by was not changed by it.
  [[nodiscard]] Change last_change() const {
    return revision_ == polygon_->revision() ? outline_.last_change() : Change{};
  }

  [[nodiscard]] bool has_changed() const override { return !last_change().empty(); }

  void commit() noexcept override {
    outline_.commit();
    revision_ = polygon_->revision();
  }
  void roll_back() noexcept override { outline_.roll_back(); }

 protected:
  /// Runs `change`, which rebuilds the outline or refuses to, all or nothing.
  Refusal start_over(auto&& change) {
    UndoGuard undo{[this]() noexcept { roll_back(); }};
    if (Refusal refusal = change()) return refusal;
    undo.dismiss();
    commit();
    return {};
  }

  [[nodiscard]] bool has_region() const { return ring().tree.first() != nullptr; }
  [[nodiscard]] ListenerRegistry& listeners() const { return polygon_->listeners(); }
  [[nodiscard]] const Geometry<E>& geometry() const { return polygon_->geometry(); }
  [[nodiscard]] const Boundary& boundary() const { return polygon_->boundary(); }
  [[nodiscard]] Store& outline() { return outline_; }
  [[nodiscard]] const Store& outline() const { return outline_; }

 private:
  std::shared_ptr<SharedPolygon<E>> polygon_;
  std::uint64_t revision_ = 0;
  Store outline_;
};

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
