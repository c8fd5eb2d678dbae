// Searching for the values of named constants that do best on sheets with ground truth.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace linewise {

struct TuneOptions {
  std::string pack;
  std::vector<std::string> settings;
  std::vector<std::string> truths;     ///< Each names its scan, or stands beside one of the same name.
  std::vector<std::string> constants;  ///< "NAME", "PREFIX*", or "NAME=VALUE;VALUE".
  std::vector<std::string> attributes;
  std::vector<std::string> classes;
  double within = 0;
  double dpi = 0;
};

/// Returns the change as YAML, with its effect in comments. `say` is told of each trial. Throws Error.
std::string tune(const TuneOptions& options, const std::function<void(const std::string&)>& say);

}  // namespace linewise
