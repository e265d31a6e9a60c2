#include "input.hpp"

#include <array>
#include <cstdio>
#include <filesystem>

#include "gdal_reader.hpp"
#include "platform.hpp"
#include "ros_map.hpp"
#include "sightline/io/read_map.hpp"

namespace sightline::cli {
namespace {

/// Empty for a pipe or a device, which can be read only once.
std::string first_bytes(const std::filesystem::path& path) {
  if (std::error_code absent; path == "-" || !std::filesystem::is_regular_file(path, absent)) return {};
  std::FILE* const file = io::detail::open_file(path, io::detail::FileAccess::read);
  if (file == nullptr) return {};
  std::string bytes(4096, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file));
  static_cast<void>(std::fclose(file));
  return bytes;
}

}  // namespace

Input read_input(const InputRequest& request) {
  const std::filesystem::path path = to_path(request.path);
  const std::string start = first_bytes(path);
  if (const std::optional<GdalFormat> format = gdal_format_of(start))
    return {read_with_gdal(request, *format), request.path, format->name, std::filesystem::file_size(path)};
  if (starts_png(start) || start.starts_with("P5\n")) {
    throw Error{ErrorCode::malformed_input,
                request.path + ": this is an image: name the YAML file of the ROS map that it belongs to"};
  }

  const io::Source source = io::Source::open(path);
  if (!request.layers.empty())
    source.fail(std::string{"its format has no layers for "} + request.layer_option + " to pick from");
  if (is_ros_map(source.text())) {
    if (request.wanted == Wanted::observers) source.fail("there is no point or line in it: it is a ROS map");
    return {
        {.grid = read_ros_map(source, path.parent_path())}, source.name(), "ROS map", source.text().size()};
  }
  constexpr std::array format_names{"WKT", "JSON", "AGPLIB .pol", "table", "Moving AI grid", "Universal VTT"};
  io::SceneFile file = io::detail::read_any(source, request.wanted);
  const char* format = format_names[static_cast<std::size_t>(file.format)];
  return {std::move(file), source.name(), format, source.text().size()};
}

}  // namespace sightline::cli
