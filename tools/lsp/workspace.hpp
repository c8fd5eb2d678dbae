#pragma once

#include <filesystem>
#include <map>

#include "engine/program/program.hpp"

namespace linewise::lsp {

/// An error or warning in a file.
struct Finding {
  std::string_view text;  ///< Of the file, for as long as its pack is not checked again.
  Remark remark;
  bool error = true;
};

/// The open files, and what is known of the packs that they belong to.
class Workspace {
 public:
  using Path = std::filesystem::path;

  void edit(const Path& file, std::string text);
  void close(const Path& file) { open_.erase(file); }
  /// Empty if it is not open.
  const std::string& text(const Path& file) const;
  /// The packs that have an open file.
  std::vector<Path> folders() const;

  /// Compiles a pack as the editor has it.
  std::map<Path, std::vector<Finding>> check(const Path& folder);
  /// The pack of a file as it last compiled, or as far as it did.
  const Program& program(const Path& file) { return packs_[file.parent_path()].known; }

 private:
  struct Checked {
    Program known;
    bool whole = false;  ///< `known` has no errors.
    std::vector<SourceFile> latest;
  };

  std::map<Path, std::string> open_;
  std::map<Path, Checked> packs_;
};

}  // namespace linewise::lsp
