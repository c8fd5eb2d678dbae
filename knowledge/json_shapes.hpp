// Points and GeoJSON geometries in users' JSON. Each throws Mistake.
#pragma once

#include <nlohmann/json_fwd.hpp>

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

/// "not valid JSON: ...", from the parser's exception.
std::string json_complaint(const std::exception& error);

}  // namespace linewise
