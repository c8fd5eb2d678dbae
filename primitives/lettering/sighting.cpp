// The network marks a band along the middle of each row, which is half as thick as the row is high, so that stacked
// rows part. With it come the row's height and direction, and the middles of terminators with the way to their tips.
// It is run on tiles, which are cut down to their ink. The marks of all tiles are then joined, so a row may cross them.
#include "primitives/lettering/sighting.hpp"

#include <array>

#include "primitives/geometry/spatial_index.hpp"
#include "primitives/neural/convnet.hpp"
#include "primitives/raster/runs.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

// All in pixels of the level that is looked at.
constexpr int kTileSide = 480;
constexpr int kSurround = 16;  // What a tile sees beyond its own part; a multiple of the coarsest layer's step.
constexpr int kCell = 4;       // The network answers for squares of this side,
constexpr int kSpot = 2;       // and gives the band for their quarters.

constexpr int kFaintestMark = 235;     // A grey level. What is lighter everywhere is blank.
constexpr double kInBand = 0.35;       // The least score of a spot in a band.
constexpr double kInFaintBand = 0.12;  // The same for a band that is nowhere so strong, as that of a lone 1 may be.
constexpr double kLeastTip = 0.2;      // The least score of a terminator.

enum Channel { kBand, kHeight = 4, kAxis, kFacing = 7, kArrow = 9, kStop, kToTip, kChannels = 13 };

struct FinderModel {
  Convnet net{model_file("finder")};
  double unit = net.weights().number("unit", 1, 100);
  double inset = net.weights().number("inset", 0, 1);

  FinderModel() {
    if (net.channels() != kChannels || net.weights().number("cell", 1, 64) != kCell)
      net.weights().fail("it is no finder");
  }
};

const FinderModel& finder_model() {
  static const FinderModel model;
  return model;
}

struct Spot {
  int x = 0;
  int y = 0;
  float score = 0;
  std::array<float, kArrow - kHeight> row{};  ///< The channels from the height to the facing.

  Point place() const { return Point{x + 0.5, y + 0.5} * kSpot; }
};

struct TileMarks {
  std::vector<Spot> spots;
  std::vector<Tip> tips;
};

double logistic(double logit) { return 1 / (1 + std::exp(-logit)); }
double logit_of(double chance) { return std::log(chance / (1 - chance)); }

Box shared_part(const Box& a, const Box& b) {
  return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
          {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

Box in_whole_steps(const Box& box) {
  return {Point{std::floor(box.low.x / kSurround), std::floor(box.low.y / kSurround)} * kSurround,
          Point{std::ceil(box.high.x / kSurround), std::ceil(box.high.y / kSurround)} * kSurround};
}

/// The box of what may be lettering in a part.
Box marked_part(const Pyramid& pyramid, int level, const Box& part) {
  const GreyImage grey = pyramid.window(level, part);
  std::vector<uint8_t> darkest(grey.width(), 255);
  Interval rows;
  for (int y = 0; y < grey.height(); ++y) {
    const auto row = grey.row(y);
    std::transform(row.begin(), row.end(), darkest.begin(), darkest.begin(),
                   [](auto a, auto b) { return std::min(a, b); });
    if (*std::min_element(row.begin(), row.end()) < kFaintestMark) rows.add(y);
  }
  Box marked;
  for (int x = 0; x < grey.width(); ++x) {
    if (darkest[x] < kFaintestMark)
      marked.add({part.low + Point{double(x), rows.low}, part.low + Point{x + 1.0, rows.high + 1}});
  }
  return marked.empty() ? marked : in_whole_steps(marked);
}

/// Faint ink is brought out, as in training.
Planes input_of(const GreyImage& grey) {
  std::array<float, 256> levels{};
  for (size_t i = 0; i < levels.size(); ++i) {
    const float darkness = 1 - float(i) / 255;
    levels.at(i) = 1.35F * darkness / (darkness + 0.35F);
  }
  Planes input(grey.width(), grey.height());
  const uint8_t* const pixels = grey.row(0).data();
  std::transform(pixels, pixels + input.values.size(), input.values.begin(),
                 [&](uint8_t level) { return levels[level]; });
  return input;
}

/// The terminator whose score peaks in a cell, if one does. Its neighbours say where between the cells it lies.
std::optional<Tip> tip_in(const Planes& out, int x, int y, Channel kind) {
  const float own = out.at(x, y)[kind];
  Point middle;
  Point to_tip;
  double sum = 0;
  for (int v = y - 1; v <= y + 1; ++v) {
    for (int u = x - 1; u <= x + 1; ++u) {
      const float* const cell = out.at(u, v);
      if (cell[kind] > own || (cell[kind] == own && std::pair(v, u) < std::pair(y, x))) return std::nullopt;
      const double weight = std::pow(logistic(cell[kind]), 2);
      middle = middle + Point{u + 0.5, v + 0.5} * (kCell * weight);
      to_tip = to_tip + Point{cell[kToTip], cell[kToTip + 1]} * (finder_model().unit * weight);
      sum += weight;
    }
  }
  constexpr double kMiddleToTip = 0.6;  // Of an arrowhead's length.
  return Tip{(middle + to_tip) / sum, angle_of(to_tip), kind == kArrow ? norm(to_tip) / sum / kMiddleToTip : 0,
             kind == kArrow, logistic(own)};
}

TileMarks look_at(const Pyramid& pyramid, int level, const Box& part) {
  const Box seen = part.grown(kSurround);
  const Planes out = finder_model().net.run(input_of(pyramid.window(level, seen)));
  if (out.width * kCell != seen.width() || out.height * kCell != seen.height())
    finder_model().net.weights().fail("it is no finder");
  const double least_band = logit_of(kInFaintBand);
  const double least_tip = logit_of(kLeastTip);
  TileMarks marks;
  for (int y = kSurround / kCell; y < out.height - kSurround / kCell; ++y) {
    for (int x = kSurround / kCell; x < out.width - kSurround / kCell; ++x) {
      const float* const cell = out.at(x, y);
      for (int quarter = 0; quarter < 4; ++quarter) {
        if (cell[kBand + quarter] < least_band) continue;
        Spot& spot = marks.spots.emplace_back(Spot{int(seen.low.x) / kSpot + 2 * x + quarter % 2,
                                                   int(seen.low.y) / kSpot + 2 * y + quarter / 2,
                                                   float(logistic(cell[kBand + quarter]))});
        std::copy_n(cell + kHeight, spot.row.size(), spot.row.begin());
      }
      for (const Channel kind : {kArrow, kStop}) {
        std::optional<Tip> tip = cell[kind] >= least_tip ? tip_in(out, x, y, kind) : std::nullopt;
        if (!tip) continue;
        tip->place = (tip->place + seen.low) * Pyramid::pixel(level);
        tip->length *= Pyramid::pixel(level);
        tip->level = level;
        marks.tips.push_back(*tip);
      }
    }
  }
  return marks;
}

SightedRow row_of(const std::vector<Spot>& band, int level) {
  constexpr double kLongBand = 2;  // Heights. A longer band shows its direction better than the network says it.
  double mass = 0;
  double presence = 0;
  Point middle;
  std::array<double, kArrow - kHeight> said{};
  for (const Spot& spot : band) {
    mass += spot.score;
    presence += spot.score * spot.score;
    middle = middle + spot.place() * spot.score;
    for (size_t i = 0; i < said.size(); ++i) said.at(i) += spot.score * spot.row.at(i);
  }
  middle = middle / mass;
  const double height = finder_model().unit * std::exp(std::clamp(said[0] / mass, -2.0, 2.0));
  Point stretch;
  for (const Spot& spot : band) {
    const Point p = spot.place() - middle;
    stretch = stretch + Point{p.x * p.x - p.y * p.y, 2 * p.x * p.y} * (spot.score / mass);
  }
  const double trust = std::pow(std::sqrt(12 * norm(stretch)) / height / kLongBand, 3);
  const Point axis = unit({said[kAxis - kHeight], said[kAxis - kHeight + 1]}) + unit(stretch) * trust;
  Point ahead = unit_at(angle_of(axis) / 2);
  const double facing = dot(ahead, {said[kFacing - kHeight], said[kFacing - kHeight + 1]}) / mass;
  // Where the network cannot tell, the usual way is tried first: to the right, or upwards.
  constexpr double kHabit = 0.2;
  if (facing + (ahead.y > 0.97 ? -kHabit : kHabit) < 0) ahead = -ahead;
  Interval along;
  for (const Spot& spot : band) {
    const double at = dot(spot.place() - middle, ahead);
    for (const int side : {-1, 1}) along.add(at + side * kSpot * std::max(spot.score - 0.5, 0.0));
  }
  const double pixel = Pyramid::pixel(level);
  return {{(middle + ahead * along.middle()) * pixel, angle_of(ahead),
           (along.size() + 2 * finder_model().inset * height) * pixel, height * pixel},
          presence / mass,
          std::min(std::abs(facing), 1.0),
          level};
}

/// The spots of each connected band.
std::vector<std::vector<Spot>> bands_of(std::vector<Spot> spots, const Box& extent) {
  Bitmap marked(int(extent.high.x) / kSpot, int(extent.high.y) / kSpot);
  for (const Spot& spot : spots) marked.fill(spot.y, spot.x, spot.x + 1, true);
  std::sort(spots.begin(), spots.end(), [](auto& a, auto& b) { return std::pair(a.y, a.x) < std::pair(b.y, b.x); });
  const Runs runs(marked);
  std::vector<std::vector<Spot>> bands(runs.components().size());
  auto next = spots.begin();
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const int count = runs.all()[i].end - runs.all()[i].begin;
    std::copy_n(next, count, std::back_inserter(bands[runs.component_of(i)]));
    next += count;
  }
  return bands;
}

}  // namespace

Sighting sight(const Pyramid& pyramid, int level, const std::vector<Box>& parts) {
  std::vector<SpatialIndex::Entry> wanted;
  wanted.reserve(parts.size());
  for (const Box& part : parts)
    wanted.emplace_back(Box{part.low / Pyramid::pixel(level), part.high / Pyramid::pixel(level)},
                        uint32_t(wanted.size()));
  const SpatialIndex index(wanted);
  const Box extent = in_whole_steps(pyramid.extent(level));
  const auto columns = static_cast<size_t>(std::ceil(extent.width() / kTileSide));
  const auto rows = static_cast<size_t>(std::ceil(extent.height() / kTileSide));
  const auto tiles = parallel_collect<TileMarks>(columns * rows, 1, [&](size_t i, auto& out) {
    const size_t row = i / columns;
    const Point corner = Point{double(i % columns), double(row)} * kTileSide;
    const Box tile = shared_part({corner, corner + Point{kTileSide, kTileSide}}, extent);
    Box part;
    for (const uint32_t id : index.find(tile.grown(-1))) part.add(shared_part(wanted[id].first, tile));
    if (!part.empty()) part = marked_part(pyramid, level, in_whole_steps(part));
    if (!part.empty()) out.push_back(look_at(pyramid, level, part));
  });
  Sighting sighting;
  std::vector<Spot> spots;
  for (const TileMarks& marks : tiles) {
    spots.insert(spots.end(), marks.spots.begin(), marks.spots.end());
    sighting.tips.insert(sighting.tips.end(), marks.tips.begin(), marks.tips.end());
  }
  constexpr double kLeastBand = 0.06;  // Square heights: a third of the band of a lone 1.
  const auto take = [&](const std::vector<Spot>& band) {
    const SightedRow row = row_of(band, level);
    if (double(band.size()) > kLeastBand * std::pow(row.place.height / Pyramid::pixel(level) / kSpot, 2))
      sighting.rows.push_back(row);
  };
  const auto strong = [](const Spot& spot) { return spot.score >= kInBand; };
  for (const std::vector<Spot>& band : bands_of(spots, extent)) {
    const auto seen = [](const Spot& spot) { return spot.score >= 1.5 * kInFaintBand; };
    if (std::none_of(band.begin(), band.end(), strong) && std::any_of(band.begin(), band.end(), seen)) take(band);
  }
  std::erase_if(spots, std::not_fn(strong));
  for (const std::vector<Spot>& band : bands_of(std::move(spots), extent)) take(band);
  return sighting;
}

}  // namespace linewise
