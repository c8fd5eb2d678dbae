#include "primitives/layers/layer_model.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "primitives/layers/features.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/json_text.hpp"

namespace linewise {
namespace {

constexpr int kLayerModelVersion = 1;
constexpr size_t kMostTrees = 5000;

std::string trees_text(const BoostedTrees& trees) {
  std::vector<std::string> lines;
  for (const auto& [features, thresholds, leaves] : trees)
    lines.push_back(fmt::format("\n[[{}],[{}],[{}]]", fmt::join(features, ","), fmt::join(thresholds, ","),
                                fmt::join(leaves, ",")));
  return fmt::format("[{}]", fmt::join(lines, ","));
}

template <class Number, size_t Count>
void take_numbers(const nlohmann::json& list, int64_t highest, std::array<Number, Count>& numbers) {
  const auto fits = [&](const nlohmann::json& one) {
    return one.is_number_integer() && one >= std::numeric_limits<Number>::min() && one <= highest;
  };
  if (!list.is_array() || list.size() != Count || !std::all_of(list.begin(), list.end(), fits))
    throw std::range_error("a tree has a number too few, too many or out of range");
  list.get_to(numbers);
}

BoostedTrees trees_in(const nlohmann::json& list, size_t features) {
  if (!list.is_array() || list.size() > kMostTrees)
    throw std::range_error("a pass is no list of trees, or too long a one");
  BoostedTrees trees;
  for (const nlohmann::json& own : list) {
    LevelTree& tree = trees.emplace_back();
    take_numbers(own.at(0), static_cast<int64_t>(features) - 1, tree.features);
    take_numbers(own.at(1), UINT8_MAX, tree.thresholds);
    take_numbers(own.at(2), INT16_MAX, tree.leaves);
  }
  return trees;
}

}  // namespace

std::string LayerModel::text() const {
  std::vector<std::string> parts;
  for (const LayerClass& own : classes) {
    parts.push_back(fmt::format("\n{{\"name\":{},\"lines\":{},\"first\":{},\"second\":{}}}", json_string(own.name),
                                own.lines, trees_text(own.first), trees_text(own.second)));
  }
  return fmt::format("{{\"version\":{},\"dpi\":{:.1f},\"colour\":{},\"classes\":[{}]}}\n", kLayerModelVersion, dpi,
                     in_colour, fmt::join(parts, ","));
}

LayerModel LayerModel::from(const std::string& text, const std::string& file) {
  const auto damaged = [&](std::string_view cause) {
    return Error(fmt::format("{}: error: this model is damaged: {}; 'linewise learn' makes it again from its labels",
                             file, cause));
  };
  try {
    const nlohmann::json all = nlohmann::json::parse(text);
    if (!all.at("version").is_number() || all["version"] != kLayerModelVersion)
      throw Error(fmt::format("{}: error: this Linewise reads models of version {} only", file, kLayerModelVersion));
    LayerModel model{{}, all.at("dpi"), all.at("colour")};
    for (const nlohmann::json& own : all.at("classes")) {
      model.classes.push_back({own.at("name"), own.at("lines"), trees_in(own.at("first"), kPictureFeatures),
                               trees_in(own.at("second"), kPictureFeatures + kContextFeatures)});
    }
    return model;
  } catch (const nlohmann::json::exception&) {
    throw damaged("it is not the JSON of a model");
  } catch (const std::range_error& fault) {
    throw damaged(fault.what());
  }
}

}  // namespace linewise
