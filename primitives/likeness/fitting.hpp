// The close look at a stencil in one place: is its ink there, and is the ink there its own?
#pragma once

#include "primitives/likeness/directed_ink.hpp"
#include "primitives/likeness/stencil.hpp"

namespace linewise {

struct Fitting {
  const Stencil* stencil = nullptr;
  Pose pose;
  double present = 0;    ///< The share of the stencil's ink that is there.
  double explained = 0;  ///< The share of the ink in and around its body that is the stencil's.
  double fit = 0;        ///< Both together, and less if strokes that should stop run on, or it is all lettering.
};

/// Places on the sheet.
struct Comparison {
  std::vector<Point> matched;
  std::vector<Point> missing;
  std::vector<Point> extra;
};

/// Moves, scales and turns a pose to where it fits best. Nothing if that is less than `least`.
std::optional<Fitting> fit_nearby(const DirectedInk& ink, const Stencil& stencil, const Pose& start, double least);

Comparison compare(const DirectedInk& ink, const Fitting& fitting);

}  // namespace linewise
