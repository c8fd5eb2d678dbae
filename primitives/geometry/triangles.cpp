#include "primitives/geometry/triangles.hpp"

#include <boost/polygon/voronoi.hpp>
#include <set>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {
namespace {

using Triangle = std::array<size_t, 3>;

/// The dual of the Voronoi diagram, which Boost builds exactly from whole numbers.
std::vector<Triangle> delaunay(const std::vector<Point>& points) {
  Box all;
  for (const Point p : points) all.add(p);
  const double scale = std::exp2(std::floor(std::log2(1e9 / std::max(all.size(), 1.0))));
  boost::polygon::default_voronoi_builder builder;
  for (const Point p : points)
    builder.insert_point(static_cast<int>((p.x - all.low.x) * scale), static_cast<int>((p.y - all.low.y) * scale));
  boost::polygon::voronoi_diagram<double> diagram;
  builder.construct(&diagram);
  std::vector<Triangle> triangles;
  for (const auto& vertex : diagram.vertices()) {
    // More than three points on one circle make a fan.
    const auto* const first = vertex.incident_edge();
    for (const auto* edge = first->rot_next(); edge->rot_next() != first; edge = edge->rot_next()) {
      triangles.push_back(
          {first->cell()->source_index(), edge->cell()->source_index(), edge->rot_next()->cell()->source_index()});
      std::sort(triangles.back().begin(), triangles.back().end());
    }
  }
  return triangles;
}

std::vector<Triangle> touching_triples(const std::vector<Shape>& parts, double touch) {
  SpatialIndex earlier;
  std::vector<std::set<size_t>> touches(parts.size());
  std::vector<Triangle> triples;
  for (uint32_t c = 0; c < parts.size(); ++c) {
    for (const uint32_t b : earlier.find(parts[c].box.grown(touch))) {
      if (distance(parts[b], parts[c]) > touch) continue;
      for (const size_t a : touches[b]) {
        if (touches[c].contains(a)) triples.push_back({a, b, c});
      }
      touches[c].insert(b);
    }
    earlier.insert(parts[c].box, c);
  }
  return triples;
}

/// A little smaller than the triangle, so that two that only share a side do not meet.
Shape interior(const Triangle& triangle, const std::vector<Point>& centres) {
  const Point middle = (centres[triangle[0]] + centres[triangle[1]] + centres[triangle[2]]) / 3;
  std::vector<Point> ring;
  for (const size_t corner : triangle) ring.push_back(Segment{centres[corner], middle}.at(1e-4));
  return Shape::polygon(std::move(ring));
}

}  // namespace

std::vector<Triangle> structural_triangles(const std::vector<Shape>& parts, double touch) {
  std::vector<Point> centres;
  centres.reserve(parts.size());
  for (const Shape& part : parts) centres.push_back(centre(part));
  std::vector<Triangle> triangles = touching_triples(parts, touch);
  std::vector<Shape> taken;
  SpatialIndex index;
  for (const Triangle& triangle : triangles) {
    taken.push_back(interior(triangle, centres));
    index.insert(taken.back().box, static_cast<uint32_t>(taken.size() - 1));
  }
  for (const Triangle& triangle : delaunay(centres)) {
    const Shape own = interior(triangle, centres);
    const std::vector<uint32_t> near = index.find(own.box);
    if (std::all_of(near.begin(), near.end(), [&](uint32_t i) { return distance(own, taken[i]) > 0; }))
      triangles.push_back(triangle);
  }
  std::sort(triangles.begin(), triangles.end());
  return triangles;
}

}  // namespace linewise
