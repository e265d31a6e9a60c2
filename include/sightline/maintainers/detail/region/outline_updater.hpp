// What the updaters of a point and of a segment have in common.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstdint>
#include <memory>
#include <utility>

#include "sightline/maintainers/detail/region/outline.hpp"
#include "sightline/polygon/detail/shared_polygon.hpp"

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

}  // namespace sightline::detail

#include "sightline/kernel/detail/epilogue.hpp"
