#include "knowledge/learning/examples.hpp"

#include <fmt/format.h>

#include "engine/board/vector_modes.hpp"
#include "knowledge/learning/feature_sets.hpp"
#include "knowledge/network/generated_text.hpp"
#include "primitives/support/json_text.hpp"
#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

std::string numbers_text(const Features& values) {
  std::string text;
  for (const float value : values) text += std::isnan(value) ? " ?" : fmt::format(" {:.4g}", value);
  return text;
}

/// Plain where YAML takes it so.
std::string yaml_scalar(const std::string& text, std::string_view signs) {
  const bool plain = !text.empty() && is_ascii_letter(text.front()) && text.back() != ' ' && text != "null" &&
                     text != "Null" && text != "NULL" && std::all_of(text.begin(), text.end(), [&](char c) {
                       return is_ascii_alphanumeric(c) || signs.find(c) != std::string_view::npos;
                     });
  return plain ? text : json_string(text);
}

std::string example_line(const Example& own) {
  return fmt::format("  - {{class: {}, from: {}, at: [{:.0f}, {:.0f}], dpi: {:.4g},{} values:{}}}\n",
                     yaml_scalar(own.sample.label, "_"), yaml_scalar(own.from, "_-./"), own.at.x, own.at.y, own.dpi,
                     own.sample.radius > 0 ? fmt::format(" radius: {:.3g},", own.sample.radius) : "",
                     fmt::format(" \"{}\"", numbers_text(own.sample.values).substr(own.sample.values.empty() ? 0 : 1)));
}

}  // namespace

std::vector<Sample> Examples::samples() const {
  std::vector<Sample> samples;
  samples.reserve(all.size());
  for (const Example& example : all) samples.push_back(example.sample);
  return samples;
}

bool Examples::put(Example example) {
  const auto old = std::find_if(all.begin(), all.end(), [&](const Example& own) { return own.same_spot(example); });
  if (old != all.end() && old->sample.label == example.sample.label) return false;
  if (old != all.end()) all.erase(old);
  all.push_back(std::move(example));
  return true;
}

std::string Examples::text() const {
  constexpr std::string_view kSigns = "_ (),.*/+-";
  std::string text = fmt::format(
      "# The values of an example are its features, in the order listed. Linewise writes this file afresh, without "
      "other comments.\n"
      "version: {}\nelements: {}\nunit: {}\nfeatures:\n",
      kExamplesVersion, yaml_scalar(elements.text, kSigns), unit.text);
  for (const Word& feature : features) text += fmt::format("  - {}\n", yaml_scalar(feature.text, kSigns));
  if (!scales.empty()) text += fmt::format("scales: \"{}\"\n", numbers_text(scales).substr(1));
  text += "examples:\n";
  for (const Example& example : all) {
    if (example.line.empty()) example.line = example_line(example);
    text += example.line;
  }
  return text;
}

Examples examples_of(const Program& program, const std::string& elements) {
  const auto file = std::find_if(program.sources.begin(), program.sources.end(),
                                 [](const SourceFile& source) { return source.name.ends_with(kExamplesFile); });
  Examples examples = file != program.sources.end() ? read_examples(*file) : Examples();
  if (elements.empty() || elements == examples.elements.text) return examples;
  if (!examples.all.empty())
    throw Error(fmt::format("{}: error: these examples are of '{}', not '{}'; use another pack for those", file->name,
                            examples.elements.text, elements));
  examples.elements = {elements};
  examples.features.clear();
  for (const std::string& feature : usual_features(elements)) examples.features.push_back({feature});
  return examples;
}

SourceFile classifier_rules(const Examples& examples) {
  GeneratedText out("<examples>");
  for (const char* method : {"neighbours", "network"}) {
    out.from(examples.elements.span)
        .add("## What the pack's examples say of an element, by their {}: a `label` and a `certainty`.\n", method)
        .add("define classify{}(it: ", method == std::string_view("network") ? "_by_network" : "")
        .copy(examples.elements)
        .add(") = by_{}([", method);
    for (const Word& feature : examples.features) {
      out.from(feature.span)
          .add("{}\n  in_units({}, 1{})", &feature == examples.features.data() ? "" : ",", feature.text,
               examples.unit.text);
    }
    out.add("])\n\n");
  }
  return out.source();
}

}  // namespace linewise
