// Finds out where a scan lies on the earth, from itself, the files beside it, or the user's control points.
#pragma once

#include <functional>

#include "primitives/geo/bend.hpp"
#include "primitives/geo/gdal_info.hpp"

namespace linewise {

struct Placing {
  bool pixels = false;                  ///< Leave it unplaced, whatever the files say.
  std::filesystem::path control;        ///< Control points, as CSV or as QGIS saves them.
  std::string crs;                      ///< In place of the one that the files name.
  std::string target;                   ///< The system for results, if not that one.
  ControlFit fit = ControlFit::Affine;  ///< For control points, the user's or the file's own.
};

/// Gives a typed file as UTF-8, or throws Error.
using TextOfFile = std::function<std::string(const std::filesystem::path&)>;

/// By control points, else as GDAL does. Throws Error for a bad file or an unknown system.
std::optional<Georeference> place_page(const PageSource& page, const Placing& placing, const TextOfFile& text_of);

/// Makes it hold for the sheet as it is interpreted, which has this size once its pixels are stretched. Throws Error.
void fit_to_sheet(Georeference& placed, Point size, Point stretch, const std::string& name);

}  // namespace linewise
