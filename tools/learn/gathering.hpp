// Examples from what is labelled already.
#pragma once

#include "knowledge/learning/feature_meter.hpp"
#include "tools/api/linewise.hpp"

namespace linewise {

struct Gathering {
  std::filesystem::path image;  ///< In place of the one that a file names.
  double dpi = 0;
  std::vector<std::string> classes;  ///< If not empty, only these.
  bool complete = false;             ///< What a file does not label is an example of nothing.
  bool turned = false;               ///< A picture's symbol may stand any way round.
};

/// From a result or a ground truth, with its scan; or from a folder that has, for each class, a picture or a folder of
/// them. Throws Error, also if it gives none.
std::vector<Example> gather_examples(const std::filesystem::path& source, const Pack& pack, const FeatureMeter& meter,
                                     const Gathering& how);

}  // namespace linewise
