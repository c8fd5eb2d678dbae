#include "tools/learn/learning.hpp"

#include <fmt/format.h>

#include <deque>
#include <set>

#include "knowledge/layer_models.hpp"
#include "knowledge/learning/rule_writer.hpp"
#include "primitives/learning/classifier.hpp"
#include "primitives/learning/validation.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/learn/layers.hpp"
#include "tools/learn/pictures.hpp"
#include "tools/learn/seal.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

void refuse_if_edited(const fs::path& file) {
  if (is_edited(file))
    throw Error(fmt::format("{}: error: this file has been edited; give -o for another, or --force to replace it",
                            file.string()));
}

/// A pack that has nothing to classify is taught by pictures.
bool is_by_pictures(const LearnOptions& options) {
  if (options.pictures || !options.elements.empty() || !options.ranges.empty()) return options.pictures;
  const Pack pack(options.pack);
  const auto gives_pictures = [](const fs::path& source) {
    std::error_code ignored;
    return fs::is_directory(source, ignored) || is_scan_file(source);
  };
  return examples_of(pack.program(), "").elements.text.empty() &&
         (options.sources.empty() ? !pack.program().pictures.empty()
                                  : std::all_of(options.sources.begin(), options.sources.end(), gives_pictures));
}

/// A pack that has nothing to classify is taught layers by a file of labels, or again by those that it has kept.
bool is_by_layers(const LearnOptions& options) {
  if (options.layers || options.pictures || !options.elements.empty() || !options.ranges.empty()) return options.layers;
  const fs::path folder = own_pack_folder(options.pack);
  const bool has_layers = !folder.empty() && !entries_of(folder / kLayersFolder).empty();
  const auto is_labels = [](const fs::path& source) { return lower_case_ending(source).ends_with("json"); };
  if (!std::all_of(options.sources.begin(), options.sources.end(), is_labels)) return false;
  return has_layers ||
         (!options.sources.empty() && examples_of(Pack(options.pack).program(), "").elements.text.empty());
}

Lesson learn_layers(const LearnOptions& options) {
  std::vector<LabelledCrop> crops;
  crops.reserve(options.sources.size());
  for (const std::string& source : options.sources) crops.push_back(gather_crop(source, options.gathering));
  return teach_layers(options, std::move(crops));
}

Lesson learn_pictures(const LearnOptions& options) {
  std::vector<NewPicture> pictures;
  std::string report;
  for (const std::string& source : options.sources) {
    std::set<std::string> classes;
    std::string doubts;
    for (NewPicture& picture : gather_pictures(source, options.gathering)) {
      if (!picture.or_of.empty())
        doubts +=
            fmt::format("  '{}' may be '{}'; if so, rename its picture and learn again\n", picture.of, picture.or_of);
      classes.insert(pictures.emplace_back(std::move(picture)).of);
    }
    report += fmt::format("{}: {}\n{}", source, fmt::join(classes, ", "), doubts);
  }
  const PictureLesson lesson = teach_pictures(options, pictures);
  return {report + lesson.report, lesson.text};
}

void thin_out(Examples& examples, const std::string& keep) {
  const std::vector<Sample> samples = examples.samples();
  std::vector<Example> kept;
  if (keep == "informative") {
    for (const size_t i : informative_samples(samples)) kept.push_back(examples.all[i]);
  } else {
    if (examples.scales.empty()) examples.scales = fit_metric(samples).scales;
    for (const Hyperball& ball : hyperballs(samples, {examples.scales})) {
      kept.push_back(examples.all[ball.centre]);
      kept.back().sample.radius = ball.radius;
    }
  }
  examples.all = std::move(kept);
}

Trainer trainer_for(const LearnOptions& options, const Examples& examples) {
  return [&](std::span<const Sample> samples) -> Predictor {
    if (options.method == "tree")
      return [tree = induce_tree(samples, options.tree)](const Features& values) { return tree.votes(values); };
    const auto own = std::make_shared<const Classifier>(std::vector(samples.begin(), samples.end()), examples.scales);
    return [&options, own](const Features& values) {
      return options.method == "network" ? own->by_network(values) : own->by_neighbours(values);
    };
  };
}

std::string validation_text(const LearnOptions& options, const Examples& examples) {
  constexpr size_t kMostConfusions = 12;
  std::vector<std::string> origins;
  for (const Example& own : examples.all)
    origins.push_back(fmt::format("{} {} {}", own.from.substr(0, own.from.rfind('#')),
                                  own.from.empty() ? double(origins.size()) : own.at.x, own.at.y));
  const Validation outcome = cross_validate(examples.samples(), origins, trainer_for(options, examples));
  if (outcome.tried == 0) return "Not cross-validated: no class has two examples.\n";
  std::string text = fmt::format("Cross-validated: {} of {} right ({:.1f} %).\n", outcome.right, outcome.tried,
                                 100.0 * double(outcome.right) / double(outcome.tried));
  std::vector<std::pair<std::pair<std::string, std::string>, size_t>> confusions(outcome.confusions.begin(),
                                                                                 outcome.confusions.end());
  std::stable_sort(confusions.begin(), confusions.end(), [](auto& a, auto& b) { return a.second > b.second; });
  for (size_t i = 0; i < std::min(confusions.size(), kMostConfusions); ++i) {
    const auto& [truth, taken] = confusions[i].first;
    text += fmt::format("  {} {} {}{}\n", confusions[i].second, truth, taken.empty() ? "fitted no rule" : "taken for ",
                        taken);
  }
  if (confusions.size() > kMostConfusions)
    text += fmt::format("  and {} rarer confusions\n", confusions.size() - kMostConfusions);
  return text;
}

uint32_t source_number(const Program& program, const fs::path& file) {
  std::error_code ignored;
  for (uint32_t i = 0; i < program.sources.size(); ++i) {
    if (fs::equivalent(program.sources[i].name, file, ignored)) return i;
  }
  return kNoId;
}

fs::path unused_name(const fs::path& folder) {
  std::error_code ignored;
  for (int number = 1;; ++number) {
    if (fs::path path = folder / fmt::format("examples-before-{}.yaml", number); !fs::exists(path, ignored))
      return path;
  }
}

}  // namespace

Error shipped_pack(const std::string& pack) {
  return Error(fmt::format(
      "error: '{0}' is shipped with Linewise; start a pack of your own with: linewise new NAME --extends {0}", pack));
}

Lesson learn(const LearnOptions& options) {
  if (is_by_layers(options)) return learn_layers(options);
  if (is_by_pictures(options)) return learn_pictures(options);
  const fs::path folder = own_pack_folder(options.pack);
  const bool printed = options.output == "-" || !options.ranges.empty();
  if (folder.empty() && !printed) throw shipped_pack(options.pack);
  const fs::path output = options.output.empty() || printed ? folder / "learned.rules" : fs::path(options.output);
  if (!printed && !options.force) refuse_if_edited(output);
  const Pack pack(options.pack);
  Examples examples = examples_of(pack.program(), options.elements);
  if (examples.elements.text.empty())
    throw Error(fmt::format("{}: error: say what is to be classified, as in --elements blob", options.pack));
  const FeatureMeter meter(pack.program(), pack.builtins(), examples);

  Lesson lesson;
  std::vector<std::pair<fs::path, std::string>> files;
  for (const std::string& source : options.sources) {
    std::vector<Example> found = gather_examples(source, pack, meter, options.gathering);
    lesson.report += fmt::format("{}: {} examples\n", source, found.size());
    for (Example& example : found) examples.put(std::move(example));
  }
  if (examples.all.empty())
    throw Error(fmt::format("{}: error: this pack has no examples; give some with 'linewise review', or with --from",
                            options.pack));

  const RuleWriter writer(pack.program(), examples, meter, source_number(pack.program(), output));
  const size_t class_count = labels_of(examples.samples()).size();
  std::string preface =
      fmt::format("From {} examples of {} class{}.\n", examples.all.size(), class_count, class_count == 1 ? "" : "es");
  if (!options.ranges.empty()) {
    lesson.text = writer.network_object(options.ranges);
  } else if (options.method == "tree") {
    const DecisionTree tree = induce_tree(examples.samples(), options.tree);
    preface += fmt::format("A tree of {} leaves, after trying {} cuts.\n{}", tree.leaves.size(), tree.cuts_tried,
                           validation_text(options, examples));
    lesson.text = writer.tree_rules(tree, preface);
  } else {
    preface += validation_text(options, examples);
    lesson.text = writer.classifier_rules(options.method == "network" ? "classify_by_network" : "classify", preface);
  }
  lesson.report += preface;
  if (printed) return lesson;

  files.emplace_back(output, sealed(std::exchange(lesson.text, {})));
  if (options.keep != "all") {
    files.emplace_back(unused_name(folder), examples.text());
    thin_out(examples, options.keep);
    lesson.report += fmt::format("Kept {} {}.\n", examples.all.size(),
                                 options.keep == "hyperballs" ? "hyperballs" : "informative examples");
  }
  if (options.keep != "all" || !options.sources.empty()) files.emplace_back(folder / kExamplesFile, examples.text());
  std::deque<AtomicFile> written;
  for (const auto& [path, text] : files) {
    written.emplace_back(path).write(text);
    lesson.report += fmt::format("wrote {}\n", path.string());
  }
  commit_all(written);
  return lesson;
}

}  // namespace linewise
