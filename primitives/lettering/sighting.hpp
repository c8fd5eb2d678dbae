// What the finder's network sees at one size of a sheet.
#pragma once

#include "primitives/lettering/pyramid.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// A row of lettering, not yet read.
struct SightedRow {
  RowPlace place;
  double presence = 0;  ///< That it is lettering, 0 to 1.
  double facing = 0;    ///< That it runs this way and not the other, 0 for no telling up to 1.
  int level = 0;
};

/// What ends a line: an arrowhead, or a tick or dot, which points nowhere.
struct Tip {
  Point place;
  double direction = 0;
  double length = 0;
  bool pointed = true;
  double certainty = 0;
  int level = 0;
};

struct Sighting {
  std::vector<SightedRow> rows;
  std::vector<Tip> tips;
};

/// Looks at some parts of a sheet, at one level. All places are in the sheet's own pixels. Throws Error if the model is
/// missing or damaged.
Sighting sight(const Pyramid& pyramid, int level, const std::vector<Box>& parts);

}  // namespace linewise
