// The ink is cut across at every pixel of the way. A cut is clean if it is as wide as the pen and on course; only clean
// cuts steer, and ink without any, such as a line that crosses a gap, is no dash.
#include "primitives/detectors/dashes.hpp"

#include <utility>

#include "primitives/geometry/fit.hpp"

namespace linewise {
namespace {

constexpr int kLongestRun = 100'000;

struct Cut {
  bool inked = false;
  bool clean = false;
  Point middle;
};

struct Dash {
  Point first;
  Point last;
};

class DashFollower {
 public:
  DashFollower(const Bitmap& ink, const Curve& seed, const DashLimits& limits)
      : ink_(ink), limits_(limits), seed_(seed), course_(seed.course), moments_(seed.start()) {
    for (int i = 0; i <= 16; ++i) moments_.add(seed.course.at(seed.from + seed.length() * i / 16));
  }

  std::optional<DashRun> run() {
    // Starting in a gap, if there is one within the seed, keeps every dash whole.
    double start = seed_.middle();
    while (start - seed_.middle() < std::min<double>(kLongestRun, course_.round() ? course_.lap() : kInfinity) &&
           cut(course_, start, 0).inked)
      ++start;
    const Point origin = course_.at(start);
    const Point heading = course_.tangent(start);
    const bool closed = march(origin, -heading);
    std::reverse(dashes_.begin(), dashes_.end());
    for (Dash& dash : dashes_) std::swap(dash.first, dash.last);
    // If the seed's own dash is foreign, what lies beyond it is none of its business.
    if (!closed && !(dashes_.empty() && met_foreign_)) march(origin, heading);
    return dashes_.empty() ? std::nullopt : std::optional(measured(closed));
  }

 private:
  Cut cut(const Course& course, double at, double slack) const {
    const Point p = course.at(at);
    const Point aside = left_of(course.tangent(at));
    const double reach = 0.4 * limits_.width + 0.8 + slack;
    const double widest = 1.35 * limits_.width + 1.3;
    for (int i = 0; i * 0.25 <= reach; ++i) {
      const double hit = (i % 2 == 0 ? 0.5 : -0.5) * ((i + 1) / 2);  // NOLINT(bugprone-integer-division)
      if (!ink_.at(p + aside * hit)) continue;
      Interval run{hit, hit};
      while (run.size() <= widest && ink_.at(p + aside * (run.high + 0.5))) run.high += 0.5;
      while (run.size() <= widest && ink_.at(p + aside * (run.low - 0.5))) run.low -= 0.5;
      return {true,
              run.size() + 0.5 <= widest && run.size() + 0.5 >= 0.4 * limits_.width && std::abs(run.middle()) <= reach,
              p + aside * run.middle()};
    }
    return {};
  }

  void refit() {
    const Fit line = moments_.line();
    const std::optional<Fit> arc = moments_.circle();
    const bool bent = line.squared_error > std::pow(0.15 * limits_.width + 0.35, 2) * moments_.count();
    course_ = arc && bent && arc->squared_error < 0.4 * line.squared_error && arc->course.radius > 4 * limits_.width
                  ? arc->course
              : seed_.course.round() ? course_
                                     : line.course;
  }

  /// Returns whether it has come full circle.
  bool march(Point from, Point heading) {
    double travelled = 0;
    while (travelled < kLongestRun) {
      const double start = course_.position(from, 0);
      const double sense = dot(course_.tangent(start), heading) > 0 ? 1 : -1;
      const double room = course_.round() ? course_.lap() - travelled : kLongestRun;
      std::vector<Point> clean;
      const std::optional<Interval> next = next_dash(start, sense, room, clean);
      if (!next) return course_.round() && room < limits_.gap;
      double first = start + sense * next->low;
      const double last = start + sense * next->high;
      // A dash that comes out of other ink, with no paper between, is still the same dash.
      const bool goes_on = travelled > 0 && !has_paper(start, sense, next->low);
      if (goes_on) first = course_.position(dashes_.back().first, first);
      if (goes_on) dashes_.pop_back();
      met_foreign_ = limits_.foreign({course_, std::min(first, last), std::max(first, last)});
      if (met_foreign_) return false;
      dashes_.push_back({course_.at(first), course_.at(last)});
      travelled += next->high + 1;
      from = course_.at(last + sense);
      heading = course_.tangent(last) * sense;
      for (const Point p : clean) moments_.add(p);
      refit();
    }
    return false;
  }

  /// How far from `start` the next dash begins and ends. Where it runs into other ink, it ends a pen into that.
  std::optional<Interval> next_dash(double start, double sense, double room, std::vector<Point>& clean) const {
    Interval span;
    for (int i = 0; i < room; ++i) {
      const Cut here = cut(course_, start + sense * i, span.size() >= 0 ? 0 : 0.04 * i);
      if (here.clean) {
        clean.push_back(here.middle);
        span.add(i);
      }
      if (here.inked && (clean.empty() ? i < 2 * limits_.gap : i - span.high < 3 * limits_.gap)) {
        if (here.clean && clean.size() == 1) span.low -= blotted(start + sense * i, -sense);
        continue;
      }
      if (double(clean.size()) >= std::max(2.0, 0.6 * limits_.width)) break;
      clean.clear();
      span = {};
      if (i > limits_.gap) return std::nullopt;
    }
    if (clean.empty()) return std::nullopt;
    return Interval{std::max(0.0, span.low), span.high + blotted(start + sense * span.high, sense)};
  }

  bool has_paper(double start, double sense, double length) const {
    for (int i = 0; i <= length; ++i) {
      if (!cut(course_, start + sense * i, 0).inked) return true;
    }
    return false;
  }

  double blotted(double at, double sense) const {
    int count = 0;
    while (count < limits_.width && cut(course_, at + sense * (count + 1), 0).inked) ++count;
    return count;
  }

  DashRun measured(bool closed) const {
    DashRun run;
    Interval span;
    double position = course_.position(dashes_.front().first, 0);
    span.add(position);
    const auto advance = [&](Point to, double expected) {
      const double before = std::exchange(position, course_.position(to, position));
      span.add(position);
      return std::max(std::abs(position - before) + expected, 0.5);
    };
    for (const Dash& dash : dashes_) {
      if (!run.lengths.empty()) run.lengths.push_back(advance(dash.first, -1));
      run.lengths.push_back(advance(dash.last, 1));
    }
    if (position < span.middle()) std::reverse(run.lengths.begin(), run.lengths.end());
    run.curve = closed ? Curve{course_, 0, course_.lap()} : Curve{course_, span.low, span.high};
    return run;
  }

  const Bitmap& ink_;
  const DashLimits& limits_;
  Curve seed_;
  Course course_;
  Moments moments_;
  std::vector<Dash> dashes_;
  bool met_foreign_ = false;
};

}  // namespace

std::optional<DashRun> follow_dashes(const Bitmap& ink, const Curve& seed, const DashLimits& limits) {
  if (!(limits.width > 0 && limits.width < 200 && limits.gap > 0 && limits.gap < 5000)) return std::nullopt;
  return DashFollower(ink, seed, limits).run();
}

}  // namespace linewise
