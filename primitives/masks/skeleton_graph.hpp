#pragma once

#include <vector>

#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The middle lines of a bitmap, from end or fork to end or fork. A ring has one node, anywhere on it.
struct SkeletonGraph {
  struct Node {
    Point at;
    std::vector<uint32_t> edges;  ///< A loop is listed twice.
  };
  struct Edge {
    uint32_t from = 0;
    uint32_t to = 0;
    std::vector<Point> points;  ///< About a pixel apart. Empty once the edge is gone.
  };

  explicit SkeletonGraph(const Bitmap& bits);

  /// Drops dead ends shorter than `length` that branch off a line, shortest first.
  void prune(double length);
  /// Makes one fork of the two at its ends.
  void contract(uint32_t edge);
  /// Its points, starting from one of its nodes.
  std::vector<Point> leaving(uint32_t edge, uint32_t node) const;

  std::vector<Node> nodes;
  std::vector<Edge> edges;

 private:
  void remove(uint32_t edge);
  /// If just two edges meet at a node, they become one, which is returned.
  uint32_t dissolve(uint32_t node);
};

}  // namespace linewise
