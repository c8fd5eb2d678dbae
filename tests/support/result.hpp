#pragma once

#include <nlohmann/json.hpp>

#include "tests/support/scratch.hpp"

namespace linewise::test {

/// The features of one class in a GeoJSON text.
inline std::vector<nlohmann::json> features(const std::string& geojson, const std::string& of_class) {
  const nlohmann::json document = nlohmann::json::parse(geojson);
  std::vector<nlohmann::json> found;
  for (const auto& feature : document.at("features")) {
    if (feature["properties"]["class"] == of_class) found.push_back(feature);
  }
  return found;
}

}  // namespace linewise::test
