#include "primitives/vectors/second_look.hpp"

#include "primitives/raster/clean.hpp"
#include "primitives/raster/packing.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/vectors/vectorize.hpp"

namespace linewise {

GreyImage window_of(const Sheet& sheet, int left, int top, int width, int height, bool of_ink) {
  GreyImage grey(width, height);
  of_ink = of_ink || sheet.grey.empty();
  const bool whole_rows = left == 0 && width == sheet.ink.width() && top >= 0 && top + height <= sheet.ink.height();
  for (int y = 0; y < height; ++y) {
    if (whole_rows && of_ink) unpack_ink(sheet.ink.row(top + y), grey.row(y));
    if (whole_rows && !of_ink) std::copy_n(sheet.grey.row(top + y).begin(), width, grey.row(y).begin());
    for (int x = whole_rows ? width : 0; x < width; ++x)
      grey.row(y)[x] = !of_ink ? sheet.grey.at(left + x, top + y) : sheet.ink.at(left + x, top + y) ? 0 : 255;
  }
  return grey;
}

Bitmap cook_sheet(const Sheet& sheet, const Recipe& recipe) {
  const int width = sheet.ink.width();
  const int height = sheet.ink.height();
  const std::optional<int> reach = reach_of(recipe);
  if (!reach) return cook(window_of(sheet, 0, 0, width, height, false), recipe);
  const int margin = std::max(*reach, 4) * 2;
  Bitmap whole(width, height);
  parallel_blocks(height, std::max(192, 4 * margin), [&](size_t begin, size_t end) {
    const int top = std::max(0, int(begin) - margin);
    const Bitmap band = cook(window_of(sheet, 0, top, width, std::min(height, int(end) + margin) - top, false), recipe);
    for (int y = int(begin); y < int(end); ++y)
      std::copy(band.row(y - top).begin(), band.row(y - top).end(), whole.row(y).begin());
  });
  return whole;
}

SecondLook look_again(const Sheet& sheet, const Box& window, const Recipe& recipe) {
  const auto within = [](double value, int size) { return static_cast<int>(std::clamp<double>(value, 0, size)); };
  const int left = within(window.low.x, sheet.ink.width());
  const int top = within(window.low.y, sheet.ink.height());
  const int width = within(window.high.x + 1, sheet.ink.width()) - left;
  const int height = within(window.high.y + 1, sheet.ink.height()) - top;
  if (width <= 0 || height <= 0) return {};
  Bitmap ink = cook(window_of(sheet, left, top, width, height, recipe.empty()),
                    recipe.empty() ? Recipe{{RecipeStep::Kind::Threshold, 0.5}} : recipe);
  remove_specks(ink, Runs(ink), sheet.scale.pen, sheet.scale.letter);
  fill_pinholes(ink, sheet.scale.pen);
  Vectors vectors = vectorize(ink, VectorSettings(sheet.scale));

  const Point corner{double(left), double(top)};
  const Box inner = Box{{0, 0}, {double(width), double(height)}}.grown(-1);
  SecondLook look{std::move(vectors.strokes)};
  for (Stroke& stroke : look.strokes) {
    stroke.curve.course.origin = stroke.curve.course.origin + corner;
    stroke.cores.clear();
  }
  for (Shape& blob : vectors.blobs) {
    if (inner.holds(blob.box.low) && inner.holds(blob.box.high)) look.blobs.push_back(shifted(std::move(blob), corner));
  }
  return look;
}

}  // namespace linewise
