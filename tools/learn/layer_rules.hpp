#pragma once

#include <filesystem>

#include "engine/program/program.hpp"
#include "primitives/layers/layer_model.hpp"

namespace linewise {

/// The rules that make objects of a model's layers, for the pack that is `program` without them. The pack's inherited
/// rules for those classes are disabled. They are to replace `file`.
std::string layer_rules(const LayerModel& model, const Program& program, const std::filesystem::path& file);

}  // namespace linewise
