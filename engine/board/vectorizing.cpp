#include "engine/board/vectorizing.hpp"

#include <fmt/core.h>

#include <array>

#include "engine/board/likeness_evidence.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/match/evaluator.hpp"
#include "primitives/layers/layer_model.hpp"
#include "primitives/lettering/lifting.hpp"
#include "primitives/support/error.hpp"
#include "primitives/vectors/contours.hpp"
#include "primitives/vectors/remnants.hpp"
#include "primitives/vectors/rescaling.hpp"
#include "primitives/vectors/vectorize.hpp"

namespace linewise {
namespace {

constexpr size_t kMostVectors = 30'000'000;

constexpr std::array<std::pair<const char*, double VectorSettings::*>, 5> kSettings{{
    {"vectors.max_width", &VectorSettings::max_width},
    {"vectors.max_gap", &VectorSettings::max_gap},
    {"vectors.min_length", &VectorSettings::min_length},
    {"vectors.blob_size", &VectorSettings::blob_size},
    {"vectors.long_stroke", &VectorSettings::long_stroke},
}};

/// Less the crumbs that lifting leaves beside a line.
std::vector<Shape> pieces_in(const Bitmap& ink, const VectorSettings& settings) {
  const Runs runs(ink);
  std::vector<bool> wanted;
  for (const Component& piece : runs.components()) wanted.push_back(piece.area >= 0.5 * settings.pen * settings.pen);
  return component_shapes(trace_contours(runs, settings.contour_error()), wanted);
}

}  // namespace

std::vector<std::string> vector_constants() {
  std::vector<std::string> names;
  names.reserve(kSettings.size());
  for (const auto& [name, field] : kSettings) names.emplace_back(name);
  return names;
}

VectorSettings vector_settings(const Program& program, const Sheet& sheet) {
  constexpr double kLargest = 1e5;
  VectorSettings settings(sheet.scale);
  const Blackboard empty(0);
  Scene scene(empty, sheet);
  Evaluator evaluator(scene);
  for (const auto& [name, field] : kSettings) {
    const auto constant = program.constants.find(name);
    if (constant == program.constants.end()) continue;
    const Value value = evaluator.evaluate(constant->second.value, {});
    if (value.none() || value.number() <= 0 || value.number() > kLargest) {
      throw Error(fmt::format("{}: error: {} must be above 0px and at most {}px",
                              program.where(constant->second.value.span), name, kLargest));
    }
    settings.*field = value.number();
  }
  return settings;
}

void post_sheet(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted, Blackboard& board) {
  std::optional<Evidence> evidence;
  if (needs_evidence(program, wanted)) evidence = gather_evidence(program, sheet);
  post_ink(program, sheet, wanted, evidence ? &*evidence : nullptr, board);
  if (!evidence) return;
  post_lettering(evidence->lettering, board);
  if (needs_likenesses(program, wanted))
    post_likenesses(gather_likenesses(program, sheet, evidence->lettering)->found, board);
}

void post_ink(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted, const Evidence* evidence,
              Blackboard& board) {
  const auto needed = [&](ModeId mode) {
    return program.reads(mode) || std::find(wanted.begin(), wanted.end(), mode) != wanted.end();
  };
  const double times = evidence != nullptr ? evidence->enlargement : 1;
  VectorSettings settings = vector_settings(program, sheet);
  rescale(settings, times);
  std::vector<RowPlace> rows;
  if (evidence != nullptr && needs_evidence(program, {})) rows = rows_to_lift(*evidence);
  for (RowPlace& row : rows) row = {row.centre * times, row.direction, row.length * times, row.height * times};

  const auto post = [&](const Bitmap& whole, const Value& colour) {
    Bitmap rest = rows.empty() ? Bitmap() : whole;
    std::vector<Shape> characters = rows.empty() ? std::vector<Shape>() : pieces_in(lift_rows(rest, rows), settings);
    const Bitmap& ink = rows.empty() ? whole : rest;
    Vectors vectors = vectorize(ink, settings);
    std::move(characters.begin(), characters.end(), std::back_inserter(vectors.blobs));
    if (board.element_count() + vectors.strokes.size() + vectors.cores.size() + vectors.glue.size() +
            vectors.blobs.size() >
        kMostVectors)
      throw Error(fmt::format("error: this sheet has more than {} million vectors, which is the limit",
                              kMostVectors / 1'000'000));
    std::vector<Shape> remnants =
        needed(kRemnant) ? find_remnants(ink, vectors.strokes, settings) : std::vector<Shape>();
    if (times > 1) rescale(vectors, 1 / times);
    post_vectors(vectors, needed(kContour), board, colour);
    for (Shape& shape : remnants) {
      rescale(shape, 1 / times);
      post_element(board, kRemnant, std::move(shape), {colour});
    }
  };
  if (sheet.layers.empty()) post(times > 1 ? evidence->enlarged_ink : sheet.ink, {});
  for (const Layer& layer : sheet.layers) {
    if (!layer.fill) post(layer.bits, layer.name);
  }
}

const std::map<std::string, Type>& colour_constants() {
  static const std::map<std::string, Type> all{{"colours.palette", types::list(types::list(types::text()))},
                                               {"colours.count", types::number()},
                                               {"colours.negative", types::boolean()}};
  return all;
}

Colours colour_settings(const Program& program) {
  constexpr size_t kMostColours = 30;
  const Blackboard empty(0);
  const Sheet blank;
  Scene scene(empty, blank);
  Colours colours;
  for (const auto& [name, constant] : program.constants) {
    if (!colour_constants().contains(name)) continue;
    const Value value = Evaluator(scene).evaluate(constant.value, {});
    const auto failure = [&, &span = constant.span](const std::string& why) {
      return Error(fmt::format("{}: error: {}", program.where(span), why));
    };
    if (value.is<bool>()) colours.negative = value.truth();
    if (value.is<double>()) colours.count = static_cast<size_t>(std::clamp<double>(value.number(), 0, kMostColours));
    for (size_t i = 0; value.is<Value::List>() && i < value.list().size(); ++i) {
      const Value::List entry = value.list()[i].none() ? Value::List() : value.list()[i].list();
      const bool whole =
          entry.size() == 3 && std::none_of(entry.begin(), entry.end(), [](const Value& part) { return part.none(); });
      const std::optional<Rgb> colour = whole ? parse_colour(entry[1].text()) : std::nullopt;
      if (!colour || (entry[2].text() != "line" && entry[2].text() != "fill"))
        throw failure(fmt::format(
            R"(colour {} of the palette is not like ["brown", "#834225", "line"] or ["green", "#c9ea9d", "fill"])",
            i + 1));
      if (i == kMostColours) throw failure(fmt::format("a palette can have at most {} colours", kMostColours));
      colours.palette.push_back({std::string(entry[0].text()), *colour, entry[2].text() == "fill"});
    }
  }
  if (colours.count > 0) colours.palette.clear();
  for (const SourceFile& source : program.sources) {
    if (source.name.ends_with(kLayerModelFile)) colours.models.push_back(source.text);
  }
  return colours;
}

}  // namespace linewise
