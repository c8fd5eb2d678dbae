#pragma once

#include "tools/api/trace.hpp"
#include "tools/export/picture.hpp"

namespace linewise {

/// Pixels. A browser is slow with larger pictures.
inline constexpr double kMostViewed = 48e6;

/// The viewer with a run inside it: one page that needs nothing else.
std::string report_page(Trace& trace);
/// The viewer that asks a server for its run.
std::string live_page();
/// The page that asks an expert about one element after another.
std::string review_page();
/// The page on which symbols are boxed and named.
std::string teaching_page();
/// The page on which classes are painted with a brush.
std::string painting_page();

/// The sheet, no larger than browsers show smoothly; no bytes if there is no image.
Picture viewer_picture(const Sheet& sheet);
/// In zlib's format, which browsers can unpack.
std::string deflated(const std::string& bytes);

}  // namespace linewise
