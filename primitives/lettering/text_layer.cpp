// Poppler gives each word an upright box, and does not say which way it runs; slanted text comes a character at a time.
// So a word is only ever looked at in the frame of a row: one that the finder saw, or one that is tried for it.
#include "primitives/lettering/text_layer.hpp"

#include <array>

#include "primitives/geometry/spatial_index.hpp"
#include "primitives/lettering/collation.hpp"
#include "primitives/lettering/typing.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/text/alphabet.hpp"

namespace linewise {
namespace {

// Lengths, in heights of a row.
constexpr Interval kFontHeights{0.95, 3};  // Of a word's box.
constexpr double kOffLine = 0.4;           // How far the middle of that may lie from the row's middle line.
constexpr double kOverhang = 0.6;          // How far a word of a row may stick out of it.
constexpr double kBearing = 0.1;           // The paper between a word's ink and each end of its box.
constexpr double kJoiningGap = 0.7;        // A word that is nearer to the end of a row continues it.
constexpr double kSameFont = 0.01;         // The boxes of words in one font differ by less.
constexpr double kSignRoom = 1.6;          // What a sign and its space take before or after a word.

constexpr std::array kCapitalShares{0.64, 0.5};  // Of a font's height: in usual fonts, and in those with high accents.
constexpr Interval kCharacterWidths{0.12, 1.1};  // Likewise, on average over a word.
constexpr double kSteep = 35 * kDegree;          // Beyond this slant, Poppler may take a character along either axis.
constexpr double kSureReading = 0.9;
constexpr double kSoundLayer = 0.5;   // The share of words over sure rows that must be borne out, for any to count.
constexpr size_t kTellingWord = 3;    // Characters. Shorter words are not counted in that.
constexpr size_t kFewestTelling = 4;  // Words. Fewer say nothing of the layer as a whole.
constexpr double kDocumentPresence = 0.99;
constexpr size_t kMostProposals = 1000;  // Words for which a row is tried. Each takes a few readings.

struct CollatedRow {
  LetteredRow row;
  std::vector<uint32_t> borne;

  bool has(uint32_t word) const { return std::find(borne.begin(), borne.end(), word) != borne.end(); }
  bool vouched() const { return row.source == LetteredRow::Source::Document; }
};

RowPlace stretched(const RowPlace& place, Interval along) {
  return {place.centre + unit_at(place.direction) * along.middle(), place.direction, along.size(), place.height};
}

class TextLayer {
 public:
  TextLayer(const Sheet& sheet, TextReader& reader, std::string_view alphabet) : sheet_(sheet), reader_(reader) {
    for (const LayerWord& word : sheet.text_layer) {
      std::vector<std::string> characters = layer_characters(word.text);
      const auto allowed = [&](const std::string& own) {
        return alphabet.empty() || alphabet.find(own) != std::string_view::npos;
      };
      if (characters.empty() || characters.size() > kLongestRow ||
          !std::all_of(characters.begin(), characters.end(), allowed) || !has_ink(word.box))
        continue;
      index_.insert(word.box, uint32_t(words_.size()));
      words_.push_back({word.box, std::move(characters)});
    }
    settled_.resize(words_.size());
  }

  void take(std::vector<LetteredRow>& rows) {
    rows_.resize(rows.size());
    parallel_blocks(rows.size(), 8, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) rows_[i] = collated(rows[i]);
    });
    if (!is_sound(rows)) return;
    for (const CollatedRow& row : rows_) settle(row);
    for (uint32_t id = 0; id < words_.size(); ++id) find_row_for(id);
    for (const LetteredRow& row : rows) part_anew(row.place);
    for (uint32_t id = 1; id < words_.size(); ++id) {
      if (continues_other_row(id) && may_try()) lengthen_for(id);
    }
    rows.clear();
    for (CollatedRow& own : rows_) rows.push_back(std::move(own.row));
    std::stable_sort(rows.begin(), rows.end(), [](auto& a, auto& b) { return a.place.centre.y < b.place.centre.y; });
  }

 private:
  struct Word {
    Box box;
    std::vector<std::string> characters;
  };

  bool has_ink(const Box& box) const {
    // The box of a slanted character is beside it by up to half its size.
    const Box about = box.grown(std::min(box.width(), box.height()) / 2);
    const int left = int(std::clamp<double>(about.low.x, 0, sheet_.ink.width()));
    const int right = int(std::clamp<double>(about.high.x, 0, sheet_.ink.width()));
    for (int y = std::max(0, int(about.low.y)); y < std::min<double>(about.high.y, sheet_.ink.height()); ++y) {
      // To the whole words of the bitmap, which is near enough.
      const auto row = sheet_.ink.row(y).first((right + 63) / 64).subspan(left / 64);
      if (std::any_of(row.begin(), row.end(), [](uint64_t bits) { return bits != 0; })) return true;
    }
    return false;
  }

  /// Where a word lies along a row's line, from its centre; empty if it is off that line, or of another size.
  std::optional<Interval> along(const RowPlace& place, uint32_t id) const {
    const Word& word = words_[id];
    const Point ahead = unit_at(place.direction);
    const bool steep = word.characters.size() == 1 && std::abs(std::remainder(place.direction, kPi / 2)) > kSteep;
    const bool level = steep ? word.box.width() < word.box.height() : std::abs(ahead.x) > std::abs(ahead.y);
    const Point axis = level ? Point{std::copysign(1.0, ahead.x), 0} : Point{0, std::copysign(1.0, ahead.y)};
    const double extent = level ? word.box.width() : word.box.height();
    if (!kFontHeights.holds((level ? word.box.height() : word.box.width()) / place.height)) return std::nullopt;
    // Poppler keeps a word whole only if it runs along an axis.
    if (word.characters.size() > 1 && extent * std::abs(cross(axis, ahead)) > kOffLine * place.height)
      return std::nullopt;
    // Only the start of its baseline is where the box has it.
    const Point start = word.box.centre() - axis * (extent / 2) - left_of(axis) * (place.height / 2) - place.centre;
    if (std::abs(dot(start, left_of(ahead)) + place.height / 2) > kOffLine * place.height) return std::nullopt;
    return Interval{dot(start, ahead), dot(start, ahead) + extent / dot(axis, ahead)};
  }

  std::vector<RowWord> words_in(const RowPlace& place) const {
    std::vector<RowWord> found;
    const double reach = place.length / 2 + kOverhang * place.height;
    for (const uint32_t id : index_.find(place.box(kOverhang).box)) {
      const std::optional<Interval> own = along(place, id);
      if (own && own->low >= -reach && own->high <= reach) found.push_back({id, words_[id].characters, *own});
    }
    return found;
  }

  /// It is turned round if the words agree better with it so, as for a 6 that was taken for a 9.
  CollatedRow collated(LetteredRow row) const {
    Collation forwards = collate(row.place, row.forwards, words_in(row.place));
    Collation inverted = collate(row.place.inverted(), row.inverted, words_in(row.place.inverted()));
    if (inverted.vouched && inverted.agreement > forwards.agreement) {
      std::swap(forwards, inverted);
      row.place = row.place.inverted();
    }
    row.forwards = std::move(forwards.transcript);
    if (forwards.vouched) {
      row.inverted = inverted.vouched ? std::move(inverted.transcript) : Transcript();
      row.presence = std::max(row.presence, kDocumentPresence);
      row.source = LetteredRow::Source::Document;
    }
    return {std::move(row), std::move(forwards.borne)};
  }

  /// A layer whose fonts have lost their encoding contradicts most of what is plain to see.
  bool is_sound(const std::vector<LetteredRow>& seen) const {
    size_t telling = 0;
    size_t borne = 0;
    for (size_t i = 0; i < seen.size(); ++i) {
      if (seen[i].forwards.best().legibility() < kSureReading) continue;
      for (const RowWord& word : words_in(seen[i].place)) {
        if (word.characters.size() < kTellingWord) continue;
        ++telling;
        borne += rows_[i].has(word.id) ? 1 : 0;
      }
    }
    return telling < kFewestTelling || double(borne) >= kSoundLayer * double(telling);
  }

  void settle(const CollatedRow& row) {
    for (const uint32_t id : row.vouched() ? row.borne : std::vector<uint32_t>()) settled_[id] = true;
  }

  /// The row at a place, if the picture there bears a word out.
  std::optional<CollatedRow> read_for(uint32_t id, const RowPlace& place) {
    CollatedRow own = collated({place, 0, reader_.reconsider(sheet_, place, reader_.transcribe(sheet_, place))});
    if (!own.vouched() || !own.has(id)) return std::nullopt;
    return own;
  }

  /// Signs are often drawn as strokes beside their word, and a row must not end short of one.
  CollatedRow with_signs(uint32_t id, CollatedRow own) {
    for (const double side : {-1, 1}) {
      const RowPlace& place = own.row.place;
      Interval wider{-place.length / 2, place.length / 2};
      wider.add(side * (place.length / 2 + kSignRoom * place.height));
      const std::optional<CollatedRow> longer = read_for(id, stretched(place, wider));
      if (!longer) continue;
      const Transcript& transcript = longer->row.forwards;
      const std::vector<std::string> characters = characters_of(transcript.best().text);
      const size_t end = side < 0 ? 0 : characters.size() - 1;
      const double at = dot(transcript.span.at(transcript.best().places[end]) - place.centre, unit_at(place.direction));
      if (!is_drawing_sign(characters[end]) || side * at < place.length / 2) continue;
      wider = {-place.length / 2, place.length / 2};
      wider.add(at + side * place.height / 2);
      own = {{stretched(place, wider), longer->row.presence, transcript, {}, longer->row.source}, longer->borne};
    }
    return own;
  }

  /// Puts a row in place of those that it covers, unless it would lose a word that one of them has.
  bool adopt(uint32_t id, CollatedRow found) {
    const CollatedRow own = with_signs(id, std::move(found));
    const auto covered = [&](const CollatedRow& other) { return place_holds(own.row.place, other.row.place.centre); };
    const auto kept = [&](uint32_t word) { return own.has(word); };
    for (const CollatedRow& other : rows_) {
      if (covered(other) && other.vouched() && !std::all_of(other.borne.begin(), other.borne.end(), kept)) return false;
    }
    std::erase_if(rows_, covered);
    settle(rows_.emplace_back(own));
    return true;
  }

  /// A place drawn out to the ends of the words that it cuts through, if there are any.
  std::optional<RowPlace> with_whole_words(const RowPlace& place) const {
    const Interval own{-place.length / 2, place.length / 2};
    const double bearing = kBearing * place.height;
    Interval whole = own;
    for (const uint32_t id : index_.find(place.box().box)) {
      const std::optional<Interval> word = along(place, id);
      if (!word || word->overlap(own) <= bearing) continue;
      whole.add(word->low + bearing);
      whole.add(word->high - bearing);
    }
    return whole.size() > own.size() + bearing ? std::optional(stretched(place, whole)) : std::nullopt;
  }

  /// Joins a word to the rows on its line that it touches.
  bool lengthen_for(uint32_t id) {
    std::optional<RowPlace> frame;
    Interval word;
    std::vector<Point> corners;
    for (const CollatedRow& host : rows_) {
      const RowPlace& place = host.row.place;
      if (distance(place.centre, words_[id].box.centre()) > place.length + words_[id].box.size() + place.height)
        continue;
      const std::optional<Interval> own = along(place, id);
      if (!own || own->overlap({-place.length / 2, place.length / 2}) < -kJoiningGap * place.height) continue;
      for (const Point corner : place.box().points) corners.push_back(corner);
      if (frame && frame->length >= place.length) continue;
      frame = place;
      word = {own->low + kBearing * place.height, own->high - kBearing * place.height};
    }
    if (!frame) return false;
    Interval whole = word;
    for (const Point corner : corners) whole.add(dot(corner - frame->centre, unit_at(frame->direction)));
    if (whole.size() < frame->length + kBearing * frame->height) return false;
    const RowPlace place = stretched(*frame, whole);
    std::optional<CollatedRow> found = read_for(id, place);
    if (!found) found = read_for(id, place.inverted());
    if (const std::optional<RowPlace> longer = found ? std::nullopt : with_whole_words(place))
      found = read_for(id, *longer);
    return found && adopt(id, std::move(*found));
  }

  /// Whether a row there is sure of something else, or has the word in it, as a stacked fraction has its figures.
  bool is_read_already(uint32_t id) const {
    const Point middle = words_[id].box.centre();
    std::string text;
    for (const std::string& character : words_[id].characters) text += character;
    return std::any_of(rows_.begin(), rows_.end(), [&](const CollatedRow& own) {
      RowPlace place = own.row.place;
      const Transcript::Option& best = own.row.forwards.best();
      const bool whole = std::max(place.length, place.height) > words_[id].box.size() / 2;
      if (place_holds(place, middle) && (!own.borne.empty() || (whole && best.legibility() >= kSureReading)))
        return true;
      place.height *= 2;
      return place_holds(place, middle) && best.text.find(text) != std::string::npos;
    });
  }

  /// The slanted row of the single characters that follow one another from this one on, if there are several.
  std::optional<RowPlace> slanted_from(uint32_t id, double capital_share) const {
    const double font = words_[id].box.size();
    uint32_t last = id;
    while (last + 1 < words_.size() && words_[last].characters.size() == 1 && words_[last + 1].characters.size() == 1 &&
           distance(words_[last].box.centre(), words_[last + 1].box.centre()) < font)
      ++last;
    if (last == id) return std::nullopt;
    // The boxes start where the characters do, on the side that the text comes from.
    const Point way = words_[last].box.centre() - words_[id].box.centre();
    const bool level = words_[id].box.width() < words_[id].box.height();
    const Point axis = level ? Point{std::copysign(1.0, way.x), 0} : Point{0, std::copysign(1.0, way.y)};
    const double height = capital_share * font;
    const auto start_of = [&](const Box& box) {
      return box.centre() - axis * ((level ? box.width() : box.height()) / 2) - left_of(axis) * (height / 2);
    };
    const Point start = start_of(words_[id].box);
    const double direction = angle_of(start_of(words_[last].box) - start);
    const RowPlace frame{start + left_of(unit_at(direction)) * (height / 2), direction, 0, height};
    const std::optional<Interval> end = along(frame, last);
    return end && end->high > 0 && end->high < font * (last + 1 - id) ? std::optional(stretched(frame, {0, end->high}))
                                                                      : std::nullopt;
  }

  void propose_for(uint32_t id) {
    const Word& word = words_[id];
    for (const double capital_share : kCapitalShares) {
      std::vector<RowPlace> places;
      if (const std::optional<RowPlace> slanted = slanted_from(id, capital_share)) places.push_back(*slanted);
      for (const double direction : {0.0, -kPi / 2, kPi / 2, kPi}) {
        const bool level = std::abs(unit_at(direction).x) > 0.5;
        const double extent = level ? word.box.width() : word.box.height();
        const double font = level ? word.box.height() : word.box.width();
        if (kCharacterWidths.holds(extent / font / double(word.characters.size())))
          places.push_back({word.box.centre(), direction, extent, capital_share * font});
      }
      for (const RowPlace& place : places) {
        std::optional<CollatedRow> found = read_for(id, place);
        if (found && adopt(id, std::move(*found))) return;
      }
    }
  }

  bool may_try() { return ++tries_ <= kMostProposals; }

  void find_row_for(uint32_t id) {
    if (!settled_[id] && may_try() && !lengthen_for(id) && !is_read_already(id)) propose_for(id);
  }

  /// The finder may tilt a short row, or run one from a size up into its raised deviation. Rows of the words' own take
  /// its place if they leave none of its characters out.
  void part_anew(const RowPlace& place) {
    const auto own = std::find_if(rows_.begin(), rows_.end(), [&](const CollatedRow& row) {
      return row.row.place.centre == place.centre && !row.vouched();
    });
    if (own == rows_.end()) return;
    std::vector<uint32_t> ids = index_.find(place.box().box);
    std::erase_if(ids, [&](uint32_t id) { return settled_[id] || !place_holds(place, words_[id].box.centre()); });
    const std::string& text = own->row.forwards.best().text;
    size_t written = std::count(text.begin(), text.end(), ' ');
    for (const uint32_t id : ids) written += words_[id].characters.size();
    // One that has all its words is in doubt for another reason, such as a sign, and must stay so.
    if (std::all_of(ids.begin(), ids.end(), [&](uint32_t id) { return own->has(id); })) return;
    if (written < own->row.forwards.best().places.size() || !may_try()) return;
    std::vector<CollatedRow> rows_before = rows_;
    std::vector<bool> settled_before = settled_;
    rows_.erase(own);
    // A lone sign reads better once there is a row for it to lengthen.
    std::stable_sort(ids.begin(), ids.end(),
                     [&](uint32_t a, uint32_t b) { return words_[a].characters.size() > words_[b].characters.size(); });
    for (const uint32_t id : ids) find_row_for(id);
    if (std::all_of(ids.begin(), ids.end(), [&](uint32_t id) { return settled_[id]; })) return;
    rows_ = std::move(rows_before);
    settled_ = std::move(settled_before);
  }

  /// Whether a word is in one row, and goes on from the word before it, which is in another.
  bool continues_other_row(uint32_t id) const {
    if (!settled_[id] || !settled_[id - 1]) return false;
    const auto before = std::find_if(rows_.begin(), rows_.end(), [&](auto& row) { return row.has(id - 1); });
    if (before == rows_.end() || before->has(id)) return false;
    const RowPlace& place = before->row.place;
    const std::optional<Interval> last = along(place, id - 1);
    const std::optional<Interval> next = along(place, id);
    const Box& a = words_[id - 1].box;
    const Box& b = words_[id].box;
    const bool same_font =
        std::min(std::abs(a.height() - b.height()), std::abs(a.width() - b.width())) < kSameFont * place.height;
    return last && next && same_font && std::abs(next->low - last->high) < kJoiningGap * place.height;
  }

  const Sheet& sheet_;
  TextReader& reader_;
  std::vector<Word> words_;
  SpatialIndex index_;
  std::vector<bool> settled_;  ///< For each word, whether a row that the layer vouches for has it.
  std::vector<CollatedRow> rows_;
  size_t tries_ = 0;
};

}  // namespace

void take_text_layer(std::vector<LetteredRow>& rows, const Sheet& sheet, TextReader& reader,
                     std::string_view alphabet) {
  if (!sheet.text_layer.empty()) TextLayer(sheet, reader, alphabet).take(rows);
}

}  // namespace linewise
