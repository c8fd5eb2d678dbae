#include <fmt/format.h>

#include <charconv>

#include "dsl/syntax/parser.hpp"
#include "knowledge/learning/examples.hpp"
#include "knowledge/learning/feature_sets.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/yaml_reader.hpp"

namespace linewise {
namespace {

class ExamplesReader {
 public:
  ExamplesReader(uint32_t file, Compiler& compiler) : yaml_(file, compiler), diagnostics_(compiler.diagnostics()) {}

  Examples read() {
    const YAML::Node root = yaml_.load();
    if (yaml_.faulty()) return {};
    if (root.IsMap() && root["version"] && YamlReader::counting_number(root["version"]) != kExamplesVersion) {
      yaml_.error(root["version"], fmt::format("this Linewise reads examples of version {}, not '{}'", kExamplesVersion,
                                               root["version"].Scalar()));
      return {};
    }
    const YamlReader::Entries entries =
        yaml_.entries(root, {"version", "elements", "unit", "features", "scales", "examples"});
    for (const auto& [key, value] : entries) read_setting(key, value);
    if (examples_.elements.text.empty()) yaml_.error(root, "say what the examples are of, as in 'elements: blob'");
    for (const std::string& text :
         examples_.features.empty() ? usual_features(examples_.elements.text) : std::vector<std::string>())
      examples_.features.push_back({text, examples_.elements.span});
    for (const auto& [key, value] : entries) {
      if (key.Scalar() == "scales") examples_.scales = numbers(value);
      if (key.Scalar() != "examples") continue;
      if (!value.IsSequence() && !value.IsNull()) yaml_.error(key, "'examples' takes a list");
      for (auto each = value.begin(); value.IsSequence() && each != value.end() && !yaml_.faulty(); ++each)
        read_example(*each);
    }
    std::replace_if(
        examples_.scales.begin(), examples_.scales.end(), [](float scale) { return std::isnan(scale); }, 0.0F);
    return std::move(examples_);
  }

 private:
  void read_setting(const YAML::Node& key, const YAML::Node& value) {
    const Word word{value.Scalar(), yaml_.span_of(value.IsScalar() ? value : key)};
    if (key.Scalar() == "elements") {
      examples_.elements = word;
      if (word.text.find_first_of("(){}[]\"#=:,\n") != std::string::npos)
        yaml_.error(word.span, "'elements' takes a mode, or several with 'or' between them");
    }
    if (key.Scalar() == "unit") {
      examples_.unit = word;
      if (word.text != "mm" && word.text != "pen" && word.text != "letter")
        yaml_.error(word.span, "'unit' is mm, pen or letter");
    }
    if (key.Scalar() != "features") return;
    if (!value.IsSequence()) yaml_.error(key, "'features' takes a list");
    for (size_t i = 0; value.IsSequence() && i < value.size(); ++i) {
      const Span place = yaml_.span_of(value[i]);
      const std::vector<std::string> set = feature_set(value[i].Scalar());
      for (const std::string& text : set) examples_.features.push_back({text, place});
      if (set.empty() && parse_expression(value[i].Scalar(), place, diagnostics_))
        examples_.features.push_back({value[i].Scalar(), place});
    }
  }

  Features numbers(const YAML::Node& node) {
    Features values;
    const std::string& text = node.Scalar();
    for (size_t at = text.find_first_not_of(' '); at != std::string::npos; at = text.find_first_not_of(' ', at)) {
      const std::string_view word = std::string_view(text).substr(at, text.find(' ', at) - at);
      float value = NAN;
      const char* const end = word.data() + word.size();
      if (word != "?" && (std::from_chars(word.data(), end, value).ptr != end || !(std::abs(value) <= 1e15F))) {
        yaml_.error(node, fmt::format("'{:.20}' is not a number; write decimals with a point, and ? for none", word));
        return {};
      }
      values.push_back(value);
      at += word.size();
    }
    if (values.size() != examples_.features.size())
      yaml_.error(node, fmt::format("there are {} features, and these are {} values", examples_.features.size(),
                                    values.size()));
    return values;
  }

  double size(const YAML::Node& node) {
    const double value = YamlReader::number(node).value_or(NAN);
    if (!(std::abs(value) < 1e9)) yaml_.error(node, "expected a number");
    return std::abs(value) < 1e9 ? value : 0;
  }

  void read_example(const YAML::Node& node) {
    static const std::vector<std::string> keys{"class", "from", "at", "dpi", "radius", "values"};
    Example& example = examples_.all.emplace_back();
    for (const auto& [key, value] : yaml_.entries(node, keys)) {
      const std::string& name = key.Scalar();
      if (name == "class") example.sample.label = value.Scalar();
      if (name == "from") example.from = value.Scalar();
      if (name == "dpi") example.dpi = size(value);
      if (name == "radius") example.sample.radius = static_cast<float>(std::abs(size(value)));
      if (name == "values") example.sample.values = numbers(value);
      if (name == "at" && value.IsSequence() && value.size() == 2) {
        example.at = {size(value[0]), size(value[1])};
      } else if (name == "at") {
        yaml_.error(key, "'at' takes a place, as in [120, 80]");
      }
    }
    if (yaml_.faulty()) return;
    const auto [known, fresh] = complaints_.try_emplace(example.sample.label);
    if (fresh) known->second = check_label(example.sample.label);
    if (example.sample.label.empty() || example.sample.values.empty()) {
      yaml_.error(node, "an example needs a 'class' and 'values'");
    } else if (!known->second.empty()) {
      yaml_.error(node["class"], known->second);
    }
  }

  YamlReader yaml_;
  Diagnostics& diagnostics_;
  Examples examples_;
  std::map<std::string, std::string> complaints_;  ///< About each label.
};

}  // namespace

Examples read_examples(uint32_t file, Compiler& compiler) { return ExamplesReader(file, compiler).read(); }

Examples read_examples(const SourceFile& file) {
  Compiler compiler;
  Examples examples = read_examples(compiler.add_source(file), compiler);
  if (compiler.diagnostics().any()) throw Error(compiler.diagnostics().render({file}));
  return examples;
}

}  // namespace linewise
