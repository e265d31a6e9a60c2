// Coverage as the commands see it. It is compiled once, in surveyor.cpp.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sightline/io/map.hpp"
#include "sightline/queries/observer.hpp"

namespace sightline::cli {

struct Survey {
  std::vector<sightline::Observer> observers;
  std::optional<Box> clip;
  bool wants_unseen = false;
};

/// The answer to a survey, kept right under edits.
class MaintainedSurvey {
 public:
  MaintainedSurvey() = default;
  MaintainedSurvey(const MaintainedSurvey&) = delete;
  MaintainedSurvey& operator=(const MaintainedSurvey&) = delete;
  virtual ~MaintainedSurvey() = default;

  /// Nothing if it is unbounded.
  [[nodiscard]] virtual std::optional<io::Map> answer() = 0;
  /// Those that the last accepted edit redid.
  [[nodiscard]] virtual std::span<const Leg> changed_legs() const = 0;
};

class Surveyor {
 public:
  Surveyor() = default;
  Surveyor(const Surveyor&) = delete;
  Surveyor& operator=(const Surveyor&) = delete;
  virtual ~Surveyor() = default;

  /// Nothing if it is unbounded.
  [[nodiscard]] virtual std::optional<io::Map> answer(const Survey& survey) const = 0;
  [[nodiscard]] virtual std::unique_ptr<MaintainedSurvey> maintain(const Survey& survey) = 0;
};

}  // namespace sightline::cli
