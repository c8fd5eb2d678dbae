// A result against its ground truth, by den Hartog's four outcomes. docs/testing.md gives the method.
#pragma once

#include <map>

#include "tools/score/labelled.hpp"

namespace linewise {

/// Of one class, by count or by length.
struct Tally {
  double correct = 0;
  double rejected = 0;
  double misclassified = 0;
  double found = 0;  ///< All that the result has of the class.
  double wrongly_found = 0;

  double truth() const { return correct + rejected + misclassified; }
};

struct Score {
  std::map<std::string, Tally> counts;
  std::map<std::string, Tally> lengths;  ///< For classes whose features are lines.
  struct Fault {
    std::string what;
    std::string class_name;
    std::optional<Point> at;
  };
  std::vector<Fault> faults;
};

/// Two shapes agree where they are within `tolerance` pixels.
Score score(const std::vector<Labelled>& result, const std::vector<Labelled>& truth, double tolerance);

/// A table; with `faults`, followed by each fault and its place.
std::string score_text(const Score& score, bool faults);
std::string score_json(const Score& score);

}  // namespace linewise
