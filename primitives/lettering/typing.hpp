#pragma once

#include "primitives/lettering/finder.hpp"

namespace linewise {

/// Replaces the rows whose middles lie in the typed area by one that has the typed text, beyond any doubt.
void type_over(std::vector<LetteredRow>& rows, const TypedText& typed, const Bitmap& ink);

/// Whether a point lies in a place.
bool place_holds(const RowPlace& place, Point p);

}  // namespace linewise
