#include "primitives/text/alphabet.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

constexpr double kMixedScripts = 0.02;  // The share of its chance that a word with letters of both scripts keeps.

constexpr double kLoneCyrillic = 0.15;  // The same for a row with one Cyrillic letter, which is more often a 3 or a 6.

/// The network may mark a wide character twice, in slots too close for two of it.
bool is_echo(const Spelling& spelling, size_t i, const std::string& text) {
  constexpr std::string_view kNarrow = "iIl1.,:'-/";
  const bool letter = text.size() > 1 || is_ascii_letter(text[0]);
  return i > 0 && spelling.classes[i] == spelling.classes[i - 1] && kNarrow.find(text) == std::string_view::npos &&
         spelling.slots[i] - spelling.slots[i - 1] <= (letter && text != "t" && text != "f" && text != "r" ? 3 : 2);
}

/// Whether there is a space is often a matter of taste, unless it parts two numbers.
std::string without_idle_spaces(const std::string& text) {
  const auto digit = [](char c) { return c >= '0' && c <= '9'; };
  std::string kept;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != ' ' || (i > 0 && digit(text[i - 1]) && digit(text[i + 1]))) kept += text[i];
  }
  return kept;
}

}  // namespace

std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> characters;
  for (const char byte : text) {
    if (characters.empty() || (static_cast<uint8_t>(byte) & 0xC0U) != 0x80U) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

Alphabet::Alphabet(const Weights& weights) {
  try {
    const auto note = [&](const char* name) { return nlohmann::json::parse(weights.note(name)); };
    const std::string latin = note("latin");
    const std::string cyrillic = note("cyrillic");
    const nlohmann::json twins = note("twins");
    note("composed").get_to(composed_);
    for (const std::string& text : note("classes").get<std::vector<std::string>>()) {
      const auto among = [&](const std::string& set) { return !text.empty() && set.find(text) != std::string::npos; };
      const bool accent = !text.empty() && std::any_of(composed_.begin(), composed_.end(),
                                                       [&](auto& entry) { return entry.first.ends_with(text); });
      const Script script = twins.contains(text) ? Script::Either
                            : among(latin)       ? Script::Latin
                            : among(cyrillic)    ? Script::Cyrillic
                                                 : Script::None;
      classes_.push_back({text, script, twins.value(text, text), accent});
    }
  } catch (const nlohmann::json::exception&) {
    classes_.clear();
  }
  if (classes_.empty()) weights.fail("its alphabet is damaged");
}

std::vector<bool> Alphabet::allowed(const ReaderChoice& choice) const {
  std::vector<bool> named(classes_.size(), choice.alphabet.empty());
  named[0] = true;
  for (std::string character : characters_of(choice.alphabet)) {
    for (const auto& [parts, whole] : composed_) character = whole == character ? parts : character;
    for (const std::string& part : characters_of(character)) {
      const auto found = std::find_if(classes_.begin(), classes_.end(),
                                      [&](const Class& own) { return own.text == part || own.twin == part; });
      if (found == classes_.end())
        throw std::invalid_argument(fmt::format("the reader does not know the character '{}'", character));
      named[found - classes_.begin()] = true;
    }
  }
  for (size_t i = 0; i < classes_.size(); ++i) {
    const Script script = classes_[i].script;
    const bool latin = choice.latin && script != Script::Cyrillic;
    const bool cyrillic = choice.cyrillic && script != Script::Latin;
    named[i] = named[i] && (script == Script::None || latin || cyrillic);
  }
  return named;
}

void Alphabet::favour_letters(std::span<float> scores) const {
  constexpr float kFavour = 1;  // Logits.
  for (size_t id = 0; id < classes_.size(); ++id) {
    const Class& own = classes_[id];
    if (own.script == Script::None && !is_ascii_digit(own.text[0])) continue;
    for (size_t i = id; i < scores.size(); i += classes_.size()) scores[i] += kFavour;
  }
}

Transcript::Option Alphabet::written(const Spelling& spelling, size_t slots, const ReaderChoice& choice) const {
  const std::vector<int>& ids = spelling.classes;
  const auto count = [&](size_t first, size_t end, Script script) {
    return std::count_if(ids.data() + first, ids.data() + end, [&](int id) { return classes_[id].script == script; });
  };
  const bool cyrillic_row =
      !choice.latin || count(0, ids.size(), Script::Cyrillic) > count(0, ids.size(), Script::Latin);
  const auto in_word = [&](size_t i) { return classes_[ids[i]].script != Script::None || classes_[ids[i]].accent; };
  Transcript::Option option{"", spelling.chance};
  if (choice.latin && count(0, ids.size(), Script::Cyrillic) == 1) option.chance *= kLoneCyrillic;
  std::vector<std::string> characters;
  for (size_t first = 0, end = 1; first < ids.size(); first = end++) {
    while (end < ids.size() && in_word(first) && in_word(end)) ++end;
    const auto latin = count(first, end, Script::Latin);
    const auto cyrillic = count(first, end, Script::Cyrillic);
    if (latin > 0 && cyrillic > 0) option.chance *= kMixedScripts;
    // A letter by itself, as the M of a thread or the x of a count, is Latin in any language.
    const bool in_cyrillic = cyrillic > latin || (latin == 0 && cyrillic_row && (end - first > 1 || !choice.latin));
    for (size_t i = first; i < end; ++i) {
      const Class& own = classes_[ids[i]];
      if (own.accent) {
        const auto whole =
            i == first || characters.empty() ? composed_.end() : composed_.find(characters.back() + own.text);
        if (whole != composed_.end()) characters.back() = whole->second;
      } else if (own.text == " " ? !characters.empty() && characters.back() != " " : !is_echo(spelling, i, own.text)) {
        characters.push_back(in_cyrillic ? own.twin : own.text);
        option.places.push_back((spelling.slots[i] + 0.5) / double(slots));
      }
    }
  }
  if (!characters.empty() && characters.back() == " ") characters.pop_back();
  option.places.resize(characters.size());
  for (const std::string& character : characters) option.text += character;
  return option;
}

double usualness(std::string_view text) {
  constexpr double kOdd = 0.1;
  const auto among = [&](size_t i, std::string_view set) {
    return i < text.size() && set.find(text[i]) != std::string_view::npos;
  };
  const auto digit = [&](size_t i) { return among(i, "0123456789"); };
  const auto small = [&](size_t i) { return i < text.size() && text[i] >= 'a' && text[i] <= 'z'; };
  const auto capital = [&](size_t i) { return i < text.size() && text[i] >= 'A' && text[i] <= 'Z'; };
  const auto letter = [&](size_t i) { return small(i) || capital(i); };
  double share = 1;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto number_at = [&](size_t next, size_t beyond) {
      return digit(next) || (among(next, ".,/") && digit(beyond));
    };
    const bool in_number =
        (number_at(i - 1, i - 2) && (!letter(i + 1) || digit(i - 1))) || (number_at(i + 1, i + 2) && !letter(i - 1));
    if (among(i, "OoIl") && in_number) share *= kOdd;
    const bool in_word =
        !digit(i - 1) && !digit(i + 1) &&
        ((letter(i - 1) && letter(i + 1)) || (small(i - 1) && small(i - 2)) || (small(i + 1) && small(i + 2)));
    if (among(i, "01") && in_word) share *= kOdd;
    if (capital(i) && small(i - 1) && !digit(i - 2)) share *= 4 * kOdd;
    if (among(i, ".,") && capital(i - 1) && !among(i - 1, "RX") && digit(i + 1)) share *= 4 * kOdd;
    if (small(i) && capital(i - 1) && capital(i - 2)) share *= 3 * kOdd;
  }
  return share;
}

void merge_option(std::vector<Transcript::Option>& options, Transcript::Option option) {
  const std::string plain = without_idle_spaces(option.text);
  for (Transcript::Option& earlier : options) {
    if (without_idle_spaces(earlier.text) != plain) continue;
    earlier.chance += option.chance;
    return;
  }
  options.push_back(std::move(option));
}

}  // namespace linewise
