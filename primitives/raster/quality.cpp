#include "primitives/raster/quality.hpp"

#include <fmt/format.h>

#include <array>

#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr int kScanLines = 400;       // Each way. Edges are sought along so many rows and columns.
constexpr size_t kFewestEdges = 24;   // Fewer give no steady median.
constexpr int kStraightFor = 2;       // Pixels to each side for which an edge must run across the scan line.
constexpr int kEdgeReach = 16;        // Pixels. A profile goes so far onto the paper, and at most so far into the ink.
constexpr double kBroadest = 0.7;     // The quantile of widths from which strokes show an edge's whole rise.
constexpr double kOneSigma = 0.1587;  // The share of a normal distribution that lies a standard deviation below.
constexpr double kPixelSpread = 0.5;  // Pixels. What a perfectly sharp edge measures.
constexpr double kLargestNoise = 3;   // Standard deviations.

constexpr double kLowestLetters = 10;   // Pixels. Below this, the reader's mistakes multiply.
constexpr double kAmpleLetters = 20;    // Pixels. More gains little.
constexpr double kSmallestPrint = 1.2;  // Millimetres. Lower lettering shows that the stated resolution is wrong.
constexpr double kMostBlur = 1.0 / 12;  // Of the letters' height: Jennings's 0.01 inch, for lettering of 3 mm.
constexpr double kSlightBlur = 1;       // Pixels. Up to this, only a higher resolution helps.
constexpr double kFewestBits = 2;       // With fewer, the grain reaches a quarter of the way to the ink.

struct EdgeSample {
  int width = 0;  ///< Of its stroke.
  double spread = 0;
  double ink = 0;  ///< The grey level in the stroke's middle.
  int paper = 0;   ///< That of one pixel well clear of it.
};

/// A sheet seen along its rows, or along its columns.
struct ScanLines {
  const Sheet& sheet;
  bool columns;

  int length() const { return columns ? sheet.ink.height() : sheet.ink.width(); }
  int count() const { return columns ? sheet.ink.width() : sheet.ink.height(); }
  bool ink(int at, int line) const { return columns ? sheet.ink.at(line, at) : sheet.ink.at(at, line); }
  int grey(int at, int line) const { return columns ? sheet.grey.at(line, at) : sheet.grey.at(at, line); }
};

/// Of a stroke that covers [begin, end) of a line, the edge at `end`, if that is straight and has clear paper beyond.
std::optional<EdgeSample> edge_sample(const ScanLines& lines, int line, int begin, int end) {
  if (end + 2 * kEdgeReach >= lines.length()) return std::nullopt;
  const int middle = std::max((begin + end - 1) / 2, end - kEdgeReach);
  for (int side = -kStraightFor; side <= kStraightFor; ++side) {
    if (!lines.ink(middle, line + side) || lines.ink(end + 1, line + side)) return std::nullopt;
    if (middle < end - 1 && !lines.ink(end - 2, line + side)) return std::nullopt;
  }
  for (int at = end; at < end + 3 * kEdgeReach / 2; ++at) {
    if (lines.ink(at, line)) return std::nullopt;
  }
  // Neighbouring lines are averaged, against the noise.
  std::vector<double> profile;
  for (int at = middle; at <= end + kEdgeReach; ++at) {
    double sum = 0;
    for (int side = -kStraightFor; side <= kStraightFor; ++side) sum += lines.grey(at, line + side);
    profile.push_back(sum / (2 * kStraightFor + 1));
  }
  const double ink = profile.front();
  const double paper = median(std::vector(profile.end() - kEdgeReach / 3, profile.end()));
  if (paper <= ink) return std::nullopt;
  const auto reaches = [&](double share) {
    const double level = std::lerp(ink, paper, share);
    const auto above = std::find_if(profile.begin() + 1, profile.end() - 1, [&](double own) { return own >= level; });
    return double(above - profile.begin()) - (*above - level) / std::max(*above - above[-1], 1e-9);
  };
  return EdgeSample{end - begin, (reaches(1 - kOneSigma) - reaches(kOneSigma)) / 2, ink,
                    lines.grey(end + kEdgeReach, line)};
}

void add_edge_samples(const ScanLines& lines, std::vector<EdgeSample>& samples) {
  const int step = std::max(1, lines.count() / kScanLines);
  for (int line = kStraightFor; line < lines.count() - kStraightFor; line += step) {
    for (int at = 0; at < lines.length(); ++at) {
      const int begin = at;
      while (lines.ink(at, line)) ++at;
      if (at == begin) continue;
      if (const std::optional<EdgeSample> sample = edge_sample(lines, line, begin, at)) samples.push_back(*sample);
    }
  }
}

template <class Field>
std::vector<double> all_of_samples(const std::vector<EdgeSample>& samples, Field EdgeSample::*field) {
  std::vector<double> values;
  values.reserve(samples.size());
  for (const EdgeSample& sample : samples) values.push_back(sample.*field);
  return values;
}

int resolution_for(double letters, double dpi) {
  constexpr std::array kUsual{300, 400, 600, 1200};
  const bool believed = 25.4 * letters / dpi >= kSmallestPrint;
  return *std::find_if(kUsual.begin(), kUsual.end() - 1,
                       [&](int own) { return !believed || letters * own / dpi >= kAmpleLetters; });
}

}  // namespace

std::optional<ScanQuality> measure_quality(const Sheet& sheet) {
  std::vector<EdgeSample> samples;
  if (sheet.grey.empty()) return std::nullopt;
  for (const bool columns : {false, true}) add_edge_samples({sheet, columns}, samples);
  if (samples.size() < kFewestEdges) return std::nullopt;
  // Levelling has cut off the lighter part of the paper's noise, so the darker half is measured.
  const std::vector<double> papers = all_of_samples(samples, &EdgeSample::paper);
  const double paper = median(papers);
  const double noise = std::max(1.0, kLargestNoise * (paper - quantile(papers, kOneSigma)));
  const double broad = quantile(all_of_samples(samples, &EdgeSample::width), kBroadest);
  std::erase_if(samples, [&](const EdgeSample& sample) { return sample.width < broad; });
  const double spread = median(all_of_samples(samples, &EdgeSample::spread));
  const double contrast = paper - median(all_of_samples(samples, &EdgeSample::ink));
  return ScanQuality{std::sqrt(std::max(0.0, spread * spread - kPixelSpread * kPixelSpread)),
                     std::log2(std::max(1.0, contrast / noise))};
}

std::string scan_advice(double letters, const std::optional<ScanQuality>& quality, double dpi) {
  std::vector<std::string> all;
  if (std::round(letters) < kLowestLetters)
    all.push_back(fmt::format("letters are {:.0f} px high; scan at {} dpi", letters, resolution_for(letters, dpi)));
  if (quality && quality->blur > std::max(kSlightBlur, kMostBlur * letters))
    all.push_back(fmt::format("edges are blurred by {:.1f} px; scan the original, flat and in focus", quality->blur));
  if (quality && quality->bits < kFewestBits)
    all.push_back(
        fmt::format("noise leaves only {:.0f} useful grey levels; scan a cleaner print, or with more contrast",
                    std::max(2.0, std::floor(std::exp2(quality->bits)))));
  return fmt::format("{}", fmt::join(all, "; and "));
}

}  // namespace linewise
