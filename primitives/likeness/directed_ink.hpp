// A sheet made ready for the search for pictures: its edges, and which way its ink runs, at sizes that halve.
#pragma once

#include <bit>
#include <vector>

#include "primitives/likeness/edges.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// Half a turn is parted into so many ways. A set of them is a byte.
inline constexpr int kWays = 8;

/// The way that is nearest to a direction.
inline int way_of(double direction) { return int(std::lround(direction / kPi * kWays)) & (kWays - 1); }

/// Calls `visit(x)` for each ink pixel of a row.
template <class Visit>
void each_ink_pixel(const Bitmap& ink, int y, const Visit& visit) {
  const std::span<const uint64_t> row = ink.row(y);
  for (size_t word = 0; word < row.size(); ++word) {
    for (uint64_t bits = row[word]; bits != 0; bits &= bits - 1) visit(int(64 * word) + std::countr_zero(bits));
  }
}

struct InkLevel {
  double pixel = 1;  ///< Its size on the sheet.
  Bitmap ink;
  std::vector<uint8_t> ways;  ///< For each pixel; none in a junction or a solid area.
  Bitmap lettering;           ///< The boxes of the rows.
};

class DirectedInk {
 public:
  /// Ink in the `rows` of lettering counts for little against a picture.
  DirectedInk(const Sheet& sheet, const std::vector<RowPlace>& rows);

  /// The finest level on which a length is no more than so many pixels, or else the coarsest.
  size_t level_for(double length, double most_pixels) const;
  const std::vector<InkLevel>& levels() const { return levels_; }
  const Edges& edges() const { return edges_; }
  bool is_ink(Point p) const { return levels_.front().ink.at(p); }
  bool is_lettering(Point p) const { return levels_.front().lettering.at(p); }
  double pen() const { return pen_; }

 private:
  std::vector<InkLevel> levels_;
  Edges edges_;
  double pen_;
};

}  // namespace linewise
