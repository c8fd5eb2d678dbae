#pragma once

#include <set>
#include <string>
#include <vector>

namespace linewise {

/// Gives out names for columns or layers that differ in more than the case of their Latin letters.
class DistinctNames {
 public:
  explicit DistinctNames(const std::vector<std::string>& taken = {});

  /// The name itself if it is free, and otherwise with "_2" or the next free number after it.
  std::string take(const std::string& name);

 private:
  std::set<std::string> taken_;
};

}  // namespace linewise
