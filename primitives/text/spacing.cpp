#include "primitives/text/spacing.hpp"

#include "primitives/notation/characters.hpp"
#include "primitives/support/statistics.hpp"
#include "primitives/text/alphabet.hpp"

namespace linewise {
namespace {

constexpr size_t kFewestPairs = 6;  // Of neighbouring letters, to show the usual gap.
// What a gap has over the usual one, in heights of the capitals: less is no space, and more is one.
constexpr double kNoSpace = 0.08;
constexpr double kSurelySpace = 0.24;

/// For each column, how free of ink the band of the letters is, 0 to 1.
std::vector<double> blankness(const Planes& darkness, double capital) {
  std::vector<double> blank(darkness.width, 1);
  const int half = std::min(darkness.height / 2, int(capital / 2) + 2);
  for (int y = darkness.height / 2 - half; y < darkness.height / 2 + half; ++y) {
    for (int x = 0; x < darkness.width; ++x)
      blank[x] = std::min(blank[x], std::clamp(1.3 - 2.0 * darkness.values[size_t(y) * darkness.width + x], 0.0, 1.0));
  }
  return blank;
}

/// The widest stretch of paper that touches the columns between two places.
double widest_gap(const std::vector<double>& blank, double from, double to) {
  const auto column = [&](double at) { return size_t(std::clamp(at, 0.0, 1.0) * double(blank.size() - 1)); };
  double widest = 0;
  double run = 0;
  for (size_t x = column(from); x <= column(to); ++x) {
    run = blank[x] > 0 ? run + blank[x] : 0;
    widest = std::max(widest, run);
  }
  return widest;
}

bool is_a_letter(const std::string& character) {
  const std::u32string plain = plain_characters(character);
  return plain.size() == 1 && is_letter(plain[0]);
}

/// These have wide gaps beside them, in a face of fixed pitch or under their own arms.
bool is_narrow(const std::string& character) {
  return std::string_view("ITijlrft").find(character) != std::string::npos;
}

}  // namespace

void respace(Transcript::Option& option, const RowPicture& picture, double capital) {
  const std::vector<std::string> characters = characters_of(option.text);
  if (characters.size() <= kFewestPairs || characters.size() != option.places.size()) return;
  const std::vector<double> blank = blankness(picture.darkness, capital);
  std::vector<double> gaps(characters.size(), -1);  // Before each letter that follows a letter.
  std::vector<double> tight;
  for (size_t i = 1; i < characters.size(); ++i) {
    const size_t before = i - (i > 1 && characters[i - 1] == " " ? 2 : 1);
    if (!is_a_letter(characters[i]) || !is_a_letter(characters[before])) continue;
    gaps[i] = widest_gap(blank, option.places[before], option.places[i]) / capital;
    if (before + 1 == i) tight.push_back(gaps[i]);
  }
  // Where the letters touch, or a line runs through them, the gaps tell nothing.
  if (tight.size() < kFewestPairs || median(tight) == 0) return;
  const double usual = median(tight);
  Transcript::Option spaced{"", option.chance};
  for (size_t i = 0; i < characters.size(); ++i) {
    if (characters[i] == " " && i + 1 < gaps.size() && gaps[i + 1] >= 0 && gaps[i + 1] < usual + kNoSpace) continue;
    if (gaps[i] > std::max(usual + kSurelySpace, 2 * usual) && characters[i - 1] != " " &&
        !is_narrow(characters[i - 1]) && !is_narrow(characters[i])) {
      spaced.text += ' ';
      spaced.places.push_back((option.places[i - 1] + option.places[i]) / 2);
    }
    spaced.text += characters[i];
    spaced.places.push_back(option.places[i]);
  }
  option = std::move(spaced);
}

}  // namespace linewise
