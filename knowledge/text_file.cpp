#include "knowledge/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <optional>
#include <utility>

#include "knowledge/yaml_text.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/typed_characters.hpp"
#include "primitives/support/warnings.hpp"

namespace linewise {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGuessMark = " is not UTF-8, and is read as Windows-1252's ";
constexpr std::string_view kAccentMark = "this letter and its accent are two characters";

/// The bytes of a text that were taken as Windows-1252.
struct Guesses {
  size_t first_line = 0;
  size_t last_line = 0;
  size_t lines = 0;
  unsigned char first_byte = 0;
};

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

/// Empty for the five bytes that mean nothing there.
const std::string& windows_character(unsigned char byte) {
  static const auto table = [] {
    std::array<std::string, 256> all;
    for (size_t i = 0; i < all.size(); ++i) all[i] = to_utf8({static_cast<char>(i)}, "WINDOWS-1252").value_or("");
    return all;
  }();
  return table[byte];
}

/// Goes by the byte-order mark, and drops it.
std::optional<std::string> narrowed(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return to_utf8(bytes, "UTF-32");
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return to_utf8(bytes, "UTF-16");
  while (bytes.starts_with("\uFEFF")) bytes.erase(0, 3);
  return bytes;
}

void make_line_ends_plain(std::string& text) {
  size_t kept = std::min(text.find('\r'), text.size());
  for (size_t i = kept; i < text.size(); ++i) {
    const char c = text[i];
    if (c != '\r' || text[i + 1] != '\n') text[kept++] = c == '\r' ? '\n' : c;
  }
  text.resize(kept);
}

/// A file that two editors have worked on has both encodings, so each character is judged by itself.
Guesses make_utf8(SourceFile& file) {
  namespace utf = boost::locale::utf;
  Guesses guesses;
  std::string mended;
  const char* copied = file.text.data();
  const char* const end = copied + file.text.size();
  size_t line = 1;
  for (const char* at = copied; at != end;) {
    const char* const start = at;
    const utf::code_point character = utf::utf_traits<char>::decode(at, end);
    if (character == '\n') ++line;
    if (character != utf::illegal && character != utf::incomplete) continue;
    const auto byte = static_cast<unsigned char>(*start);
    if (windows_character(byte).empty()) {
      throw Error(fmt::format("{}:{}: error: the byte 0x{:02X} is neither UTF-8 nor Windows-1252; save it as UTF-8",
                              file.name, line, byte));
    }
    mended.append(copied, start).append(windows_character(byte));
    copied = at = start + 1;
    if (guesses.lines == 0) guesses = {.first_line = line, .first_byte = byte};
    if (std::exchange(guesses.last_line, line) != line) ++guesses.lines;
  }
  if (guesses.lines > 0) file.text = std::move(mended.append(copied, end));
  return guesses;
}

Remark remark_on_guesses(const Guesses& guesses, std::string_view text) {
  const std::string& character = windows_character(guesses.first_byte);
  size_t begin = 0;
  for (size_t line = 1; line < guesses.first_line; ++line) begin = text.find('\n', begin) + 1;
  if (const size_t found = text.find(character, begin); found < text.find('\n', begin)) begin = found;
  const std::string others = guesses.lines == 1   ? ""
                             : guesses.lines == 2 ? fmt::format(", and likewise in line {}", guesses.last_line)
                                                  : fmt::format(", and likewise in {} more lines up to line {}",
                                                                guesses.lines - 1, guesses.last_line);
  return {{0, static_cast<uint32_t>(begin), static_cast<uint32_t>(begin + 1)},
          fmt::format("the byte 0x{:02X}{}'{}'{}; save the file as UTF-8", guesses.first_byte, kGuessMark, character,
                      others)};
}

/// The offset of the first letter whose accent follows it as a character of its own, as in the names of files on macOS.
/// Such a text looks like the usual spelling and is not equal to it. To compose it would alter the user's data.
size_t letter_with_loose_accent(std::string_view text) {
  size_t first = std::min(text.find("\u3099"), text.find("\u309A"));  // Those of kana.
  // The common ones, U+0300 to U+033F, all start with this byte. Cyrillic has only a breve and a diaeresis built in.
  for (size_t at = text.find('\xCC', 1); at < first; at = text.find('\xCC', at + 1)) {
    if (is_ascii_letter(text[at - 1]) || text.substr(at, 2) == "\u0306" || text.substr(at, 2) == "\u0308") first = at;
  }
  if (first == 0 || first == std::string_view::npos) return std::string_view::npos;
  while (boost::locale::utf::utf_traits<char>::is_trail(text[--first])) continue;
  return first;
}

}  // namespace

DecodedText decode_text(const std::filesystem::path& path, size_t most_mebibytes) {
  std::optional<std::string> text = narrowed(read_file(path, most_mebibytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw Error(fmt::format("{}: error: not a text file in a known encoding; save it as UTF-8", path.string()));
  }
  make_line_ends_plain(*text);
  DecodedText decoded{{path.string(), std::move(*text)}};
  const Guesses guesses = make_utf8(decoded.file);
  decoded.file = with_yaml_spaces_plain(std::move(decoded.file));
  if (guesses.lines > 0) decoded.warnings.push_back(remark_on_guesses(guesses, decoded.file.text));
  if (const size_t at = letter_with_loose_accent(decoded.file.text); at != std::string_view::npos) {
    decoded.warnings.push_back(
        {{0, static_cast<uint32_t>(at), static_cast<uint32_t>(at + 1)},
         fmt::format("{}, so it does not equal the same letter as it is usually typed; save the file as NFC",
                     kAccentMark)});
  }
  return decoded;
}

SourceFile read_text(const std::filesystem::path& path, size_t most_mebibytes) {
  auto [file, warnings] = decode_text(path, most_mebibytes);
  for (const Remark& warning : warnings) {
    const SourceFile::Place place = file.place(warning.span.begin);
    warn_user(fmt::format("{}:{}:{}: warning: {}", file.name, place.line, place.column, warning.message));
  }
  return std::move(file);
}

std::vector<std::string> encoding_warnings(std::vector<std::string> warnings) {
  std::erase_if(warnings, [](const std::string& own) {
    return std::min(own.find(kGuessMark), own.find(kAccentMark)) >= own.find('\n');
  });
  return warnings;
}

}  // namespace linewise
