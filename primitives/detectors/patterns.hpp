// Repeating patterns of dashes and gaps. Both a run and a pattern start with a dash, and then alternate.
#pragma once

#include <span>
#include <vector>

namespace linewise {

/// How well a run is a stretch of the endless repetition of a pattern, at the best size and phase: 1 if it is exactly
/// that, and towards 0 the more has to be put down to error or damage. Its first and last dash may be cut short.
double pattern_fit(std::span<const double> run, std::span<const double> pattern);

/// The shortest pattern that explains a run, starting with its longest dash. Empty if the run has no gap.
std::vector<double> infer_pattern(std::span<const double> run);

}  // namespace linewise
