#include "engine/board/vector_modes.hpp"

namespace linewise {

const std::vector<Mode>& vector_modes() {
  static const Attribute width{"width", types::length()};
  static const Attribute colour{"colour", types::text()};
  static const std::vector<Attribute> round{width, {"center", types::point()}, {"radius", types::length()}, colour};
  static const std::vector<Mode> modes{
      {"line", {width, colour}, false, "A straight stroke, whole through junctions and small gaps."},
      {"arc", round, false, "A circular stroke that does not close. It runs clockwise."},
      {"circle", round, false, "A circular stroke that closes."},
      {"core",
       {width, {"profile", types::list(types::length())}, colour},
       false,
       "The middle of a stroke from one junction or free end to the next, with its width at even steps."},
      {"glue",
       {{"degree", types::number()}, colour},
       false,
       "A junction or filled shape, and how many core ends meet it."},
      {"blob", {colour}, false, "A small piece of ink that touches nothing."},
      {"contour", {{"hole", types::boolean()}, colour}, false, "A closed border between ink and paper."},
      {"remnant",
       {colour},
       false,
       "A small piece of ink that would be a blob but for the long strokes that it touches."},
      {"lettering",
       {{"text", types::text()},
        {"height", types::length()},
        {"presence", types::number()},
        {"certainty", types::number()},
        {"legibility", types::number()},
        {"alternatives", types::list(types::text())},
        {"chances", types::list(types::number())},
        {"places", types::list(types::point())},
        {"inverted", types::text()},
        {"inverted_certainty", types::number()},
        {"source", types::symbol()}},
       false,
       "What may be a row of lettering, found and read. Its box faces the way that it reads best. Its `source` is "
       "`picture`, `document` if a PDF's text bears the reading out, or `typed` by a person."},
      {"tip",
       {{"pointed", types::boolean()}, {"length", types::length()}, {"certainty", types::number()}},
       false,
       "What may be the point of an arrowhead, facing its way; or, if it is not `pointed`, a tick or dot that ends a "
       "line."},
      {"likeness",
       {{"of", types::text()},
        {"picture", types::text()},
        {"fit", types::number()},
        {"present", types::number()},
        {"explained", types::number()},
        {"scale", types::number()},
        {"turn", types::angle()},
        {"mirrored", types::boolean()},
        {"outdone", types::boolean()},
        {"body", types::polygon()},
        {"ports", types::list(types::point())},
        {"matched", types::list(types::point())},
        {"missing", types::list(types::point())},
        {"extra", types::list(types::point())}},
       false,
       "A place that is like one of the pack's [pictures](diagrams.md#likenesses), or nearly."},
  };
  return modes;
}

void each_vector(const Vectors& vectors, bool contours, const VectorVisitor& visit) {
  for (const Stroke& stroke : vectors.strokes) {
    const Course& course = stroke.curve.course;
    if (course.round()) {
      visit(stroke.curve.closed() ? kCircle : kArc, Shape::along(stroke.curve),
            {stroke.width, Shape::point(course.origin), course.radius});
    } else {
      visit(kLine, Shape::along(stroke.curve), {stroke.width});
    }
  }
  for (const Core& core : vectors.cores) {
    constexpr size_t kMostWidths = 16;
    const size_t count = std::min(core.stations.size(), kMostWidths);
    Value::List profile;
    profile.reserve(count);
    for (size_t i = 0; i < count; ++i) {
      profile.emplace_back(double{core.stations[(2 * i + 1) * core.stations.size() / (2 * count)].width});
    }
    visit(kCore, Shape::path(core.polyline()), {core.width, std::move(profile)});
  }
  for (const Glue& glue : vectors.glue) visit(kGlue, Shape::polygon(glue.outline), {double(glue.cores.size())});
  for (const Shape& blob : vectors.blobs) visit(kBlob, blob, {});
  if (!contours) return;
  for (const Contours::Ring& ring : vectors.contours.rings) {
    const auto polygon = vectors.contours.polygon(ring);
    std::vector<Point> points(polygon.begin(), polygon.end());
    points.push_back(polygon.front());
    visit(kContour, Shape::path(std::move(points)), {ring.hole});
  }
}

ElementId post_element(Blackboard& board, ModeId mode, std::optional<Shape> shape, std::vector<Value> attributes) {
  const ElementId element = board.add_element(shape ? std::make_shared<const Shape>(std::move(*shape)) : nullptr);
  // A vector that is given without a colour has none.
  if (mode < kVectorModeCount && attributes.size() < vector_modes()[mode].attributes.size())
    attributes.resize(vector_modes()[mode].attributes.size());
  board.post({element, mode}, attributes);
  return element;
}

void post_vectors(const Vectors& vectors, bool contours, Blackboard& board, const Value& colour) {
  const auto first_stroke = static_cast<ElementId>(board.element_count());
  const auto first_core = static_cast<ElementId>(first_stroke + vectors.strokes.size());
  const auto first_glue = static_cast<ElementId>(first_core + vectors.cores.size());
  each_vector(vectors, contours, [&](ModeId mode, Shape shape, std::vector<Value> attributes) {
    attributes.push_back(colour);
    post_element(board, mode, std::move(shape), std::move(attributes));
  });
  const auto join = [&](ElementId element, uint32_t glue) {
    if (glue == kNoIndex || board.links().has(element, first_glue + glue, Link::Joined)) return;
    board.links().add(element, first_glue + glue, Link::Joined);
  };
  for (uint32_t i = 0; i < vectors.cores.size(); ++i) {
    for (const uint32_t glue : vectors.cores[i].glue) join(first_core + i, glue);
  }
  for (uint32_t i = 0; i < vectors.strokes.size(); ++i) {
    const Stroke& stroke = vectors.strokes[i];
    // A core may hold several strokes, and each meets only the glue at its own end.
    const auto reaches = [&](const Station& end) {
      return distance(end.point(), stroke.curve.nearest(end.point())) <= stroke.width + 2;
    };
    for (const uint32_t id : stroke.cores) {
      const Core& core = vectors.cores[id];
      board.links().add(first_stroke + i, first_core + id, Link::Part);
      if (reaches(core.stations.front())) join(first_stroke + i, core.glue[0]);
      if (reaches(core.stations.back())) join(first_stroke + i, core.glue[1]);
    }
  }
}

}  // namespace linewise
