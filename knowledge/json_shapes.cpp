#include "knowledge/json_shapes.hpp"

#include <fmt/core.h>

#include "knowledge/json_parser.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/whole_numbers.hpp"

namespace linewise {
namespace {

using nlohmann::json;

std::optional<Shape> simple_geometry(const std::string& type, const json& coordinates) {
  if (type == "Point") return Shape::point(point_of(coordinates));
  if (type == "LineString") {
    std::vector<Point> points = points_of(coordinates, 2);
    return points.size() == 2 ? Shape::along(curve_between(points[0], points[1])) : Shape::path(std::move(points));
  }
  if (type != "Polygon" || !coordinates.is_array() || coordinates.empty()) return std::nullopt;
  Shape polygon = Shape::polygon(points_of(coordinates.front(), 3));
  for (size_t i = 1; i < coordinates.size(); ++i) polygon.parts.push_back(Shape::polygon(points_of(coordinates[i], 3)));
  return polygon;
}

void add_members(const json& value, int depth, std::vector<Shape>& members) {
  const auto type = value.find("type");
  const std::string name = type != value.end() && type->is_string() ? type->get<std::string>() : "";
  const bool nested = name == "GeometryCollection" && depth < 4;
  const auto content = value.find(nested ? "geometries" : "coordinates");
  const auto add = [&](std::optional<Shape> shape) {
    if (!shape) throw Mistake{"a geometry must be a GeoJSON Point, LineString or Polygon, or a collection of those"};
    members.push_back(std::move(*shape));
  };
  if (content == value.end() || !content->is_array() || content->empty()) {
    add(std::nullopt);
  } else if (nested) {
    for (const json& member : *content) add_members(member, depth + 1, members);
  } else if (name.starts_with("Multi")) {
    for (const json& member : *content) add(simple_geometry(name.substr(5), member));
  } else {
    add(simple_geometry(name, *content));
  }
}

}  // namespace

Point point_of(const json& value) {
  const auto coordinate = [](const json& number) { return number.is_number() && std::abs(number.get<double>()) < 1e9; };
  if (!value.is_array() || value.size() != 2 || !coordinate(value[0]) || !coordinate(value[1])) {
    throw Mistake{"a point must be [x, y], in pixels"};
  }
  return {value[0].get<double>(), value[1].get<double>()};
}

std::vector<Point> points_of(const json& value, size_t fewest) {
  std::vector<Point> points;
  for (size_t i = 0; value.is_array() && i < value.size(); ++i) points.push_back(point_of(value[i]));
  if (fewest > 2 && points.size() > 1 && points.front() == points.back()) points.pop_back();
  if (points.size() < fewest) throw Mistake{fmt::format("expected a list of at least {} points", fewest)};
  return points;
}

Shape geometry_of(const json& value) {
  std::vector<Shape> members;
  add_members(value, 0, members);
  return members.size() == 1 ? std::move(members.front()) : Shape::collection(std::move(members));
}

Value attribute_value(const json& value, const Type& type, const std::string& name) {
  using Kind = Type::Kind;
  if (value.is_null()) return {};
  if (const std::string digits = overlong_digits(value); !digits.empty())
    throw Mistake{fmt::format("'{}': {}", name, too_many_digits(digits))};
  if (type.is(Kind::Quantity) && value.is_number()) return value.get<double>() * (type.angle_power != 0 ? kDegree : 1);
  if ((type.is(Kind::Text) || type.is(Kind::Symbol)) && value.is_string()) return value.get<std::string>();
  if (type.is(Kind::Boolean) && value.is_boolean()) return value.get<bool>();
  if (type.is(Kind::Point)) return Shape::point(point_of(value));
  if (type.is(Kind::Polygon)) return Shape::polygon(points_of(value, 3));
  if (type.is(Kind::Shape)) return geometry_of(value);
  if (type.is(Kind::List) && value.is_array()) {
    Value::List items;
    for (const json& item : value) items.push_back(attribute_value(item, type.items.front(), name));
    return items;
  }
  if (type.is(Kind::Element))
    throw Mistake{fmt::format("'{}' is {}, which only a rule can give", name, type.describe())};
  throw Mistake{fmt::format("'{}' must be {}, not a JSON {}", name, type.describe(), value.type_name())};
}

json parse_json(const SourceFile& file) {
  constexpr int kDeepest = 32;
  JsonParser parser(file.text);
  try {
    return parser.parse([&](int depth, json::parse_event_t, const json&) {
      if (depth > kDeepest) throw Error(fmt::format("{}: error: this is nested too deeply", file.name));
      return true;
    });
  } catch (const json::exception& error) {
    const SourceFile::Place place = file.place(parser.offset());
    throw Error(fmt::format("{}:{}:{}: error: {}", file.name, place.line, place.column, json_complaint(error)));
  }
}

std::string json_complaint(const std::exception& error) {
  const std::string what = error.what();
  const size_t dash = what.find(" - ");
  return fmt::format("not valid JSON: {}",
                     what.substr(dash != std::string::npos ? dash + 3 : what.find("] ") + 2, 120));
}

}  // namespace linewise
