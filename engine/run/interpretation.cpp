#include "engine/run/interpretation.hpp"

#include <fmt/core.h>

#include <array>

#include "engine/board/vector_modes.hpp"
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
  Evaluator evaluator(empty, sheet);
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

Interpretation::Interpretation(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted)
    : board_(program.modes.size()), engine_(program, board_, sheet) {
  const auto needed = [&](ModeId mode) {
    return program.reads(mode) || std::find(wanted.begin(), wanted.end(), mode) != wanted.end();
  };
  {
    const VectorSettings settings = vector_settings(program, sheet);
    const Vectors vectors = vectorize(sheet.ink, settings);
    post_vectors(vectors, needed(kContour), board_);
    if (needed(kRemnant)) {
      for (Shape& shape : find_remnants(sheet.ink, vectors.strokes, settings))
        post_element(board_, kRemnant, std::move(shape));
    }
  }
  engine_.run();
}

}  // namespace linewise
