#pragma once

#include "primitives/lettering/sighting.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {

/// A row of lettering, found and read. Its place faces the way that it reads best.
struct LetteredRow {
  RowPlace place;
  double presence = 0;  ///< That it is lettering, by its looks alone, 0 to 1.
  Transcript forwards;
  Transcript inverted;  ///< From the other end. It says nothing if the row plainly runs forwards.
  /// What the reading rests on: the picture alone, a PDF's text as well, or a person's word.
  enum class Source : uint8_t { Picture, Document, Typed };
  Source source = Source::Picture;
  double breadth = 0;  ///< Across all the rows that it stands for, if a person typed several as one.

  RowPlace extent() const { return {place.centre, place.direction, place.length, std::max(place.height, breadth)}; }
};

struct Lettering {
  std::vector<LetteredRow> rows;  ///< From the top of the sheet down.
  std::vector<Tip> tips;
};

/// The heights in pixels that are sought unless others are asked for.
inline constexpr Interval kUsualHeights{8, 120};

/// Finds and reads the rows of a sheet that have these heights, and perhaps some others. The result is the same at any
/// thread count. Throws Error if a model is missing or damaged.
Lettering find_lettering(const Sheet& sheet, TextReader& reader, Interval heights = kUsualHeights);

/// The height of the main lettering; empty if too little has been read to tell.
std::optional<double> main_height(const std::vector<LetteredRow>& rows);

}  // namespace linewise
