#pragma once

#include <filesystem>

#include "engine/builtins/builtin.hpp"
#include "engine/program/program.hpp"

namespace linewise {

struct PackOptions {
  std::vector<std::filesystem::path> search;  ///< Folders that hold packs, for those given by name.
  std::vector<std::string> settings;          ///< "NAME=VALUE", each replacing a constant.
  const BuiltinTable* builtins = &BuiltinTable::standard();
  bool tests = false;  ///< Also compile the pack's own tests.
  /// Texts to take in place of the files with these canonical paths, as an editor has them.
  std::map<std::filesystem::path, std::string> unsaved;
};

/// Compiles a pack, given by name or as a folder, with all that it extends and uses.
/// Throws Error if there is no such pack, or with every diagnostic.
Program load_pack(const std::string& pack, const PackOptions& options);

/// The semantic network of a pack that loads, in Graphviz's language. Throws Error if it has none.
std::string draw_network(const std::string& pack, const PackOptions& options);

/// Compiles again the sources that a program keeps, and reads no file. A `query` is conditions, which become the
/// program's only test.
Program recompile(std::vector<SourceFile> sources, const std::vector<uint32_t>& reading_order,
                  const BuiltinTable& builtins, const std::optional<SourceFile>& query = {});

/// The folder that a pack's name stands for. Throws Error if there is none.
std::filesystem::path pack_folder(const std::string& pack, const PackOptions& options);
/// Of those that can be given by name.
std::vector<std::string> pack_names(const PackOptions& options);
/// A pack's files with one of these endings, by name.
std::vector<std::filesystem::path> pack_files(const std::filesystem::path& folder,
                                              const std::vector<std::string>& endings);

/// A program with no rules, and only the vectoriser's settings as constants.
Program load_settings(const PackOptions& options);

}  // namespace linewise
