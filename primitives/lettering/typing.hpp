#pragma once

#include "primitives/lettering/finder.hpp"

namespace linewise {

/// Replaces the lettering in the typed area by one row that has the typed text, beyond any doubt. Of a row that runs on
/// beyond the area, the rest stays.
void type_over(std::vector<LetteredRow>& rows, const TypedText& typed, const Bitmap& ink);

/// Whether a point lies in a place.
bool place_holds(const RowPlace& place, Point p);

}  // namespace linewise
