// Every colour is explained as a blend of two: a ground (paper or a fill) with an ink, or two grounds. JPEG and a
// scanner's optics smear colour farther than lightness, so the blend is chosen from the mean of a small square, in
// which the proportions are kept, and only the amount of ink is taken from the pixel's own lightness.
#include "primitives/colour/layers.hpp"

#include "primitives/raster/binarise.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr int kLevels = 64;  // To a channel, in the table of blends.
constexpr uint8_t kPaperIndex = 255;

struct Blend {
  uint8_t ground = kPaperIndex;
  uint8_t ink = kPaperIndex;  ///< The likeliest, even if two grounds explain the colour better.
  uint8_t light = 255;        ///< Of the ground there.
};

/// How far a colour is from the blends of two others, and how much of the second is in the nearest. Lightness counts
/// for less than hue, as it is the less sure. An ink may be somewhat darker than its swatch.
std::pair<double, double> blend_fit(const Rgb& colour, const Rgb& from, const Rgb& to, double most) {
  const auto weighed = [&](const Rgb& own) {
    const double light = lightness(own) - lightness(from);
    return Rgb{own[0] - from[0] - 0.4 * light, own[1] - from[1] - 0.4 * light, own[2] - from[2] - 0.4 * light};
  };
  const Rgb p = weighed(colour);
  const Rgb way = weighed(to);
  const double share = std::clamp(
      (p[0] * way[0] + p[1] * way[1] + p[2] * way[2]) / (way[0] * way[0] + way[1] * way[1] + way[2] * way[2] + 1e-9),
      0.0, most);
  return {std::hypot(p[0] - share * way[0], p[1] - share * way[1], p[2] - share * way[2]), share};
}

Blend blend_of(const Rgb& colour, const Palette& palette) {
  constexpr Rgb kWhite{255, 255, 255};
  constexpr double kPlainer = 3;    // Grounds alone are the simpler explanation, and paper is the commonest ground.
  constexpr double kPalest = 0.35;  // Of a fill's strength. Tints are screened, brushed on thinly, and fade.
  Blend best;
  double least = kInfinity;
  double least_inked = kInfinity;
  for (int g = -1; g < std::ssize(palette); ++g) {
    if (g >= 0 && !palette[g].fill) continue;
    const Rgb& ground = g < 0 ? kWhite : palette[g].colour;
    for (int i = 0; i < std::ssize(palette); ++i) {
      const bool fill = palette[i].fill;
      auto [error, share] = blend_fit(colour, ground, palette[i].colour, 1.1);
      error += fill ? 0 : kPlainer * (g < 0 ? 1 + 4 * std::min(share, 0.5) : 1 + share);
      if (!fill && error < least_inked) best.ink = static_cast<uint8_t>(i);
      if (!fill) least_inked = std::min(least_inked, error);
      if (error >= least) continue;
      least = error;
      best.ground = static_cast<uint8_t>(fill && share > (g < 0 ? kPalest : 0.5) ? i : g);
      best.light = static_cast<uint8_t>(
          std::clamp(std::lerp(lightness(ground), lightness(palette[i].colour), fill ? share : 0), 1.0, 255.0));
    }
  }
  return best;
}

std::vector<Blend> blend_table(const Palette& palette) {
  std::vector<Blend> table(size_t{kLevels} * kLevels * kLevels);
  parallel_blocks(table.size(), 4096, [&](size_t begin, size_t end) {
    const auto level = [](size_t index) { return (double(index % kLevels) + 0.5) * 256 / kLevels; };
    for (size_t i = begin; i < end; ++i)
      table[i] = blend_of({level(i / kLevels / kLevels), level(i / kLevels), level(i)}, palette);
  });
  return table;
}

/// Calls `visit(x, blend)` along a row, by the colour's mean with the weights 1 2 2 2 1 each way.
template <class Visit>
void each_blend(const ColourImage& image, const std::vector<Blend>& table, int y, const Visit& visit) {
  constexpr std::array kWeights{1, 2, 2, 2, 1};
  const int width = image[0].width();
  std::vector<std::array<int, 3>> columns(width);
  for (int dy = 0; dy < 5; ++dy) {
    for (size_t k = 0; k < 3; ++k) {
      const auto row = image[k].row(std::clamp(y + dy - 2, 0, image[0].height() - 1));
      for (int x = 0; x < width; ++x) columns[x][k] += kWeights[dy] * row[x];
    }
  }
  for (int x = 0; x < width; ++x) {
    size_t index = 0;
    for (size_t k = 0; k < 3; ++k) {
      int sum = 0;
      for (int dx = 0; dx < 5; ++dx) sum += kWeights[dx] * columns[std::clamp(x + dx - 2, 0, width - 1)][k];
      index = index * kLevels + sum / (64 * 256 / kLevels);
    }
    visit(x, table[index]);
  }
}

}  // namespace

Separation separate_colours(const ColourImage& image, const Palette& palette) {
  const int width = image[0].width();
  const int height = image[0].height();
  Separation out{GreyImage(width, height)};
  std::vector<size_t> layer_of;
  for (const Swatch& swatch : palette) {
    const auto same =
        std::find_if(out.layers.begin(), out.layers.end(), [&](const Layer& own) { return own.name == swatch.name; });
    layer_of.push_back(same - out.layers.begin());
    if (same == out.layers.end()) out.layers.push_back({swatch.name, Bitmap(width, height), swatch.fill});
    out.layers[layer_of.back()].fill &= swatch.fill;
  }
  const std::vector<Blend> table = blend_table(palette);
  GreyImage inks(width, height);
  const auto set = [&](uint8_t swatch, int x, int y) {
    if (swatch != kPaperIndex) out.layers[layer_of[swatch]].bits.row(y)[x >> 6] |= uint64_t{1} << (x & 63);
  };
  parallel_blocks(height, 32, [&](size_t begin, size_t end) {
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      each_blend(image, table, y, [&](int x, const Blend& blend) {
        const double light = lightness(colour_at(image, x, y)) / blend.light;
        out.lines.row(y)[x] = static_cast<uint8_t>(std::min(255.0, 255 * light));
        inks.row(y)[x] = blend.ink;
        if (light > 0.75) set(blend.ground, x, y);
      });
    }
  });
  out.ink = binarise(out.lines);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      if (out.ink.at(x, y)) set(inks.row(y)[x], x, y);
    }
  }
  return out;
}

}  // namespace linewise
