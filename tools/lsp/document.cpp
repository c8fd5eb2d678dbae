#include "tools/lsp/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace linewise::lsp {
namespace {

/// How many UTF-16 units the character has that starts with this byte; none for a byte inside one.
size_t units(char c) { return (c & 0xC0) == 0x80 ? 0 : (c & 0xF8) == 0xF0 ? 2 : 1; }

}  // namespace

Position position_of(std::string_view text, size_t offset) {
  Position position;
  for (const char c : text.substr(0, offset))
    position = c == '\n' ? Position{position.line + 1, 0} : Position{position.line, position.character + units(c)};
  return position;
}

size_t offset_of(std::string_view text, Position position) {
  size_t at = 0;
  for (size_t line = 0; line < position.line && at < text.size(); ++line)
    at = std::min(text.find('\n', at), text.size() - 1) + 1;
  for (size_t column = 0; at < text.size() && text[at] != '\n' && (column < position.character || units(text[at]) == 0);
       ++at)
    column += units(text[at]);
  return at;
}

std::filesystem::path canonical_path(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

std::filesystem::path path_of(const std::string& uri) {
  if (!uri.starts_with("file://")) return {};
  std::string path;
  for (size_t i = std::min(uri.find('/', 7), uri.size()); i < uri.size(); ++i) {
    unsigned char byte = 0;
    const bool escaped =
        uri[i] == '%' && i + 2 < uri.size() && std::from_chars(&uri[i + 1], &uri[i + 3], byte, 16).ptr == &uri[i + 3];
    path += escaped ? static_cast<char>(byte) : uri[i];
    i += escaped ? 2 : 0;
  }
  return canonical_path(path);
}

std::string uri_of(const std::filesystem::path& path) {
  std::string uri = "file://";
  for (const unsigned char c : path.string()) {
    const bool plain = c < 0x80 && (std::isalnum(c) != 0 ||
                                    std::string_view("/-._~").find(static_cast<char>(c)) != std::string_view::npos);
    uri += plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return uri;
}

}  // namespace linewise::lsp
