#include "primitives/notation/characters.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>

namespace linewise {
namespace {

using Forms = std::pair<std::u32string_view, std::u32string_view>;

/// Each of the first is written as the second.
constexpr std::array kPlainForms{Forms{U"‐‑‒–—−", U"-"}, Forms{U"“”„″", U"\""},
                                 Forms{U"‘’′´", U"'"},   Forms{U"×", U"x"},
                                 Forms{U"º˚", U"°"},     Forms{U"⁄∕", U"/"},
                                 Forms{U"½", U" 1/2"},   Forms{U"¼", U" 1/4"},
                                 Forms{U"¾", U" 3/4"},   Forms{U"⅛", U" 1/8"},
                                 Forms{U"⅜", U" 3/8"},   Forms{U"⅝", U" 5/8"},
                                 Forms{U"⅞", U" 7/8"},   Forms{U"\t\r\u00A0\u2009", U" "}};

constexpr std::array<std::u32string_view, 25> kLookAlikes{
    U"0OoDQОо", U"1Il|i!", U"2Zz", U"3Зз",  U"5Ss", U"6bб", U"8BВ", U"9g", U".,",   U"\"'", U"°o*", U"-_~", U"+±",
    U"xXХх",    U"⌀Øø∅Фф", U"AА",  U"CcСс", U"EЕ",  U"HН",  U"KК",  U"MМ", U"PpРр", U"TТ",  U"([",  U")]"};

bool within(char32_t c, char32_t low, char32_t high) { return c >= low && c <= high; }

}  // namespace

std::u32string plain_characters(std::string_view text) {
  std::u32string plain;
  for (const char32_t c : boost::locale::conv::utf_to_utf<char32_t>(text.data(), text.data() + text.size())) {
    const auto* const form = std::find_if(kPlainForms.begin(), kPlainForms.end(), [&](const Forms& forms) {
      return !within(c, ' ', '~') && forms.first.find(c) != std::u32string_view::npos;
    });
    plain += form == kPlainForms.end() ? std::u32string_view(&c, 1) : form->second;
  }
  return plain;
}

std::string as_utf8(std::u32string_view characters) {
  return boost::locale::conv::utf_to_utf<char>(characters.data(), characters.data() + characters.size());
}

char32_t as_small(char32_t c) {
  constexpr char32_t kToSmall = 0x20;
  if (within(c, 'A', 'Z') || (within(c, U'À', U'Þ') && c != U'×') || within(c, U'Α', U'Ω') || within(c, U'А', U'Я'))
    return c + kToSmall;
  if (within(c, U'Ѐ', U'Џ')) return c + (U'ѐ' - U'Ѐ');
  // Among the further Latin letters, each capital stands just before its small one.
  const bool odd = within(c, U'Ĺ', U'ň') || within(c, U'Ź', U'ž');
  return within(c, U'Ā', U'ž') && c != U'ĸ' && c != U'Ÿ' && (c % 2 == 1) == odd ? c + 1 : c;
}

bool is_capital(char32_t c) { return as_small(c) != c; }

bool is_small(char32_t c) {
  return !is_capital(c) && (within(c, 'a', 'z') || (within(c, U'ß', U'ɏ') && c != U'÷') || within(c, U'α', U'ω') ||
                            within(c, U'а', U'џ') || c == U'µ');
}

bool is_letter(char32_t c) {
  return is_capital(c) || is_small(c) || within(c, U'ぁ', U'ヿ') || within(c, U'一', U'\u9FFF');
}

bool look_alike(char32_t a, char32_t b) {
  return std::any_of(kLookAlikes.begin(), kLookAlikes.end(), [&](std::u32string_view group) {
    return group.find(a) != std::u32string_view::npos && group.find(b) != std::u32string_view::npos;
  });
}

bool is_stray_mark(char32_t c) { return std::u32string_view(U".,:;'-_~*|!").find(c) != std::u32string_view::npos; }

}  // namespace linewise
