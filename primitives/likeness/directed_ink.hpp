// A sheet made ready for the search for pictures: which way its ink runs, at sizes that halve.
#pragma once

#include <array>
#include <vector>

#include "primitives/raster/sheet.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// Half a turn is parted into so many ways. A set of them is a byte.
inline constexpr int kWays = 8;

/// The way that is nearest to a direction.
inline int way_of(double direction) { return int(std::lround(direction / kPi * kWays)) & (kWays - 1); }

struct InkLevel {
  /// How far the maps below reach, in the level's pixels.
  static constexpr int kReach = 3;

  struct Cell {
    std::array<uint8_t, kReach + 1> ways{};  ///< Those of the ink within each distance.
    uint8_t gap = kReach + 1;                ///< The distance to any ink.
  };

  /// Blank beyond the sheet.
  const Cell& at(int x, int y) const {
    static const Cell blank;
    return unsigned(x) < unsigned(ink.width()) && unsigned(y) < unsigned(ink.height())
               ? cells[size_t(y) * ink.width() + x]
               : blank;
  }

  double pixel = 1;  ///< Its size on the sheet.
  Bitmap ink;
  Bitmap lettering;  ///< The boxes of the rows.
  std::vector<Cell> cells;
};

class DirectedInk {
 public:
  /// Ink in the `rows` of lettering counts for little against a picture.
  DirectedInk(const Sheet& sheet, const std::vector<RowPlace>& rows);

  /// The finest level on which a length is no more than so many pixels, or else the coarsest.
  size_t level_for(double length, double most_pixels) const;
  const std::vector<InkLevel>& levels() const { return levels_; }
  double pen() const { return pen_; }

 private:
  std::vector<InkLevel> levels_;
  double pen_;
};

}  // namespace linewise
