// A word counts only if the picture shows most of it, which keeps hidden text out. Each of the picture's alternatives
// is then aligned with the words that count, and mended by them. Those that need no mending keep their chance, and the
// others little of it; a sure reading that the words contradict stays as a rival, since the words may be the ones at
// fault.
#include "primitives/lettering/collation.hpp"

#include <array>
#include <map>

#include "primitives/text/alphabet.hpp"

namespace linewise {
namespace {

// Lengths, in heights of the row.
constexpr double kPlaceError = 0.45;  // How far outside its word the reader may put a character.
constexpr double kWordEdge = 0.15;    // One that is farther inside is that word's, and no neighbour drawn as strokes.
constexpr double kWordSpace = 0.25;   // A wider gap between words is a space.
constexpr double kRoomy = 0.6;        // A wider one may hold a character that is drawn as strokes.

constexpr double kBorneOut = 0.5;    // The share of a word's characters that the picture must show.
constexpr size_t kShortWord = 2;     // Characters. With so few, one misreading leaves nothing to bear a word out.
constexpr size_t kOptionsTried = 5;  // Of the picture's, to bear a word out.
constexpr double kVouchedChance = 0.9;
constexpr double kSurest = 0.999;

// What a reading counts for, against one on which both agree.
constexpr double kMended = 0.02;        // The words', where the picture says something else.
constexpr double kUnborne = 0.004;      // The same, where it shows nothing of any word.
constexpr double kContradicted = 0.01;  // The picture's there, if it is certain.
constexpr double kPartlyDrawn = 0.05;   // One with letters or digits beyond the words.

// The costs of alignment.
constexpr double kSignCost = 0.3;
constexpr double kGapCost = 0.9;
constexpr double kBeyondCost = 0.2;

struct PlacedCharacter {
  std::string text;
  double at = 0;
  bool spaced = false;  ///< A space goes before it.
  Interval word;        ///< Empty for the picture's.
};
using Characters = std::vector<PlacedCharacter>;

bool is_figure(std::string_view c) { return c.size() == 1 && c[0] >= '0' && c[0] <= '9'; }

/// The same, or so like it in some fonts that the picture cannot contradict the layer.
bool look_alike(const std::string& a, const std::string& b) {
  constexpr std::array<std::string_view, 3> kAlike{"0Oo", "1Il|", ".,"};
  if (a.size() != 1 || b.size() != 1) return a == b;
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return lower(a[0]) == lower(b[0]) || std::any_of(kAlike.begin(), kAlike.end(), [&](std::string_view all) {
           return all.find(a[0]) != std::string_view::npos && all.find(b[0]) != std::string_view::npos;
         });
}

/// Whether the layer's character may be a symbol font's name for the sign that the picture shows.
bool stands_for_sign(const std::string& written, const std::string& seen) {
  return is_drawing_sign(seen) && !is_figure(written) && !is_drawing_sign(written);
}

Characters seen_characters(const RowPlace& place, const Transcript& picture, const Transcript::Option& option) {
  Characters all;
  const std::vector<std::string> texts = characters_of(option.text);
  for (size_t i = 0; i < std::min(texts.size(), option.places.size()); ++i) {
    const double at = dot(picture.span.at(option.places[i]) - place.centre, unit_at(place.direction));
    if (texts[i] != " ") all.push_back({texts[i], at, i > 0 && texts[i - 1] == " "});
  }
  return all;
}

Characters written_characters(std::span<const RowWord> words, double height) {
  Characters all;
  for (const RowWord& word : words) {
    const double pitch = word.along.size() / double(word.characters.size());
    for (size_t i = 0; i < word.characters.size(); ++i) {
      const bool spaced = i == 0 && !all.empty() && word.along.low - all.back().word.high > kWordSpace * height;
      if (!word.characters[i].empty())
        all.push_back({word.characters[i], word.along.low + pitch * (double(i) + 0.5), spaced, word.along});
    }
  }
  return all;
}

/// One of the picture's readings, mended by the layer.
struct Mended {
  Characters characters;
  size_t agreed = 0;
  size_t differences = 0;
  size_t beyond = 0;  ///< Characters outside the words, signs apart.
};

class Aligner {
 public:
  Aligner(const Characters& written, const Characters& seen, double height)
      : written_(written), seen_(seen), height_(height), costs_((written.size() + 1) * (seen.size() + 1)) {
    std::vector<Interval> spans;
    for (const PlacedCharacter& own : written) {
      if (spans.empty() || own.word.low - spans.back().high > kRoomy * height) spans.push_back(own.word);
      spans.back().add(own.word.high);
    }
    for (const PlacedCharacter& own : seen) {
      inside_.push_back(std::any_of(spans.begin(), spans.end(), [&](Interval span) {
        return std::abs(own.at - span.middle()) < span.size() / 2 - kWordEdge * height;
      }));
    }
    for (size_t i = written.size() + 1; i-- > 0;) {
      for (size_t k = seen.size() + 1; k-- > 0;) {
        const std::array<double, 3> ways = ways_on(i, k);
        cost(i, k) = i == written.size() && k == seen.size() ? 0 : *std::min_element(ways.begin(), ways.end());
      }
    }
  }

  Mended mended() {
    Mended out;
    for (size_t i = 0, k = 0; i < written_.size() || k < seen_.size();) {
      const auto [both, layer, picture] = ways_on(i, k);
      if (both <= std::min(layer, picture)) {
        take_pair(written_[i++], seen_[k++], out);
      } else if (layer < picture || (layer == picture && written_[i].at < seen_[k].at)) {
        ++out.differences;
        out.characters.push_back(written_[i++]);
      } else {
        const bool sign = is_drawing_sign(seen_[k].text);
        if (!sign) ++(inside_[k] ? out.differences : out.beyond);
        if (sign || !inside_[k]) out.characters.push_back(seen_[k]);
        ++k;
      }
    }
    return out;
  }

 private:
  double& cost(size_t i, size_t k) { return costs_[i * (seen_.size() + 1) + k]; }

  /// The least cost of the rest if the next of both are paired, the layer's stands alone, or the picture's does.
  std::array<double, 3> ways_on(size_t i, size_t k) {
    std::array ways{kInfinity, kInfinity, kInfinity};
    if (i < written_.size()) ways[1] = kGapCost + cost(i + 1, k);
    if (k < seen_.size()) ways[2] = (inside_[k] ? kGapCost : kBeyondCost) + cost(i, k + 1);
    if (i == written_.size() || k == seen_.size()) return ways;
    const PlacedCharacter& a = written_[i];
    const PlacedCharacter& b = seen_[k];
    if (a.word.overlap({b.at, b.at}) >= -kPlaceError * height_)
      ways[0] = (look_alike(a.text, b.text) ? 0 : stands_for_sign(a.text, b.text) ? kSignCost : 1) + cost(i + 1, k + 1);
    return ways;
  }

  static void take_pair(const PlacedCharacter& written, const PlacedCharacter& seen, Mended& out) {
    const bool sign = stands_for_sign(written.text, seen.text);
    ++(sign || look_alike(written.text, seen.text) ? out.agreed : out.differences);
    // Poppler misses narrow spaces, so the picture's count too, except within a number or just inside a bracket.
    const auto numeric = [](const PlacedCharacter& own) {
      return own.word != Interval() && (is_figure(own.text) || own.text == "." || own.text == ",");
    };
    const bool in_number = !out.characters.empty() && numeric(out.characters.back()) && numeric(written);
    const auto among = [](std::string_view all, const PlacedCharacter& own) {
      return all.find(own.text) != std::string_view::npos;
    };
    const bool at_bracket = !out.characters.empty() && out.characters.back().word == written.word &&
                            (among("([<", out.characters.back()) || among(")]>", written));
    const bool after_drawn = !out.characters.empty() && out.characters.back().word == Interval();
    out.characters.push_back({sign ? seen.text : written.text, seen.at,
                              (written.spaced && !after_drawn) || (seen.spaced && !in_number && !at_bracket),
                              written.word});
  }

  const Characters& written_;
  const Characters& seen_;
  double height_;
  std::vector<double> costs_;
  std::vector<bool> inside_;
};

/// Readings and their weights. Those that differ only in spaces that part no digits are one.
class Tally {
 public:
  Tally(const RowPlace& place, const Segment& span) : place_(place), span_(span) {}

  void add(const Characters& characters, double weight, double trust, bool vouched) {
    std::string key;
    for (const PlacedCharacter& own : characters) {
      if (own.spaced && is_figure(own.text) && !key.empty() && is_figure(key.substr(key.size() - 1))) key += ' ';
      key += own.text;
    }
    const auto [entry, fresh] = index_.try_emplace(key, entries_.size());
    if (fresh) entries_.push_back({option_of(characters), trust, vouched});
    entries_[entry->second].option.chance += weight;
    total_ += weight;
  }

  void write(Collation& out) {
    std::stable_sort(entries_.begin(), entries_.end(),
                     [](auto& a, auto& b) { return a.option.chance > b.option.chance; });
    const Entry best = entries_.front();
    out.transcript.options.clear();
    for (Entry& entry : entries_) {
      entry.option.chance *= kSurest * best.trust / total_;
      if (entry.option.chance >= (1 - kSurest) * entries_.front().option.chance)
        out.transcript.options.push_back(entry.option);
    }
    out.vouched = best.vouched && best.option.chance >= kVouchedChance * total_;
  }

 private:
  struct Entry {
    Transcript::Option option;
    double trust = 1;  ///< The chance that what only the picture has of it is right.
    bool vouched = false;
  };

  Transcript::Option option_of(const Characters& characters) const {
    Transcript::Option option;
    const Point ahead = unit_at(place_.direction);
    for (const PlacedCharacter& own : characters) {
      const double at = dot(place_.centre + ahead * own.at - span_.a, ahead) / span_.length();
      if (own.spaced && !option.text.empty()) {
        option.text += ' ';
        option.places.push_back((option.places.back() + at) / 2);
      }
      option.text += own.text;
      option.places.push_back(at);
    }
    return option;
  }

  RowPlace place_;
  Segment span_;
  std::map<std::string, size_t> index_;
  std::vector<Entry> entries_;
  double total_ = 0;
};

/// The share of a word's characters that one of the picture's likelier readings shows, a little less for a later one.
double share_shown(const RowWord& word, const std::vector<Characters>& readings, double height) {
  constexpr double kLater = 0.01;
  const Characters written = written_characters({&word, 1}, height);
  double best = 0;
  for (size_t i = std::min(readings.size(), kOptionsTried); !written.empty() && i-- > 0;) {
    const auto agreed = double(Aligner(written, readings[i], height).mended().agreed);
    best = std::max(best - kLater, agreed / double(written.size()));
  }
  return best;
}

/// Keeps the words that count, in the row's order. Of those that lie on one another, that is the one shown best.
void sift_words(std::vector<RowWord>& words, const std::vector<Characters>& readings, double height, Collation& out) {
  std::vector<std::pair<double, RowWord>> rated;
  rated.reserve(words.size());
  for (RowWord& word : words) {
    const double share = share_shown(word, readings, height);
    rated.emplace_back(share, std::move(word));
  }
  std::sort(rated.begin(), rated.end(),
            [](auto& a, auto& b) { return std::tie(a.first, a.second.id) > std::tie(b.first, b.second.id); });
  words.clear();
  for (auto& [share, word] : rated) {
    const Interval along = word.along;
    const bool covered = std::any_of(words.begin(), words.end(), [&](const RowWord& better) {
      return better.along.overlap(along) > std::min(better.along.size(), along.size()) / 2;
    });
    const auto there = size_t(std::count_if(readings.front().begin(), readings.front().end(),
                                            [&](auto& own) { return along.holds(own.at); }));
    const bool mark = word.characters.size() == 1 && look_alike(word.characters.front(), ".") && !words.empty();
    const bool rival = word.characters.size() <= kShortWord && there == word.characters.size();
    if (covered || (share < kBorneOut && !mark && !rival)) continue;
    if (share >= kBorneOut) out.borne.push_back(word.id);
    out.agreement += share * double(word.characters.size());
    words.push_back(std::move(word));
  }
  std::stable_sort(words.begin(), words.end(), [](auto& a, auto& b) { return a.along.middle() < b.along.middle(); });
}

}  // namespace

bool is_drawing_sign(std::string_view character) {
  constexpr std::string_view kSigns = "⌀±°↧⌴⌵□⏤⏥○⌭⌒⌓∥⟂∠⌖◎⌯↗⌰ⓂⓁⓅ";
  return character.size() > 1 && kSigns.find(character) != std::string_view::npos;
}

std::vector<std::string> layer_characters(std::string_view text) {
  static const std::map<std::string, std::string> respelled{
      {"×", "x"}, {"−", "-"},  {"–", "-"},  {"‐", "-"},     {"º", "°"},    {"˚", "°"},
      {"∅", "⌀"}, {"”", "\""}, {"“", "\""}, {"″", "\""},    {"’", "'"},    {"‘", "'"},
      {"′", "'"}, {"μ", "µ"},  {"⊥", "⟂"},  {"\u00A0", ""}, {"\uFFFD", ""}};
  std::vector<std::string> all = characters_of(text);
  for (size_t i = 0; i < all.size(); ++i) {
    std::string& own = all[i];
    if (const auto other = respelled.find(own); other != respelled.end()) own = other->second;
    if ((own == "Ø" || own == "ø") && i + 1 < all.size() && (is_figure(all[i + 1]) || all[i + 1] == ".")) own = "⌀";
    const bool control = own <= " " || (own >= "\x7F" && own < "\u00A0");
    if (control || (own >= "\uE000" && own <= "\uF8FF")) own.clear();
  }
  return all;
}

Collation collate(const RowPlace& place, const Transcript& picture, std::vector<RowWord> words) {
  Collation out{picture};
  if (words.empty() || picture.options.empty() || picture.best().places.size() > kLongestRow) return out;
  std::vector<Characters> readings;
  readings.reserve(picture.options.size());
  for (const Transcript::Option& option : picture.options) readings.push_back(seen_characters(place, picture, option));
  sift_words(words, readings, place.height, out);
  const Characters written = written_characters(words, place.height);
  if (written.empty()) return out;

  Tally tally(place, picture.span);
  const double mended_weight = out.borne.empty() ? kUnborne : kMended;
  double unlisted = 1;  // The chance of the readings that the picture does not list goes with its likeliest.
  for (const Transcript::Option& option : picture.options) unlisted -= option.chance;
  for (size_t i = 0; i < readings.size(); ++i) {
    const Transcript::Option& option = picture.options[i];
    const Mended own = Aligner(written, readings[i], place.height).mended();
    const double weight = option.chance * (own.differences > 0 ? mended_weight : 1) +
                          (i == 0 ? std::max(0.0, unlisted) * mended_weight : 0);
    const double share = own.beyond > 0 ? kPartlyDrawn : 1;
    tally.add(own.characters, weight * share, std::pow(option.legibility(), double(own.beyond)),
              own.beyond == 0 && !out.borne.empty());
    if (own.differences > 0 && !readings[i].empty())
      tally.add(readings[i], kContradicted * std::pow(option.chance, 3) * share, option.chance, false);
  }
  tally.write(out);
  return out;
}

}  // namespace linewise
