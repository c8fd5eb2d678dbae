#pragma once

#include "primitives/colour/layers.hpp"
#include "primitives/geo/georeference.hpp"
#include "primitives/layers/taught_layer.hpp"
#include "primitives/raster/image_file.hpp"

namespace linewise {

/// The sizes in pixels of the units that depend on the sheet.
struct Scale {
  double mm = 300 / 25.4;  ///< From the resolution tag or the user; 300 dpi if neither says.
  double pen = 3;          ///< The thin stroke, measured.
  double letter = 36;      ///< The main lettering's height, measured; twelve pens on a sheet without any.
};

/// A scan made ready to interpret.
struct Sheet {
  Bitmap ink;      ///< Without specks and pinholes.
  GreyImage grey;  ///< With the paper levelled to white. Empty for a two-level scan.
  Scale scale;
  std::vector<Layer> layers;  ///< Empty unless colours were asked for.
  std::optional<Georeference> placed;
  Point stretch{1, 1};  ///< How many of its pixels go to one of the file's, if those were not square.
  size_t page = 0;      ///< Zero unless the file has several.
  enum class Unfit : uint8_t { No, Photograph, Noise };
  Unfit unfit = Unfit::No;
  std::vector<LayerWord> text_layer;
  std::string flaw;  ///< Why part of the drawing may be missing or wrong, though it is interpreted.
  std::vector<TaughtLayer> taught;

  /// Why it was not interpreted, or else its flaw; empty if it is a sound drawing.
  std::string warning() const;

  /// 0 for paper to 1 for black, interpolated between pixel centres, from the grey image if there is one.
  double darkness(Point p) const;
};

/// The bitmap interpolated between pixel centres, 0 to 1.
double coverage(const Bitmap& ink, Point p);

/// How a scan is to be split by colour: by a palette, or else into up to so many colours of its own.
struct Colours {
  Palette palette;
  size_t count = 0;
  bool negative = false;            ///< What matters is lighter than its surroundings.
  std::vector<std::string> models;  ///< Of taught layers, as their files have them. A later one goes first.

  bool operator==(const Colours&) const = default;
  bool wanted() const { return !palette.empty() || count > 0; }
};

/// Mends, binarises, measures and cleans a scan. All the ink of one without colour goes to the darkest layer.
Sheet prepare_sheet(Scan scan, Colours colours = {});

/// Its colours if it has them, and otherwise its grey as the one plane.
ColourImage picture_to_classify(Scan scan);

}  // namespace linewise
