#include "primitives/colour/palette.hpp"

#include <charconv>

#include "primitives/raster/binarise.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

/// The median of what is light but not the very lightest, of the pixels that are not strongly coloured. Where
/// tints cover most of a sheet, the palest of them must not pass for its paper.
Rgb paper_colour(const ColourImage& image) {
  constexpr double kGrain = 16;  // Grey levels. What is darker than the lightest paper by more is tinted or shaded.
  const int stride = std::max(1, static_cast<int>(std::sqrt(2e-5 * image[0].width() * image[0].height())));
  std::vector<std::pair<double, Rgb>> samples;
  for (int y = 0; y < image[0].height(); y += stride) {
    for (int x = 0; x < image[0].width(); x += stride) {
      const Rgb own = colour_at(image, x, y);
      samples.emplace_back(-*std::min_element(own.begin(), own.end()), own);
    }
  }
  std::sort(samples.begin(), samples.end());
  Rgb paper{};
  for (size_t channel = 0; channel < 3; ++channel) {
    std::vector<double> levels;
    const size_t first = samples.size() / 50;
    for (size_t i = first; i <= samples.size() / 4 && samples[i].first <= samples[first].first + kGrain; ++i)
      levels.push_back(samples[i].second[channel]);
    paper[channel] = std::max(32.0, median(std::move(levels)));
  }
  return paper;
}

}  // namespace

std::optional<Rgb> parse_colour(std::string_view text) {
  uint32_t number = 0;
  if (text.size() != 7 || text.front() != '#' || std::from_chars(&text[1], text.end(), number, 16).ptr != text.end())
    return std::nullopt;
  return Rgb{double(number >> 16), double(number >> 8 & 255), double(number & 255)};
}

double lightness(const Rgb& colour) { return 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]; }

Rgb colour_at(const ColourImage& image, int x, int y) {
  return {double(image[0].row(y)[x]), double(image[1].row(y)[x]), double(image[2].row(y)[x])};
}

// The guide is how light each pixel would be on bare paper, taking it to be of the fill whose hue it has, at full or
// half strength. One of no such hue says nothing of the light.
void whiten_paper(ColourImage& image, const Palette& palette) {
  const Rgb paper = paper_colour(image);
  const double darkest = *std::min_element(paper.begin(), paper.end());
  std::vector<std::pair<Rgb, double>> grounds{{{1, 1, 1}, 1}};
  for (const auto& [name, colour, fill] : palette) {
    if (!fill) continue;
    const Rgb pale{(colour[0] + 255) / 2, (colour[1] + 255) / 2, (colour[2] + 255) / 2};
    for (const Rgb& tint : {colour, pale}) {
      const double light = std::max(1.0, lightness(tint));
      grounds.push_back({{tint[0] / light, tint[1] / light, tint[2] / light}, 255 / light});
    }
  }
  const double strange = palette.empty() ? 12 : 40;
  GreyImage guide(image[0].width(), image[0].height());
  parallel_blocks(guide.height(), 64, [&](size_t begin, size_t end) {
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < guide.width(); ++x) {
        Rgb own = colour_at(image, x, y);
        for (size_t i = 0; i < 3; ++i)
          image[i].row(y)[x] = static_cast<uint8_t>(own[i] = own[i] * darkest / paper[i] + 0.5);
        const double light = lightness(own);
        std::pair<double, double> nearest(kInfinity, 1);
        for (const auto& [hue, gain] : grounds) {
          const auto off = [&, &way = hue](size_t i) { return std::abs(own[i] - light * way[i]); };
          nearest = std::min(nearest, {off(0) + off(1) + off(2), gain});
        }
        guide.row(y)[x] = static_cast<uint8_t>(nearest.first > strange ? 0 : std::min(255.0, light * nearest.second));
      }
    }
  });
  for (GreyImage& channel : image) level_paper(channel, guide);
}

}  // namespace linewise
