// A pack's model of taught layers. It is one more source, so that whatever keeps a program's sources keeps it too.
#pragma once

#include <filesystem>

#include "dsl/compiler.hpp"

namespace linewise {

inline constexpr const char* kLayersFolder = "layers";

/// Where a pack has its model, if it has one.
std::filesystem::path layer_model_file(const std::filesystem::path& pack);

/// Throws Error if the model in this source is damaged.
void take_layer_model(uint32_t file, Compiler& compiler);

}  // namespace linewise
