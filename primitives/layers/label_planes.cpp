#include "primitives/layers/label_planes.hpp"

#include "primitives/masks/morphology.hpp"

namespace linewise {
namespace {

// In pixels. People draw a middle line to within about this, so what lies beside it teaches nothing.
constexpr double kMiddleWidth = 4;
constexpr double kUnsureWidth = 11;
constexpr double kBesideWidth = 19;  // What lies beyond that, up to this, is not the line, even if nothing says so.

bool has_path(const Shape& shape) {
  return shape.kind == Shape::Kind::Path ||
         (shape.kind == Shape::Kind::Collection && std::any_of(shape.parts.begin(), shape.parts.end(), has_path));
}

Bitmap but_not(Bitmap a, const Bitmap& b) {
  return combined(std::move(a), b, [](uint64_t own, uint64_t other) { return own & ~other; });
}

}  // namespace

bool is_middle_line(const LayerLabel& label) { return label.brush <= 0 && has_path(label.shape); }

LabelPlanes::LabelPlanes(const LabelledCrop& crop, const std::string& name)
    : yes(crop.image[0].width(), crop.image[0].height()), no(yes) {
  Bitmap unsure = yes;
  Bitmap ignored = yes;
  for (const LayerLabel& label : crop.labels) {
    const bool line = is_middle_line(label);
    const double width =
        line || label.shape.kind == Shape::Kind::Point ? std::max(kMiddleWidth, label.brush) : label.brush;
    paint_shape(label.name == name ? yes : label.name == kIgnoredLabel ? ignored : no, label.shape, width);
    if (label.name != name || !line) continue;
    paint_shape(unsure, label.shape, kUnsureWidth);
    paint_shape(no, label.shape, kBesideWidth);
  }
  if (crop.complete) no = inverted(Bitmap(yes.width(), yes.height()));
  no = but_not(but_not(but_not(std::move(no), yes), unsure), ignored);
  yes = but_not(std::move(yes), ignored);
}

}  // namespace linewise
