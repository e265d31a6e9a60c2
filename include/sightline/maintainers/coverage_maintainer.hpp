// The coverage of many observers, kept right while a polygon or a scene changes.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sightline/maintainers/detail/coverage/coverage_updater.hpp"
#include "sightline/polygon/polygon_editor.hpp"

namespace sightline {

/// It keeps what each leg of each observer sees. An edit redoes only the legs that see it, or that it moves
/// into or out of free space; the outline is merged when it is asked for. It needs the mesh engine.
///
/// Cost of an update: a test of each leg's box, of the beams of those near the edit, and the legs that are
/// redone. A function that is not const needs the maintainer to itself. Making or destroying one changes its
/// polygon.
template <AdaptedPoint P = Point>
class CoverageMaintainer : public PolygonEditor<P, MeshEngine> {
  using Updater = detail::coverage::CoverageUpdater<>;

 public:
  /// Cost and errors: those of `coverage`, without the merge.
  template <ObserverRange R = std::vector<Observer>>
  CoverageMaintainer(Environment<P, MeshEngine>& environment, const R& observers,
                     const CoverageOptions& options = {})
      : PolygonEditor<P, MeshEngine>(environment) {
    detail::coverage::require_options(options);
    updater_ = std::make_unique<Updater>(detail::Access::share(environment),
                                         detail::coverage::observers_of(observers), options);
  }

  [[nodiscard]] const std::vector<Observer>& observers() const { return updater().observers(); }

  /// The legs that the last accepted edit redid, in order; or those of an observer that was set since.
  /// Good until the next change.
  [[nodiscard]] std::span<const Leg> changed_legs() const { return updater().changed(); }

  /// Good until a leg changes. The first call after that merges the outline, and cuts the view of a leg anew
  /// if its triangles have changed. Errors: `too_large`.
  [[nodiscard]] const Coverage& coverage() { return updater().seen(); }

  /// As the function `unseen`. Each call merges.
  [[nodiscard]] Coverage unseen() { return updater().merge(detail::coverage::Wanted::unseen); }

  /// As the function `witness`.
  template <AdaptedPoint Q = P>
  [[nodiscard]] std::optional<Witness> witness(const Q& x) const {
    return detail::coverage::witness(updater().geometry(), observers(), updater().options(),
                                     detail::checked_point(x, "the point"));
  }

  // The next three are all or nothing. Errors: `invalid_argument` if there is no observer `i`; `too_large`.

  /// Returns its number.
  std::size_t add_observer(const Observer& observer) {
    updater().set_observer(observers().size(), observer);
    return observers().size() - 1;
  }
  void set_observer(std::size_t i, const Observer& observer) { updater().set_observer(checked(i), observer); }
  /// The numbers of those after it go down by one.
  void erase_observer(std::size_t i) { updater().erase_observer(checked(i)); }

 private:
  [[nodiscard]] Updater& updater() const {
    if (!updater_) detail::fail_moved_from();
    return *updater_;
  }

  [[nodiscard]] std::size_t checked(std::size_t i) const {
    if (i >= observers().size())
      detail::fail(detail::error_of(ErrorCode::invalid_argument,
                                    {"there is no observer ", i, ": the coverage has ", observers().size()}));
    return i;
  }

  std::unique_ptr<Updater> updater_;
};

}  // namespace sightline

#include "sightline/kernel/detail/epilogue.hpp"
