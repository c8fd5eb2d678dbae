#include "tools/learn/seal.hpp"

#include <fmt/core.h>

#include "knowledge/text_file.hpp"
#include "primitives/support/digest.hpp"

namespace linewise {

std::string sealed(const std::string& rules) {
  return fmt::format(
      "# Written by linewise learn ({:.8}), which replaces this file only as long as nobody has edited it.\n{}",
      digest_of(rules), rules);
}

bool is_edited(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored)) return false;
  const std::string text = read_text(file).text;
  return sealed(text.substr(text.find('\n') + 1)) != text;
}

}  // namespace linewise
