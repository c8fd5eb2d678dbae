#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// Red, green and blue, each from 0 to 255.
using Rgb = std::array<double, 3>;
using ColourImage = std::array<GreyImage, 3>;

/// One colour as it would be on white paper. Several may share a name.
struct Swatch {
  std::string name;
  Rgb colour{};
  bool fill = false;  ///< It tints areas, under the lines.

  bool operator==(const Swatch&) const = default;
};
using Palette = std::vector<Swatch>;

/// From "#rrggbb".
std::optional<Rgb> parse_colour(std::string_view text);

double lightness(const Rgb& colour);
Rgb colour_at(const ColourImage& image, int x, int y);

/// Makes the paper white: takes out its tint, and uneven light. Areas in the palette's fills are not taken for shadow.
void whiten_paper(ColourImage& image, const Palette& palette);

/// Makes the most nearly neutral ink of a whitened image neutral, as age and scanners turn black to sepia. All colours
/// are shifted alike.
void neutralise_black(ColourImage& image);

/// Up to `count` colours of a whitened image, found by k-means and named after their hues, as in "red" and "light
/// blue".
Palette cluster_colours(const ColourImage& image, size_t count);

}  // namespace linewise
