#include "primitives/text/skeletons.hpp"

#include <array>

#include "primitives/vectors/contours.hpp"

namespace linewise {
namespace {

struct Skeleton {
  std::string_view text;
  double width;  ///< In heights.
  /// Strokes separated by '|'. A point is two digits, x and y from 0 to 9 (y down). One with '~' before it is a
  /// control point, whose corner is rounded off.
  std::string_view strokes;
};

constexpr std::array kSkeletons{
    Skeleton{"0", 0.58, "04 ~00 ~90 94 95 ~99 ~09 05 04"},
    Skeleton{"1", 0.28, "02 90 99"},
    Skeleton{"2", 0.56, "02 ~10 ~90 ~94 09 99"},
    Skeleton{"3", 0.56, "02 ~10 ~80 ~84 34|34 ~94 ~99 ~19 07"},
    Skeleton{"4", 0.66, "79 70 06 96"},
    Skeleton{"5", 0.56, "80 20 14 ~43 ~94 ~99 ~19 07"},
    Skeleton{"6", 0.56, "81 ~60 ~00 05 ~09 ~99 ~93 ~23 05"},
    Skeleton{"7", 0.58, "00 90 39"},
    Skeleton{"8", 0.56, "44 ~14 ~10 ~80 ~84 44|44 ~04 ~09 ~99 ~94 44"},
    Skeleton{"9", 0.56, "18 ~39 ~99 94 ~90 ~00 ~06 ~76 94"},
    Skeleton{"⌀", 0.58, "04 ~00 ~90 94 95 ~99 ~09 05 04|90 09"},
    Skeleton{"±", 0.8, "40 47|03 93|09 99"},
    Skeleton{"R", 0.62, "09 00 40 ~80 ~85 45 05|45 99"},
    Skeleton{"A", 0.8, "09 40 50 99|26 76"},
    Skeleton{"B", 0.6, "00 09 59 ~99 ~94 54 04|00 50 ~80 ~84 54"},
    Skeleton{"C", 0.7, "92 ~70 ~00 04 05 ~09 ~79 97"},
    Skeleton{"D", 0.68, "00 09 39 ~99 95 94 ~90 30 00"},
    Skeleton{"E", 0.56, "90 00 09 99|04 84"},
    Skeleton{"G", 0.74, "92 ~70 ~00 04 05 ~09 ~79 98 95 55"},
    Skeleton{"H", 0.66, "00 09|90 99|04 94"},
    Skeleton{"M", 0.85, "09 00 48 90 99"},
    Skeleton{"N", 0.7, "09 00 99 90"},
    Skeleton{"W", 1.05, "00 29 41 79 90"},
    Skeleton{"O", 0.88, "04 ~00 ~90 94 95 ~99 ~09 05 04"},
    Skeleton{"P", 0.58, "09 00 50 ~90 ~95 55 05"},
    Skeleton{"S", 0.58, "92 ~80 ~00 ~04 ~95 ~99 ~19 07"},
    Skeleton{"T", 0.7, "00 90|40 49"},
    Skeleton{"U", 0.66, "00 06 ~09 ~99 96 90"},
    Skeleton{"X", 0.7, "00 99|90 09"},
    Skeleton{"Z", 0.64, "00 90 09 99"},
    Skeleton{"F", 0.56, "90 00 09|04 74"},
    Skeleton{"I", 0.02, "00 09"},
    Skeleton{"J", 0.45, "90 96 ~99 ~09 07"},
    Skeleton{"K", 0.62, "00 09|90 06|34 99"},
    Skeleton{"L", 0.52, "00 09 99"},
    Skeleton{"V", 0.75, "00 49 59 90"},
    Skeleton{"Q", 0.8, "04 ~00 ~90 94 95 ~99 ~09 05 04|56 99"},
    Skeleton{"Y", 0.7, "00 45 90|45 49"},
    Skeleton{" ", 0.3, ""},
    Skeleton{".", 0.03, "09 99"},
    Skeleton{",", 0.1, "98 09"},
    Skeleton{"-", 0.45, "05 95"},
    Skeleton{"+", 0.6, "05 95|42 48"},
    Skeleton{"x", 0.5, "03 99|93 09"},
    Skeleton{"/", 0.45, "90 09"},
    Skeleton{"(", 0.25, "90 ~02 04 05 ~07 99"},
    Skeleton{")", 0.25, "00 ~92 94 95 ~97 09"},
    Skeleton{"[", 0.25, "90 00 09 99"},
    Skeleton{"]", 0.25, "00 90 99 09"},
    Skeleton{"\"", 0.25, "00 03|90 93"},
    Skeleton{"'", 0.03, "00 03"},
    Skeleton{":", 0.03, "03 93|09 99"},
    Skeleton{"#", 0.7, "40 29|80 69|13 93|06 86"},
    Skeleton{"h", 0.5, "00 09|04 ~33 ~93 95 99"},
    Skeleton{"m", 0.8, "03 09|04 ~23 ~43 45 49|45 ~63 ~93 95 99"},
    Skeleton{"↧", 0.7, "00 90|40 49|15 49 75"},
    Skeleton{"⌴", 1.1, "02 09 99 92"},
    Skeleton{"⌵", 1.3, "02 49 59 92"},
    Skeleton{"□", 0.8, "02 92 99 09 02"},
    Skeleton{"°", 0.3, "01 ~00 ~90 91 ~93 ~03 01"},
};

std::vector<Point> stroke_path(std::string_view stroke) {
  std::vector<std::pair<Point, bool>> points;
  for (size_t i = 0; i + 1 < stroke.size(); i += 3) {
    const bool control = stroke[i] == '~';
    i += control ? 1 : 0;
    points.emplace_back(Point{double(stroke[i] - '0'), double(stroke[i + 1] - '0')} / 9, control);
  }
  std::vector<Point> path;
  for (size_t i = 0; i < points.size(); ++i) {
    const auto [p, control] = points[i];
    if (!control) {
      path.push_back(p);
      continue;
    }
    const auto beside = [&](size_t j) {
      return points[j].second ? midpoint(points[j].first, points[i].first) : points[j].first;
    };
    for (int step = 0; step <= 8; ++step) {
      const double t = step / 8.0;
      path.push_back(Segment{Segment{beside(i - 1), p}.at(t), Segment{p, beside(i + 1)}.at(t)}.at(t));
    }
  }
  return path;
}

void draw_stroke(Bitmap& ink, const std::vector<Point>& path, double pen) {
  for (size_t i = 1; i < path.size(); ++i) {
    const Segment edge{path[i - 1], path[i]};
    for (int step = 0, steps = static_cast<int>(edge.length()) + 1; step <= steps; ++step) {
      const Point p = edge.at(double(step) / steps);
      for (int y = static_cast<int>(p.y - pen / 2); y <= p.y + pen / 2; ++y) {
        const double half = std::sqrt(std::max(0.0, pen * pen / 4 - std::pow(y + 0.5 - p.y, 2)));
        ink.fill(y, static_cast<int>(std::lround(p.x - half)), static_cast<int>(std::lround(p.x + half)), true);
      }
    }
  }
}

std::vector<std::vector<Point>> paths_of(const Skeleton& skeleton) {
  std::vector<std::vector<Point>> paths;
  for (std::string_view rest = skeleton.strokes; !rest.empty();) {
    const size_t end = std::min(rest.find('|'), rest.size());
    paths.push_back(stroke_path(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return paths;
}

}  // namespace

std::vector<Shape> ink_of(const std::vector<std::vector<Point>>& paths, double pen) {
  Box box{{0, 0}, {0, 0}};
  for (const std::vector<Point>& path : paths) box.add(Shape::path(path).box);
  Bitmap ink(static_cast<int>(box.high.x + pen) + 2, static_cast<int>(box.high.y + pen) + 2);
  for (const std::vector<Point>& path : paths) draw_stroke(ink, path, pen);
  const Runs runs(ink);
  return component_shapes(trace_contours(runs, 0.8), std::vector<bool>(runs.components().size(), true));
}

std::vector<std::vector<Point>> lettering_strokes(std::string_view text) {
  constexpr double kSpace = 0.28;
  std::vector<std::vector<Point>> strokes;
  for (double left = 0; !text.empty();) {
    const auto* const skeleton =
        std::find_if(kSkeletons.begin(), kSkeletons.end(), [&](auto& one) { return text.starts_with(one.text); });
    if (skeleton == kSkeletons.end()) return {};
    for (std::vector<Point>& path : paths_of(*skeleton)) {
      for (Point& p : path) p = {left + p.x * skeleton->width, p.y - 1};
      strokes.push_back(std::move(path));
    }
    left += skeleton->width + kSpace;
    text.remove_prefix(skeleton->text.size());
  }
  return strokes;
}

}  // namespace linewise
