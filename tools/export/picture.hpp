#pragma once

#include "primitives/raster/sheet.hpp"

namespace linewise {

/// A sheet as a browser can show it.
struct Picture {
  std::string media_type;
  std::string bytes;

  std::string url() const;
};

/// A sheet of more than `most_pixels` is reduced by a whole factor.
Picture picture_of(const Sheet& sheet, double most_pixels = kInfinity);

std::string base64(std::string_view bytes);

}  // namespace linewise
