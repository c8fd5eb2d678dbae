#include "primitives/masks/morphology.hpp"

#include "primitives/support/parallel.hpp"
#include "primitives/support/vectorised.hpp"

namespace linewise {
namespace {

using Words = std::span<uint64_t>;

void clear_padding(Words row, int width) {
  if (width % 64 != 0) row.back() &= ~uint64_t{0} >> (64 - width % 64);
}

/// Spreads every set bit by one to 32 places both ways, given that it has been spread by at least `by` - 1 already.
/// Both rows have a clear word before and after them.
LINEWISE_VECTORISED void spread(const uint64_t* __restrict from, uint64_t* __restrict to, size_t count, int by) {
  for (size_t i = 1; i <= count; ++i)
    to[i] = from[i] | from[i] << by | from[i - 1] >> (64 - by) | from[i] >> by | from[i + 1] << (64 - by);
}

LINEWISE_VECTORISED void gather(const uint64_t* __restrict above, const uint64_t* __restrict below, uint64_t flip,
                                uint64_t* __restrict to, size_t count) {
  for (size_t i = 0; i < count; ++i) to[i] |= (above[i] ^ flip) | (below[i] ^ flip);
}

// The rows of the disc are taken from the middle outwards. What has been gathered is widened before each narrower row.
// With `flip` set it is the paper that grows.
Bitmap grown_by_disc(const Bitmap& bits, double radius, uint64_t flip) {
  radius = std::clamp(radius, 0.0, 2000.0) + 0.3;
  const int reach = static_cast<int>(radius);
  const auto half_width = [&](int dy) {
    return dy > reach ? 0 : static_cast<int>(std::sqrt(radius * radius - dy * dy));
  };
  Bitmap out(bits.width(), bits.height());
  parallel_blocks(bits.width() > 0 ? bits.height() : 0, 64, [&](size_t begin, size_t end) {
    const size_t count = out.row(0).size();
    std::vector<uint64_t> row(count + 2);
    std::vector<uint64_t> spare(count + 2);
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      std::fill(row.begin(), row.end(), 0);
      for (int dy = 0; dy <= reach; ++dy) {
        gather(bits.row(std::max(y - dy, 0)).data(), bits.row(std::min(y + dy, bits.height() - 1)).data(), flip,
               &row[1], count);
        clear_padding({&row[1], count}, bits.width());
        for (int done = 0, by = half_width(dy) - half_width(dy + 1); done < by; row.swap(spare)) {
          const int step = std::min({done + 1, by - done, 32});
          spread(row.data(), spare.data(), count, step);
          done += step;
        }
      }
      std::transform(&row[1], &row[count + 1], out.row(y).begin(), [&](uint64_t word) { return word ^ flip; });
      clear_padding(out.row(y), bits.width());
    }
  });
  return out;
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

Bitmap dilated(const Bitmap& bits, double radius) { return grown_by_disc(bits, radius, 0); }

Bitmap eroded(const Bitmap& bits, double radius) { return grown_by_disc(bits, radius, ~uint64_t{0}); }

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
