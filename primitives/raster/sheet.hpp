#pragma once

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

  /// 0 for paper to 1 for black, interpolated between pixel centres, from the grey image if there is one.
  double darkness(Point p) const;
};

/// The bitmap interpolated between pixel centres, 0 to 1.
double coverage(const Bitmap& ink, Point p);

/// Binarises, measures and cleans a scan.
Sheet prepare_sheet(Scan scan);

}  // namespace linewise
