#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <filesystem>
#include <iostream>
#include <map>

#include "options.hpp"
#include "platform.hpp"
#include "sightline/io/detail/files.hpp"
#include "sightline/io/detail/text.hpp"
#include "sightline/io/heat_map.hpp"
#include "sightline/io/projection.hpp"

namespace sightline::cli {
namespace {

constexpr const char* general_help =
    R"(A MAP is WKT, WKB in hex, GeoJSON, CG:SHOP JSON, an AGPLIB .pol file, a table, a
Moving AI grid, Universal VTT or a ROS map; or, through GDAL, a Shapefile, GeoPackage,
DXF, FlatGeobuf, KML or OpenStreetMap file. - is standard input.

Examples:
  sightline view room.wkt --from=1,1 -o room.svg
  sightline view room.wkt --from=1,1 --edits=edits.txt --stats
  sightline view town.gpkg --as=obstacles --observers=cameras.csv --range=50 -o seen.csv
  sightline cover room.wkt --from=1,1 --from=2,1,8,1,8,3 --stats
  sightline path room.wkt --from=1,1 --to=8,8
  sightline field room.wkt -o field.svg
  sightline check survey.csv

Run sightline COMMAND --help for its options.
Exit status: 0 for success, 1 for bad input or a refused edit, 2 for wrong usage.)";

constexpr const char* view_help = R"(Lines of an edits file (# starts a comment):
  insert A B X Y               a vertex at X Y between the neighbours A and B
  erase V
  move V X Y
  insert-ring X Y X Y X Y ...  a hole, or a part if it lies outside
  erase-ring V                 the ring that V belongs to
Vertices are numbered from 0 in file order; each inserted one takes the next number.
For a scene:
  add-floor X Y X Y X Y ...
  add-obstacle X Y X Y X Y ...
  add-wall X Y X Y ...
  remove S
  shift S DX DY
Shapes are numbered from 0: those of MAP, of the obstacles, of the walls, then those added.

Examples:
  sightline view room.wkt --from=1,1 --from=2,1,4,1
  sightline view room.wkt --from=1,1 --range=5 --fov=-30,60 -o cone.geojson
  sightline view room.wkt --from=1,1 --edits=edits.txt --each -o film.svg
  sightline view room.wkt --walls=doors.wkt --observers=guards.csv -o measures.csv)";

constexpr const char* cover_help = R"(For the lines of an edits file, run sightline view --help.

Examples:
  sightline cover room.wkt --from=1,1 --from=2,1,8,1,8,3 --stats
  sightline cover room.wkt --observers=guards.csv --range=5 --unseen -o gaps.svg
  sightline cover room.wkt --from=2,1,4,1 --edits=edits.txt --each -o film.svg)";

constexpr const char* path_help = R"(Example:
  sightline path room.wkt --from=1,1 --to=8,8 -o path.svg)";

constexpr const char* check_help = R"(Examples:
  sightline check survey.csv
  sightline check survey.csv -o survey.wkt   converts the map
  sightline check broken.wkt -o fault.svg    draws the map and marks its fault)";

constexpr const char* field_help = R"(Examples:
  sightline field room.wkt -o field.svg
  sightline field room.wkt --cells=500 --range=10 --measures=all -o field.csv)";

/// The numbers between the commas of `text`, of which there must be `count`, or with `repeats` any multiple
/// of it.
std::vector<double> numbers(const std::string& option, const std::string& text, const std::string& form,
                            std::size_t count, bool repeats = false) {
  std::vector<double> values;
  bool readable = true;
  std::string_view rest = text;
  do {
    const std::string_view item = io::detail::take_while(rest, [](char c) { return c != ','; });
    const std::optional<double> value = io::detail::to_number(io::detail::trimmed(item));
    readable = readable && value;
    values.push_back(value.value_or(0));
  } while (io::detail::take(rest, ','));
  if (readable && (repeats ? values.size() % count == 0 : values.size() == count)) return values;
  throw CLI::ValidationError(option, "expected " + form + ", but found " + io::detail::quote(text));
}

std::vector<Point> points(const std::vector<double>& values) {
  std::vector<Point> result;
  for (std::size_t i = 0; i < values.size(); i += 2) {
    const Point p = result.emplace_back(Point{values[i], values[i + 1]});
    if (!in_exact_range(p)) detail::fail(detail::bad_point(p, "the point"));
  }
  return result;
}

class CommandLine {
 public:
  /// Options take a while to declare, so if `first_word` names a command, the others are left out.
  explicit CommandLine(std::string_view first_word) {
    app_.set_version_flag("--version", "sightline " SIGHTLINE_VERSION, "Print the version and exit");
    app_.require_subcommand(0, 1)->footer(general_help);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_.get_formatter()->label("REQUIRED", "(required)");
    app_.allow_windows_style_options(false);  // A path may start with a slash.
    using Entry = std::pair<std::string_view, void (CommandLine::*)()>;
    const std::array commands{Entry{"view", &CommandLine::add_view}, Entry{"cover", &CommandLine::add_cover},
                              Entry{"path", &CommandLine::add_path}, Entry{"check", &CommandLine::add_check},
                              Entry{"field", &CommandLine::add_field}};
    const auto is_named = [&](const Entry& command) { return command.first == first_word; };
    for (const Entry& command : commands) {
      if (is_named(command) || std::none_of(commands.begin(), commands.end(), is_named))
        (this->*command.second)();
    }
  }

  std::variant<Options, Exit> parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      if (app_.get_subcommands().empty())
        throw CLI::ValidationError("name a command: view, cover, path, check or field");
      check_together();
      return options_;
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return Exit::success;
    } catch (const CLI::ParseError& error) {
      const auto chosen = app_.get_subcommands();
      std::cerr << "sightline: " << error.what() << "\nRun sightline "
                << (chosen.empty() ? "" : chosen.front()->get_name() + ' ') << "--help for usage.\n";
      return Exit::wrong_usage;
    }
  }

 private:
  using Formats = std::map<std::string, Format>;

  void add_view() {
    CLI::App& view = add_command(Command::view, "view",
                                 "Give the region that each point, segment or route sees", view_help);
    add_observers_and_edits(view);
    add_measures(view, "Default: all in CSV, and the area in GeoJSON");
    add_output(
        view,
        {{"wkt", Format::wkt}, {"geojson", Format::geojson}, {"svg", Format::svg}, {"csv", Format::csv}},
        Format::wkt);
  }

  void add_cover() {
    CLI::App& cover = add_command(Command::cover, "cover",
                                  "Give all that points, segments and routes see together", cover_help);
    add_observers_and_edits(cover);
    cover.add_flag("--unseen", options_.unseen, "Give the free space that is not seen instead");
    add_output(cover, {{"wkt", Format::wkt}, {"geojson", Format::geojson}, {"svg", Format::svg}},
               Format::wkt);
  }

  void add_observers_and_edits(CLI::App& sub) {
    const auto add_observer = [this](const std::string& text) {
      options_.from.push_back(points(numbers("--from", text, "X,Y or X0,Y0,X1,Y1,...", 2, true)));
    };
    add_value(sub, "--from", "X,Y[,X1,Y1...]", "An observer: a point, a segment or a route. May be repeated",
              add_observer)
        ->take_all();
    add_files(sub, "--observers", options_.observers, "More observers: the points or lines of this file");
    add_value(sub, "--edits", "FILE", "Make these edits, and keep what is seen up to date",
              [this](const std::string& text) { options_.edits = text; });
    sub.add_flag("--each", options_.each, "Give the first state and the state after every edit");
    sub.add_flag("--keep-going", options_.keep_going, "Go on after a refused edit");
    add_count(sub, "--frames", options_.frames, 2, 10'000, "The most states that an animation shows");
    add_limits(sub, "Keep only what lies in this box");
  }

  void add_path() {
    CLI::App& path =
        add_command(Command::path, "path", "Give the shortest path between two points", path_help);
    add_value(path, "--from", "X,Y", "The start", [this](const std::string& text) {
      options_.from = {points(numbers("--from", text, "X,Y", 2))};
    })->required();
    add_value(path, "--to", "X,Y", "The goal", [this](const std::string& text) {
      options_.goal = points(numbers("--to", text, "X,Y", 2)).front();
    })->required();
    add_output(path, {{"wkt", Format::wkt}, {"geojson", Format::geojson}, {"svg", Format::svg}}, Format::wkt);
  }

  void add_check() {
    CLI::App& check =
        add_command(Command::check, "check", "Say whether a map is valid, and describe it", check_help);
    add_output(check, {{"report", Format::report}, {"wkt", Format::wkt}, {"svg", Format::svg}},
               Format::report);
  }

  void add_field() {
    CLI::App& field = add_command(Command::field, "field",
                                  "Map the area that is visible from each cell of a grid", field_help);
    add_count(field, "--cells", options_.cells, 1, io::HeatMap::max_resolution,
              "Cells along the grid's longer side");
    add_count(field, "--threads", options_.threads, 0, 1024, "Threads; 0 is one for each core");
    add_limits(field, "Lay the grid over this box only");
    add_measures(field, "A picture shows the first. Default: area");
    add_output(field, {{"csv", Format::csv}, {"svg", Format::svg}}, Format::csv);
  }

  CLI::App& add_command(Command command, const char* name, const char* summary, const char* help) {
    CLI::App& sub = *app_.add_subcommand(name, summary)->footer(help)->group("Commands");
    sub.parse_complete_callback([this, command] { options_.command = command; });
    sub.add_option("MAP", options_.map, "The file of the map, or - for standard input")
        ->required()
        ->type_name("");
    add_value(sub, "--engine", "mesh|geodesic", "The data structure; geodesic takes no holes. Default: mesh",
              [this](const std::string& text) {
                options_.engine = choose("--engine", text,
                                         std::map<std::string, EngineName>{
                                             {"mesh", EngineName::mesh}, {"geodesic", EngineName::geodesic}});
              });
    sub.add_flag("--stats", options_.stats, "Report on standard error what was done and how fast");
    add_layers(sub, "--layer", options_.layers, "The layer of MAP to read. May be repeated");
    sub.add_flag("--metres,--meters", options_.metres,
                 "Coordinates are longitude and latitude, and lengths are in metres");
    add_scene(sub);
    return sub;
  }

  void add_scene(CLI::App& sub) {
    constexpr const char* group = "Scenes, whose shapes may overlap";
    sub.option_defaults()->group(group);
    add_value(sub, "--as", "floor|obstacles|walls", "What the polygons of MAP are. Lines are always walls",
              [this](const std::string& text) {
                options_.role = choose("--as", text,
                                       std::map<std::string, ShapeKind>{{"floor", ShapeKind::floor},
                                                                        {"obstacles", ShapeKind::obstacle},
                                                                        {"walls", ShapeKind::wall}});
              });
    add_files(sub, "--obstacles", options_.obstacles, "Add the polygons of this file as obstacles");
    add_files(sub, "--walls", options_.walls, "Add the lines and outlines of this file as thin walls");
    sub.add_flag("--repair", options_.repair, "Take MAP as a scene, whatever its rings cross or lack");
    add_value(sub, "--snap", "D",
              "Join loose ends of walls, and move observers into free space, within this distance",
              [this](const std::string& text) {
                options_.snap = numbers("--snap", text, "a distance", 1).front();
                if (*options_.snap < 0 || !in_exact_range(*options_.snap))
                  throw CLI::ValidationError(
                      "--snap", "expected 0 or 1e-50 to 1e50, but found " + io::detail::quote(text));
              });
    sub.option_defaults()->group("Options");
  }

  static void add_files(CLI::App& sub, const std::string& name, InputFiles& files, const std::string& help) {
    add_value(sub, name, "FILE", help + ". May be repeated", [&files](const std::string& text) {
      files.paths.push_back(text);
    })->take_all();
    add_layers(sub, name + "-layer", files.layers, "The layer of those files to read");
  }

  static void add_layers(CLI::App& sub, const std::string& name, Layers& layers, const std::string& help) {
    add_value(sub, name, "NAME", help, [&layers](const std::string& text) {
      layers.push_back(text);
    })->take_all();
  }

  void add_measures(CLI::App& sub, const std::string& help) {
    std::map<std::string, std::vector<MeasureColumn>> choices{
        {"all", {measure_columns.begin(), measure_columns.end()}}};
    for (const MeasureColumn& column : measure_columns) choices[column.name] = {column};
    add_value(
        sub, "--measures", "NAME,...", "Any of " + names(choices, ", ") + ". " + help,
        [this, choices](const std::string& text) {
          std::vector<MeasureColumn>& chosen = options_.measures;
          for (const std::string& name : CLI::detail::split(text, ',')) {
            for (const MeasureColumn& column : choose("--measures", CLI::detail::trim_copy(name), choices)) {
              const auto is_same = [&](const MeasureColumn& other) { return other.member == column.member; };
              if (std::none_of(chosen.begin(), chosen.end(), is_same)) chosen.push_back(column);
            }
          }
        });
  }

  void add_limits(CLI::App& sub, const char* clip_help) {
    add_value(sub, "--range", "R", "See no farther than this", [this](const std::string& text) {
      options_.sensor.range = numbers("--range", text, "a number", 1).front();
      detail::require_range(options_.sensor.range);
    });
    add_value(sub, "--fov", "FROM,TO",
              "See only between these angles: degrees, counter-clockwise from the x axis",
              [this](const std::string& text) {
                const std::vector<double> angles = numbers("--fov", text, "FROM,TO", 2);
                options_.sensor.field = FieldOfView::degrees(angles[0], angles[1]);
              });
    add_value(sub, "--clip", "X0,Y0,X1,Y1", clip_help, [this](const std::string& text) {
      Box& box = options_.clip.emplace();
      for (const Point corner : points(numbers("--clip", text, "X0,Y0,X1,Y1", 4))) box.include(corner);
      detail::require_box(box);
    });
  }

  void add_output(CLI::App& sub, const Formats& formats, Format usual) {
    add_value(sub, "-o,--output", "FILE", "Write here, in the format of the file's extension",
              [this](const std::string& text) { options_.output = text; });
    add_value(sub, "--format", names(formats, "|"), "The format, whatever the extension",
              [this](const std::string& text) { format_ = text; });
    sub.final_callback([this, formats, usual] { options_.format = chosen_format(formats, usual); });
    add_value(sub, "--title", "TEXT", "The title of a picture",
              [this](const std::string& text) { options_.title = text; });
    add_count(sub, "--size", options_.size, 16, 100'000, "The longer side of a picture's drawing, in pixels");
    sub.add_flag("--hull", options_.hull, "Draw the convex hull in a picture");
  }

  /// An option whose values go to `use`, and whose refusal by the library is wrong usage.
  static CLI::Option* add_value(CLI::App& sub, const std::string& name, const std::string& form,
                                const std::string& help, const std::function<void(const std::string&)>& use) {
    const auto use_all = [name, use](const CLI::results_t& values) {
      try {
        std::for_each(values.begin(), values.end(), use);
      } catch (const Error& error) {
        throw CLI::ValidationError(name, error.what());
      }
      return true;
    };
    return sub.add_option(name, use_all, help)->type_name(form);
  }

  template <class Number>
  static void add_count(CLI::App& sub, const std::string& name, Number& value, std::size_t least,
                        std::size_t most, const std::string& help) {
    const std::string usual = std::to_string(static_cast<std::size_t>(value));
    add_value(sub, name, "N", help + ". Default: " + usual, [=, &value](const std::string& text) {
      const std::optional<std::size_t> count = io::detail::to_count(text);
      if (!count || *count < least || *count > most) {
        throw CLI::ValidationError(name, "expected a whole number from " + std::to_string(least) + " to " +
                                             std::to_string(most) + ", but found " + io::detail::quote(text));
      }
      value = static_cast<Number>(*count);
    });
  }

  static std::string names(const auto& choices, const char* separator) {
    return CLI::detail::join(
        choices, [](const auto& choice) { return choice.first; }, separator);
  }

  template <class Value>
  static Value choose(const std::string& option, const std::string& text,
                      const std::map<std::string, Value>& choices) {
    for (const auto& [name, value] : choices) {
      if (io::detail::is_word(text, name)) return value;
    }
    throw CLI::ValidationError(
        option, "expected one of " + names(choices, ", ") + ", but found " + io::detail::quote(text));
  }

  [[nodiscard]] Format chosen_format(const Formats& formats, Format usual) const {
    if (format_) return choose("--format", *format_, formats);
    const std::string extension = io::detail::name_of(to_path(options_.output).extension());
    if (io::detail::is_one_of(extension, {"", ".txt", ".out"})) return usual;
    return choose("the extension of the output, without --format",
                  io::detail::is_word(extension, ".json") ? "geojson" : extension.substr(1), formats);
  }

  void check_view() const {
    if (options_.from.empty() && options_.observers.paths.empty())
      throw CLI::ValidationError("--from or --observers is required");
    if (!options_.measures.empty() && options_.format != Format::csv && options_.format != Format::geojson)
      throw CLI::ValidationError("--measures", "only CSV and GeoJSON have room for measures");
    const bool has_line = std::any_of(options_.from.begin(), options_.from.end(),
                                      [](const std::vector<Point>& stops) { return stops.size() > 1; });
    if (has_line && options_.sensor.field)
      throw CLI::ValidationError("--fov is for points, but an observer is a segment or a route");
  }

  void check_together() const {
    if (options_.command == Command::view) check_view();
    std::vector<std::string> inputs{options_.map, options_.edits.value_or("")};
    for (const InputFiles* files : {&options_.obstacles, &options_.walls, &options_.observers}) {
      inputs.insert(inputs.end(), files->paths.begin(), files->paths.end());
      if (files->paths.empty() && !files->layers.empty())
        throw CLI::ValidationError("a layer is named for obstacles, walls or observers, but no file of them");
    }
    if (std::count(inputs.begin(), inputs.end(), "-") > 1)
      throw CLI::ValidationError("only one of the files can come from standard input");
    if (options_.metres && std::isfinite(options_.sensor.range) &&
        options_.sensor.range > io::LocalProjection::max_width / 2)
      throw CLI::ValidationError("--range", "with --metres, the limit is 250 km");
    if (options_.asks_for_scene() && options_.engine == EngineName::geodesic)
      throw CLI::ValidationError("--engine", "a scene needs the mesh engine");
    if (options_.command == Command::cover && options_.edits && options_.engine == EngineName::geodesic)
      throw CLI::ValidationError("--engine", "with --edits, cover needs the mesh engine");
    if (options_.output.empty()) throw CLI::ValidationError("--output", "the name of the file is empty");
    for (const std::string& input : inputs) {
      std::error_code absent;
      if (std::filesystem::equivalent(to_path(input), to_path(options_.output), absent)) {
        throw CLI::ValidationError("--output", "this would overwrite the input " + input);
      }
    }
  }

  CLI::App app_{"Exact visibility in polygons.", "sightline"};
  Options options_;
  std::optional<std::string> format_;
};

}  // namespace

std::variant<Options, Exit> parse_command_line(const std::vector<std::string>& arguments) {
  std::vector<const char*> words;
  for (const std::string& argument : arguments) words.push_back(argument.c_str());
  return CommandLine{words.size() > 1 ? words[1] : ""}.parse(static_cast<int>(words.size()), words.data());
}

}  // namespace sightline::cli
