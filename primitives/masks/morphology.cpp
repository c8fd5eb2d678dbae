#include "primitives/masks/morphology.hpp"

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

using Words = std::span<uint64_t>;

void clear_padding(Words row, int width) {
  if (width % 64 != 0) row.back() &= ~uint64_t{0} >> (64 - width % 64);
}

/// Spreads every set bit by one to 32 places both ways, given that it has been spread by at least `by` - 1 already.
void spread(Words row, int by) {
  uint64_t before = 0;
  for (size_t i = 0; i < row.size(); ++i) {
    const uint64_t own = row[i];
    const uint64_t after = i + 1 < row.size() ? row[i + 1] : 0;
    row[i] = own | own << by | before >> (64 - by) | own >> by | after << (64 - by);
    before = own;
  }
}

void widen(Words row, int by) {
  for (int done = 0; done < by;) {
    const int step = std::min({done + 1, by - done, 32});
    spread(row, step);
    done += step;
  }
}

void fill_rings(Bitmap& bits, const Shape& polygon) {
  std::vector<std::pair<int, double>> crossings;
  polygon.each_edge([&](const Segment& edge) {
    const auto row_from = [&](double y) {
      return static_cast<int>(std::clamp<double>(std::ceil(y - 0.5), 0, bits.height()));
    };
    for (int y = row_from(std::min(edge.a.y, edge.b.y)); y < row_from(std::max(edge.a.y, edge.b.y)); ++y)
      crossings.emplace_back(y, edge.at((y + 0.5 - edge.a.y) / (edge.b.y - edge.a.y)).x);
  });
  std::sort(crossings.begin(), crossings.end());
  const auto column = [&](double x) {
    return static_cast<int>(std::clamp<double>(std::ceil(x - 0.5), 0, bits.width()));
  };
  for (size_t i = 0; i + 1 < crossings.size(); i += 2)
    bits.fill(crossings[i].first, column(crossings[i].second), column(crossings[i + 1].second), true);
}

void stroke_edge(Bitmap& bits, const Segment& edge, double radius) {
  constexpr int kHalfSides = 6;
  const double way = angle_of(edge.b - edge.a);
  std::vector<Point> ring;
  for (int i = 0; i <= kHalfSides; ++i)
    ring.push_back(edge.b + unit_at(way + kPi * (double(i) / kHalfSides - 0.5)) * radius);
  for (int i = 0; i <= kHalfSides; ++i)
    ring.push_back(edge.a + unit_at(way + kPi * (double(i) / kHalfSides + 0.5)) * radius);
  fill_rings(bits, Shape::polygon(std::move(ring)));
}

}  // namespace

Bitmap inverted(Bitmap bits) {
  for (int y = 0; y < bits.height(); ++y) {
    for (uint64_t& word : bits.row(y)) word = ~word;
    clear_padding(bits.row(y), bits.width());
  }
  return bits;
}

// The rows of the disc are taken from the middle outwards. What has been gathered is widened before each narrower row.
Bitmap dilated(const Bitmap& bits, double radius) {
  radius = std::clamp(radius, 0.0, 2000.0) + 0.3;
  const int reach = static_cast<int>(radius);
  const auto half_width = [&](int dy) {
    return dy > reach ? 0 : static_cast<int>(std::sqrt(radius * radius - dy * dy));
  };
  Bitmap out = bits;
  parallel_blocks(bits.height(), 64, [&](size_t begin, size_t end) {
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const Words row = out.row(y);
      for (int dy = 1; dy <= reach + 1; ++dy) {
        widen(row, half_width(dy - 1) - half_width(dy));
        for (const int other : {y - dy, y + dy}) {
          if (dy <= reach && other >= 0 && other < bits.height())
            std::transform(row.begin(), row.end(), bits.row(other).begin(), row.begin(), std::bit_or());
        }
      }
      clear_padding(row, bits.width());
    }
  });
  return out;
}

Bitmap eroded(const Bitmap& bits, double radius) { return inverted(dilated(inverted(bits), radius)); }

void paint_shape(Bitmap& bits, const Shape& shape, double width) {
  if (shape.kind == Shape::Kind::Collection) {
    for (const Shape& part : shape.parts) paint_shape(bits, part, width);
    return;
  }
  if (shape.kind == Shape::Kind::Polygon) fill_rings(bits, shape);
  if (shape.kind != Shape::Kind::Polygon || width > 0)
    shape.each_edge([&](const Segment& edge) { stroke_edge(bits, edge, std::max(width, 1.5) / 2); });
}

}  // namespace linewise
