#include "engine/board/vectorizing.hpp"

#include <fmt/core.h>

#include <array>

#include "engine/board/vector_modes.hpp"
#include "engine/match/evaluator.hpp"
#include "primitives/support/error.hpp"
#include "primitives/vectors/remnants.hpp"
#include "primitives/vectors/vectorize.hpp"

namespace linewise {
namespace {

constexpr std::array<std::pair<const char*, double VectorSettings::*>, 5> kSettings{{
    {"vectors.max_width", &VectorSettings::max_width},
    {"vectors.max_gap", &VectorSettings::max_gap},
    {"vectors.min_length", &VectorSettings::min_length},
    {"vectors.blob_size", &VectorSettings::blob_size},
    {"vectors.long_stroke", &VectorSettings::long_stroke},
}};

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
  const auto needed = [&](ModeId mode) {
    return program.reads(mode) || std::find(wanted.begin(), wanted.end(), mode) != wanted.end();
  };
  const VectorSettings settings = vector_settings(program, sheet);
  const Vectors vectors = vectorize(sheet.ink, settings);
  post_vectors(vectors, needed(kContour), board);
  if (!needed(kRemnant)) return;
  for (Shape& shape : find_remnants(sheet.ink, vectors.strokes, settings))
    post_element(board, kRemnant, std::move(shape));
}

}  // namespace linewise
