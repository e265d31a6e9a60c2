#include "ros_map.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>

#include "input.hpp"
#include "pgm.hpp"
#include "platform.hpp"
#include "png_image.hpp"
#include "signatures.hpp"

#ifdef SIGHTLINE_HAS_YAML
#include <yaml-cpp/yaml.h>
#endif

namespace sightline::cli {

#ifndef SIGHTLINE_HAS_YAML

io::CellGrid read_ros_map(const io::Source& source, const std::filesystem::path& /*folder*/) {
  fail_not_built(source.name(), "a ROS map", "yaml-cpp", "libyaml-cpp-dev");
}

#else

namespace {

class RosReader {
 public:
  explicit RosReader(const io::Source& source) : source_(source) {}

  io::CellGrid read(const std::filesystem::path& folder) try {
    root_ = YAML::Load(std::string{source_.text()});
    require_distinct_keys();
    const double resolution = number(member("resolution"), "a resolution above 0", 1e-30, 1e30);
    const YAML::Node origin = member("origin");
    if (!origin.IsSequence() || origin.size() != 3) fail(origin.Mark(), "expected the origin as [x, y, yaw]");
    const auto coordinate = [&](std::size_t i) { return number(origin[i], "a number", -1e30, 1e30); };
    const Point corner{coordinate(0), coordinate(1)};
    const double yaw = coordinate(2);

    io::CellGrid grid = read_image(folder, occupancy());
    grid.origin = corner;
    grid.column_step = {resolution * std::cos(yaw), resolution * std::sin(yaw)};
    grid.row_step = {-grid.column_step.y, grid.column_step.x};
    return grid;
  } catch (const YAML::Exception& error) {
    fail(error.mark, "this is not valid YAML: " + io::detail::printable(error.msg));
  }

 private:
  void require_distinct_keys() const {
    if (!root_.IsMap()) fail(root_.Mark(), "expected the keys of a ROS map");
    std::set<std::string> keys;
    for (const auto& entry : root_) {
      if (!keys.insert(entry.first.Scalar()).second)
        fail(entry.first.Mark(), "the key " + io::detail::quote(entry.first.Scalar()) + " comes twice");
    }
  }

  [[nodiscard]] Occupancy occupancy() const {
    Occupancy rules;
    if (const YAML::Node mode = root_["mode"]) {
      if (!io::detail::is_one_of(mode.Scalar(), {"trinary", "scale", "raw"}))
        expected(mode, "trinary, scale or raw");
      rules.is_raw = io::detail::is_word(mode.Scalar(), "raw");
    }
    const YAML::Node negate = member("negate");
    rules.negate = io::detail::is_one_of(negate.Scalar(), {"1", "true", "yes", "on"});
    if (!rules.negate && !io::detail::is_one_of(negate.Scalar(), {"0", "false", "no", "off"}))
      expected(negate, "0 or 1");
    rules.occupied_threshold = number(member("occupied_thresh"), "a threshold from 0 to 1", 0, 1);
    rules.free_threshold = number(member("free_thresh"), "a threshold from 0 to 1", 0, 1);
    return rules;
  }

  [[nodiscard]] io::CellGrid read_image(const std::filesystem::path& folder, const Occupancy& rules) const {
    const YAML::Node image = member("image");
    if (image.Scalar().empty()) expected(image, "the name of an image");
    const std::filesystem::path path = folder / to_path(image.Scalar());
    const std::string name = io::detail::printable(io::detail::name_of(path));
    if (std::error_code absent; !std::filesystem::is_regular_file(path, absent))
      fail(image.Mark(), "there is no file " + name, ErrorCode::file_error);
    const std::string bytes = io::detail::read_file(path);
    return starts_png(bytes) ? read_png(bytes, name, rules) : PgmReader{bytes, name}.read(rules);
  }

  [[nodiscard]] YAML::Node member(const char* key) const {
    const YAML::Node value = root_[key];
    if (!value || value.IsNull()) source_.fail(std::string{"this ROS map has no "} + key);
    return value;
  }

  [[nodiscard]] double number(const YAML::Node& node, const char* what, double least, double most) const {
    const std::optional<double> value = io::detail::to_number(node.Scalar());
    if (!value || !(*value >= least && *value <= most) || !in_exact_range(*value)) expected(node, what);
    return *value;
  }

  [[noreturn]] void expected(const YAML::Node& node, const std::string& what) const {
    fail(node.Mark(),
         "expected " + what + (node.IsScalar() ? ", but found " + io::detail::quote(node.Scalar()) : ""));
  }

  [[noreturn]] void fail(const YAML::Mark& mark, const std::string& cause,
                         ErrorCode code = ErrorCode::malformed_input) const {
    const std::string_view text = source_.text();
    source_.fail(text.substr(std::min(static_cast<std::size_t>(std::max(mark.pos, 0)), text.size())), cause,
                 code);
  }

  const io::Source& source_;
  YAML::Node root_;
};

}  // namespace

io::CellGrid read_ros_map(const io::Source& source, const std::filesystem::path& folder) {
  return RosReader{source}.read(folder);
}

#endif

}  // namespace sightline::cli
