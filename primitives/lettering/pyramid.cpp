#include "primitives/lettering/pyramid.hpp"

#include "primitives/raster/resampling.hpp"

namespace linewise {

Pyramid::Pyramid(const Sheet& sheet, int coarsest) : sheet_(sheet) {
  if (coarsest > 0) reduced_.push_back(sheet.grey.empty() ? halved(sheet.ink) : halved(sheet.grey));
  while (static_cast<int>(reduced_.size()) < coarsest) reduced_.push_back(halved(reduced_.back()));
}

Box Pyramid::extent(int level) const {
  return {{0, 0}, {std::ceil(sheet_.ink.width() / pixel(level)), std::ceil(sheet_.ink.height() / pixel(level))}};
}

GreyImage Pyramid::window(int level, const Box& part) const {
  if (level < 0) return enlarged(window(0, {part.low / 2, part.high / 2}), 2);
  GreyImage cut(static_cast<int>(part.width()), static_cast<int>(part.height()));
  const GreyImage& grey = level == 0 ? sheet_.grey : reduced_[level - 1];
  const int left = static_cast<int>(part.low.x);
  const int top = static_cast<int>(part.low.y);
  const int first = std::max(left, 0);
  const int end = static_cast<int>(std::min(part.high.x, extent(level).high.x));
  for (int y = std::max(top, 0); first < end && y < std::min(part.high.y, extent(level).high.y); ++y) {
    uint8_t* const to = cut.row(y - top).data() + (first - left);
    if (!grey.empty()) std::copy_n(&grey.row(y)[first], end - first, to);
    for (int x = first; grey.empty() && x < end; ++x) to[x - first] = sheet_.ink.at(x, y) ? 0 : 255;
  }
  return cut;
}

}  // namespace linewise
