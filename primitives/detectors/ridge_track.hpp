#pragma once

#include "primitives/raster/sheet.hpp"

namespace linewise {

/// Measures how much darker a line of one width is than the paper on both sides of it.
class RidgeProbe {
 public:
  /// The paper's grain is measured about `place`. The sheet must outlive it.
  RidgeProbe(const Sheet& sheet, double width, const Box& place);

  /// At one point of a line that runs along the unit vector `ahead`.
  double at(Point p, Point ahead) const;
  /// The mean along a stretch, with each sample held to `most`, so that a dark line across it counts for little.
  double along(Point from, Point to, double most) const;
  /// The point beside `p` about which a stretch of a step's length is darkest.
  Point centred(Point p, Point ahead, double reach) const;
  /// The width of the line through a point.
  double width_at(Point p, Point ahead) const;

  double width() const { return width_; }
  double step() const { return 7 * width_; }
  /// The least mean over a step that is not the paper's grain.
  double least() const { return least_; }

 private:
  const Sheet& sheet_;
  double width_;
  double least_ = 0;
};

/// One end of a line that is being followed. It jumps a step ahead, in the direction that has the best evidence, and
/// stops rather than guesses.
class RidgeTrack {
 public:
  struct Step {
    double heading = 0;
    Point to;
    double evidence = 0;  ///< As a share of the line's strength so far.
  };

  RidgeTrack(const RidgeProbe& probe, Point start, double heading, double strength)
      : points{start}, probe_(probe), heading_(heading), strength_(strength) {}

  /// The steps of this length that the evidence allows.
  std::vector<Step> steps(double length) const;
  void take(const Step& step);
  /// Moves the last point to where the ink ends.
  void finish();
  /// Whether it has come round to where it began, or left a box.
  bool must_stop(const Box& limits) const;
  double heading() const { return heading_; }

  std::vector<Point> points;
  double certainty = 0;  ///< Summed over the steps.

 private:
  const RidgeProbe& probe_;
  double heading_;
  double strength_;
};

}  // namespace linewise
