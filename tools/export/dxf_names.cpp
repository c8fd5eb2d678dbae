#include "tools/export/dxf_names.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <optional>

#include "tools/export/dxf_groups.hpp"

namespace linewise {
namespace {

/// A name may have 31 characters, and those of a layer's line types are made from it.
constexpr size_t kLongestLayerName = 27;
constexpr size_t kLongestNumberedName = 23;

std::string first_characters(const std::string& text, size_t count) {
  return {text.begin(),
          std::find_if(text.begin(), text.end(), [&](char c) { return (c & 0xC0) != 0x80 && count-- == 0; })};
}

/// In capitals. A number keeps it apart from others if that, or its length, might make it the same.
std::string layer_name(const std::string& name, size_t index) {
  const bool numbered = first_characters(name, kLongestLayerName) != name ||
                        std::any_of(name.begin(), name.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
  std::string capitals = numbered ? first_characters(name, kLongestNumberedName) : name;
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return numbered ? fmt::format("{}${}", capitals, index) : capitals;
}

/// Nothing if the page lacks a character.
std::optional<std::string> in_code_page(std::string text, int page) {
  iconv_t converter = iconv_open(fmt::format("CP{}", page).c_str(), "UTF-8");
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string converted(2 * text.size(), '\0');
  char* in = text.data();
  char* out = converted.data();
  size_t in_left = text.size();
  size_t out_left = converted.size();
  const bool whole = iconv(converter, &in, &in_left, &out, &out_left) == 0;
  iconv_close(converter);
  return whole ? std::optional(converted.substr(0, converted.size() - out_left)) : std::nullopt;
}

}  // namespace

DxfNames::DxfNames(const std::vector<std::string>& classes) {
  std::string all;
  for (const std::string& name : classes) all += layers.emplace_back(layer_name(name, layers.size()));
  if (std::none_of(all.begin(), all.end(), [](char c) { return (c & 0x80) != 0; })) return;
  constexpr std::array kPages{1252, 1251, 1250, 1253, 1254, 1257, 1255, 1256, 874, 932, 936, 949, 950};
  const auto* const page = std::find_if(kPages.begin(), kPages.end(), [&](int own) { return in_code_page(all, own); });
  if (page != kPages.end()) code_page = fmt::format("ANSI_{}", *page);
  // Names from several scripts are written as texts are, which later releases understand in names too.
  for (std::string& name : layers)
    name = page != kPages.end() ? in_code_page(name, *page).value_or(name) : dxf_text(name);
}

}  // namespace linewise
