#include "tools/export/dxf_dimension.hpp"

#include <fmt/core.h>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"

namespace linewise {
namespace {

/// A DIMENSION's geometry, in pixels.
struct Measure {
  enum Type : uint8_t { kLinear = 0, kDiameter = 3, kRadius = 4, kAngle = 5 };

  Type type = kLinear;
  std::vector<std::pair<int, Point>> points;  ///< By their codes.
  double length = 0;
};

std::vector<const Shape*> shapes_in(const Value& list, const Result& result) {
  std::vector<const Shape*> shapes;
  for (size_t i = 0; list.is<Value::List>() && i < list.list().size(); ++i) {
    const Value& item = list.list()[i];
    if (item.is<Value::Element>() && result.board->shape(item.element()))
      shapes.push_back(result.board->shape(item.element()).get());
  }
  return shapes;
}

/// Where the line that meets a dimension line at this tip comes from.
Point origin_for(Point tip, const Curve& line, const std::vector<const Shape*>& extensions, double reach) {
  for (const Shape* extension : extensions) {
    if (distance(*extension, Shape::point(tip)) > reach) continue;
    const double one = line.course.offset(axis(*extension).start());
    const double other = line.course.offset(axis(*extension).end());
    return tip + left_of(line.course.direction) * (std::abs(one) > std::abs(other) ? one : other);
  }
  return tip;
}

/// A short arc tells its centre badly, so the vertex is put where the arc's ends are this many degrees apart.
Point vertex_of(const Curve& arc, const Value& degrees) {
  if (!degrees.is<double>() || degrees.number() < 1 || degrees.number() > 179) return arc.course.origin;
  const Point middle = (arc.start() + arc.end()) / 2;
  const double reach = distance(middle, arc.end()) / std::tan(degrees.number() * kDegree / 2);
  return middle + unit(middle - arc.course.at(arc.middle())) * reach;
}

std::optional<Measure> measure_of(const Feature& feature, const Result& result) {
  const Value form = feature["form"];
  const Shape& shape = *feature.shape;
  const Curve line = axis(shape);
  const std::vector<const Shape*> extensions = shapes_in(feature["witnesses"], result);
  if (form == Value("angular") && line.course.round()) {
    const Point vertex = vertex_of(line, feature["drawn"].none() ? feature["value"] : feature["drawn"]);
    return Measure{Measure::kAngle,
                   {{10, line.course.at(line.middle())}, {13, line.end()}, {14, line.start()}, {15, vertex}}};
  }
  if ((form == Value("linear") || form == Value("ordinate")) && !line.course.round()) {
    const auto origin = [&](Point tip) { return origin_for(tip, line, extensions, 0.4 * result.sheet.scale.letter); };
    return Measure{
        Measure::kLinear, {{10, line.end()}, {13, origin(line.start())}, {14, origin(line.end())}}, line.length()};
  }
  const bool radius = feature["kind"] == Value("radius");
  for (const Shape* edge : shapes_in(feature["edges"], result)) {
    if (!edge->curve || !edge->curve->course.round() || !(radius || feature["kind"] == Value("diameter"))) continue;
    const Course& round = edge->curve->course;
    const Point out = unit(shape.vertices().front() - round.origin) * round.radius;
    return Measure{radius ? Measure::kRadius : Measure::kDiameter,
                   {{10, radius ? round.origin : round.origin - out}, {15, round.origin + out}},
                   round.radius * (radius ? 1 : 2)};
  }
  return std::nullopt;
}

void draw_picture(const Feature& feature, const Measure& measure, double letter, DxfGroups& out) {
  const Shape& shape = *feature.shape;
  if (shape.curve) {
    out.shape(shape);
  } else {
    shape.each_edge([&](const Segment& edge) { out.shape(Shape::path({edge.a, edge.b})); });
  }
  out.text(feature["text"].text(), feature["text_box"].shape());
  if (shape.points.size() < 2) return;
  const std::vector<Point>& points = shape.points;
  const bool two_ended = measure.type == Measure::kLinear || measure.type == Measure::kAngle;
  const double outward = two_ended && length(shape) < 2.2 * letter ? -1 : 1;
  out.arrowhead(points[0], (points[0] - points[1]) * outward, 0.9 * letter);
  if (two_ended) out.arrowhead(points.back(), (points.back() - points[points.size() - 2]) * outward, 0.9 * letter);
}

}  // namespace

bool write_dimension(const Feature& feature, const Result& result, const Paper& paper, const std::string& name,
                     DxfGroups& entities, DxfGroups& blocks) {
  constexpr int kOwnBlock = 32;
  constexpr int kTextPlaced = 128;
  if (feature.shape == nullptr || feature["form"].none() || !feature["value"].is<double>() ||
      !feature["text"].is<std::string>() || !feature["text_box"].is<Shape>()) {
    return false;
  }
  const std::optional<Measure> measure = measure_of(feature, result);
  if (!measure) return false;
  blocks.entity("BLOCK").put(2, name).put(70, 1).put(10, 0.0).put(20, 0.0).put(3, name);
  draw_picture(feature, *measure, result.sheet.scale.letter, blocks);
  blocks.entity("ENDBLK");

  entities.entity("DIMENSION").put(2, name).put(3, "STANDARD").put(70, measure->type + kOwnBlock + kTextPlaced);
  entities.put(11, centre(feature["text_box"].shape())).put(1, dxf_text(feature["text"].text()));
  for (const auto& [code, p] : measure->points) entities.put(code, p);
  if (measure->type == Measure::kLinear) entities.put(50, paper.degrees(direction(*feature.shape)));
  if (measure->type == Measure::kRadius || measure->type == Measure::kDiameter) entities.put(40, 0.0);
  // DIMLFAC, so that a CAD program measures in the drawing's units.
  const double units = (feature["drawn"].is<double>() ? feature["drawn"] : feature["value"]).number();
  if (measure->length > 0 && units > 0) {
    entities.put(1001, "ACAD").put(1000, "DSTYLE").put(1002, "{").put(1070, 144);
    entities.put(1040, fmt::format("{:f}", units / (measure->length / paper.mm))).put(1002, "}");
  }
  return true;
}

}  // namespace linewise
