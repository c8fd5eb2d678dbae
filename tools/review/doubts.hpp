// Which elements of a run a person should look at.
#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// Objects are asked about if they are less sure than this.
inline constexpr double kUsualDoubt = 0.7;

struct Doubt {
  FactId fact = 0;
  std::string why;
  double confidence = 0;  ///< Zero if it was rejected, flagged or unread.
  bool urgent = false;    ///< It is an object with a doubt, or an unread text.
};

/// The objects with a doubt, unread texts, rejections, other elements that a rule has marked as `flagged`, and the
/// objects below a confidence; the least sure first. What a person gave is not doubted, nor is anything without a
/// shape.
std::vector<Doubt> doubts_of(const Run& run, const Program& program, double below);

/// For each element, whether an object is it or is made from it.
std::vector<bool> explained_elements(const Blackboard& board, const Program& program);

}  // namespace linewise
