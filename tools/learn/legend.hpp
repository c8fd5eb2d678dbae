#pragma once

#include "tools/learn/pictures.hpp"

namespace linewise {

/// Cuts the symbols out of a picture of a legend. Each is named by the words to its right, or else under it. Throws
/// Error if the file is no image.
std::vector<NewPicture> pictures_in_legend(const std::filesystem::path& file, double dpi);

}  // namespace linewise
