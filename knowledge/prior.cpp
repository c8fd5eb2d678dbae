#include "knowledge/prior.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "primitives/geo/projection.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/typed_characters.hpp"
#include "primitives/support/warnings.hpp"

namespace linewise {
namespace {

using nlohmann::json;

/// Calls `visit` for each position in a geometry, which it may alter.
template <class Visit>
void each_position(json& node, const Visit& visit) {
  if (node.is_array() && node.size() >= 2 && node[0].is_number() && node[1].is_number()) return visit(node);
  for (auto each = node.begin(); node.is_structured() && each != node.end(); ++each) {
    if (node.is_array() || each.key() == "coordinates" || each.key() == "geometries" || each.key() == "geometry")
      each_position(*each, visit);
  }
}

std::string named_system(json& collection) {
  const json::json_pointer named("/crs/properties/name");
  return collection.contains(named) && collection[named].is_string() ? collection[named].get<std::string>() : "";
}

/// That of its `crs` member; else longitude and latitude, if its numbers can be that; else the sheet's own.
std::string system_of(json& collection, const std::string& own) {
  if (const std::string named = named_system(collection); !named.empty()) {
    std::string name = named == kUnknownSystem ? own : crs_facts(named).name;
    if (name.empty()) throw Mistake{"its \"crs\" is no coordinate system that PROJ knows"};
    return name;
  }
  bool degrees = true;
  each_position(collection["features"], [&](const json& at) {
    degrees = degrees && std::abs(at[0].get<double>()) <= 180 && std::abs(at[1].get<double>()) <= 90;
  });
  return degrees ? kLongitudeLatitude : own;
}

}  // namespace

void collection_to_pixels(json& collection, const std::optional<Georeference>& placed) {
  const Georeference own = placed && named_system(collection) != kPixelSystem ? *placed : Georeference();
  std::optional<Projection> projection;
  if (!own.crs.empty()) {
    if (const std::string from = system_of(collection, own.crs); from != own.crs) projection.emplace(from, own.crs);
  }
  each_position(collection["features"], [&](json& at) {
    const Point given{at[0].get<double>(), at[1].get<double>()};
    const Point p = own.pixel_of(projection ? (*projection)(given) : given);
    // What the sheet's system does not cover is merely far away.
    at = norm(p) < 1e8 ? json{p.x, p.y} : json{-1e8, -1e8};
  });
}

namespace {

/// Returns whether any of it is on the sheet.
bool post_feature(const json& feature, const Box& sheet, ModeId mode, const Program& program, Blackboard& board) {
  if (!feature.is_object() || !feature.contains("geometry")) throw Mistake{"it has no \"geometry\""};
  if (feature["geometry"].is_null()) return false;
  std::vector<Value> values;
  for (const Attribute& attribute : program.modes[mode].attributes) {
    const bool given = feature.contains("properties") && feature["properties"].contains(attribute.name);
    values.push_back(given ? attribute_value(feature["properties"][attribute.name], attribute.type, attribute.name)
                           : Value());
  }
  const Shape whole = geometry_of(feature["geometry"]);
  bool any = false;
  for (const Shape& part : whole.kind == Shape::Kind::Collection ? whole.parts : std::vector{whole}) {
    if (!part.box.meets(sheet)) continue;
    std::vector<Value> own = values;
    board.post({board.add_element(std::make_shared<const Shape>(part)), mode}, own);
    any = true;
  }
  return any;
}

/// Other properties are passed over. But one that differs from an attribute only by its capitals, as a shapefile's do,
/// was meant for it.
void warn_of_capitals(const SourceFile& file, const json& feature, const Mode& mode) {
  const auto properties = feature.find("properties");
  if (properties == feature.end() || !properties->is_object()) return;
  for (const Attribute& attribute : mode.attributes) {
    if (properties->contains(attribute.name)) continue;
    for (const auto& property : properties->items()) {
      if (!std::ranges::equal(property.key(), attribute.name, {}, ascii_lower, ascii_lower)) continue;
      warn_user(fmt::format("{}: warning: the property '{}' is not read, as the pack spells it '{}'", file.name,
                            property.key(), attribute.name));
    }
  }
}

}  // namespace

void post_prior(const SourceFile& file, const std::optional<Georeference>& placed, const Box& sheet,
                const Program& program, Blackboard& board) {
  std::string where;
  try {
    const std::optional<ModeId> mode = program.find_mode(kPriorMode);
    if (!mode) throw Mistake{"this pack has no use for it: it does not declare 'input prior'"};
    json collection = parse_json(file);
    if (!collection.contains("features") || !collection["features"].is_array())
      throw Mistake{"expected a GeoJSON FeatureCollection"};
    collection_to_pixels(collection, placed);
    size_t number = 0;
    bool any = false;
    for (const json& feature : collection["features"]) {
      where = fmt::format("feature {}: ", ++number);
      any = post_feature(feature, sheet, *mode, program, board) || any;
      warn_of_capitals(file, feature, program.modes[*mode]);
    }
    where.clear();
    if (number > 0 && !any)
      throw Mistake{placed ? "none of it lies on the sheet; check the coordinate systems of both"
                           : "none of it lies on the sheet, which is not georeferenced, so it must be in pixels"};
  } catch (const Mistake& mistake) {
    throw Error(fmt::format("{}: error: {}{}", file.name, where, mistake.message));
  }
}

}  // namespace linewise
