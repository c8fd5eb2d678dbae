#include "tools/score/score.hpp"

#include <fmt/core.h>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {
namespace {

constexpr double kEnough = 0.5;
constexpr size_t kNobody = SIZE_MAX;

bool is_line(const Labelled& feature) {
  return feature.shape && feature.shape->kind == Shape::Kind::Path &&
         feature.shape->points.front() != feature.shape->points.back();
}

/// An attribute that the truth leaves out is not judged.
bool agrees(const Labelled& found, const Labelled& truth) {
  return found.class_name == truth.class_name &&
         std::equal(found.values.begin(), found.values.end(), truth.values.begin(),
                    [](auto& a, auto& b) { return b.empty() || a == b; });
}

/// The features of one file, and what became of each.
struct Side {
  explicit Side(const std::vector<Labelled>& all)
      : features(all), right(all.size()), wrong(all.size()), other(all.size(), kNobody) {
    std::vector<SpatialIndex::Entry> entries;
    for (uint32_t i = 0; i < all.size(); ++i) {
      if (const std::optional<Shape>& shape = all[i].shape) {
        entries.emplace_back(shape->box, i);
      } else {
        unplaced.push_back(i);
      }
    }
    index = SpatialIndex(entries);
  }

  const std::vector<Labelled>& features;
  SpatialIndex index;
  std::vector<uint32_t> unplaced;
  std::vector<double> right;  ///< The share of it that the other side has with the same label.
  std::vector<double> wrong;  ///< The further share that it has with another.
  std::vector<size_t> other;  ///< A feature with that other label.
};

class Scorer {
 public:
  Scorer(const std::vector<Labelled>& result, const std::vector<Labelled>& truth, double tolerance)
      : result_(result), truth_(truth), tolerance_(tolerance) {}

  Score run() {
    for (const bool same : {true, false}) {
      cover_lines(truth_, result_, same, false);
      cover_lines(result_, truth_, same, true);
      pair_up(same);
    }
    Score total;
    for (size_t i = 0; i < truth_.features.size(); ++i) tally_truth(i, total);
    for (size_t i = 0; i < result_.features.size(); ++i) tally_result(i, total);
    return total;
  }

 private:
  /// Points at even steps along its edges, each with the length that it stands for.
  std::vector<std::pair<Shape, double>> samples(const Shape& shape) const {
    const double step = std::max(tolerance_ / 2, perimeter(shape) / 2000);
    std::vector<std::pair<Shape, double>> points;
    shape.each_edge([&](const Segment& edge) {
      const double count = std::max(1.0, std::ceil(edge.length() / step));
      for (int i = 0; i < count; ++i)
        points.emplace_back(Shape::point(edge.at((i + 0.5) / count)), edge.length() / count + 1e-9);
    });
    return points;
  }

  template <class Covered>
  double share(const Shape& shape, const Covered& covered) const {
    double part = 0;
    double whole = 0;
    for (const auto& [point, weight] : samples(shape)) {
      whole += weight;
      part += covered(point) ? weight : 0;
    }
    return part / whole;
  }

  /// A line may be found in several pieces, and one found line may run along several true ones.
  void cover_lines(Side& own, const Side& others, bool same, bool own_is_result) const {
    for (size_t i = 0; i < own.features.size(); ++i) {
      const Labelled& line = own.features[i];
      if (!is_line(line) || !line.shape) continue;
      const auto alike = [&](size_t j) {
        return own_is_result ? agrees(line, others.features[j]) : agrees(others.features[j], line);
      };
      const double covered = share(*line.shape, [&](const Shape& point) {
        size_t stranger = kNobody;
        for (const uint32_t j : others.index.find(point.box.grown(tolerance_))) {
          const std::optional<Shape>& shape = others.features[j].shape;
          if (!shape || !is_line(others.features[j]) || distance(*shape, point) > tolerance_) continue;
          const Point p = point.points.front();
          if (tilt_between(direction_at(*shape, p), direction_at(*line.shape, p)) > 45 * kDegree) continue;
          if (alike(j)) return same;
          if (others.right[j] < kEnough) stranger = j;
        }
        if (!same && stranger != kNobody) own.other[i] = stranger;
        return !same && stranger != kNobody;
      });
      (same ? own.right : own.wrong)[i] = covered;
    }
  }

  double likeness(const Shape& a, const Shape& b) const {
    if (a.kind == Shape::Kind::Point || b.kind == Shape::Kind::Point) {
      const double apart = distance(centre(a), centre(b));
      const bool there = apart <= tolerance_ || covers(a, centre(b)) || covers(b, centre(a));
      return there ? kEnough + kEnough * tolerance_ / (tolerance_ + apart) : 0;
    }
    const auto within = [&](const Shape& of) {
      return [&](const Shape& point) { return distance(of, point) <= tolerance_; };
    };
    return std::min(share(a, within(b)), share(b, within(a)));
  }

  /// All but lines go one to one, the most alike first.
  void pair_up(bool same) {
    std::vector<std::tuple<double, size_t, size_t>> pairs;
    for (size_t t = 0; t < truth_.features.size(); ++t) {
      const Labelled& wanted = truth_.features[t];
      for (const uint32_t r :
           wanted.shape ? result_.index.find(wanted.shape->box.grown(tolerance_)) : result_.unplaced) {
        const Labelled& found = result_.features[r];
        if ((is_line(wanted) && is_line(found)) || agrees(found, wanted) != same) continue;
        const double alike = wanted.shape && found.shape ? likeness(*wanted.shape, *found.shape) : same ? 1 : 0;
        if (alike >= kEnough) pairs.emplace_back(-alike, t, r);
      }
    }
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [alike, t, r] : pairs) {
      if (truth_.right[t] + truth_.wrong[t] >= kEnough || result_.right[r] + result_.wrong[r] >= kEnough) continue;
      truth_.right[t] = result_.right[r] = same ? 1 : 0;
      truth_.wrong[t] = result_.wrong[r] = same ? 0 : 1;
      truth_.other[t] = r;
    }
  }

  static Score::Fault fault(std::string what, const Labelled& feature) {
    return {std::move(what), feature.class_name, feature.shape ? std::optional(centre(*feature.shape)) : std::nullopt};
  }

  void tally_truth(size_t i, Score& total) const {
    const Labelled& feature = truth_.features[i];
    Tally& counts = total.counts[feature.class_name];
    if (truth_.right[i] >= kEnough) {
      ++counts.correct;
    } else if (truth_.wrong[i] >= kEnough) {
      ++counts.misclassified;
      const std::string& taken = result_.features[truth_.other[i]].class_name;
      total.faults.push_back(fault(
          taken == feature.class_name ? "misclassified, with another value" : fmt::format("misclassified as {}", taken),
          feature));
    } else {
      ++counts.rejected;
      total.faults.push_back(fault("rejected", feature));
    }
    if (!is_line(feature) || !feature.shape) return;
    const double whole = length(*feature.shape);
    Tally& lengths = total.lengths[feature.class_name];
    lengths.correct += whole * truth_.right[i];
    lengths.misclassified += whole * truth_.wrong[i];
    lengths.rejected += whole * std::max(0.0, 1 - truth_.right[i] - truth_.wrong[i]);
  }

  void tally_result(size_t i, Score& total) const {
    const Labelled& feature = result_.features[i];
    const double true_share = result_.right[i] + result_.wrong[i];
    ++total.counts[feature.class_name].found;
    if (true_share < kEnough) {
      ++total.counts[feature.class_name].wrongly_found;
      total.faults.push_back(fault("false", feature));
    }
    if (!is_line(feature) || !feature.shape) return;
    total.lengths[feature.class_name].found += length(*feature.shape);
    total.lengths[feature.class_name].wrongly_found += length(*feature.shape) * std::max(0.0, 1 - true_share);
  }

  Side result_;
  Side truth_;
  double tolerance_;
};

}  // namespace

Score score(const std::vector<Labelled>& result, const std::vector<Labelled>& truth, double tolerance) {
  return Scorer(result, truth, tolerance).run();
}

}  // namespace linewise
