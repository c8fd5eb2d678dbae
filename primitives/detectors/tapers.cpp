// The profile of a stroke gives, at each pixel along it, the distance from the axis to the outermost edge of ink that
// has a mirror image on the other side. Taking the mean of the two sides makes it insensitive to a slightly misplaced
// axis; asking for the mirror image ignores lettering and other ink that merely lies beside the stroke; and taking the
// outermost edge makes an outlined wedge look like a solid one. A wedge is then a straight ramp in the profile, fitted
// with the worst samples dropped one by one, since other lines may cross it.
#include "primitives/detectors/tapers.hpp"

#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

constexpr double kHidden = -1;        // In a profile: no mirrored edge, as where a line crosses.
constexpr double kMostHidden = 0.45;  // The share of a wedge that other ink may hide.

constexpr double kPixelScatter = 0.06;  // Variance, in square pixels.

struct Sample {
  double along = 0;
  double height = 0;
};

struct Ramp {
  double slope = 0;   ///< Positive: the height falls by this much a pixel.
  double height = 0;  ///< At the base.
  double correlation = 0;

  double at(double along) const { return height - slope * along; }
};

Ramp fit_ramp(const std::vector<Sample>& samples) {
  Point mean;
  for (const Sample& s : samples) mean = mean + Point{s.along, s.height} / double(samples.size());
  double xx = 1e-9;
  double xy = 0;
  double yy = 1e-9;
  for (const Sample& s : samples) {
    xx += (s.along - mean.x) * (s.along - mean.x);
    xy += (s.along - mean.x) * (s.height - mean.y);
    yy += (s.height - mean.y) * (s.height - mean.y);
  }
  // Whole pixels alone scatter the heights, which would count heavily against a small wedge.
  const double unexplained = std::max(0.0, yy - xy * xy / xx - kPixelScatter * double(samples.size()));
  return {-xy / xx, mean.y - xy / xx * mean.x, std::sqrt(std::max(0.0, 1 - unexplained / yy))};
}

class TaperSearch {
 public:
  TaperSearch(const Bitmap& ink, const Curve& stroke, double width, Interval lengths)
      : ink_(ink), course_(stroke.course), half_(width / 2), lengths_(lengths), reach_(0.4 * lengths.high + half_) {
    const double margin = stroke.closed() ? 0 : lengths.high;
    first_ = stroke.from - margin;
    for (int i = 0; i <= stroke.length() + 2 * margin; ++i) profile_.push_back(half_width(first_ + i));
    own_ = {margin - 2 * half_ - 3, margin + stroke.length() + 2 * half_ + 3};
  }

  std::vector<Taper> run() const {
    std::vector<Candidate> candidates;
    for (int base = 0; base < static_cast<int>(profile_.size()); ++base) {
      if (profile_[base] < half_ + std::max(1.2, 0.3 * half_)) continue;
      for (const int sense : {-1, 1}) {
        if (auto candidate = wedge_from(base, sense)) candidates.push_back(*candidate);
      }
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](auto& a, auto& b) { return a.evidence > b.evidence; });
    std::vector<Candidate> kept;
    for (const Candidate& candidate : candidates) {
      const auto clashes = [&](const Candidate& other) {
        // Blur slopes a wedge's base, which then looks like a stubby wedge the other way.
        const bool stub =
            candidate.span.size() < 0.75 * other.span.size() && distance(candidate.taper.base, other.taper.base) < 5;
        return stub || candidate.span.overlap(other.span) > 0.3 * std::min(candidate.span.size(), other.span.size());
      };
      if (std::none_of(kept.begin(), kept.end(), clashes)) kept.push_back(candidate);
    }
    std::sort(kept.begin(), kept.end(), [](auto& a, auto& b) { return a.span.low < b.span.low; });
    std::vector<Taper> tapers;
    tapers.reserve(kept.size());
    for (const Candidate& candidate : kept) tapers.push_back(candidate.taper);
    return tapers;
  }

 private:
  struct Candidate {
    Taper taper;
    Interval span;
    double evidence = 0;
  };

  /// The distances from the axis at which ink gives way to paper, outwards along `aside`.
  std::vector<double> edges(Point middle, Point aside) const {
    std::vector<double> found;
    double before = coverage(ink_, middle);
    for (int offset = 1; offset <= reach_; ++offset) {
      const double now = coverage(ink_, middle + aside * offset);
      if (before >= 0.5 && now < 0.5) found.push_back(offset - (0.5 - now) / (before - now));
      before = now;
    }
    if (found.empty() && before < 0.5) found.push_back(0);
    return found;
  }

  double half_width(double position) const {
    const Point middle = course_.at(position);
    const Point aside = left_of(course_.tangent(position));
    const std::vector<double> left = edges(middle, aside);
    const std::vector<double> right = edges(middle, -aside);
    // The stroke's own edge, and at most one more: that of an outline around it.
    double height = kHidden;
    for (size_t i = 0; i < std::min<size_t>(left.size(), 2); ++i) {
      for (size_t j = 0; j < std::min<size_t>(right.size(), 2); ++j) {
        const double mean = (left[i] + right[j]) / 2;
        if (std::abs(left[i] - right[j]) <= 2.2 + 0.2 * mean) height = std::max(height, mean);
      }
    }
    return height;
  }

  double height_at(int index) const {
    return index >= 0 && index < static_cast<int>(profile_.size()) ? profile_[index] : kHidden;
  }

  std::optional<Candidate> wedge_from(int base, int sense) const {
    // The wide end is where the profile stops rising.
    if (height_at(base - sense) > profile_[base] + 0.2 && height_at(base - sense) < profile_[base] + 2)
      return std::nullopt;
    std::vector<Sample> samples;
    int length = 0;
    for (int bare = 0; length < lengths_.high && bare < 2; ++length) {
      const double height = height_at(base + sense * length);
      bare = height != kHidden && height <= half_ + 0.4 ? bare + 1 : 0;
      if (height > half_ + 0.4 && height <= profile_[base] + 1) samples.push_back({double(length), height});
    }
    std::optional<Candidate> best;
    // Where the point is lost in other ink the profile never comes down to the stroke, so try shorter stretches too.
    while (samples.size() >= std::max(5.0, 0.3 * lengths_.low)) {
      const auto candidate = fitted(base, sense, samples);
      if (candidate && (!best || candidate->evidence > best->evidence)) best = candidate;
      samples.resize(samples.size() * 3 / 4);
    }
    return best;
  }

  std::optional<Candidate> fitted(int base, int sense, std::vector<Sample> samples) const {
    const double allowed = 0.65 + 0.04 * profile_[base];
    const auto fewest = static_cast<size_t>(std::max(5.0, (1 - kMostHidden) * double(samples.size())));
    Ramp ramp = fit_ramp(samples);
    const auto miss = [&](const Sample& s) { return std::abs(s.height - ramp.at(s.along)); };
    for (;;) {
      const auto worst =
          std::max_element(samples.begin(), samples.end(), [&](auto& a, auto& b) { return miss(a) < miss(b); });
      if (miss(*worst) <= allowed) break;
      if (samples.size() <= fewest) return std::nullopt;
      samples.erase(worst);
      ramp = fit_ramp(samples);
    }
    if (ramp.slope < 0.04 || samples.front().along > 1) return std::nullopt;
    // The pen that drew the sides also widened them, so the true point is where they are about a pen apart.
    const double length = (ramp.height - 0.7 * half_) / ramp.slope;
    const double seen = double(samples.size()) / std::max(1.0, (ramp.height - half_ - 0.4) / ramp.slope);
    Interval span;
    span.add(base);
    span.add(base + sense * length);
    if (!lengths_.holds(length) || seen < 1 - kMostHidden || span.overlap(own_) < 0) return std::nullopt;
    const double start = first_ + base;
    const Taper taper{course_.at(start + sense * length), course_.at(start), 2 * ramp.height,
                      ramp.correlation * std::min(1.0, 0.7 + 0.35 * seen), fill(start, sense, samples)};
    return Candidate{taper, span, taper.fit * taper.fit * double(samples.size())};
  }

  double fill(double start, int sense, const std::vector<Sample>& samples) const {
    double inked = 0;
    double total = 0;
    for (const Sample& sample : samples) {
      const double position = start + sense * sample.along;
      const Point aside = left_of(course_.tangent(position));
      for (int offset = 1 - static_cast<int>(sample.height); offset < static_cast<int>(sample.height); ++offset) {
        inked += ink_.at(course_.at(position) + aside * offset) ? 1 : 0;
        total += 1;
      }
    }
    return total > 0 ? inked / total : 1;
  }

  const Bitmap& ink_;
  Course course_;
  double half_;
  Interval lengths_;
  double reach_;
  double first_ = 0;  ///< The position on the course of the profile's first sample.
  Interval own_;      ///< The samples that belong to the stroke itself.
  std::vector<double> profile_;
};

}  // namespace

Shape Taper::outline() const {
  const Point aside = left_of(unit(tip - base)) * (width / 2);
  return Shape::polygon({tip, base + aside, base - aside}, angle_of(tip - base));
}

std::vector<Taper> find_tapers(const Bitmap& ink, const Curve& stroke, double width, Interval lengths) {
  lengths = {std::max(lengths.low, 0.0), std::min(lengths.high, 400.0)};
  if (lengths.size() < 0 || width < 0 || width > lengths.high || stroke.length() > 1e6) return {};
  return TaperSearch(ink, stroke, width, lengths).run();
}

}  // namespace linewise
