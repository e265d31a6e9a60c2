// Reading a map, building its polygon, and the memory that it takes.
#include "sightline/io/read_wkt.hpp"
#include "workloads.hpp"

namespace sightline::bench {
namespace {

void build(State& state, const std::string& map) {
  const Rings& rings = rings_of(map);
  std::size_t size = 0;
  while (state.KeepRunning()) size = Polygon{rings}.size();
  state.counters["size"] = static_cast<double>(size);
}
const Measure construct{"construct/sightline", seven_maps(made_shapes()), build};
const Measure construct_large{"construct/sightline", {"australia", "eurasia"}, build};

void read_text(State& state, const std::string& map) {
  const std::string text = text_of(map);
  while (state.KeepRunning()) benchmark::DoNotOptimize(io::read_wkt(io::Source{text}));
  state.counters["size"] = static_cast<double>(text.size());
}
const Measure read{"read/wkt", {"britain", "eurasia"}, read_text};

void weigh(State& state, const std::string& map) { report_memory<MeshEngine>(state, map); }
const Measure memory{"memory/mesh", {"britain", "australia", "eurasia"}, weigh, once};

}  // namespace
}  // namespace sightline::bench
