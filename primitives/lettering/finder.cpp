// The network knows heights of about 4 to 34 pixels, and is best in the middle of that. So the sheet is looked at in
// sizes that halve, and again in a larger size where the rows were low. Most rows are then seen twice. Of rivals for a
// place, the one that suits its size best is read first, and the others only if it reads badly or leaves a part out.
#include "primitives/lettering/finder.hpp"

#include <numeric>

#include "primitives/geometry/spatial_index.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

// Heights, in pixels of the level that is looked at.
constexpr double kLowestSeen = 4;     // Such rows are noticed, but not well placed.
constexpr double kLowRow = 6.5;       // Lower rows get a look at twice the size.
constexpr Interval kBestSeen{8, 22};  // The middle of what the network knows.
constexpr double kHighestSeen = 30;

constexpr double kSmallPicture = 1.5e6;  // Pixels. So little is cheap to look at as it is, and may have tiny lettering.
constexpr double kFaint = 0.35;          // A presence.
constexpr double kCovered = 0.4;         // The share of a row under a better one from which it is that one's rival.
constexpr double kClear = 0.9;           // The legibility from which a row needs no rival's reading.

double suitability(double size) { return std::pow(std::min({1.0, size / kBestSeen.low, kBestSeen.high / size}), 0.7); }

double height_seen(const SightedRow& row) { return row.place.height / Pyramid::pixel(row.level); }

/// Of rows that are seen equally well, the longer and the more closely seen goes first.
double promise(const SightedRow& row) {
  return row.presence * suitability(height_seen(row)) * std::pow(row.place.length, 0.15) * (1 - 0.01 * row.level);
}

/// The share of a row's middle line that lies in another row.
double share_in(const RowPlace& row, const RowPlace& other) {
  constexpr int kSamples = 20;
  const Point ahead = unit_at(other.direction);
  int inside = 0;
  for (int i = 0; i < kSamples; ++i) {
    const Point p = row.centre + unit_at(row.direction) * (row.length * ((i + 0.5) / kSamples - 0.5)) - other.centre;
    if (std::abs(dot(p, ahead)) < other.length / 2 && std::abs(cross(ahead, p)) < 0.5 * other.height) ++inside;
  }
  return double(inside) / kSamples;
}

/// Where rows are too low to be placed well. If most are, there will be more that were not noticed at all.
std::vector<Box> parts_with_low_rows(const std::vector<SightedRow>& rows, const Box& whole) {
  constexpr double kNoticed = 0.5;
  constexpr size_t kMany = 8;
  std::vector<Box> parts;
  size_t noticed = 0;
  for (const SightedRow& row : rows) {
    if (row.presence < kNoticed || row.place.length < 1.5 * row.place.height) continue;
    ++noticed;
    if (height_seen(row) < kLowRow) parts.push_back(row.place.box(5, 3).box);
  }
  return parts.size() >= kMany && double(parts.size()) > 0.75 * double(noticed) ? std::vector{whole} : parts;
}

Sighting sight_all_sizes(const Sheet& sheet, Interval heights) {
  const auto level_for = [](double height, double seen) { return std::log2(std::max(height, 1.0) / seen); };
  const bool small = double(sheet.ink.width()) * sheet.ink.height() < kSmallPicture;
  const int first = std::max(0, int(std::floor(level_for(heights.low, small ? kBestSeen.low : kLowestSeen))));
  const double highest = std::min<double>(heights.high, std::max(sheet.ink.width(), sheet.ink.height()));
  const int last = std::max(first, int(std::ceil(level_for(highest, kHighestSeen))));
  const Pyramid pyramid(sheet, last);
  Sighting all;
  const auto look = [&](int level, const std::vector<Box>& parts) {
    Sighting own = sight(pyramid, level, parts);
    all.rows.insert(all.rows.end(), own.rows.begin(), own.rows.end());
    all.tips.insert(all.tips.end(), own.tips.begin(), own.tips.end());
    return std::move(own.rows);
  };
  std::vector<SightedRow> rows;
  for (int level = last; level >= first; --level) rows = look(level, {pyramid.extent(0)});
  for (int level = first - 1; level >= Pyramid::kFinest && level >= first - 2; --level) {
    std::erase_if(rows, [&](const SightedRow& row) { return row.place.height < heights.low / 2; });
    const std::vector<Box> parts = parts_with_low_rows(rows, pyramid.extent(0));
    if (parts.empty()) break;
    rows = look(level, parts);
  }
  return all;
}

/// Most rows run along one of a sheet's two axes, and the long ones show those best. A short row that nearly does is
/// turned onto it.
void square_up(std::vector<SightedRow>& rows) {
  constexpr double kMostSkew = 5 * kDegree;
  constexpr double kSway = 0.6;  // Heights by which the network may misplace one end of a row against the other.
  Point sum{1e-9, 0};
  for (const SightedRow& row : rows) {
    if (std::abs(std::remainder(row.place.direction, kPi / 2)) < kMostSkew)
      sum = sum + unit_at(4 * row.place.direction) * std::pow(row.place.length / row.place.height, 3);
  }
  for (SightedRow& row : rows) {
    const double off = std::remainder(row.place.direction - angle_of(sum) / 4, kPi / 2);
    if (std::abs(off) < std::min(3 * kMostSkew, kSway * row.place.height / row.place.length))
      row.place.direction -= off;
  }
}

/// How well a reading speaks for its place and its way up: like its certainty for a few characters, and its legibility
/// for many. What it leaves of the row without a character counts against it.
double merit(const Transcript& transcript, double height) {
  constexpr double kUsualGap = 1.1;  // Heights from one character to the next, or to the end of the picture.
  const Transcript::Option& best = transcript.best();
  if (best.text.empty()) return 0;
  const double heights = transcript.span.length() / height;
  double bare = 0;
  for (size_t i = 0; i <= best.places.size(); ++i) {
    const double gap = (i < best.places.size() ? best.places[i] : 1) - (i > 0 ? best.places[i - 1] : 0);
    bare += std::max(0.0, gap * heights - kUsualGap);
  }
  return std::pow(best.legibility(), std::min<double>(3, double(best.places.size()))) * std::pow(1 - bare / heights, 6);
}

double merit(const LetteredRow& row) { return merit(row.forwards, row.place.height); }

LetteredRow read_row(const Sheet& sheet, TextReader& reader, const SightedRow& seen) {
  constexpr size_t kTelling = 4;  // So many characters that read with this merit never read as well upside down.
  constexpr double kUpright = 0.75;
  constexpr double kFacing = 0.7;  // How far the finder's word on the direction is trusted.
  constexpr double kSquat = 1.4;   // Heights. In a shorter row the finder may mistake the axis.
  constexpr double kShort = 3.5;   // Heights. In a shorter one it may be off by this tilt,
  constexpr double kTilt = 16 * kDegree;
  constexpr double kBetter = 1.15;  // which is believed if the row then reads so much better.
  const auto both_ways = [&](const RowPlace& place, double facing) {
    LetteredRow row{place, seen.presence, reader.transcribe(sheet, place)};
    if (row.forwards.best().places.size() >= kTelling && merit(row) > kUpright) return row;
    row.inverted = reader.transcribe(sheet, place.inverted());
    if (merit(row.inverted, place.height) * (1 - kFacing * facing) > merit(row) * (1 + kFacing * facing)) {
      std::swap(row.forwards, row.inverted);
      row.place = place.inverted();
    }
    // Upside down, the reader often takes a row for one or two stray characters.
    if (3 * row.inverted.best().places.size() < 2 * row.forwards.best().places.size()) row.inverted = {};
    return row;
  };
  LetteredRow row = both_ways(seen.place, seen.facing);
  if (seen.place.length < kSquat * seen.place.height && merit(row) < 0.5 && seen.presence > 0.6) {
    const RowPlace& own = seen.place;
    LetteredRow across =
        both_ways({own.centre, own.direction + kPi / 2, own.height, std::max(own.length, own.height)}, 0);
    if (merit(across) > kClear) row = std::move(across);
  }
  if (seen.place.length < kShort * seen.place.height && seen.presence > 0.6 && row.forwards.best().places.size() > 1) {
    const RowPlace own = row.place;
    for (const double tilt : {-kTilt, kTilt}) {
      if (merit(row) > kClear) break;
      const RowPlace place{own.centre, own.direction + tilt, own.length, own.height};
      Transcript tilted = reader.transcribe(sheet, place);
      if (merit(tilted, own.height) > std::max(kUpright, kBetter * merit(row)))
        row = {place, seen.presence, std::move(tilted), row.inverted};
    }
  }
  return row;
}

/// Picks rows in the given order, leaving out those that earlier ones cover.
template <class Item>
std::vector<size_t> without_rivals(const std::vector<Item>& rows, const std::vector<size_t>& order) {
  SpatialIndex taken;
  std::vector<size_t> kept;
  for (const size_t i : order) {
    const RowPlace& own = rows[i].place;
    double covered = 0;
    for (const uint32_t other : taken.find(own.box().box)) {
      const RowPlace& better = rows[other].place;
      const bool alike = std::max(own.height, better.height) < 1.5 * std::min(own.height, better.height);
      covered += std::max(share_in(own, better), alike ? share_in(better, own) : 0);
    }
    if (covered >= kCovered) continue;
    taken.insert(own.box().box, uint32_t(i));
    kept.push_back(i);
  }
  return kept;
}

std::vector<size_t> best_first(const std::vector<double>& scores) {
  std::vector<size_t> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return scores[a] > scores[b]; });
  return order;
}

std::vector<LetteredRow> read_rows(const Sheet& sheet, TextReader& reader, const std::vector<SightedRow>& seen) {
  constexpr double kWorthReading = 0.4;  // The promise of a rival, against that of the row that it may replace.
  constexpr double kHopeless = 0.03;     // Presence times merit, below which a row gets no further look.
  std::vector<LetteredRow> rows(seen.size());
  std::vector<double> scores(seen.size());
  const auto read_all = [&](const std::vector<size_t>& ids) {
    parallel_blocks(ids.size(), 1, [&](size_t i, size_t) {
      rows[ids[i]] = read_row(sheet, reader, seen[ids[i]]);
      scores[ids[i]] = promise(seen[ids[i]]) * (0.1 + merit(rows[ids[i]]));
    });
  };
  std::vector<double> promises(seen.size());
  std::transform(seen.begin(), seen.end(), promises.begin(), promise);
  const std::vector<size_t> favourites = without_rivals(seen, best_first(promises));
  read_all(favourites);

  SpatialIndex index;
  for (const size_t i : favourites) index.insert(seen[i].place.box().box, uint32_t(i));
  std::vector<size_t> rivals;
  for (size_t i = 0; i < seen.size(); ++i) {
    double settled = 0;
    for (const uint32_t other : index.find(seen[i].place.box().box)) {
      if (merit(rows[other]) > kClear || promises[i] < kWorthReading * promises[other])
        settled += share_in(seen[i].place, seen[other].place);
    }
    if (scores[i] == 0 && settled < 0.85) rivals.push_back(i);
  }
  read_all(rivals);

  std::vector<size_t> order = best_first(scores);
  std::erase_if(order, [&](size_t i) { return scores[i] == 0; });
  std::vector<LetteredRow> kept;
  for (const size_t i : without_rivals(rows, order)) kept.push_back(std::move(rows[i]));
  parallel_blocks(kept.size(), 1, [&](size_t i, size_t) {
    LetteredRow& row = kept[i];
    if (row.presence * merit(row) > kHopeless)
      row.forwards = reader.reconsider(sheet, row.place, std::move(row.forwards));
  });
  std::stable_sort(kept.begin(), kept.end(), [](auto& a, auto& b) { return a.place.centre.y < b.place.centre.y; });
  return kept;
}

/// Of those that are one terminator seen at several levels, the best seen.
std::vector<Tip> distinct_tips(const std::vector<Tip>& seen) {
  std::vector<double> scores;
  scores.reserve(seen.size());
  for (const Tip& tip : seen)
    scores.push_back(tip.certainty * (tip.pointed ? suitability(tip.length / Pyramid::pixel(tip.level)) : 1));
  SpatialIndex taken;
  std::vector<Tip> kept;
  for (const size_t i : best_first(scores)) {
    const Tip& tip = seen[i];
    const Box about = Box{tip.place, tip.place}.grown(std::max(0.3 * tip.length, 2 * Pyramid::pixel(tip.level)));
    const std::vector<uint32_t> near = taken.find(about);
    const auto same = [&](uint32_t other) {
      return !tip.pointed || !kept[other].pointed || turn_between(tip.direction, kept[other].direction) < kPi / 4;
    };
    if (std::any_of(near.begin(), near.end(), same)) continue;
    taken.insert(about, uint32_t(kept.size()));
    kept.push_back(tip);
  }
  return kept;
}

}  // namespace

Lettering find_lettering(const Sheet& sheet, TextReader& reader, Interval heights) {
  Sighting seen = sight_all_sizes(sheet, heights);
  // A faint sighting is worth reading only as a lone character, and only where the network sees well.
  std::erase_if(seen.rows, [](const SightedRow& row) {
    return row.presence < kFaint &&
           (row.place.length > 1.5 * row.place.height || height_seen(row) < 5 || height_seen(row) > kBestSeen.high);
  });
  square_up(seen.rows);
  return {read_rows(sheet, reader, seen.rows), distinct_tips(seen.tips)};
}

std::optional<double> main_height(const std::vector<LetteredRow>& rows) {
  std::vector<double> heights;
  for (const LetteredRow& row : rows) {
    if (row.forwards.best().places.size() > 1 && merit(row) > 0.5) heights.push_back(row.place.height);
  }
  constexpr size_t kFewestRows = 4;
  if (heights.size() < kFewestRows) return std::nullopt;
  // Each row counts once, and by its height, so that a mass of small print does not outvote the lettering that matters.
  std::sort(heights.begin(), heights.end());
  const auto weight = [](double height) { return std::pow(height, 1.5); };
  double left = 0;
  for (const double height : heights) left += weight(height) / 2;
  return *std::find_if(heights.begin(), heights.end() - 1,
                       [&](double height) { return (left -= weight(height)) <= 0; });
}

}  // namespace linewise
