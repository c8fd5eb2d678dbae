#include "primitives/geo/geopdf.hpp"

#include <array>

#include "primitives/formats/pdf_objects.hpp"

namespace linewise {
namespace {

/// Empty if the page has none.
Box page_box(const PdfObject& corners) {
  const std::vector<PdfObject> numbers = corners.items();
  Box box;
  for (size_t i = 0; numbers.size() == 4 && i < 4; i += 2) box.add(Point{numbers[i].value(), numbers[i + 1].value()});
  return box;
}

/// Clockwise, from 0 to 3.
int quarter_turns(const PdfObject& page) {
  return (static_cast<int>(std::fmod(page["/Rotate"].value(), 360)) / 90 + 4) % 4;
}

}  // namespace

bool is_geopdf(const PageSource& page) {
  const PdfObject entries = PdfObject::page(page.bytes, page.page);
  const std::vector<PdfObject> viewports = entries["/VP"].items();
  // A CAD program's viewports have a scale, and no place.
  return !entries["/LGIDict"].is_null() ||
         std::any_of(viewports.begin(), viewports.end(),
                     [](const PdfObject& viewport) { return !viewport["/Measure"]["/GPTS"].is_null(); });
}

std::optional<std::string> with_page_unturned(const PageSource& page) {
  const PdfObject entries = PdfObject::page(page.bytes, page.page);
  return quarter_turns(entries) == 0 ? std::nullopt : std::optional(entries.file_without("/Rotate"));
}

Affine drawn_to_medium(const PageSource& page, Point size) {
  constexpr double kPointsInInch = 72;
  const PdfObject entries = PdfObject::page(page.bytes, page.page);
  const Box medium = page_box(entries["/MediaBox"]);
  if (medium.empty()) return {{}, {size.x / page.size.x, 0}, {0, size.y / page.size.y}};
  Box crop = page_box(entries["/CropBox"]);
  // Poppler does not crop in a direction in which the box is larger than the medium.
  if (crop.empty()) crop = medium;
  if (crop.width() > medium.width()) std::tie(crop.low.x, crop.high.x) = std::pair(medium.low.x, medium.high.x);
  if (crop.height() > medium.height()) std::tie(crop.low.y, crop.high.y) = std::pair(medium.low.y, medium.high.y);
  const Point low{std::max(crop.low.x, medium.low.x), std::max(crop.low.y, medium.low.y)};
  const Point high{std::min(crop.high.x, medium.high.x), std::min(crop.high.y, medium.high.y)};
  const double pixel = kPointsInInch / page.dpi / entries["/UserUnit"].value(1);
  // In the page's own coordinates, where y points up.
  const std::array<Affine, 4> drawn{{{{low.x, high.y}, {pixel, 0}, {0, -pixel}},
                                     {low, {0, pixel}, {pixel, 0}},
                                     {{high.x, low.y}, {-pixel, 0}, {0, pixel}},
                                     {high, {0, -pixel}, {-pixel, 0}}}};
  const Affine counted{{medium.low.x, medium.high.y}, {medium.width() / size.x, 0}, {0, -medium.height() / size.y}};
  return counted.inverse().after(drawn[quarter_turns(entries)]);
}

}  // namespace linewise
