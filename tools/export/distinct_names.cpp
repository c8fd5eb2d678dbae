#include "tools/export/distinct_names.hpp"

#include <algorithm>

namespace linewise {

DistinctNames::DistinctNames(const std::vector<std::string>& taken) {
  for (const std::string& name : taken) take(name);
}

std::string DistinctNames::take(const std::string& name) {
  for (int number = 1;; ++number) {
    std::string offer = number == 1 ? name : name + '_' + std::to_string(number);
    std::string small = offer;
    std::transform(small.begin(), small.end(), small.begin(),
                   [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
    if (taken_.insert(small).second) return offer;
  }
}

}  // namespace linewise
