#include "knowledge/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <optional>

#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(text) : std::nullopt;
}

std::optional<std::string> decoded(std::string bytes) {
  if (std::none_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; })) return bytes;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return to_utf8(bytes, "UTF-32");
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return to_utf8(bytes, "UTF-16");
  if (bytes.starts_with("\xEF\xBB\xBF")) return to_utf8(bytes.substr(3), "UTF-8");
  const auto text = to_utf8(bytes, "UTF-8");
  return text ? text : to_utf8(bytes, "WINDOWS-1252");
}

}  // namespace

SourceFile read_text(const std::filesystem::path& path, size_t most_mebibytes) {
  auto text = decoded(read_file(path, most_mebibytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw Error(fmt::format("{}: error: not a text file in a known encoding; save it as UTF-8", path.string()));
  }
  size_t kept = std::min(text->find('\r'), text->size());
  for (size_t i = kept; i < text->size(); ++i) {
    const char c = (*text)[i];
    if (c != '\r' || (*text)[i + 1] != '\n') (*text)[kept++] = c == '\r' ? '\n' : c;
  }
  text->resize(kept);
  return with_yaml_tabs_expanded({path.string(), std::move(*text)});
}

SourceFile with_yaml_tabs_expanded(SourceFile file) {
  if (!file.name.ends_with(".yaml") || file.text.find("\n\t") == std::string::npos ||
      file.text.find("\n ") != std::string::npos)
    return file;
  std::string text;
  bool leading = true;
  for (const char c : file.text) {
    leading = c == '\n' || (leading && (c == '\t' || c == ' ' || c == '-'));
    text.append(leading && c == '\t' && !text.ends_with('-') ? 2 : 1, leading && c == '\t' ? ' ' : c);
  }
  return {std::move(file.name), std::move(text)};
}

}  // namespace linewise
