#include "primitives/vectors/rescaling.hpp"

namespace linewise {

void rescale(Shape& shape, double factor) {
  for (Point& p : shape.points) p = p * factor;
  for (Shape& part : shape.parts) rescale(part, factor);
  shape.box = {shape.box.low * factor, shape.box.high * factor};
}

void rescale(Vectors& vectors, double factor) {
  for (Point& p : vectors.contours.points) p = p * factor;
  for (Core& core : vectors.cores) {
    core.width *= factor;
    for (Station& own : core.stations) own = {float(own.x * factor), float(own.y * factor), float(own.width * factor)};
  }
  for (Glue& glue : vectors.glue) {
    for (Point& p : glue.outline) p = p * factor;
  }
  for (Shape& blob : vectors.blobs) rescale(blob, factor);
  for (auto& [curve, width, cores] : vectors.strokes) {
    curve.course.origin = curve.course.origin * factor;
    for (double* length : {&curve.course.radius, &curve.from, &curve.to, &width}) *length *= factor;
  }
}

void rescale(VectorSettings& settings, double factor) {
  for (double* length : {&settings.max_width, &settings.max_gap, &settings.min_length, &settings.blob_size,
                         &settings.long_stroke, &settings.pen})
    *length *= factor;
}

}  // namespace linewise
