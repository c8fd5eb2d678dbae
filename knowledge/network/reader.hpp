#pragma once

#include "knowledge/network/description.hpp"
#include "knowledge/yaml_reader.hpp"

namespace linewise {

/// Reads what stands under `network`. Its ranges and distances are added to the constants.
NetworkDescription read_network(const YAML::Node& node, YamlReader& yaml, std::vector<ConstantSource>& constants);

/// Reads what stands under `recipes`. Each is the constant "recipe.NAME".
void read_recipes(const YAML::Node& node, YamlReader& yaml, std::vector<ConstantSource>& constants);

}  // namespace linewise
