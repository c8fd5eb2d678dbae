// How unlike two rows of features are.
#pragma once

#include "primitives/learning/samples.hpp"

namespace linewise {

struct Metric {
  Features scales;  ///< What each feature is multiplied by.

  /// The point that `apart` takes. An unknown measure counts as zero.
  Features place(const Features& values) const;
};

/// Between two places.
float apart(const Features& a, const Features& b);

/// With no samples, each feature is scaled by its spread over the `population`, as Lu did. The more samples there are,
/// the more it is scaled by its spread within a class instead. Two of one class then lie about 1 apart.
Metric fit_metric(std::span<const Sample> samples, std::span<const Features> population = {});

/// Up to `most` of the places: the first, and then always the one that is farthest from those taken.
std::vector<size_t> farthest_first(std::span<const Features> places, size_t most);

}  // namespace linewise
