#pragma once

#include <map>
#include <string_view>

#include "primitives/neural/weights.hpp"
#include "primitives/text/beam_search.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// The characters of a UTF-8 text.
std::vector<std::string> characters_of(std::string_view text);

/// Turns the reader's classes into text. To the reader an accent is a class of its own, and a letter that looks the
/// same in Latin and Cyrillic is one class.
class Alphabet {
 public:
  /// Throws Error if the reader's notes are amiss.
  explicit Alphabet(const Weights& weights);

  size_t size() const { return classes_.size(); }
  /// Which classes a choice allows. Throws std::invalid_argument if it has a character that the reader does not know.
  std::vector<bool> allowed(const ReaderChoice& choice) const;
  /// Raises the scores of letters and digits, which the network drops more often than it invents them.
  void favour_letters(std::span<float> scores) const;
  /// Each word is put into one script. One that has letters of both loses most of its chance.
  Transcript::Option written(const Spelling& spelling, size_t slots, const ReaderChoice& choice) const;

 private:
  enum class Script : uint8_t { None, Latin, Cyrillic, Either };
  struct Class {
    std::string text;
    Script script = Script::None;
    std::string twin;  ///< Its Cyrillic form.
    bool accent = false;
  };

  std::vector<Class> classes_;
  std::map<std::string, std::string> composed_;
};

/// How usual a text is in its mixing of digits, capitals and small letters, up to 1. It decides between look-alikes,
/// such as O and 0, where their shapes leave a doubt.
double usualness(std::string_view text);

/// Adds the chance of an option to that of an earlier one with the same text, or else the option itself.
void merge_option(std::vector<Transcript::Option>& options, Transcript::Option option);

}  // namespace linewise
