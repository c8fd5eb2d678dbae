#include "primitives/vectors/second_look.hpp"

#include "primitives/raster/clean.hpp"
#include "primitives/vectors/vectorize.hpp"

namespace linewise {

GreyImage window_of(const Sheet& sheet, int left, int top, int width, int height, bool of_ink) {
  GreyImage grey(width, height);
  of_ink = of_ink || sheet.grey.empty();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      grey.row(y)[x] = !of_ink ? sheet.grey.at(left + x, top + y) : sheet.ink.at(left + x, top + y) ? 0 : 255;
  }
  return grey;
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
