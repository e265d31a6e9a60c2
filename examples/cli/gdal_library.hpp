// The functions of GDAL that the program calls. GDAL brings a hundred libraries with it, so it is loaded only
// when a file needs it. On Windows, or if it is a static library, it is linked as usual.
#pragma once

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <string>

#include "sightline/kernel/error.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses): it declares `member`
#ifndef SIGHTLINE_GDAL_LIBRARY
#define SIGHTLINE_FROM_GDAL(member, name) decltype(&::name) member = &::name
#else
#include <dlfcn.h>
#define SIGHTLINE_FROM_GDAL(member, name) \
  decltype(&::name) member = reinterpret_cast<decltype(&::name)>(find(#name))
#endif
// NOLINTEND(bugprone-macro-parentheses)

namespace sightline::cli {

/// Making one throws an `Error` if GDAL cannot be loaded. It then stays loaded.
struct Gdal {
  SIGHTLINE_FROM_GDAL(register_drivers, GDALAllRegister);
  SIGHTLINE_FROM_GDAL(set_option, CPLSetConfigOption);
  SIGHTLINE_FROM_GDAL(set_error_handler, CPLSetErrorHandler);
  SIGHTLINE_FROM_GDAL(free_memory, VSIFree);
  SIGHTLINE_FROM_GDAL(lend_bytes, VSIFileFromMemBuffer);
  SIGHTLINE_FROM_GDAL(close_bytes, VSIFCloseL);
  SIGHTLINE_FROM_GDAL(open, GDALOpenEx);
  SIGHTLINE_FROM_GDAL(close, GDALClose);
  SIGHTLINE_FROM_GDAL(layer_count, GDALDatasetGetLayerCount);
  SIGHTLINE_FROM_GDAL(layer, GDALDatasetGetLayer);
  SIGHTLINE_FROM_GDAL(execute, GDALDatasetExecuteSQL);
  SIGHTLINE_FROM_GDAL(layer_name, OGR_L_GetName);
  SIGHTLINE_FROM_GDAL(layer_type, OGR_L_GetGeomType);
  SIGHTLINE_FROM_GDAL(layer_fields, OGR_L_GetLayerDefn);
  SIGHTLINE_FROM_GDAL(layer_system, OGR_L_GetSpatialRef);
  SIGHTLINE_FROM_GDAL(feature_count, OGR_L_GetFeatureCount);
  SIGHTLINE_FROM_GDAL(rewind, OGR_L_ResetReading);
  SIGHTLINE_FROM_GDAL(next_feature, OGR_L_GetNextFeature);
  SIGHTLINE_FROM_GDAL(field_count, OGR_FD_GetFieldCount);
  SIGHTLINE_FROM_GDAL(field, OGR_FD_GetFieldDefn);
  SIGHTLINE_FROM_GDAL(field_name, OGR_Fld_GetNameRef);
  SIGHTLINE_FROM_GDAL(destroy_feature, OGR_F_Destroy);
  SIGHTLINE_FROM_GDAL(feature_number, OGR_F_GetFID);
  SIGHTLINE_FROM_GDAL(field_index, OGR_F_GetFieldIndex);
  SIGHTLINE_FROM_GDAL(field_text, OGR_F_GetFieldAsString);
  SIGHTLINE_FROM_GDAL(geometry, OGR_F_GetGeometryRef);
  SIGHTLINE_FROM_GDAL(has_curves, OGR_G_HasCurveGeometry);
  SIGHTLINE_FROM_GDAL(sample_curves, OGR_G_GetLinearGeometry);
  SIGHTLINE_FROM_GDAL(destroy_geometry, OGR_G_DestroyGeometry);
  SIGHTLINE_FROM_GDAL(wkb_size, OGR_G_WkbSizeEx);
  SIGHTLINE_FROM_GDAL(write_wkb, OGR_G_ExportToIsoWkb);
  SIGHTLINE_FROM_GDAL(is_geographic, OSRIsGeographic);
  SIGHTLINE_FROM_GDAL(is_projected, OSRIsProjected);
  SIGHTLINE_FROM_GDAL(authority, OSRGetAuthorityName);
  SIGHTLINE_FROM_GDAL(authority_code, OSRGetAuthorityCode);
  SIGHTLINE_FROM_GDAL(write_system, OSRExportToWkt);

#ifdef SIGHTLINE_GDAL_LIBRARY
 private:
  /// Looks for GDAL where it was when the program was built, and then wherever the system keeps libraries.
  static void* find(const char* name) {
    static void* const library = [] {
      const std::string path = SIGHTLINE_GDAL_LIBRARY;
      void* const as_built = dlopen(path.c_str(), RTLD_LAZY);
      return as_built != nullptr ? as_built : dlopen(path.substr(path.rfind('/') + 1).c_str(), RTLD_LAZY);
    }();
    if (void* const function = library == nullptr ? nullptr : dlsym(library, name)) return function;
    const char* const cause = dlerror();  // NOLINT(concurrency-mt-unsafe): files are read on one thread
    throw Error{ErrorCode::not_supported, cause == nullptr ? name : cause};
  }
#endif
};

}  // namespace sightline::cli

#undef SIGHTLINE_FROM_GDAL
