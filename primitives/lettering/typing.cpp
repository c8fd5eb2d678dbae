#include "primitives/lettering/typing.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/raster/runs.hpp"
#include "primitives/text/alphabet.hpp"

namespace linewise {
namespace {

constexpr double kGuidingPresence = 0.5;  // A fainter row says nothing of the text's direction or height.
constexpr double kRowPitch = 1.5;         // Heights from one row of a callout to the next.
constexpr size_t kOblongText = 3;         // Characters. So many are longer than they are high.
constexpr double kPlainlySlanted = 0.75;  // The breadth of the ink along a slant, against that along the better axis.
constexpr double kHalfCharacter = 0.4;    // Heights.
constexpr int kSlantStep = 3;             // Degrees.

/// The outline of the ink that lies wholly in a box. A line that only passes through is no part of the text.
std::vector<Point> loose_ink(const Bitmap& ink, const Box& box) {
  const auto within = [](double at, int size) { return static_cast<int>(std::clamp<double>(at, 0, size)); };
  const int left = within(box.low.x, ink.width());
  const int top = within(box.low.y, ink.height());
  Bitmap part(within(box.high.x, ink.width()) - left, within(box.high.y, ink.height()) - top);
  for (int y = 0; y < part.height(); ++y) {
    for (int x = 0; x < part.width(); ++x) part.fill(y, x, x + 1, ink.at(left + x, top + y));
  }
  const Runs runs(part);
  std::vector<Point> points;
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const Box& own = runs.components()[runs.component_of(i)].box;
    if (own.low.x <= 0 || own.low.y <= 0 || own.high.x >= part.width() || own.high.y >= part.height()) continue;
    const PixelRun& run = runs.all()[i];
    for (const int x : {run.begin, run.end}) points.push_back({double(left + x), top + run.y + 0.5});
  }
  return points.empty() ? points : convex_hull(std::move(points));
}

/// The way in which some ink is narrowest, as read from the bottom or the right of the sheet.
double likely_direction(const std::vector<Point>& outline) {
  const auto breadth_at = [&](double way) { return extent_along(outline, left_of(unit_at(way))).size(); };
  double best = breadth_at(0) <= breadth_at(-kPi / 2) ? 0 : -kPi / 2;
  double least = kPlainlySlanted * breadth_at(best);
  for (int degrees = -90 + kSlantStep; degrees < 90; degrees += kSlantStep) {
    if (breadth_at(degrees * kDegree) >= least) continue;
    best = degrees * kDegree;
    least = breadth_at(best);
  }
  return best;
}

RowPlace place_around(const std::vector<Point>& outline, double direction) {
  const Point ahead = unit_at(direction);
  const Interval along = extent_along(outline, ahead);
  const Interval across = extent_along(outline, left_of(ahead));
  return {ahead * along.middle() + left_of(ahead) * across.middle(), direction, std::max(1.0, along.size()),
          std::max(1.0, across.size())};
}

double place_along(const LetteredRow& row, double share) {
  return dot(row.forwards.span.at(share) - row.place.centre, unit_at(row.place.direction));
}

/// From the first of a row's characters that are in an area to the last, measured from its centre. Empty if none is.
Interval characters_in(const LetteredRow& row, const RowPlace& area) {
  Interval inside;
  for (const double share : row.forwards.best().places) {
    if (place_holds(area, row.forwards.span.at(share))) inside.add(place_along(row, share));
  }
  return inside;
}

/// Adds what a row has within a stretch of it as a row of its own, if that is anything.
void add_rest(const LetteredRow& row, Interval stretch, std::vector<LetteredRow>& rows) {
  LetteredRow rest{row.place, row.presence, {{}, row.forwards.span}, {}, row.source};
  for (const Transcript::Option& option : row.forwards.options) {
    Transcript::Option part{"", option.chance};
    const std::vector<std::string> characters = characters_of(option.text);
    for (size_t i = 0; i < std::min(characters.size(), option.places.size()); ++i) {
      if (!stretch.holds(place_along(row, option.places[i])) || (characters[i] == " " && part.text.empty())) continue;
      part.text += characters[i];
      part.places.push_back(option.places[i]);
    }
    for (; part.text.ends_with(' '); part.text.pop_back()) part.places.pop_back();
    merge_option(rest.forwards.options, std::move(part));
  }
  std::stable_sort(rest.forwards.options.begin(), rest.forwards.options.end(),
                   [](auto& a, auto& b) { return a.chance > b.chance; });
  const std::vector<double>& places = rest.forwards.best().places;
  if (places.empty()) return;
  const double half = kHalfCharacter * row.place.height;
  const Interval along{place_along(row, places.front()) - half, place_along(row, places.back()) + half};
  rest.place.centre = row.place.centre + unit_at(row.place.direction) * along.middle();
  rest.place.length = along.size();
  rows.push_back(std::move(rest));
}

}  // namespace

bool place_holds(const RowPlace& place, Point p) {
  const Point ahead = unit_at(place.direction);
  return std::abs(dot(p - place.centre, ahead)) <= place.length / 2 &&
         std::abs(cross(ahead, p - place.centre)) <= place.height / 2;
}

void type_over(std::vector<LetteredRow>& rows, const TypedText& typed, const Bitmap& ink) {
  std::optional<RowPlace> guide;
  std::vector<Point> outline = typed.aimed ? std::vector<Point>() : loose_ink(ink, typed.area.box().box);
  std::vector<LetteredRow> kept;
  for (LetteredRow& row : rows) {
    const bool plain = row.presence >= kGuidingPresence;
    const Interval inside = plain ? characters_in(row, typed.area) : Interval();
    if (inside == Interval() && !place_holds(typed.area, row.place.centre)) {
      kept.push_back(std::move(row));
      continue;
    }
    if (plain && (!guide || row.place.length * row.place.height > guide->length * guide->height)) guide = row.place;
    if (inside == Interval()) continue;
    const size_t before = kept.size();
    const double clear = kHalfCharacter * row.place.height / 2;
    // A typed row's places are only evenly spread, so it goes whole.
    if (row.source != LetteredRow::Source::Typed) {
      add_rest(row, {-kInfinity, inside.low - clear}, kept);
      add_rest(row, {inside.high + clear, kInfinity}, kept);
    }
    if (kept.size() > before) continue;
    for (const Point corner : row.place.box().points) outline.push_back(corner);
  }
  rows = std::move(kept);
  if (typed.aimed || outline.empty()) outline = typed.area.box().points;
  const size_t characters = characters_of(typed.text).size();
  double lines = 1;
  for (size_t at = typed.text.find(" / "); at != std::string::npos; at = typed.text.find(" / ", at + 1)) ++lines;
  const bool oblong = lines == 1 && characters >= kOblongText;
  const double direction = typed.aimed ? typed.area.direction
                           : guide     ? guide->direction
                           : oblong    ? likely_direction(outline)
                                       : 0;

  LetteredRow row{place_around(outline, direction), 1};
  row.source = LetteredRow::Source::Typed;
  row.breadth = row.place.height;
  row.place.height = guide ? std::min(guide->height, row.breadth) : row.breadth / (1 + kRowPitch * (lines - 1));
  const Point half = unit_at(direction) * (row.place.length / 2);
  row.forwards = {{{typed.text, 1}}, {row.place.centre - half, row.place.centre + half}};
  for (size_t i = 0; i < characters; ++i)
    row.forwards.options[0].places.push_back((double(i) + 0.5) / double(characters));
  const auto below = std::find_if(rows.begin(), rows.end(),
                                  [&](const LetteredRow& own) { return own.place.centre.y > row.place.centre.y; });
  rows.insert(below, std::move(row));
}

}  // namespace linewise
