#include "tools/score/labelled.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

using nlohmann::json;

const json& member(const json& object, const std::string& key) {
  static const json null;
  const auto found = object.find(key);
  return found == object.end() ? null : *found;
}

Labelled labelled_of(const json& feature, const std::vector<std::string>& attributes) {
  const json& properties = member(feature, "properties");
  if (!member(properties, "class").is_string()) throw Mistake{"it has no \"class\" among its properties"};
  Labelled own{member(properties, "class").get<std::string>()};
  for (const std::string& name : attributes) {
    const json& value = member(properties, name);
    own.values.push_back(value.is_null()     ? ""
                         : value.is_number() ? fmt::format("{:.9g}", value.get<double>())
                                             : value.dump());
  }
  if (const json& geometry = member(feature, "geometry"); !geometry.is_null()) own.shape = geometry_of(geometry);
  return own;
}

}  // namespace

LabelledSheet read_labelled(const std::filesystem::path& path, const std::vector<std::string>& attributes) {
  const SourceFile file = read_text(path, 2048);
  const json root = parse_json(file);
  if (!member(root, "features").is_array())
    throw Error(fmt::format("{}: error: not a GeoJSON FeatureCollection", file.name));
  LabelledSheet sheet;
  if (const json& pen = member(member(root, "linewise"), "pen"); pen.is_number()) sheet.pen = pen.get<double>();
  try {
    for (const json& feature : member(root, "features")) sheet.features.push_back(labelled_of(feature, attributes));
  } catch (const Mistake& mistake) {
    throw Error(fmt::format("{}: error: feature {}: {}", file.name, sheet.features.size() + 1, mistake.message));
  }
  return sheet;
}

}  // namespace linewise
