#include "primitives/text/reader.hpp"

#include <array>

#include "primitives/support/error.hpp"
#include "primitives/text/alphabet.hpp"
#include "primitives/text/row_picture.hpp"
#include "primitives/text/spacing.hpp"

namespace linewise {

/// A way to cut a row out, against the usual one.
struct TextReader::Cut {
  double size = 1;
  double margin = Framing().margin;
  double rise = 0;
};

namespace {

constexpr size_t kBeamWidth = 12;
constexpr double kLeastChance = 1e-3;  // Against the best option's; less likely ones are dropped.
constexpr double kLeastHeight = 3;     // Pixels. Nothing lower can be read.
constexpr double kBeyondDoubt = 0.93;  // A row that is read with this legibility and more needs no other look.
constexpr double kUpsideDown = 0.6;    // 6 and 9 read well both ways, so the second way must be clearly better.
constexpr double kUnexpected = 0.05;   // What a reading that was not expected counts for against one that was.
constexpr double kSameLength = 1.4;    // The factor within which a place that is asked for is that of a known row.
constexpr Framing kForTesseract{48, 26, 0.4};

struct ReaderModel {
  Convnet net{model_file("reader")};
  Alphabet alphabet{net.weights()};
  int height = int(net.weights().number("height", 8, 256));
  double capital = net.weights().number("capital", 4, height);

  ReaderModel() {
    if (net.channels() % alphabet.size() != 0) net.weights().fail("its last layer does not fit its alphabet");
  }
};

const ReaderModel& reader_model() {
  static const ReaderModel model;
  return model;
}

Transcript by_tesseract(Ocr& ocr, const RowPicture& picture) {
  GreyImage line(picture.darkness.width, picture.darkness.height);
  std::transform(picture.darkness.values.begin(), picture.darkness.values.end(), line.row(0).data(),
                 [](float darkness) { return static_cast<uint8_t>(255 * (1 - darkness)); });
  Transcript::Option option{"", 1};
  for (const Ocr::Symbol& symbol : ocr.recognise(line)) {
    const double place = symbol.middle / line.width();
    if (symbol.after_space) {
      option.text += ' ';
      option.places.push_back((option.places.back() + place) / 2);
    }
    option.text += symbol.text;
    option.places.insert(option.places.end(), characters_of(symbol.text).size(), place);
    option.chance *= symbol.confidence;
  }
  return {{option}, picture.span};
}

void rank(std::vector<Transcript::Option>& options) {
  std::stable_sort(options.begin(), options.end(), [](auto& a, auto& b) { return a.chance > b.chance; });
  while (!options.empty() && options.back().chance < kLeastChance * options.front().chance) options.pop_back();
}

/// With the point of its first number dropped, or, if that has none, with one in each place.
void add_point_variants(const std::string& text, std::vector<std::string>& all) {
  const size_t first = std::min(text.find_first_of("0123456789.,"), text.size());
  const size_t end = std::min(text.find_first_not_of("0123456789., ", first), text.size());
  if (const size_t point = text.find_first_of(".,", first); point < end) {
    all.push_back(std::string(text).erase(point, 1));
    return;
  }
  for (size_t at = first; at < end; ++at) all.push_back(std::string(text).replace(at, text[at] == ' ' ? 1 : 0, 1, '.'));
}

double opposite(double direction) { return std::remainder(direction + kPi, 2 * kPi); }

}  // namespace

void TextReader::choose(const ReaderChoice& choice) {
  choice_ = choice;
  if (!choice.tesseract.empty()) {
    ocr_.emplace(choice.tesseract, choice.alphabet);
  } else if (!choice.alphabet.empty()) {
    reader_model().alphabet.allowed(choice);
  }
}

std::jthread TextReader::warm_up() {
  if (ocr_) return ocr_->warm_up();
  return std::jthread([] {
    try {
      reader_model();
    } catch (const std::exception&) {
      // It is told when there is something to read.
    }
  });
}

Transcript TextReader::look(const Sheet& sheet, const RowPlace& place, const Cut& cut, std::span<const Shape> pieces) {
  if (!(place.height >= kLeastHeight)) return {};
  if (ocr_) return by_tesseract(*ocr_, row_picture(sheet, place, kForTesseract, pieces));
  const ReaderModel& model = reader_model();
  std::call_once(prepared_, [&] { allowed_ = model.alphabet.allowed(choice_); });
  const RowPicture picture =
      row_picture(sheet, place, {model.height, model.capital * cut.size, cut.margin, cut.rise}, pieces);
  Planes scores = model.net.run(picture.darkness);
  model.alphabet.favour_letters(scores.values);
  Transcript transcript{{}, picture.span};
  std::vector<Transcript::Option> options;
  double before = 0;
  double after = 0;
  for (const Spelling& spelling : likeliest_spellings(scores.values, allowed_, kBeamWidth)) {
    Transcript::Option& option =
        options.emplace_back(model.alphabet.written(spelling, scores.values.size() / allowed_.size(), choice_));
    before += option.chance;
    after += option.chance *= usualness(option.text);
  }
  // What unusual texts lose goes to the others.
  for (Transcript::Option& option : options) {
    option.chance *= after > 0 ? before / after : 0;
    merge_option(transcript.options, std::move(option));
  }
  rank(transcript.options);
  for (Transcript::Option& option : transcript.options) respace(option, picture, model.capital * cut.size);
  return transcript;
}

Transcript TextReader::transcribe(const Sheet& sheet, const RowPlace& place, std::span<const Shape> pieces) {
  return look(sheet, place, {}, pieces);
}

Transcript TextReader::reconsider(const Sheet& sheet, const RowPlace& place, Transcript first,
                                  std::span<const Shape> pieces) {
  constexpr std::array kOthers{Cut{1.13, 0.35, 0.03}, Cut{0.9, 0.75, -0.03}};
  constexpr size_t kLongRow =
      8;  // Characters. The looks at longer rows seldom agree on all, so their mean is no better.
  const bool long_row = first.best().places.size() > kLongRow;
  if (ocr_ || first.options.empty() || (long_row ? first.best().legibility() : first.certainty()) >= kBeyondDoubt)
    return first;
  for (const Cut& cut : kOthers) {
    Transcript other = look(sheet, place, cut, pieces);
    const double scale = other.span.length() / first.span.length();
    for (Transcript::Option& option : other.options) {
      for (double& at : option.places) at = 0.5 + (at - 0.5) * scale;
      merge_option(first.options, std::move(option));
    }
  }
  for (Transcript::Option& option : first.options) option.chance /= 1 + kOthers.size();
  rank(first.options);
  return first;
}

const KnownRow* TextReader::known_at(const RowPlace& place) const {
  for (const KnownRow& row : known_) {
    const RowPlace& own = row.place;
    if (distance(own.centre, place.centre) > own.height / 2) continue;
    const double asked = std::max(place.length, place.height);
    const double known = std::max(own.length, own.height);
    if (std::max(asked, known) > kSameLength * std::min(asked, known)) continue;
    // A document's text is no reading of a part of its row, nor of more than it.
    const bool whole = std::abs(place.length - own.length) < own.height / 2;
    if (row.typed || (whole && turn_between(place.direction, own.direction) < kPi / 4)) return &row;
  }
  return nullptr;
}

Transcript TextReader::transcribe(const Sheet& sheet, const std::vector<Shape>& characters, double direction) {
  if (characters.empty()) return {};
  const RowPlace place = place_of(characters, direction);
  if (const KnownRow* const known = known_at(place)) return known->transcript;
  const auto pieces = is_row_box(characters) ? std::span<const Shape>() : std::span(characters);
  return reconsider(sheet, place, transcribe(sheet, place, pieces), pieces);
}

Reading TextReader::likeliest(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                              bool either_way, const Expected& expected) {
  Reading best{"", 0, direction};
  double best_score = 0;
  for (const double weight : {1.0, either_way ? kUpsideDown : 0}) {
    if (best_score >= weight) break;
    const double way = weight == 1 ? direction : opposite(direction);
    for (const Transcript::Option& option : transcribe(sheet, characters, way).options) {
      if (option.text.empty()) continue;
      const double score = weight * option.chance * (expected(option.text) ? 1 : kUnexpected);
      if (score <= best_score) continue;
      best_score = score;
      best = {option.text, option.legibility(), way};
    }
  }
  return best;
}

Reading TextReader::read(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                         const Expected& expected) {
  return likeliest(sheet, characters, direction, true, expected);
}

Reading TextReader::read_words(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                               bool either_way) {
  return likeliest(sheet, characters, direction, either_way, [](const std::string&) { return true; });
}

std::vector<std::string> TextReader::alternatives(const Sheet& sheet, const std::vector<Shape>& characters,
                                                  double direction) {
  const KnownRow* const known = characters.empty() ? nullptr : known_at(place_of(characters, direction));
  if (known != nullptr && known->typed) return {known->transcript.best().text};
  std::array ways{transcribe(sheet, characters, direction), transcribe(sheet, characters, opposite(direction))};
  if (kUpsideDown * ways[1].certainty() > ways[0].certainty()) std::swap(ways[0], ways[1]);
  std::vector<std::string> all;
  for (const Transcript& transcript : ways) {
    for (const Transcript::Option& option : transcript.options) all.push_back(option.text);
    add_point_variants(transcript.best().text, all);
  }
  std::vector<std::string> distinct;
  for (std::string& text : all) {
    if (!text.empty() && std::find(distinct.begin(), distinct.end(), text) == distinct.end())
      distinct.push_back(std::move(text));
  }
  return distinct;
}

}  // namespace linewise
