#include "engine/board/lettering_settings.hpp"

#include <fmt/core.h>

#include "engine/match/evaluator.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

constexpr const char* kReadBy = "lettering.read_by";
constexpr const char* kScripts = "lettering.scripts";
constexpr const char* kOnlyCharacters = "lettering.only_characters";
constexpr const char* kHeightsSought = "lettering.heights_sought";
constexpr const char* kSetsScale = "lettering.sets_scale";
constexpr const char* kLifted = "lettering.lifted";

[[noreturn]] void refuse_setting(const Program& program, const std::string& name, const std::string& why) {
  throw Error(fmt::format("{}: error: {}: {}", program.where(program.constants.at(name).value.span), name, why));
}

/// Tesseract takes a language for the name of a file, so it may be no path.
std::optional<std::string> tesseract_language(std::string_view reader) {
  constexpr std::string_view kLead = "tesseract ";
  if (reader == "linewise") return "";
  if (reader == "tesseract") return "eng";
  const auto plain = [](char c) { return is_ascii_alphanumeric(c) || c == '_' || c == '+'; };
  if (!reader.starts_with(kLead) || reader == kLead || !std::all_of(reader.begin() + kLead.size(), reader.end(), plain))
    return std::nullopt;
  return std::string(reader.substr(kLead.size()));
}

}  // namespace

const std::map<std::string, Type>& lettering_constants() {
  static const std::map<std::string, Type> all{
      {kReadBy, types::text()},         {kScripts, types::list(types::text())},
      {kOnlyCharacters, types::text()}, {kHeightsSought, types::range(types::length())},
      {kLifted, types::boolean()},      {kSetsScale, types::boolean()}};
  return all;
}

LetteringSettings lettering_settings(const Program& program, const Scale& scale) {
  const Blackboard empty(0);
  const Sheet blank{{}, {}, scale};
  Scene scene(empty, blank);
  const auto given = [&](const std::string& name) {
    const auto constant = program.constants.find(name);
    return constant == program.constants.end() ? Value() : Evaluator(scene).evaluate(constant->second.value, {});
  };
  LetteringSettings settings;
  if (const Value reader = given(kReadBy); !reader.none()) {
    const std::optional<std::string> language = tesseract_language(reader.text());
    if (!language)
      refuse_setting(program, kReadBy, R"(write "linewise", or "tesseract" and a language, as in "tesseract jpn")");
    settings.reader.tesseract = *language;
  }
  if (const Value scripts = given(kScripts); !scripts.none()) {
    settings.reader.latin = settings.reader.cyrillic = false;
    for (const Value& script : scripts.list()) {
      if (script.none() || (script.text() != "latin" && script.text() != "cyrillic"))
        refuse_setting(program, kScripts,
                       R"(the scripts are "latin" and "cyrillic"; for others, see lettering.read_by)");
      (script.text() == "latin" ? settings.reader.latin : settings.reader.cyrillic) = true;
    }
  }
  if (const Value only = given(kOnlyCharacters); !only.none()) settings.reader.alphabet = only.text();
  if (const Value lifted = given(kLifted); !lifted.none()) settings.lifted = lifted.truth();
  if (const Value sets = given(kSetsScale); !sets.none()) settings.sets_scale = sets.truth();
  if (const Value heights = given(kHeightsSought); !heights.none()) {
    settings.heights = heights.range();
    if (!(settings.heights.high > 0 && settings.heights.low <= settings.heights.high))
      refuse_setting(program, kHeightsSought, "there is no height in this range");
  }
  return settings;
}

void choose_reader(const Program& program, TextReader& reader) {
  const ReaderChoice choice = lettering_settings(program, {}).reader;
  try {
    reader.choose(choice);
  } catch (const std::invalid_argument& unknown) {
    refuse_setting(program, kOnlyCharacters, unknown.what());
  }
}

}  // namespace linewise
