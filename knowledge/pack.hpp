#pragma once

#include <filesystem>

#include "engine/builtins/builtin.hpp"
#include "engine/program/program.hpp"

namespace linewise {

struct PackOptions {
  std::vector<std::filesystem::path> search;  ///< Folders that hold packs, for those given by name.
  std::vector<std::string> settings;          ///< "NAME=VALUE", each replacing a constant.
  const BuiltinTable* builtins = &BuiltinTable::standard();
};

/// Compiles a pack, given by name or as a folder, with all that it extends and uses.
/// Throws Error if there is no such pack, or with every diagnostic.
Program load_pack(const std::string& pack, const PackOptions& options);

/// A program with no rules, and only the vectoriser's settings as constants.
Program load_settings(const PackOptions& options);

}  // namespace linewise
