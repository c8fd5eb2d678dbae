#include "engine/board/evidence.hpp"

#include <array>

#include "engine/board/vector_modes.hpp"
#include "primitives/lettering/text_layer.hpp"
#include "primitives/raster/binarise.hpp"
#include "primitives/raster/clean.hpp"
#include "primitives/raster/metrics.hpp"
#include "primitives/raster/resampling.hpp"

namespace linewise {
namespace {

// The ink's measure of `letter` is the finer, and stands if that of the rows is within this factor.
constexpr double kSameHeight = 1.2;
constexpr double kEnoughLetter = 18;    // Pixels. Beside lower lettering, thin lines are too fine to be paired.
constexpr double kMostEnlarged = 16e6;  // Pixels.
constexpr double kLiftedLegibility = 0.8;
constexpr std::array kSourceNames{"picture", "document", "typed"};

void enlarge(const Sheet& sheet, Evidence& evidence) {
  const double pixels = double(sheet.ink.width()) * sheet.ink.height();
  const double times =
      std::min({std::ceil(kEnoughLetter / evidence.revised.letter), 3.0, std::sqrt(kMostEnlarged / pixels)});
  // Two levels hold nothing finer than their pixels.
  if (times < 2 || sheet.grey.empty() || !sheet.layers.empty()) return;
  evidence.enlargement = static_cast<int>(times);
  Bitmap ink = binarise(enlarged(sheet.grey, evidence.enlargement));
  const Runs runs(ink);
  const double pen = measure_pen(ink, runs).value_or(sheet.scale.pen * evidence.enlargement);
  remove_specks(ink, runs, pen, evidence.revised.letter * evidence.enlargement);
  fill_pinholes(ink, pen);
  evidence.revised.pen = std::max(1.0, pen / evidence.enlargement);
  evidence.enlarged_ink = std::move(ink);
}

std::vector<Value> attributes_of(const LetteredRow& row) {
  const Transcript::Option& best = row.forwards.best();
  Value::List texts;
  Value::List chances;
  for (const Transcript::Option& option : row.forwards.options) {
    if (option.text.empty()) continue;
    texts.emplace_back(option.text);
    chances.emplace_back(option.chance);
  }
  Value::List places;
  for (const double at : best.places) places.emplace_back(Shape::point(row.forwards.span.at(at), row.place.direction));
  return {best.text,
          row.place.height,
          row.presence,
          row.forwards.certainty(),
          best.legibility(),
          std::move(texts),
          std::move(chances),
          std::move(places),
          row.inverted.best().text,
          row.inverted.certainty(),
          std::string(kSourceNames.at(size_t(row.source)))};
}

}  // namespace

bool needs_evidence(const Program& program, const std::vector<ModeId>& wanted) {
  const auto is_evidence = [](ModeId mode) { return mode == kLettering || mode == kTip; };
  return program.reads(kLettering) || program.reads(kTip) || std::any_of(wanted.begin(), wanted.end(), is_evidence) ||
         needs_likenesses(program, wanted);
}

bool needs_likenesses(const Program& program, const std::vector<ModeId>& wanted) {
  return !program.pictures.empty() &&
         (program.reads(kLikeness) || std::find(wanted.begin(), wanted.end(), kLikeness) != wanted.end());
}

Evidence gather_evidence(const Program& program, const Sheet& sheet) {
  Evidence evidence{lettering_settings(program, sheet.scale), {}, sheet.scale, sheet.scale};
  TextReader reader;
  choose_reader(program, reader);
  evidence.lettering = find_lettering(sheet, reader, evidence.settings.heights);
  take_text_layer(evidence.lettering.rows, sheet, reader, evidence.settings.reader.alphabet);
  // What is only shown must not change what the rules see.
  if (!evidence.settings.sets_scale || !needs_evidence(program, {})) return evidence;
  const double height = main_height(evidence.lettering.rows).value_or(sheet.scale.letter);
  if (std::max(height / sheet.scale.letter, sheet.scale.letter / height) > kSameHeight)
    evidence.revised.letter = height;
  enlarge(sheet, evidence);
  return evidence;
}

std::vector<RowPlace> rows_to_lift(const Evidence& evidence) {
  std::vector<RowPlace> places;
  for (const LetteredRow& row : evidence.lettering.rows) {
    // A lone character may as well be a hole or a stroke, and a few noughts may be holes.
    const Transcript::Option& best = row.forwards.best();
    const bool telling = best.places.size() > 1 && best.text.find_first_not_of("0Oo ") != std::string::npos;
    if (evidence.settings.lifted && telling && best.legibility() >= kLiftedLegibility) places.push_back(row.place);
  }
  return places;
}

std::vector<KnownRow> known_rows(const Lettering& lettering) {
  std::vector<KnownRow> known;
  for (const LetteredRow& row : lettering.rows) {
    if (row.source != LetteredRow::Source::Picture)
      known.push_back({row.extent(), row.forwards, row.source == LetteredRow::Source::Typed});
  }
  return known;
}

void post_lettering(const Lettering& lettering, Blackboard& board) {
  for (const LetteredRow& row : lettering.rows) post_element(board, kLettering, row.extent().box(), attributes_of(row));
  for (const Tip& tip : lettering.tips) {
    post_element(board, kTip, Shape::point(tip.place, tip.pointed ? std::optional(tip.direction) : std::nullopt),
                 {tip.pointed, tip.length, tip.certainty});
  }
}

}  // namespace linewise
