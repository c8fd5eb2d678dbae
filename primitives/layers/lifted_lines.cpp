#include "primitives/layers/lifted_lines.hpp"

#include "primitives/layers/label_planes.hpp"
#include "primitives/masks/morphology.hpp"

namespace linewise {
namespace {

constexpr double kLineSignWidth = 0.75;  // Millimetres. Few signs for a line are broader on a map.

Shape mirrored_across(Shape shape, double width) {
  shape.box = {};
  shape.curve.reset();
  for (Point& p : shape.points) shape.box.add(p = {width - p.x, p.y});
  for (Shape& part : shape.parts) shape.box.add((part = mirrored_across(std::move(part), width)).box);
  return shape;
}

}  // namespace

std::optional<LabelledCrop> with_lines_copied(const LabelledCrop& crop) {
  const int width = crop.image[0].width();
  const double sign = std::clamp(kLineSignWidth * (crop.dpi > 1 ? crop.dpi : 300) / 25.4, 6.0, 20.0);
  Bitmap ribbons(width, crop.image[0].height());
  LabelledCrop copy = crop;
  for (const LayerLabel& label : crop.labels) {
    if (!is_middle_line(label) || label.name == kIgnoredLabel || label.name == kNothingLabel) continue;
    paint_shape(ribbons, label.shape, sign);
    copy.labels.push_back({label.name, mirrored_across(label.shape, width)});
  }
  if (copy.labels.size() == crop.labels.size()) return std::nullopt;
  for (size_t k = 0; k < copy.image.size(); ++k) {
    for (int y = 0; y < copy.image[k].height(); ++y) {
      for (int x = 0; x < width; ++x) {
        uint8_t& level = copy.image[k].row(y)[width - 1 - x];
        if (ribbons.at(x, y)) level = std::min(level, crop.image[k].row(y)[x]);
      }
    }
  }
  return copy;
}

}  // namespace linewise
