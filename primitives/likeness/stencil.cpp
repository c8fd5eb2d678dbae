// The picture is thinned. A stroke that runs straight in from its edge is a lead, up to where it forks, bends or
// broadens; the rest is the body. Thin strokes give marks along their middles, so that the pen does not matter, and
// solid parts give marks along their borders.
#include "primitives/likeness/stencil.hpp"

#include <tuple>

#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/likeness/picture_ink.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/masks/skeleton_graph.hpp"
#include "primitives/masks/thinning.hpp"

namespace linewise {
namespace {

// Weights, against the same length of the body's strokes.
constexpr double kLetterWeight = 0.25;
constexpr double kFarLeadWeight = 0.3;
constexpr double kAnyLeadWeight = 0.05;
// In sizes of the body.
constexpr double kNearLead = 0.3;  // So much of a lead counts in full.
constexpr double kMargin = 0.14;   // Ink this near to the body must be explained.
constexpr double kAside = 0.13;    // A mark this far from a line is not on it.
constexpr double kSpacing = 0.04;  // Of the marks.
constexpr double kSameToTheEye = 0.05;
constexpr size_t kBlanks = 12;
constexpr size_t kMostBorders = 200;
constexpr size_t kLeastPart = 14;  // Borders.

/// Fills the places from `first` up to `end` in such an order that each item is as far as can be from those before it.
template <class Item, class Place>
void spread_out(std::vector<Item>& items, size_t first, size_t end, const Place& place) {
  std::vector<double> gaps(items.size(), kInfinity);
  for (size_t i = first; i + 1 < std::min(end, items.size()); ++i) {
    for (size_t k = i + 1; k < items.size(); ++k)
      gaps[k] = std::min(gaps[k], distance(place(items[k]), place(items[i])));
    const size_t farthest = std::max_element(gaps.data() + i + 1, gaps.data() + gaps.size()) - gaps.data();
    std::swap(items[i + 1], items[farthest]);
    std::swap(gaps[i + 1], gaps[farthest]);
  }
}

/// The marks that are left beside the straight line that has most of them.
std::vector<Stencil::Mark> off_main_line(const std::vector<Stencil::Mark>& marks, double apart) {
  std::vector<Stencil::Mark> fewest = marks;
  for (const Stencil::Mark& on : marks) {
    if (!on.direction) continue;
    const Point along = unit_at(*on.direction);
    std::vector<Stencil::Mark> off;
    std::copy_if(marks.begin(), marks.end(), std::back_inserter(off),
                 [&](const Stencil::Mark& mark) { return std::abs(cross(along, mark.at - on.at)) > apart; });
    if (off.size() < fewest.size()) fewest = std::move(off);
  }
  return fewest;
}

/// It works in the pixels of the enlargement, and converts at the end.
class Cutter {
  struct Lead {
    Point inner;
    Point outer;
  };

 public:
  explicit Cutter(const PictureInk& ink) : ink_(ink), depth_(inverted(ink.own)), graph_(thinned(ink.own)) {
    std::vector<double> widths;
    Box all;
    for (const auto& edge : graph_.edges) {
      for (const Point p : edge.points) {
        widths.push_back(width_at(p));
        all.add(p);
      }
    }
    std::sort(widths.begin(), widths.end());
    const double whole = std::max(ink.own.width(), ink.own.height());
    pen_ = std::clamp(widths.empty() ? whole : widths[widths.size() / 6], 1.0, std::max(1.0, 0.1 * whole));
    graph_.prune(1.5 * pen_);
    for (const auto& edge : graph_.edges) stop_at_corners(edge.points);
    for (const auto& node : graph_.nodes) {
      if (node.edges.size() == 1) follow_end(graph_.leaving(node.edges.front(), uint32_t(&node - graph_.nodes.data())));
    }
  }

  std::optional<Stencil> stencil() {
    std::vector<Point> body;
    each_pixel(1, [&](Point p) {
      if (!ink_.own.at(p)) return;
      made_.extent.add(p);
      if (!ink_.letters.at(p) && !along_lead(p)) body.push_back(p);
    });
    // Strokes that only meet have no body but their joint.
    if (body.size() < 3) each_pixel(1, [&](Point p) { ink_.own.at(p) ? body.push_back(p) : void(); });
    if (body.size() < 3) return std::nullopt;
    hull_ = Shape::polygon(convex_hull(std::move(body)));
    const Box& box = hull_.box;
    made_.size = std::max({std::sqrt(box.width() * box.height()), box.size() / 2, made_.extent.size() / 3});
    made_.stretches = surrounds_text();
    trace_borders();
    mark_strokes();
    mark_solids();
    if (made_.marks.empty() || made_.borders.empty()) return std::nullopt;
    find_band();
    map_surroundings();
    return converted();
  }

 private:
  double width_at(Point p) const { return 2 * depth_.at(p) - 1; }
  double solid_width() const { return std::max(2 * pen_, pen_ + 2.5 * ink_.times); }
  bool is_solid(Point p) const { return width_at(p) > solid_width(); }
  double spacing() const { return std::max<double>(ink_.times, kSpacing * made_.size); }

  template <class Visit>
  void each_pixel(double step, const Visit& visit) const {
    for (int j = 0; (j + 0.5) * step < ink_.own.height(); ++j) {
      for (int i = 0; (i + 0.5) * step < ink_.own.width(); ++i) visit(Point{i + 0.5, j + 0.5} * step);
    }
  }

  /// The points run inwards from a free end.
  void follow_end(const std::vector<Point>& points) {
    if (double(points.size()) < 1.5 * pen_ || ink_.letters.at(points.front())) return;
    const Point tip = points[std::min(points.size() / 4, size_t(pen_))];
    const size_t sure = std::min(points.size() - 1, size_t(4 * pen_));
    const Point out = unit(tip - points[sure]);
    const Box frame{{0, 0}, {double(ink_.own.width()), double(ink_.own.height())}};
    Point beyond = points.front();
    while (ink_.own.at(beyond)) beyond = beyond + out;
    if (frame.grown(-1).holds(beyond)) {
      if (!is_solid(points[sure])) made_.stops.push_back({beyond - out * (pen_ / 2), angle_of(out), true});
      return;
    }
    const double width = width_at(points[sure / 2]);
    const auto straight_to = [&](size_t last) {
      const Segment chord{tip, points[last]};
      return std::all_of(points.begin() + int(sure / 2), points.begin() + int(last) + 1,
                         [&](Point p) { return distance(p, chord) < 0.4 * pen_ + 1; });
    };
    size_t last = sure / 2;
    while (last + 1 < points.size() && width_at(points[last + 1]) < 1.5 * width + 1.5 && straight_to(last + 1)) ++last;
    leads_.push_back({points[last] + out * (0.7 * pen_), beyond});
  }

  void stop_at_corners(const std::vector<Point>& points) {
    const std::vector<uint32_t> corners = corners_of(points, std::max<double>(pen_, ink_.times));
    for (size_t i = 1; i + 1 < corners.size(); ++i) {
      const Point at = points[corners[i]];
      const Point one = at - points[corners[i - 1]];
      const Point other = at - points[corners[i + 1]];
      if (std::min(norm(one), norm(other)) < 3 * pen_ || dot(unit(one), unit(other)) < -0.3 || ink_.letters.at(at))
        continue;
      made_.stops.push_back({at, angle_of(one)});
      made_.stops.push_back({at, angle_of(other)});
    }
  }

  /// Against the same length of the body.
  double weight_at(Point p) const {
    const std::optional<double> far = along_lead(p);
    if (ink_.letters.at(p)) return kLetterWeight;
    // Lines may come to an outline round text from any side.
    return !far ? 1 : made_.stretches ? kAnyLeadWeight : far > kNearLead * made_.size ? kFarLeadWeight : 1;
  }

  void trace_borders() {
    Bitmap all(ink_.grey.width(), ink_.grey.height());
    for (int y = 0; y < all.height(); ++y) all.fill(y, 0, all.width(), true);
    std::vector<Stencil::Border>& borders = made_.borders;
    const Box frame{{0, 0}, {double(all.width()), double(all.height())}};
    Edges(ink_.grey, all, pen_ / ink_.times).each_in(frame, [&](const Edge& edge) {
      const Point at = edge.at * ink_.times;
      Point within = at;
      for (int i = 0; i < 2 * ink_.times && !ink_.own.at(within); ++i) within = within - edge.out;
      if (!ink_.own.at(within) || (made_.stretches && ink_.letters.at(within))) return;
      const bool of_body = !ink_.letters.at(within) && !along_lead(within);
      borders.push_back({{at, edge.out},
                         weight_at(within),
                         of_body ? std::optional<uint8_t>(0) : std::nullopt,
                         along_lead(within).has_value()});
    });
    const size_t traced = borders.size();
    // The two sides of a stroke are set apart, so that both are among the first few.
    spread_out(borders, 0, kMostBorders,
               [&](const Stencil::Border& own) { return own.edge.at + own.edge.out * (0.1 * made_.size); });
    borders.resize(std::min(traced, kMostBorders));
    std::vector<Point> middles;
    for (Stencil::Border& own : borders) {
      own.weight *= double(traced) / double(borders.size());
      if (own.part && middles.size() < std::clamp<size_t>(borders.size() / kLeastPart, 1, Stencil::kParts))
        middles.push_back(own.edge.at);
    }
    for (Stencil::Border& own : borders) {
      const auto nearer = [&](Point a, Point b) { return distance(a, own.edge.at) < distance(b, own.edge.at); };
      if (own.part) own.part = uint8_t(std::min_element(middles.begin(), middles.end(), nearer) - middles.begin());
    }
  }

  /// How far out along a lead a point is.
  std::optional<double> along_lead(Point p) const {
    for (const auto& [inner, outer] : leads_) {
      const double far = dot(p - inner, unit(outer - inner));
      if (far > 0 && distance(p, Segment{inner, outer}) < pen_ + ink_.times) return far;
    }
    return std::nullopt;
  }

  void mark_strokes() {
    for (const auto& edge : graph_.edges) {
      const std::vector<Point>& points = edge.points;
      const int count = int(std::lround(double(points.size()) / spacing()));
      const int reach = int(std::max(2.0 * ink_.times, pen_));
      for (int k = 0; k < count; ++k) {
        const int i = int((k + 0.5) * double(points.size()) / count);
        const Point p = points[i];
        if (is_solid(p)) continue;
        const Point back = points[std::max(0, i - reach)];
        const Point ahead = points[std::min(int(points.size()) - 1, i + reach)];
        const auto near_fork = [&](uint32_t node) {
          return graph_.nodes[node].edges.size() > 2 && distance(graph_.nodes[node].at, p) < pen_ + 2 * ink_.times;
        };
        const bool plain = !near_fork(edge.from) && !near_fork(edge.to) &&
                           turn_between(angle_of(p - back), angle_of(ahead - p)) < 40 * kDegree;
        made_.marks.push_back({p, plain ? std::optional(angle_of(ahead - back)) : std::nullopt,
                               weight_at(p) * spacing(), !along_lead(p) && !ink_.letters.at(p)});
      }
    }
  }

  /// Along their borders, where the sheet's ink has a way.
  void mark_solids() {
    const size_t first = made_.marks.size();
    for (const Stencil::Border& border : made_.borders) {
      const auto& [at, out] = border.edge;
      const auto is_near = [&own = at, this](const Stencil::Mark& mark) {
        return distance(mark.at, own) < 2 * spacing();
      };
      if (border.part && is_solid(at - out * (solid_width() / 2 + 1)) &&
          std::none_of(made_.marks.begin() + int(first), made_.marks.end(), is_near))
        made_.marks.push_back({at - out * (ink_.times / 2.0), angle_of(left_of(out)), 1.5 * spacing()});
    }
  }

  void map_surroundings() {
    const double margin = std::max(kMargin * made_.size, 3.0 * ink_.times);
    const int pad = int(margin) + 2;
    const Point shift{double(pad), double(pad)};
    Bitmap drawn(ink_.own.width() + 2 * pad, ink_.own.height() + 2 * pad);
    Bitmap zone = drawn;
    Bitmap body = drawn;
    paint_shape(body, shifted(hull_, shift), 0);
    each_pixel(1, [&](Point p) {
      if (ink_.own.at(p)) drawn.fill(int(p.y) + pad, int(p.x) + pad, int(p.x) + pad + 1, true);
    });
    for (const auto& [inner, outer] : leads_) {
      paint_shape(drawn, shifted(Shape::path({inner, outer + unit(outer - inner) * margin}), shift), pen_);
      paint_shape(zone, shifted(Shape::path({inner, inner + unit(outer - inner)}), shift), 2 * margin);
    }
    paint_shape(zone, shifted(hull_, shift), 2 * margin);
    const Distances gaps(drawn);
    const Distances depths(inverted(drawn));
    const Distances from_stray(combined(ink_.strays, ink_.letters, std::bit_or()));
    Stencil::Surroundings& map = made_.surroundings = {-shift, double(ink_.times), drawn.width(), drawn.height()};
    for (int y = 0; y < map.height; ++y) {
      for (int x = 0; x < map.width; ++x) {
        const Point p{x + 0.5, y + 0.5};
        const Point within{std::clamp(p.x - pad, 0.0, ink_.own.width() - 1.0),
                           std::clamp(p.y - pad, 0.0, ink_.own.height() - 1.0)};
        const bool counts = zone.at(x, y) && from_stray.at(within) > pen_;
        map.spots.push_back({(gaps.at(p) - depths.at(p)) / float(ink_.times), counts, body.at(x, y)});
        if (counts && x % ink_.times == 0 && y % ink_.times == 0 && gaps.at(p) > 0.85 * margin)
          made_.blanks.push_back(p - shift);
      }
    }
    // Just beyond a stroke that stops is the most telling of them.
    std::vector<Point> beyond;
    for (const Stencil::Stop& end : made_.stops) {
      if (leads_.empty() || !end.free || beyond.size() == kBlanks / 2) continue;
      const Point p = end.at + unit_at(end.direction) * (1.3 * margin);
      if (gaps.at(p + shift) > margin || !zone.at(p + shift)) beyond.push_back(p);
    }
    const size_t telling = beyond.size();
    const size_t stride = made_.blanks.size() / 300 + 1;
    for (size_t i = 0; i < made_.blanks.size(); i += stride) beyond.push_back(made_.blanks[i]);
    spread_out(beyond, telling, beyond.size(), std::identity());
    beyond.resize(std::min(beyond.size(), kBlanks));
    made_.blanks = std::move(beyond);
  }

  /// Whether ink runs nearly all the way round the body.
  bool is_outline() const {
    const Distances gaps(ink_.own);
    double inked = 0;
    double all = 0;
    for (size_t i = 0; i < hull_.points.size(); ++i) {
      const Segment side{hull_.points[i], hull_.points[(i + 1) % hull_.points.size()]};
      for (int step = 0; step < side.length(); ++step, ++all)
        inked += double(gaps.at(side.at(step / side.length())) < kMargin * made_.size / 2);
    }
    return inked > 0.8 * all;
  }

  /// An outline around a row of characters grows with them.
  bool surrounds_text() const {
    Box text;
    each_pixel(1, [&](Point p) { ink_.letters.at(p) && distance(Shape::point(p), hull_) == 0 ? text.add(p) : void(); });
    return text.width() > 1.3 * text.height() && text.grown(0.1 * made_.size).holds(hull_.box.centre()) && is_outline();
  }

  /// It would grow where it runs level, or else as a whole.
  void find_band() {
    const Box& box = hull_.box;
    Interval level{box.low.x, box.high.x};
    for (const Stencil::Mark& mark : made_.marks) {
      if (!mark.of_body || (mark.direction && tilt_between(*mark.direction, 0) < 8 * kDegree)) continue;
      if (mark.at.x < box.centre().x) level.low = std::max(level.low, mark.at.x);
      if (mark.at.x >= box.centre().x) level.high = std::min(level.high, mark.at.x);
    }
    made_.band = level.size() > 0.4 * box.width() ? level : Interval{box.low.x, box.high.x};
  }

  Stencil converted() {
    const Point middle = hull_.box.centre();
    const auto own = [&](Point p) { return (p - middle) / ink_.times; };
    for (Stencil::Mark& mark : made_.marks)
      mark = {own(mark.at), mark.direction, mark.weight / ink_.times, mark.of_body};
    for (Stencil::Stop& stop : made_.stops) stop.at = own(stop.at);
    for (Stencil::Border& border : made_.borders) border.edge.at = own(border.edge.at);
    for (Point& p : made_.blanks) p = own(p);
    for (const auto& [inner, outer] : leads_) made_.ports.push_back({own(inner), angle_of(outer - inner)});
    for (const Point p : hull_.points) made_.body.push_back(own(p));
    made_.open = leads_.empty() || made_.stretches;
    made_.surroundings.origin = own(made_.surroundings.origin);
    made_.extent = {own(made_.extent.low), own(made_.extent.high)};
    made_.band = {own({made_.band.low, 0}).x, own({made_.band.high, 0}).x};
    made_.size /= ink_.times;
    made_.pen = pen_ / ink_.times;
    const double full = 0.9 * spacing() / ink_.times;
    const auto weighty = std::stable_partition(made_.marks.begin(), made_.marks.end(),
                                               [&](auto& mark) { return mark.of_body || mark.weight > full; });
    const auto place = [](const Stencil::Mark& mark) { return mark.at; };
    std::vector<Stencil::Mark> light(weighty, made_.marks.end());
    made_.marks.erase(weighty, made_.marks.end());
    spread_out(made_.marks, 0, made_.marks.size(), place);
    made_.marks.insert(made_.marks.end(), light.begin(), light.end());
    made_.aside = off_main_line(made_.marks, kAside * made_.size);
    return std::move(made_);
  }

  const PictureInk& ink_;
  Distances depth_;
  SkeletonGraph graph_;
  double pen_ = 1;
  std::vector<Lead> leads_;
  Shape hull_;
  Stencil made_;
};

}  // namespace

double Stencil::placed(double direction, const Pose& pose) const {
  if (pose.stretch != 1 && grows_whole())
    direction = std::atan2(std::sin(direction), pose.stretch * std::cos(direction));
  return pose.turn + (pose.mirrored ? -direction : direction);
}

double Stencil::unstretched(double x, double by) const {
  if (by == 1) return x;
  const double half = by * band.size() / 2;
  const double off = x - band.middle();
  return std::abs(off) < half ? band.middle() + off / by : x - std::copysign(1.0, off) * (half - band.size() / 2);
}

bool Stencil::grows_whole() const { return band.size() > 0.9 * Shape::polygon(body).box.width(); }

std::optional<Stencil> stencil_of(const TaughtPicture& picture, const std::vector<Box>& letters) {
  if (picture.grey.empty()) return std::nullopt;
  const PictureInk ink(picture.grey, letters);
  std::optional<Stencil> made = Cutter(ink).stencil();
  if (made) std::tie(made->name, made->of) = std::pair(picture.name, picture.of);
  return made;
}

bool coincide(const Stencil& one, const Pose& pose, const Stencil& other) {
  const double within = std::max(kSameToTheEye * other.size, 1.5);
  const auto outline = [](const Stencil& stencil, const Pose& own) {
    std::vector<Point> all;
    for (const Stencil::Mark& mark : stencil.marks) {
      if (mark.of_body) all.push_back(stencil.placed(mark.at, own));
    }
    for (const Stencil::End& port : stencil.stretches ? std::vector<Stencil::End>() : stencil.ports)
      all.push_back(stencil.placed(port.at + unit_at(port.direction) * (kNearLead * stencil.size), own));
    return all;
  };
  const auto covers = [&](const std::vector<Point>& a, const std::vector<Point>& b) {
    const auto strays = std::count_if(a.begin(), a.end(), [&](Point p) {
      return std::none_of(b.begin(), b.end(), [&](Point q) { return distance(p, q) <= 1.5 * within; });
    });
    // The lines that come to an outline round text are no part of it.
    return strays <= (one.stretches ? std::ssize(a) / 10 : 0);
  };
  const std::vector<Point> a = outline(one, pose);
  const std::vector<Point> b = outline(other, {});
  return covers(a, b) && covers(b, a);
}

}  // namespace linewise
