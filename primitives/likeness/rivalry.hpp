// What the fittings of a sheet say of each other.
#pragma once

#include "primitives/likeness/fitting.hpp"

namespace linewise {

struct Standing {
  Fitting fitting;
  double fit = 0;  ///< Less if its scale is unusual.
  bool outdone = false;
};

/// Of those of one picture and about one scale that lie in one place, keeps the best.
void drop_repeats(std::vector<Fitting>& fittings);

/// Lets the fittings vote on the scale, and gives each piece of ink to the one that explains most, best. Best first.
std::vector<Standing> standings_of(const std::vector<Fitting>& fittings, const Bitmap& ink);

/// The scale that a picture has most surely on this sheet, or else that of all the others; nothing if none has one.
std::optional<double> voted_scale(const std::vector<Standing>& standings, const std::string& picture = "");

}  // namespace linewise
