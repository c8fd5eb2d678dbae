// Points, GeoJSON geometries and attributes in users' JSON. Each throws Mistake, unless it says otherwise.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "engine/program/source.hpp"
#include "engine/program/type.hpp"
#include "engine/program/value.hpp"
#include "primitives/geometry/shape.hpp"

namespace linewise {

/// What is wrong with one item; the reader adds where.
struct Mistake {
  std::string message;
};

Point point_of(const nlohmann::json& value);
/// If at least three are needed they are a ring, whose closing point is dropped.
std::vector<Point> points_of(const nlohmann::json& value, size_t fewest);
Shape geometry_of(const nlohmann::json& value);
Value attribute_value(const nlohmann::json& value, const Type& type, const std::string& name);

/// Throws Error, with the line and column, if it is not JSON. See JsonParser for numbers that are too long.
nlohmann::json parse_json(const SourceFile& file);

/// "not valid JSON: ...", from the parser's exception.
std::string json_complaint(const std::exception& error);

}  // namespace linewise
