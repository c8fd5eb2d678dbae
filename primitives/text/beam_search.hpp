#pragma once

#include <span>
#include <vector>

namespace linewise {

/// A sequence of classes, with the slot in which each begins.
struct Spelling {
  std::vector<int> classes;
  std::vector<int> slots;
  double chance = 0;
};

/// The likeliest spellings of a network that was trained by CTC, best first. `scores` has a logit for each class in
/// each slot; class 0 is the blank. Classes that are not `allowed` are ruled out.
std::vector<Spelling> likeliest_spellings(std::span<const float> scores, const std::vector<bool>& allowed, size_t most);

}  // namespace linewise
