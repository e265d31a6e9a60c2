#include <array>

#include "commands.hpp"
#include "platform.hpp"
#include "sightline/io/read_map.hpp"

namespace sightline::cli {

LoadedMap load(Run& run) {
  constexpr std::array format_names{"WKT", "JSON", "AGPLIB .pol", "table"};
  const Stopwatch watch;
  const io::Source source = io::Source::open(to_path(run.options.map));
  LoadedMap file{io::read_map_file(source), source.name(),
                 format_names[static_cast<std::size_t>(io::format_of(source))]};
  for (const std::string& note : file.notes) say("sightline: note: " + note);
  run.crs = file.crs;
  run.stats.add("read", file.name + ": " + counted(source.text().size(), "byte") + " in " +
                            duration_text(watch.seconds()));
  return file;
}

std::unique_ptr<Model> build_model(Run& run, const LoadedMap& file) {
  const bool geodesic = run.options.engine == EngineName::geodesic;
  const Stopwatch watch;
  std::unique_ptr<Model> model;
  try {
    model = geodesic ? make_geodesic_model(file.map) : make_mesh_model(file.map);
  } catch (const Error& error) {
    throw Error{error.code(), file.name + ": " + error.what(), error.culprit()};
  }
  run.stats.add("build", counted(model->size(), "vertex", "vertices") + " checked and indexed in " +
                             duration_text(watch.seconds()) +
                             (geodesic ? " (geodesic engine)" : " (mesh engine)"));
  return model;
}

}  // namespace sightline::cli
