// A decision tree in the manner of C4, with Lu's three ways to choose which cuts to try.
#pragma once

#include <cstdint>

#include "primitives/geometry/point.hpp"
#include "primitives/learning/samples.hpp"

namespace linewise {

struct TreeOptions {
  enum class Cuts : uint8_t {
    H1,  ///< Every boundary between two classes.
    H2,  ///< Only each class's least and greatest value.
    H3,  ///< Of those, only the ones that part the most classes wholly.
  };
  Cuts cuts = Cuts::H2;
  size_t depth = 10;
  size_t smallest_leaf = 1;
};

/// The features that lead to it, and the samples that came there.
struct Leaf {
  struct Range {
    size_t feature = 0;
    Interval values;  ///< An end may be infinite.
  };
  std::vector<Range> ranges;
  std::vector<Vote> votes;
  size_t count = 0;
};

struct DecisionTree {
  std::vector<Leaf> leaves;
  size_t cuts_tried = 0;

  /// Empty if no leaf covers them.
  std::vector<Vote> votes(const Features& values) const;
};

/// A feature that some sample lacks is not used. Every leaf is also bounded in the first feature, well beyond its
/// class's samples, so that the tree does not claim all that it is shown.
DecisionTree induce_tree(std::span<const Sample> samples, const TreeOptions& options);

/// The number with the fewest digits in a range.
double roundest(Interval range);

}  // namespace linewise
