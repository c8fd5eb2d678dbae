#include "tools/learn/layers.hpp"

#include <fmt/format.h>

#include <deque>
#include <sstream>

#include "knowledge/layer_models.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/learn/layer_rules.hpp"
#include "tools/learn/seal.hpp"

namespace linewise {
namespace {

constexpr const char* kLayerRulesFile = "layers.rules";
/// Below this F1 on its own crop, a class is unlikely to be found well elsewhere.
constexpr double kWeakLayer = 0.5;

void check_layer_names(const LabelledCrop& crop) {
  if (crop.name.empty() || crop.name.starts_with('.') || crop.name.find('/') != std::string::npos)
    throw Error(fmt::format("error: '{:.40}' will not do as the name of a crop", crop.name));
  for (const LayerLabel& label : crop.labels) {
    std::string wrong = label.name == kIgnoredLabel || label.name == kNothingLabel ? "" : check_label(label.name);
    if (wrong.empty() && !Label(label.name).kind.empty()) wrong = "a layer's class has no kind";
    if (!wrong.empty()) throw Error(fmt::format("{}: error: '{:.40}' will not do: {}", crop.name, label.name, wrong));
  }
}

/// The pack without its model, which may be damaged, and with only the declarations of the rules that were written for
/// it, as those rules hide the ones that they disable.
Pack untaught_pack(const std::string& pack, const std::filesystem::path& rules, const std::filesystem::path& model) {
  std::error_code ignored;
  std::string declarations;
  std::istringstream lines(std::filesystem::exists(rules, ignored) ? read_text(rules).text : "");
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("use ") || line.starts_with("object ")) declarations += line + '\n';
  }
  PackOptions options;
  options.unsaved = {{weakly_canonical(rules), declarations}, {weakly_canonical(model), LayerModel().text()}};
  return Pack(pack, options);
}

}  // namespace

Lesson teach_layers(const LearnOptions& options, std::vector<LabelledCrop> crops) {
  namespace fs = std::filesystem;
  const fs::path folder = own_pack_folder(options.pack);
  if (folder.empty()) throw shipped_pack(options.pack);
  const bool printed = options.output == "-";
  const fs::path output = options.output.empty() || printed ? folder / kLayerRulesFile : fs::path(options.output);
  std::vector<std::pair<fs::path, std::string>> files;
  for (const LabelledCrop& crop : crops) {
    check_layer_names(crop);
    files.emplace_back(folder / kLayersFolder / (crop.name + ".png"), encode_png(crop.image));
    files.emplace_back(folder / kLayersFolder / (crop.name + ".geojson"), labels_text(crop));
  }
  for (LabelledCrop& kept : kept_crops(folder)) {
    check_layer_names(kept);
    if (std::none_of(crops.begin(), crops.end(), [&](auto& own) { return own.name == kept.name; }))
      crops.push_back(std::move(kept));
  }
  std::sort(crops.begin(), crops.end(), [](const LabelledCrop& a, const LabelledCrop& b) { return a.name < b.name; });
  const auto same = std::adjacent_find(crops.begin(), crops.end(), [](auto& a, auto& b) { return a.name == b.name; });
  if (same != crops.end())
    throw Error(fmt::format("error: two files of labels are called '{}'; rename one", same->name));

  const fs::path model_file = layer_model_file(folder);
  const Pack untaught = untaught_pack(options.pack, output, model_file);
  const TrainedLayers trained = train_layers(crops, Effort::Full);
  Lesson lesson;
  const std::string rules = layer_rules(trained.model, untaught.program(), output);
  if (printed) return {"", rules};
  const bool edited = !options.force && is_edited(output);
  const std::string edits = edited ? read_text(output).text : "";
  for (size_t k = 0; k < trained.model.classes.size(); ++k) {
    const LayerClass& own = trained.model.classes[k];
    lesson.report +=
        fmt::format("{}: {}; F1 {:.2f} on pixels that were held out{}\n", own.name, own.lines ? "lines" : "areas",
                    trained.held_out[k],
                    trained.held_out[k] < kWeakLayer ? ", which is weak: label more of it, or more closely" : "");
    if (edited && edits.find('"' + own.name + '"') == std::string::npos)
      lesson.report +=
          fmt::format("  no rule uses it, as {} has been edited; -o - prints fresh rules, and --force writes them\n",
                      output.string());
  }
  files.emplace_back(model_file, trained.model.text());
  if (!edited) files.emplace_back(output, sealed(rules));

  std::error_code ignored;
  fs::create_directory(folder / kLayersFolder, ignored);
  std::deque<AtomicFile> written;
  for (const auto& [path, bytes] : files) {
    written.emplace_back(path).write(bytes);
    lesson.report += fmt::format("wrote {}\n", path.string());
  }
  commit_all(written);
  return lesson;
}

}  // namespace linewise
