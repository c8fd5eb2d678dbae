#include "knowledge/knowledge_file.hpp"

#include <fmt/format.h>

#include "knowledge/network/reader.hpp"
#include "knowledge/yaml_reader.hpp"

namespace linewise {
namespace {

/// A scalar, or a list of those.
bool is_value(const YAML::Node& item) {
  return item.IsScalar() || (item.IsSequence() && item.size() > 0 &&
                             std::all_of(item.begin(), item.end(), [](const auto& inner) { return inner.IsScalar(); }));
}

void read_constant(const YAML::Node& name, const YAML::Node& definition, YamlReader& yaml, Knowledge& knowledge) {
  ConstantSource constant{name.Scalar(), yaml.span_of(name)};
  std::vector<YAML::Node> given;
  if (!definition.IsMap()) given.push_back(definition);
  for (const auto& [key, field] :
       definition.IsMap() ? yaml.entries(definition, {"value", "try", "about"}) : YamlReader::Entries()) {
    if (key.Scalar() == "try") constant.form = ConstantSource::Form::Choice;
    if (key.Scalar() == "about") constant.about = field.Scalar();
    if (key.Scalar() != "about") given.push_back(field);
  }
  std::vector<YAML::Node> items = given;
  if (given.size() == 1 && given.front().IsSequence()) {
    if (constant.form == ConstantSource::Form::Single) constant.form = ConstantSource::Form::List;
    items.clear();
    for (const YAML::Node& item : given.front()) items.push_back(item);
  }
  if (given.size() != 1 || items.empty() || !std::all_of(items.begin(), items.end(), is_value)) {
    yaml.error(name, fmt::format("constant '{}' needs a value, such as 2mm, 0.5..1.5 or \"text\", or a list to 'try'",
                                 constant.name));
    return;
  }
  for (const YAML::Node& item : items) yaml.add_item(item, constant.values);
  knowledge.constants.push_back(std::move(constant));
}

void read_changed(const YAML::Node& names, YamlReader& yaml, Knowledge& knowledge) {
  for (const auto& [name, how] : yaml.entries(names)) {
    if (how.IsScalar() && how.Scalar().find('\n') == std::string::npos) {
      knowledge.changed.emplace_back(Word{name.Scalar(), yaml.span_of(name)}, how.Scalar());
    } else {
      yaml.error(name, fmt::format("say in a few words how '{}' has changed", name.Scalar()));
    }
  }
}

void read_bases(const YAML::Node& key, const YAML::Node& value, YamlReader& yaml, Knowledge& knowledge) {
  if (!is_value(value)) return yaml.error(key, "'extends' takes the name of a pack, or a list of them");
  for (size_t i = 0; i < std::max<size_t>(value.size(), 1); ++i) {
    const YAML::Node name = value.IsScalar() ? value : value[i];
    if (!name.Scalar().empty()) knowledge.extends.push_back({name.Scalar(), yaml.span_of(name)});
  }
}

void read_top(const YAML::Node& root, YamlReader& yaml, Knowledge& knowledge) {
  if (root.IsMap() && root["version"]) {
    const YAML::Node version = root["version"];
    if (const int number = YamlReader::counting_number(version); number < 1 || number > kPackVersion) {
      yaml.error(version,
                 fmt::format("this Linewise reads packs of version {}, not '{}'", kPackVersion, version.Scalar()));
      return;
    }
  }
  for (const auto& [key, value] : yaml.entries(
           root, {"version", "edition", "about", "extends", "library", "changed", "constants", "recipes", "network"})) {
    if (key.Scalar() == "extends") read_bases(key, value, yaml, knowledge);
    if (key.Scalar() == "library" && !YAML::convert<bool>::decode(value, knowledge.library))
      yaml.error(key, "'library' is true or false");
    if (key.Scalar() == "edition") {
      knowledge.edition = YamlReader::counting_number(value);
      knowledge.edition_span = yaml.span_of(value);
      if (knowledge.edition == 0) yaml.error(key, "'edition' is a whole number, from 1 on");
    }
    if (key.Scalar() == "changed") read_changed(value, yaml, knowledge);
    if (key.Scalar() == "recipes") read_recipes(value, yaml, knowledge.constants);
    if (key.Scalar() == "network") knowledge.network = read_network(value, yaml, knowledge.constants);
    if (key.Scalar() != "constants") continue;
    for (const auto& [name, definition] : yaml.entries(value)) read_constant(name, definition, yaml, knowledge);
  }
}

}  // namespace

Knowledge read_knowledge(uint32_t file, Compiler& compiler) {
  YamlReader yaml(file, compiler);
  Knowledge knowledge;
  read_top(yaml.load(), yaml, knowledge);
  knowledge.faulty = yaml.faulty();
  return knowledge;
}

}  // namespace linewise
