#pragma once

#include <string>
#include <vector>

namespace linewise {

/// Release 12 has no Unicode. A file names one of Windows' code pages, and its layers' names are in that.
struct DxfNames {
  /// From names in UTF-8.
  explicit DxfNames(const std::vector<std::string>& classes);

  std::string code_page;  ///< Empty if ASCII will do.
  std::vector<std::string> layers;
};

}  // namespace linewise
