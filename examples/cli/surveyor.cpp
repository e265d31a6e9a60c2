#include <utility>

#include "make_surveyor.hpp"
#include "sightline/maintainers/coverage_maintainer.hpp"
#include "sightline/polygon/dynamic_polygon.hpp"

namespace sightline::cli {
namespace {

std::optional<io::Map> if_bounded(Coverage area) {
  if (!area.is_bounded()) return {};
  return std::move(static_cast<io::Map&>(area));
}

class MeshSurvey final : public MaintainedSurvey {
 public:
  MeshSurvey(Environment<>& walls, const Survey& survey)
      : maintainer_(walls, survey.observers, {.clip = survey.clip}), wants_unseen_(survey.wants_unseen) {}

  [[nodiscard]] std::optional<io::Map> answer() override {
    return if_bounded(wants_unseen_ ? maintainer_.unseen() : maintainer_.coverage());
  }
  [[nodiscard]] std::span<const Leg> changed_legs() const override { return maintainer_.changed_legs(); }

 private:
  CoverageMaintainer<> maintainer_;
  bool wants_unseen_;
};

class MeshSurveyor final : public Surveyor {
 public:
  explicit MeshSurveyor(Environment<>& walls) : walls_(walls) {}
  explicit MeshSurveyor(const std::vector<std::vector<Point>>& rings)
      : copy_(std::in_place, rings), walls_(*copy_) {}

  [[nodiscard]] std::optional<io::Map> answer(const Survey& survey) const override {
    const CoverageOptions options{.clip = survey.clip};
    return if_bounded(survey.wants_unseen ? unseen(walls_, survey.observers, options)
                                          : coverage(walls_, survey.observers, options));
  }

  [[nodiscard]] std::unique_ptr<MaintainedSurvey> maintain(const Survey& survey) override {
    if (copy_) {
      throw Error{ErrorCode::not_supported,
                  "with --edits, a route or a segment with a range needs the mesh engine"};
    }
    return std::make_unique<MeshSurvey>(walls_, survey);
  }

 private:
  std::optional<DynamicPolygon<>> copy_;
  Environment<>& walls_;
};

}  // namespace

std::unique_ptr<Surveyor> make_surveyor(Environment<>& walls) {
  return std::make_unique<MeshSurveyor>(walls);
}

std::unique_ptr<Surveyor> make_surveyor(const std::vector<std::vector<Point>>& rings) {
  return std::make_unique<MeshSurveyor>(rings);
}

}  // namespace sightline::cli
