// The note that tells a user how files became a scene.
#include <algorithm>

#include "commands.hpp"
#include "sightline/io/detail/nesting.hpp"

namespace sightline::cli {
namespace {

bool is_collapsed(const io::Ring& ring) {
  const auto other = std::find_if(ring.begin(), ring.end(), [&](Point p) { return p != ring.front(); });
  return std::all_of(other, ring.end(),
                     [&](Point p) { return detail::orientation(ring.front(), *other, p) == 0; });
}

/// The rings that no valid polygon could have.
class FlawedRings {
 public:
  explicit FlawedRings(const std::vector<ShapeFile>& files) {
    std::size_t number = 0;
    for (const ShapeFile& input : files) {
      if (input.file.grid) ++number;
      for (const io::FileShape& shape : input.file.shapes) {
        if (!shape.is_line && input.polygons != ShapeKind::wall) inspect(input, shape, number);
        ++number;
      }
    }
  }

  [[nodiscard]] std::string text() const {
    std::string counts;
    if (collapsed_ > 0) counts = counted(collapsed_, "collapsed ring is", "collapsed rings are") + " dropped";
    if (crossed_ > 0) {
      counts += (counts.empty() ? "" : ", and ") +
                counted(crossed_, "ring that crosses or touches itself is",
                        "rings that cross or touch themselves are") +
                " filled";
    }
    return counts.empty()
               ? ""
               : counts + ": " + (collapsed_ + crossed_ == 1 ? "it" : "the first") + " is in " + first_;
  }

 private:
  void inspect(const Input& input, const io::FileShape& shape, std::size_t number) {
    const io::Part& part = input.file.map[shape.index];
    for (std::size_t i = 0; i <= part.inners().size(); ++i) {
      const io::Ring& ring = i == 0 ? part.outer() : part.inners()[i - 1];
      std::optional<Point> place;
      if (!count_flaw(ring, place) || !first_.empty()) continue;
      const std::string& name = shape.label.id.empty() ? shape.label.name : shape.label.id;
      first_ = "shape " + std::to_string(number) + (name.empty() ? "" : ", " + io::detail::quote(name)) +
               " of " + input.name + (place ? ", at " + detail::to_text(*place) : "");
    }
  }

  /// Says whether the ring has a flaw, and where.
  bool count_flaw(const io::Ring& ring, std::optional<Point>& place) {
    if (!ring.empty()) place = ring.front();
    if (is_collapsed(ring)) {
      ++collapsed_;
      return true;
    }
    const io::detail::RingView view = ring;
    const auto nests = io::detail::nest_rings({&view, 1});
    if (nests) return false;
    if (nests.error().culprit().place) place = nests.error().culprit().place;
    ++crossed_;
    return true;
  }

  std::size_t collapsed_ = 0;
  std::size_t crossed_ = 0;
  std::string first_;
};

/// What the shapes of the map have become.
std::string roles(const ShapeFile& map, const char* reason) {
  const io::SceneFile& file = map.file;
  std::string text;
  if (!file.map.empty()) {
    const bool is_one = file.map.size() == 1;
    text = counted(file.map.size(), "polygon") + " as " +
           (map.polygons == ShapeKind::floor ? "floor" : (is_one ? "an obstacle" : "obstacles")) +
           (is_one ? "" : ", merged where they meet") + " (" + reason + "; --as chooses otherwise)";
  }
  if (!file.lines.empty()) {
    text += (text.empty() ? "" : ", and ") +
            counted(file.lines.size(), "line as a thin wall", "lines as thin walls");
  }
  const std::string last = std::to_string(file.shapes.size() - 1);
  if (file.doors == 1) text += ", of which shape " + last + " is a closed door";
  if (file.doors > 1)
    text += ", of which the shapes " + std::to_string(file.shapes.size() - file.doors) + " to " + last +
            " are closed doors";
  return text.empty() ? "" : map.name + " is a scene of " + text;
}

}  // namespace

std::string scene_note(const std::vector<ShapeFile>& files, const char* reason) {
  const std::string chosen = reason == nullptr ? "" : roles(files.front(), reason);
  const std::string flaws = FlawedRings{files}.text();
  return chosen + (chosen.empty() || flaws.empty() ? "" : "; ") + flaws;
}

}  // namespace sightline::cli
