#pragma once

#include "dsl/compiler.hpp"

namespace linewise {

/// The name of a source that holds one NAME=VALUE.
inline constexpr const char* kSettingSource = "--set";

/// Gives a compiler its constants, each layer replacing those before it.
class ConstantLayers {
 public:
  explicit ConstantLayers(Compiler& compiler);

  void add_file(uint32_t file, const std::vector<ConstantSource>& constants);
  /// A setting can only replace a constant, or tune the vectoriser.
  void add_setting(uint32_t file);

 private:
  Compiler& compiler_;
  std::map<std::string, bool> is_text_;
};

}  // namespace linewise
