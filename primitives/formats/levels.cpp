#include "primitives/formats/levels.hpp"

#include <array>

namespace linewise {
namespace {

/// A picture is dark if it stays within this share of its range.
constexpr double kDarkShare = 0.25;
/// It shows nothing unless its levels differ by this share of the highest.
constexpr double kLeastSpread = 0.25;

uint8_t nearest_byte(double level) { return static_cast<uint8_t>(std::clamp(level + 0.5, 0.0, 255.0)); }

}  // namespace

const uint8_t* Levels::bytes_of(std::span<const float> samples, const SampleFormat& format) {
  format_ = format;
  bytes_.resize(samples.size());
  const Interval range = range_.size() > 0 ? range_ : Interval{0, format.greatest};
  const double gain = (format.inverted ? -255 : 255) / range.size();
  const double black = format.inverted ? range.high : range.low;
  const double alpha_gain = 255 / (opaque_ > 0 ? opaque_ : format.greatest);
  Interval seen = seen_;
  uint8_t* const bytes = bytes_.data();
  const size_t colours = format.colours;
  for (size_t at = 0; at < samples.size(); at += colours + (format.alpha ? 1 : 0)) {
    const float alpha = format.alpha && std::isfinite(samples[at + colours]) ? samples[at + colours] : format.greatest;
    for (size_t i = at; i < at + colours; ++i) {
      const bool known = std::isfinite(samples[i]) && samples[i] != format.no_data;
      if (known && alpha > 0) seen.add(samples[i]);
      bytes[i] = known ? nearest_byte((samples[i] - black) * gain) : 255;
    }
    if (!format.alpha) continue;
    seen_alpha_.add(alpha);
    bytes[at + colours] = nearest_byte(alpha * alpha_gain);
  }
  seen_ = seen;
  return bytes;
}

// Little ink is no sign of a wrong range, as a page may be faint or blank, unless it is as little as 12 bits are of 16.
bool Levels::refit() {
  constexpr double kFaintShare = 1.0 / 15;
  const double greatest = format_.greatest;
  const double little = !format_.inverted ? kDarkShare * greatest : greatest > 255 ? kFaintShare * greatest : 2;
  const bool overrun = seen_.low < 0 || seen_.high > greatest;
  const bool unused = seen_.high < std::min(little, kDarkShare * greatest) && seen_.size() > kLeastSpread * seen_.high;
  if (overrun || unused) range_ = {std::min(0.0, seen_.low), seen_.high};
  if (seen_alpha_.high > greatest || seen_alpha_.high < kFaintShare * greatest) opaque_ = seen_alpha_.high;
  return range_.size() > 0 || opaque_ > 0;
}

void stretch_dark_levels(Scan& scan) {
  constexpr double kStrayShare = 2e-5;  // Of the pixels; so many may be bright by a fault of the sensor.
  constexpr int kBright = static_cast<int>(256 * kDarkShare);
  const auto strays = static_cast<size_t>(kStrayShare * scan.grey.width() * scan.grey.height());
  std::array<size_t, kBright> counts{};
  size_t brighter = 0;
  for (int y = 0; y < scan.grey.height(); ++y) {
    for (const uint8_t level : scan.grey.row(y)) ++(level < kBright ? counts[level] : brighter);
    if (brighter > strays) return;
  }
  int white = kBright - 1;
  while (white > 0 && (brighter += counts[white]) <= strays) --white;
  const auto black =
      std::find_if(counts.begin(), counts.end(), [](size_t count) { return count > 0; }) - counts.begin();
  if (double(white - black) <= kLeastSpread * white) return;
  std::array<uint8_t, 256> stretched{};
  for (int level = 0; level < 256; ++level) stretched[level] = nearest_byte(255.0 * level / white);
  for (GreyImage* plane : {&scan.grey, &scan.colour[0], &scan.colour[1], &scan.colour[2]}) {
    for (int y = 0; y < plane->height(); ++y) {
      for (uint8_t& level : plane->row(y)) level = stretched[level];
    }
  }
}

}  // namespace linewise
