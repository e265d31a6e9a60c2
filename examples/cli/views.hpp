// The answers that `view` and `cover` give, each from the region or the coverage that it calls for.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "commands.hpp"
#include "surveyor.hpp"

namespace sightline::cli {

/// A whole region, or a coverage that is clipped already.
using Seen = std::variant<Region, io::Map>;

/// `view` has an answer for each observer, and `cover` one for all.
class Views {
 public:
  Views(const Run& run, Model& model);

  [[nodiscard]] std::size_t size() const { return is_joint() ? 1 : run_.observers.size(); }
  [[nodiscard]] std::span<const Observer> observers(std::size_t i) const;

  /// From a query or, after `maintain`, from a maintainer.
  [[nodiscard]] Seen answer(std::size_t i);

  /// Whether an observer has no part in the free space of a scene. It is asked before any edit.
  [[nodiscard]] bool is_blind(const Observer& observer);

  /// For `cover`: the areas seen and unseen in `frame()`, in the user's unit.
  struct Shares {
    double seen;
    double unseen;
    bool is_cut;  ///< Whether the free space reaches the frame.
  };
  [[nodiscard]] Shares shares();

  /// What is unbounded is clipped to this: `--clip`, or the box around the observers and the map as it is
  /// now.
  [[nodiscard]] const Box& frame();

  void maintain();
  /// Call it after each accepted edit. Returns the points that the edit passed over.
  std::vector<std::size_t> note_edit();
  [[nodiscard]] bool is_outside(std::size_t observer) const { return is_outside_[observer]; }

 private:
  struct Maintained {
    std::size_t region = 0;  ///< The number of the model's maintainer, if there is no `survey`.
    std::unique_ptr<MaintainedSurvey> survey{};
    std::optional<Box> clip{};
  };

  [[nodiscard]] bool is_joint() const { return run_.options.command == Command::cover; }
  [[nodiscard]] bool is_coverage(std::size_t i) const;
  [[nodiscard]] Sensor sensor_of(const Observer& observer) const;
  [[nodiscard]] std::optional<Box> clip();
  [[nodiscard]] Survey survey(std::span<const Observer> observers, const std::optional<Box>& box,
                              bool wants_unseen) const;
  [[nodiscard]] Surveyor& surveyor();
  [[nodiscard]] io::Map framed(std::span<const Observer> observers, bool wants_unseen);
  void maintain_coverage(std::size_t i);

  const Run& run_;
  Model& model_;
  bool segments_have_regions_ = false;
  std::optional<Box> frame_;
  std::unique_ptr<Surveyor> surveyor_;
  std::vector<Maintained> maintained_;
  std::vector<bool> is_outside_;  ///< Of each observer; never of a segment or a route.
};

}  // namespace sightline::cli
