// A notation is a small grammar for text, with named fields. Its parts cannot refer to themselves, so it compiles to a
// flat list of steps, as a regular expression does.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <variant>
#include <vector>

namespace linewise {

/// Nothing, if the text does not give the field.
using FieldValue = std::variant<std::monostate, double, std::string, bool>;

struct Notation {
  static constexpr size_t kMostSteps = 20'000;

  struct Field {
    enum class Kind : uint8_t { Text, Number, Symbol, Truth };
    std::string name;
    Kind kind = Kind::Text;
  };

  struct Step {
    enum class Kind : uint8_t {
      // These take characters.
      Words,    ///< One of `words`.
      Between,  ///< A character from `least` to `most`.
      Digit,
      Letter,
      Capital,
      Small,
      Character,
      Word,  ///< All the letters that stand together.
      NewRow,
      Integer,  ///< This and the next four are numbers, from `least` to `most`.
      Decimal,
      Pointed,  ///< A decimal that has a point or comma.
      Signed,
      Fraction,  ///< Its denominator divides `index`, unless that is 0.
      // These look at the space before the next character.
      Space,
      Joined,
      // These steer.
      Fork,   ///< Goes on with the next step, or else with step `index`.
      Jump,   ///< To step `index`.
      Part,   ///< The part `label` starts here, and ends before step `index`.
      Open,   ///< The field `index`.
      Close,  ///< The field that was opened last.
      Set,    ///< The field `index` is `value`.
      Mute,   ///< What is taken from here to Unmute is left out of the text.
      Unmute,
      Accept,
    };

    Kind kind = Kind::Accept;
    uint32_t index = 0;
    std::string label;                  ///< What the author wrote, for complaints.
    std::vector<std::u32string> words;  ///< As `plain_characters` gives them, without spaces.
    bool any_case = false;
    double least = std::numeric_limits<double>::lowest();
    double most = std::numeric_limits<double>::max();
    FieldValue value;

    bool takes_characters() const { return kind <= Kind::Fraction; }
    bool is_number() const { return kind >= Kind::Integer && kind <= Kind::Fraction; }
  };

  std::vector<Field> fields;
  std::vector<Step> steps;
};

}  // namespace linewise
