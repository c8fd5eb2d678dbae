// Flat pixels tell the fills, and the darkest pixels of lines the inks. A blurred line is paler than its ink, so inks
// are compared by the direction in which they differ from white, and fills by their colours themselves.
#include <fmt/core.h>

#include <numeric>

#include "primitives/colour/palette.hpp"
#include "primitives/geometry/point.hpp"

namespace linewise {
namespace {

struct Sample {
  Rgb colour{};
  Rgb place{};  ///< Where it lies for clustering.
  bool fill = false;
};

double apart(const Sample& a, const Sample& b) {
  return a.fill != b.fill ? 1e3 : std::hypot(a.place[0] - b.place[0], a.place[1] - b.place[1], a.place[2] - b.place[2]);
}

/// A wash is uneven in depth, and steady in hue.
Rgb tint_place(const Rgb& colour) {
  const double grey = (colour[0] + colour[1] + colour[2]) / 3;
  Rgb place{};
  for (size_t k = 0; k < 3; ++k) place[k] = 0.5 * grey + 2.2 * (colour[k] - grey);
  return place;
}

std::vector<Sample> samples_of(const ColourImage& image) {
  constexpr int kReach = 2;
  const int stride = std::max(1, static_cast<int>(std::sqrt(2e-6 * image[0].width() * image[0].height())));
  std::vector<Sample> samples;
  for (int y = kReach; y < image[0].height() - kReach; y += stride) {
    for (int x = kReach; x < image[0].width() - kReach; x += stride) {
      Interval light;
      Rgb mean{};
      for (int i = 0; i < 25; ++i) {
        const Rgb own = colour_at(image, x + i % 5 - kReach, y + i / 5 - kReach);
        light.add(lightness(own));
        for (size_t k = 0; k < 3; ++k) mean[k] += own[k] / 25;
      }
      const double depth = std::hypot(255 - mean[0], 255 - mean[1], 255 - mean[2]);
      const Rgb own = colour_at(image, x, y);
      if (light.size() < 25 && light.low > 140 && depth > 30) samples.push_back({mean, tint_place(mean), true});
      if (light.low > 170 || lightness(own) > light.low + 10 || light.size() < 45) continue;
      Sample& ink = samples.emplace_back();
      for (size_t k = 0; k < 3; ++k) {
        ink.place[k] = 250 * (255 - mean[k]) / depth;
        ink.colour[k] = std::max(0.0, 255 - (255 - mean[k]) * (255 - light.low) / (255 - lightness(mean)));
      }
    }
  }
  return samples;
}

/// Moves each centre to the mean of its samples, and returns how many each has.
std::vector<double> move_centres(std::vector<Sample>& centres, const std::vector<Sample>& samples) {
  std::vector<Sample> sums(centres.size());
  std::vector<double> counts(centres.size());
  for (const Sample& sample : samples) {
    const auto nearest = std::min_element(centres.begin(), centres.end(),
                                          [&](auto& a, auto& b) { return apart(a, sample) < apart(b, sample); });
    if (nearest->fill != sample.fill) continue;
    const auto i = static_cast<size_t>(nearest - centres.begin());
    ++counts[i];
    for (size_t k = 0; k < 3; ++k) {
      sums[i].colour[k] += sample.colour[k];
      sums[i].place[k] += sample.place[k];
    }
  }
  for (size_t i = 0; i < centres.size(); ++i) {
    for (size_t k = 0; k < 3 && counts[i] > 0; ++k) {
      centres[i].colour[k] = sums[i].colour[k] / counts[i];
      centres[i].place[k] = sums[i].place[k] / counts[i];
    }
  }
  return counts;
}

/// The sample that has the most others close by, of those that are far from every centre.
std::optional<Sample> next_centre(const std::vector<Sample>& centres, const std::vector<Sample>& samples) {
  constexpr double kDistinct = 28;
  std::vector<Sample> far;
  for (size_t i = 0; i < samples.size(); i += 1 + samples.size() / 3000) {
    if (std::all_of(centres.begin(), centres.end(),
                    [&](auto& centre) { return apart(centre, samples[i]) > kDistinct; }))
      far.push_back(samples[i]);
  }
  std::pair<std::ptrdiff_t, size_t> best(0, 0);
  for (size_t i = 0; i < far.size(); ++i)
    best = std::max(
        best,
        {std::count_if(far.begin(), far.end(), [&](auto& other) { return apart(other, far[i]) < kDistinct / 2; }), i});
  return best.first >= 8 ? std::optional(far[best.second]) : std::nullopt;
}

std::string hue_name(const Rgb& c, bool fill) {
  const auto [low, high] = std::minmax({c[0], c[1], c[2]});
  if (high - low < (fill ? 0.1 : 0.2) * (255 - low) + 5) return fill ? "grey" : "black";
  const double hue = std::fmod(360 + std::atan2(std::sqrt(3) * (c[1] - c[2]), 2 * c[0] - c[1] - c[2]) / kDegree, 360);
  constexpr std::array<std::pair<double, const char*>, 6> kHues{
      {{12, "red"}, {42, "brown"}, {68, "yellow"}, {165, "green"}, {260, "blue"}, {325, "purple"}}};
  const auto* const found = std::find_if(kHues.begin(), kHues.end(), [&](auto& entry) { return hue < entry.first; });
  return fmt::format("{}{}", fill ? "light " : "", found == kHues.end() ? "red" : found->second);
}

}  // namespace

// Mean shift from neutral, among the inks.
void neutralise_black(ColourImage& image) {
  constexpr double kNeutral = 250 / std::numbers::sqrt3;
  constexpr double kWindow = 20;
  constexpr double kFarthest = 32;
  const std::vector<Sample> samples = samples_of(image);
  const Sample neutral{{}, {kNeutral, kNeutral, kNeutral}};
  std::vector black{neutral};
  for (int round = 0; round < 12; ++round) {
    std::vector<Sample> near;
    std::copy_if(samples.begin(), samples.end(), std::back_inserter(near),
                 [&](auto& own) { return apart(own, black[0]) < kWindow; });
    if (near.size() < 20) return;
    move_centres(black, near);
  }
  if (apart(black[0], neutral) > kFarthest || apart(black[0], neutral) < 2) return;
  for (size_t k = 0; k < 3; ++k) {
    std::array<uint8_t, 256> levels{};
    for (size_t i = 0; i < 256; ++i)
      levels[i] = static_cast<uint8_t>(std::max(0.0, 255.5 - double(255 - i) * kNeutral / black[0].place[k]));
    for (int y = 0; y < image[k].height(); ++y) {
      for (uint8_t& level : image[k].row(y)) level = levels[level];
    }
  }
}

Palette cluster_colours(const ColourImage& image, size_t count) {
  const std::vector<Sample> samples = samples_of(image);
  std::vector<Sample> centres;
  while (centres.size() < count) {
    const std::optional<Sample> next = next_centre(centres, samples);
    if (!next) break;
    centres.push_back(*next);
  }
  for (int round = 0; round < 6 && !centres.empty(); ++round) move_centres(centres, samples);
  Palette palette;
  for (const Sample& centre : centres)
    palette.push_back({hue_name(centre.colour, centre.fill), centre.colour, centre.fill});
  return palette;
}

}  // namespace linewise
