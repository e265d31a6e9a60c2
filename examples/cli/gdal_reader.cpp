// Reads the layers of a file through GDAL, which hands each geometry over as WKB.
#include "gdal_reader.hpp"

#ifndef SIGHTLINE_HAS_GDAL

namespace sightline::cli {

io::SceneFile read_with_gdal(const InputRequest& request, const GdalFormat& format) {
  fail_not_built(request.path, format.name, "GDAL", "libgdal-dev");
}

}  // namespace sightline::cli

#else

#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>
#include <set>

#include "gdal_library.hpp"
#include "platform.hpp"
#include "sightline/io/detail/wkb.hpp"
#include "terminal.hpp"

namespace sightline::cli {
namespace {

/// GDAL's text as valid UTF-8.
std::string from_gdal(const char* text) { return io::detail::from_narrow(text == nullptr ? "" : text); }

constexpr const char* drawing_path = "/vsimem/drawing.dxf";

/// The same lines, with no byte-order mark and no spaces at their ends. A code page stays as it is, as the
/// drawing names its own.
std::string tidy_lines(std::string bytes) {
  if (io::detail::encoding_of(bytes).unit_bytes > 1) bytes = io::detail::decode(std::move(bytes));
  io::detail::unify_line_ends(bytes);
  std::string_view rest = bytes;
  io::detail::take_prefix(rest, "\xEF\xBB\xBF");
  std::string text;
  text.reserve(rest.size() + 1);
  for (rest = io::detail::trimmed(rest); !rest.empty();)
    text.append(io::detail::trimmed(io::detail::take_line(rest))) += '\n';
  return text;
}

/// The first of each kind that GDAL has reported and the reader has not yet taken.
struct Complaints {
  std::string failure;
  std::string warning;
} complaints;

void CPL_STDCALL keep_complaint(CPLErr kind, CPLErrorNum /*number*/, const char* message) {
  std::string text = io::detail::printable(from_gdal(message));
  // Some start with the place in GDAL's own source.
  const std::size_t colon = text.find(": ");
  if (colon != std::string::npos && text.find(".cpp, ") < colon) text.erase(0, colon + 2);
  text.erase(std::min(text.size(), text.find(std::string{" of "} + drawing_path)));
  std::string& kept = kind >= CE_Failure ? complaints.failure : complaints.warning;
  if (kind >= CE_Warning && kept.empty()) kept = text.substr(0, 400);
}

Gdal start_gdal(const std::string& name, const GdalFormat& format) try {
  const Gdal gdal;
  gdal.set_error_handler(keep_complaint);
  gdal.set_option("GDAL_DRIVER_PATH", "disable");
  gdal.set_option("GDAL_PAM_ENABLED", "NO");
  gdal.set_option("OGR_ARC_STEPSIZE", "1");
  gdal.set_option("OSM_USE_CUSTOM_INDEXING", "NO");  // Editors do not save nodes in order.
  gdal.register_drivers();
  return gdal;
} catch (const Error& error) {
  throw Error{error.code(),
              name + ": " + format.name +
                  " is read through GDAL (Debian: libgdal-dev), which cannot be loaded: " + error.what()};
}

std::string listed(const auto& names) {
  constexpr std::size_t most = 40;
  std::string text;
  std::size_t count = 0;
  for (const std::string& name : names) {
    if (++count > most) return text + " and " + std::to_string(names.size() - most) + " more";
    text += (count == 1 ? "" : ", ") + io::detail::quote(name);
  }
  return text;
}

/// Whether `names` has `name` in any case.
bool has_name(const auto& names, std::string name) {
  std::transform(name.begin(), name.end(), name.begin(), io::detail::to_lower);
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& other) { return io::detail::is_word(other, name); });
}

class GdalReader {
 public:
  GdalReader(const InputRequest& request, const GdalFormat& format)
      : request_(request), format_(format), gdal_(start_gdal(request.path, format)) {}

  io::SceneFile read() {
    open();
    for (const Layer& layer : chosen_layers()) read_layer(layer);
    if (is("DXF")) check_drawing_layers();
    return map_.finish(io::MapFormat::wkt);
  }

 private:
  template <class Handle, class Destroy>
  using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Destroy>;

  struct Layer {
    std::string name;
    OGRLayerH handle;
    bool has_only_buildings = false;
  };

  [[nodiscard]] bool is(std::string_view driver) const { return format_.driver == driver; }

  /// GDAL takes some names for addresses, archives or connections. An absolute path is none of those, unless
  /// it starts with `/vsi`.
  [[nodiscard]] std::string local_path() const {
    std::string path = io::detail::name_of(std::filesystem::absolute(to_path(request_.path)));
    if (path.starts_with("/vsi")) source_.fail("GDAL would not take this for a local file: move it");
    return path;
  }

  /// GDAL would pass over an entity whose name has a space after it, so it gets a tidy copy in memory.
  std::string lend_drawing() {
    drawing_ = tidy_lines(io::detail::read_file(to_path(request_.path)));
    gdal_.close_bytes(
        gdal_.lend_bytes(drawing_path, reinterpret_cast<GByte*>(drawing_.data()), drawing_.size(), FALSE));
    return drawing_path;
  }

  void open() {
    const std::string path = is("DXF") ? lend_drawing() : local_path();
    const std::array<const char*, 2> drivers{format_.driver, nullptr};
    complaints = {};
    file_.reset(
        gdal_.open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), nullptr, nullptr));
    if (!file_ || !complaints.failure.empty()) {
      source_.fail(std::string{"this starts as "} + format_.name + ", but GDAL cannot read it: " +
                   (complaints.failure.empty()
                        ? "it is damaged, of a kind that GDAL lacks, or has the wrong extension"
                        : complaints.failure));
    }
  }

  /// Those with geometry. OpenStreetMap gets one more, as its polygons are parks and districts too.
  [[nodiscard]] std::vector<Layer> all_layers() const {
    std::vector<Layer> layers;
    for (int i = 0; i < gdal_.layer_count(file_.get()); ++i) {
      OGRLayerH handle = gdal_.layer(file_.get(), i);
      if (gdal_.layer_type(handle) == wkbNone) continue;
      layers.push_back({from_gdal(gdal_.layer_name(handle)), handle});
      if (is("OSM") && layers.back().name == "multipolygons")
        layers.insert(layers.begin(), {"buildings", handle, true});
    }
    return layers;
  }

  /// To GDAL a drawing is one layer, and the layers that a draughtsman knows are a field of it.
  [[nodiscard]] std::vector<Layer> chosen_layers() const {
    std::vector<Layer> layers = all_layers();
    if (is("DXF")) return layers;
    Layers names;
    for (const Layer& layer : layers) names.push_back(layer.name);
    require_layers(names);
    if (request_.layers.empty() && layers.size() > 1)
      source_.fail(std::string{"pick one of its layers with "} + request_.layer_option + ": " +
                   listed(names));
    std::erase_if(layers, [&](const Layer& layer) { return !is_chosen(layer.name); });
    return layers;
  }

  [[nodiscard]] bool is_chosen(const std::string& layer) const {
    return request_.layers.empty() || has_name(request_.layers, layer);
  }

  void require_layers(const auto& names) const {
    for (const std::string& wanted : request_.layers) {
      if (!has_name(names, wanted))
        source_.fail("it has no layer " + io::detail::quote(wanted) +
                     (names.empty() ? "" : ", only " + listed(names)));
    }
  }

  void check_drawing_layers() {
    require_layers(drawing_layers_);
    if (!request_.layers.empty() || drawing_layers_.size() < 2) return;
    map_.file().notes.push_back(request_.path + ": all its layers are read, unless " + request_.layer_option +
                                " picks some: " + listed(drawing_layers_));
  }

  void read_layer(const Layer& layer) {
    const std::string place = "layer " + io::detail::quote(layer.name);
    map_.set_place(place);
    if (is("OSM")) {
      // Otherwise the features of the other layers pile up until GDAL gives up.
      const std::string command = std::string{"SET interest_layers = "} + gdal_.layer_name(layer.handle);
      gdal_.execute(file_.get(), command.c_str(), nullptr, nullptr);
    }
    const GIntBig promised = gdal_.feature_count(layer.handle, FALSE);
    if (promised > static_cast<GIntBig>(io::max_shapes))
      map_.fail({}, io::detail::too_many_shapes(), ErrorCode::too_large);
    const io::detail::LabelColumns labels = label_columns(layer);
    const std::size_t points_before = map_.point_count();
    GIntBig count = 0;
    for (gdal_.rewind(layer.handle);; ++count) {
      map_.set_place(place +
                     (count == 0 ? "" : ", after " + counted(static_cast<std::size_t>(count), "feature")));
      const Owned<OGRFeatureH, decltype(gdal_.destroy_feature)> feature{gdal_.next_feature(layer.handle),
                                                                        gdal_.destroy_feature};
      pass_on_complaints();
      if (!feature) break;
      map_.set_place(place + ", feature " + std::to_string(gdal_.feature_number(feature.get())));
      if (is_wanted(feature.get(), layer)) add(feature.get(), labels);
    }
    if (is("FlatGeobuf") && count < promised)
      map_.fail({}, "the file is cut off: its header promises " + std::to_string(promised));
    map_.set_place(place);
    if (map_.point_count() > points_before) set_system(gdal_.layer_system(layer.handle));
  }

  void pass_on_complaints() {
    if (!complaints.failure.empty()) map_.fail({}, "the file is damaged or cut off: " + complaints.failure);
    if (!complaints.warning.empty()) map_.note({}, std::exchange(complaints.warning, {}).c_str());
  }

  [[nodiscard]] io::detail::LabelColumns label_columns(const Layer& layer) const {
    io::detail::LabelColumns labels;
    OGRFeatureDefnH fields = gdal_.layer_fields(layer.handle);
    for (int i = 0; i < gdal_.field_count(fields); ++i)
      labels.offer(gdal_.field_name(gdal_.field(fields, i)), static_cast<std::size_t>(i));
    return labels;
  }

  [[nodiscard]] std::string text(OGRFeatureH feature, const char* field) const {
    const int index = gdal_.field_index(feature, field);
    return index < 0 ? "" : from_gdal(gdal_.field_text(feature, index));
  }

  /// The dimensions, leaders and title block of a drawing are not walls.
  bool is_wanted(OGRFeatureH feature, const Layer& layer) {
    if (layer.has_only_buildings) return !io::detail::is_one_of(text(feature, "building"), {"", "no"});
    if (!is("DXF")) return true;
    const std::string classes = text(feature, "SubClasses");
    if (text(feature, "PaperSpace") == "1" || classes.find("Dimension") != std::string::npos ||
        classes.find("Leader") != std::string::npos) {
      return false;
    }
    return is_chosen(*drawing_layers_.insert(text(feature, "Layer")).first);
  }

  void add(OGRFeatureH feature, const io::detail::LabelColumns& labels) {
    OGRGeometryH geometry = gdal_.geometry(feature);
    if (geometry == nullptr) return;
    Owned<OGRGeometryH, decltype(gdal_.destroy_geometry)> sampled{nullptr, gdal_.destroy_geometry};
    if (gdal_.has_curves(geometry, FALSE) != 0) {
      sampled.reset(gdal_.sample_curves(geometry, 1, nullptr));
      if (!sampled) map_.fail({}, "its curves cannot be sampled");
      geometry = sampled.get();
    }
    wkb_.resize(gdal_.wkb_size(geometry));
    if (gdal_.write_wkb(geometry, wkbNDR, reinterpret_cast<unsigned char*>(wkb_.data())) != OGRERR_NONE)
      map_.fail({}, "its geometry is damaged");
    io::detail::WkbParser{map_, wkb_}.read();

    io::Label label = labels.label(
        [&](std::size_t i) { return from_gdal(gdal_.field_text(feature, static_cast<int>(i))); });
    if (label.id.empty()) label.id = std::to_string(gdal_.feature_number(feature));
    map_.end_feature(std::move(label));
  }

  /// A system goes by its code, or else by its whole definition, which GDAL reads back as a name too. A
  /// GeoPackage says that it has none with one that is called undefined.
  void set_system(OGRSpatialReferenceH system) {
    if (system == nullptr || (gdal_.is_geographic(system) == 0 && gdal_.is_projected(system) == 0)) return;
    const char* authority = gdal_.authority(system, nullptr);
    const char* code = gdal_.authority_code(system, nullptr);
    std::string name;
    if (authority != nullptr && code != nullptr) {
      name = "urn:ogc:def:crs:" + from_gdal(authority) + "::" + from_gdal(code);
    } else {
      char* definition = nullptr;
      gdal_.write_system(system, &definition);
      name = from_gdal(definition);
      gdal_.free_memory(definition);
    }
    if (name.empty() || name.starts_with("GEOGCS[\"Undefined")) return;
    map_.set_system({name}, {});
    map_.file().is_in_degrees = gdal_.is_geographic(system) != 0;
  }

  const InputRequest& request_;
  GdalFormat format_;
  Gdal gdal_;
  io::Source source_{"", request_.path};  ///< Lends its name to messages.
  io::detail::MapBuilder map_{source_, request_.wanted};
  std::string drawing_;
  Owned<GDALDatasetH, decltype(gdal_.close)> file_{nullptr, gdal_.close};
  std::set<std::string> drawing_layers_;
  std::string wkb_;
};

}  // namespace

io::SceneFile read_with_gdal(const InputRequest& request, const GdalFormat& format) {
  return GdalReader{request, format}.read();
}

}  // namespace sightline::cli

#endif
