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

/// The colours in which the overlay and the viewer show what wants checking.
inline constexpr const char* kDoubtColour = "#ffb000";
inline constexpr const char* kUnreadColour = "#e11d2e";
inline constexpr const char* kUnexplainedColour = "#ff2fb3";

/// Ink that nothing explains, on a clear ground. It is reduced likewise, and no pixel of it is lost by that.
Picture unexplained_picture(const Bitmap& ink, double most_pixels = kInfinity);

std::string base64(std::string_view bytes);

}  // namespace linewise
