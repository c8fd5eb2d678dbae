#include "primitives/raster/sheet.hpp"

#include "primitives/raster/binarise.hpp"
#include "primitives/raster/clean.hpp"
#include "primitives/raster/metrics.hpp"

namespace linewise {
namespace {

template <class Pixel>
double interpolated(Point p, const Pixel& pixel) {
  if (!(std::abs(p.x) < 1e9 && std::abs(p.y) < 1e9)) return 0;
  const Point corner{std::floor(p.x - 0.5), std::floor(p.y - 0.5)};
  const auto [u, v] = p - corner - Point{0.5, 0.5};
  const int x = static_cast<int>(corner.x);
  const int y = static_cast<int>(corner.y);
  return (pixel(x, y) * (1 - u) + pixel(x + 1, y) * u) * (1 - v) +
         (pixel(x, y + 1) * (1 - u) + pixel(x + 1, y + 1) * u) * v;
}

}  // namespace

double coverage(const Bitmap& ink, Point p) {
  return interpolated(p, [&](int x, int y) { return ink.at(x, y) ? 1.0 : 0.0; });
}

double Sheet::darkness(Point p) const {
  if (grey.empty()) return coverage(ink, p);
  return interpolated(p, [&](int x, int y) { return 1 - grey.at(x, y) / 255.0; });
}

Sheet prepare_sheet(Scan scan) {
  Sheet sheet{std::move(scan.bits), std::move(scan.grey), {}};
  if (!sheet.grey.empty()) {
    level_paper(sheet.grey);
    sheet.ink = binarise(sheet.grey);
  }
  Scale& scale = sheet.scale;
  if (scan.dpi > 1) scale.mm = scan.dpi / 25.4;
  {
    const Runs runs(sheet.ink);
    scale.pen = measure_pen(sheet.ink, runs).value_or(scale.pen);
    scale.letter = measure_letter(runs, scale.pen).value_or(12 * scale.pen);
    remove_specks(sheet.ink, runs, scale.pen, scale.letter);
  }
  fill_pinholes(sheet.ink, scale.pen);
  return sheet;
}

}  // namespace linewise
