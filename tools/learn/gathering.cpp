#include "tools/learn/gathering.hpp"

#include <fmt/core.h>

#include "engine/run/engine.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/pictures.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/raster/binarise.hpp"
#include "primitives/support/files.hpp"
#include "primitives/vectors/contours.hpp"
#include "primitives/vectors/settings.hpp"
#include "tools/score/labelled.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

bool is_wanted(const std::string& label, const Gathering& how) {
  return how.classes.empty() || std::count(how.classes.begin(), how.classes.end(), Label(label).name) > 0;
}

std::string checked_label(const std::string& typed, const fs::path& origin) {
  std::string label = tidy_label(typed);
  if (const std::string wrong = check_label(label); !wrong.empty())
    throw Error(fmt::format("{}: error: '{:.40}' will not do: {}", origin.string(), typed, wrong));
  return label;
}

/// For each candidate, the feature of about its size whose middle is nearest to its own.
std::vector<const Labelled*> paired(const std::vector<FactId>& candidates, const Blackboard& board,
                                    const std::vector<Labelled>& features, double pen) {
  std::vector<SpatialIndex::Entry> entries;
  for (uint32_t i = 0; i < features.size(); ++i) entries.emplace_back(features[i].shape->box, i);
  const SpatialIndex index(entries);
  std::vector<std::tuple<double, size_t, size_t>> pairs;
  for (size_t i = 0; i < candidates.size(); ++i) {
    const Box own = board.shape(board.fact(candidates[i]).element)->box;
    for (const uint32_t k : index.find(own.grown(3 * pen))) {
      const Box other = features[k].shape->box;
      const double apart = distance(own.centre(), other.centre());
      if (apart < own.size() / 2 + 3 * pen && other.size() < 2 * own.size() + 4 * pen)
        pairs.emplace_back(apart + (other.size() > 0 ? std::abs(other.size() - own.size()) : -own.size() / 4), i, k);
    }
  }
  std::sort(pairs.begin(), pairs.end());
  std::vector<const Labelled*> partners(candidates.size());
  std::vector<bool> taken(features.size());
  for (const auto& [cost, i, k] : pairs) {
    if (partners[i] != nullptr || taken[k]) continue;
    partners[i] = &features[k];
    taken[k] = true;
  }
  return partners;
}

std::vector<Example> from_sheet(const fs::path& file, const Pack& pack, const FeatureMeter& meter,
                                const Gathering& how) {
  LabelledSheet truth = read_labelled(file, {});
  std::erase_if(truth.features, [&](const Labelled& own) {
    return !own.shape || own.shape->empty() || own.class_name == "rejection" || !is_wanted(own.class_name, how);
  });
  Input input{how.image.empty() ? scan_for(file, truth) : how.image, {}, how.dpi};
  input.placing.pixels = true;
  input.page = truth.page;
  for (const ModeId mode : meter.modes()) input.needed.push_back(pack.program().modes[mode].name);
  Run run = pack.run(input);
  Scene& scene = run.engine().scene();
  const std::vector<FactId> candidates = meter.candidates(run.board());
  const std::vector<const Labelled*> partners = paired(candidates, run.board(), truth.features, scene.sheet.scale.pen);
  if (std::count(partners.begin(), partners.end(), nullptr) == std::ssize(partners))
    throw Error(fmt::format(
        "{}: error: none of its {} features is one of the {} elements to classify on {}; they must be in pixels",
        file.string(), truth.features.size(), candidates.size(), input.image.string()));
  std::vector<Features> measured = meter.measure(scene, candidates);
  std::vector<Example> examples;
  for (size_t i = 0; i < candidates.size(); ++i) {
    if (partners[i] == nullptr && !how.complete) continue;
    std::string label = partners[i] != nullptr ? partners[i]->class_name : kNothing;
    const std::optional<ModeId> mode = class_mode(pack.program(), label);
    if (partners[i] != nullptr && (!mode || kind_attribute(pack.program().modes[*mode])))
      label.append(":").append(partners[i]->kind);
    examples.push_back({{checked_label(label, file), std::move(measured[i])},
                        input.image.filename(),
                        run.board().shape(run.board().fact(candidates[i]).element)->box.centre(),
                        25.4 * scene.sheet.scale.mm});
  }
  return examples;
}

Shape turned_by(Shape shape, double angle) {
  for (Point& p : shape.points) p = unit_at(angle) * p.x - left_of(unit_at(angle)) * p.y;
  shape.box = {};
  for (const Point p : shape.points) shape.box.add(p);
  for (Shape& part : shape.parts) shape.box.add((part = turned_by(std::move(part), angle)).box);
  return shape;
}

/// All of its ink is the symbol.
void add_picture(const fs::path& file, const std::string& label, const Pack& pack, const FeatureMeter& meter,
                 const Gathering& how, std::vector<Example>& examples) {
  constexpr int kTurns = 12;
  Scan scan = read_scan(file);
  Sheet sheet{std::move(scan.bits), std::move(scan.grey)};
  if (!sheet.grey.empty()) {
    level_paper(sheet.grey);
    sheet.ink = binarise(sheet.grey);
  }
  if (const double dpi = how.dpi > 0 ? how.dpi : scan.dpi; dpi > 1) sheet.scale = {dpi / 25.4, dpi / 100, dpi * 0.12};
  const Runs runs(sheet.ink);
  std::vector<bool> wanted;
  for (const Component& piece : runs.components())
    wanted.push_back(piece.area > 0.4 * sheet.scale.pen * sheet.scale.pen);
  const Shape ink =
      Shape::collection(component_shapes(trace_contours(runs, VectorSettings(sheet.scale).contour_error()), wanted));
  if (ink.empty()) throw Error(fmt::format("{}: error: this picture is blank", file.string()));
  Blackboard board(pack.program().modes.size());
  Scene scene(board, sheet);
  for (int turn = 0; turn < (how.turned ? kTurns : 1); ++turn) {
    const ElementId element = board.add_element(std::make_shared<const Shape>(turned_by(ink, 2 * kPi * turn / kTurns)));
    const ModeId mode = meter.modes().front();
    board.post({element, mode}, std::vector<Value>(pack.program().modes[mode].attributes.size()));
    examples.push_back({{label, meter.measure(scene, element)},
                        (file.parent_path().filename() / file.filename()).string() +
                            (turn > 0 ? fmt::format("#{}", turn * 360 / kTurns) : ""),
                        {},
                        25.4 * sheet.scale.mm});
  }
}

}  // namespace

std::vector<Example> gather_examples(const fs::path& source, const Pack& pack, const FeatureMeter& meter,
                                     const Gathering& how) {
  std::error_code ignored;
  if (!fs::is_directory(source, ignored)) return from_sheet(source, pack, meter, how);
  std::vector<Example> examples;
  for (const fs::path& entry : entries_of(source)) {
    const bool folder = fs::is_directory(entry, ignored);
    const std::string name = folder ? entry.filename().string() : class_of_picture(entry.stem());
    for (const fs::path& file : folder ? entries_of(entry) : std::vector{entry}) {
      if (is_scan_file(file) && is_wanted(tidy_label(name), how))
        add_picture(file, checked_label(name, entry), pack, meter, how, examples);
    }
  }
  if (examples.empty())
    throw Error(fmt::format("{}: error: it has no pictures, and no folders of them", source.string()));
  return examples;
}

}  // namespace linewise
