#include "primitives/text/row_picture.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr double kWidestPicture = 16384;  // Pixels: about a thousand characters.
constexpr double kMostSamples = 6;        // Along each side of a pixel, when large lettering is reduced.
constexpr double kFringe = 1.5;           // Pixels outside its polygon in which a character's grey edge is taken.
constexpr float kLeastContrast = 0.15F;   // Fainter ink is not stretched to black, as it may be the paper's grain.
constexpr double kTall = 0.7;             // Share of the tallest characters' height from which one sets the row's.

bool belongs(std::span<const Shape> pieces, Point p) {
  return std::any_of(pieces.begin(), pieces.end(), [&](const Shape& piece) {
    if (!piece.box.grown(kFringe).holds(p)) return false;
    if (piece.kind != Shape::Kind::Polygon || ring_holds(piece.points, p)) return true;
    for (size_t i = 0, before = piece.points.size() - 1; i < piece.points.size(); before = i++) {
      if (distance(p, Segment{piece.points[before], piece.points[i]}) < kFringe) return true;
    }
    return false;
  });
}

/// Like `Sheet::darkness`, and quicker away from the edges of a grey image.
float darkness_at(const Sheet& sheet, Point p) {
  const GreyImage& grey = sheet.grey;
  if (!(p.x >= 1 && p.y >= 1 && p.x < grey.width() - 1 && p.y < grey.height() - 1)) return float(sheet.darkness(p));
  const int x = static_cast<int>(p.x - 0.5);
  const int y = static_cast<int>(p.y - 0.5);
  const auto u = static_cast<float>(p.x - 0.5 - x);
  const auto v = static_cast<float>(p.y - 0.5 - y);
  const auto along = [&](const uint8_t* row) { return float(row[0]) + u * float(row[1] - row[0]); };
  const float upper = along(&grey.row(y)[x]);
  return 1 - (upper + v * (along(&grey.row(y + 1)[x]) - upper)) / 255;
}

/// As the reader's training has it: a third of the picture is surely paper.
void stretch_contrast(std::vector<float>& darkness) {
  const float paper = quantile(darkness, 1.0 / 3);
  const float contrast = std::max(*std::max_element(darkness.begin(), darkness.end()) - paper, kLeastContrast);
  for (float& level : darkness) level = std::max(0.0F, (level - paper) / contrast);
}

}  // namespace

RowPicture row_picture(const Sheet& sheet, const RowPlace& place, const Framing& framing,
                       std::span<const Shape> pieces) {
  const double step = place.height / framing.capital;
  const double wanted = (place.length + 2 * framing.margin * place.height) / step;
  const int width = 4 * static_cast<int>(std::ceil(std::clamp(wanted, 4.0, kWidestPicture) / 4));
  const Point right = unit_at(place.direction) * step;
  const Point down = -left_of(right);
  const Point middle = place.centre - down * (framing.rise * framing.capital);
  const Point corner = middle - right * (width / 2.0) - down * (framing.height / 2.0);
  const int samples = static_cast<int>(std::clamp(std::ceil(step / 1.5), 1.0, kMostSamples));
  std::vector<Point> offsets;
  for (int v = 0; v < samples; ++v) {
    for (int u = 0; u < samples; ++u) offsets.push_back((right * (u + 0.5) + down * (v + 0.5)) / samples);
  }
  RowPicture picture{Planes(width, framing.height), {middle - right * (width / 2.0), middle + right * (width / 2.0)}};
  for (int y = 0; y < framing.height; ++y) {
    for (int x = 0; x < width; ++x) {
      float sum = 0;
      for (const Point offset : offsets) {
        const Point p = corner + right * x + down * y + offset;
        const float own = darkness_at(sheet, p);
        sum += own > 0 && (pieces.empty() || belongs(pieces, p)) ? own : 0;
      }
      *picture.darkness.at(x, y) = sum / float(offsets.size());
    }
  }
  stretch_contrast(picture.darkness.values);
  return picture;
}

bool is_row_box(const std::vector<Shape>& characters) {
  return characters.size() == 1 && characters[0].heading && characters[0].points.size() == 4;
}

RowPlace place_of(const std::vector<Shape>& characters, double direction) {
  const Point ahead = unit_at(direction);
  Interval along;
  std::vector<Interval> extents;
  std::vector<double> heights;
  for (const Shape& character : characters) {
    Interval across;
    for (const Point p : character.vertices()) {
      along.add(dot(p, ahead));
      across.add(dot(p, left_of(ahead)));
    }
    extents.push_back(across);
    heights.push_back(across.size());
  }
  const double tall = kTall * quantile(heights, 0.8);
  std::vector<double> tops;
  std::vector<double> feet;
  for (const Interval& extent : extents) {
    if (extent.size() < tall) continue;
    tops.push_back(extent.high);
    feet.push_back(extent.low);
  }
  // Brackets and slashes overshoot, and most small letters fall short of the top.
  const Interval across{median(feet), quantile(tops, 0.7)};
  return {ahead * along.middle() + left_of(ahead) * across.middle(), direction, along.size(), across.size()};
}

}  // namespace linewise
