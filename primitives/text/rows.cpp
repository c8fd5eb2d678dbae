// Neighbours in a row have their tops and their feet level, and most characters are taller than they are wide. Every
// direction is scored by the neighbouring pairs for which both hold; the second test is what tells the rows of a
// stack of numbers from its columns.
#include "primitives/text/rows.hpp"

#include <numeric>
#include <span>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr size_t kMostCharacters = 1000;  // A larger cluster is texture.

struct Character {
  std::vector<Point> hull;
  Point middle;
  double size = 0;
  Interval along;
  Interval across;

  void face(double direction) {
    along = extent_along(hull, unit_at(direction));
    across = extent_along(hull, left_of(unit_at(direction)));
  }
};

double levelness(const Character& a, const Character& b) {
  const double height = (a.across.size() + b.across.size()) / 2;
  const double blur = 0.07 * height + 0.5;
  const double tops = std::pow((a.across.high - b.across.high) / blur, 2);
  const double feet = std::pow((a.across.low - b.across.low) / blur, 2);
  const double upright = std::min(1.25, height / std::max(1.0, std::min(a.along.size(), b.along.size())));
  const double apart = a.along.overlap(b.along) < 0.3 * std::min(a.along.size(), b.along.size()) ? 1 : 0;
  return apart * std::pow(upright, 3) * height * (1 / (1 + tops + feet) + 0.25 / (1 + std::min(tops, feet)));
}

/// The pairs of full-sized characters that are close enough to be next, or next but one, in a row.
std::vector<std::pair<size_t, size_t>> neighbours(const std::vector<Character>& characters) {
  std::vector<std::pair<size_t, size_t>> pairs;
  std::vector<double> sizes;
  sizes.reserve(characters.size());
  for (const Character& character : characters) sizes.push_back(character.size);
  const double full = 0.55 * quantile(sizes, 0.7);
  for (size_t i = 0; i < characters.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const Character& a = characters[i];
      const Character& b = characters[j];
      if (std::min(a.size, b.size) >= full && distance(a.middle, b.middle) < 1.2 * (a.size + b.size))
        pairs.emplace_back(i, j);
    }
  }
  return pairs;
}

std::vector<double> directions(std::vector<Character>& characters) {
  const auto pairs = neighbours(characters);
  Character& largest =
      *std::max_element(characters.begin(), characters.end(), [](auto& a, auto& b) { return a.size < b.size; });
  double best = -kInfinity;
  double direction = 0;
  for (int degrees = -90; degrees < 90; ++degrees) {
    for (Character& character : characters) character.face(degrees * kDegree);
    double score = pairs.empty() ? -largest.along.size() * (largest.across.size() + largest.along.size()) : 0;
    for (const auto& [i, j] : pairs) score += levelness(characters[i], characters[j]);
    if (score > best) {
      best = score;
      direction = degrees * kDegree;
    }
  }
  if (!pairs.empty()) return {direction};
  // A lone 4 or 7 is narrowest at a slant, and most text is level or plumb, so those ways are always offered.
  if (std::abs(std::remainder(direction, kPi / 2)) < 12 * kDegree) return {0, kPi / 2};
  return {0, kPi / 2, direction};
}

/// The band, from feet to tops, that the most height of the remaining characters shares.
Interval fullest_band(const std::vector<Character>& characters, const std::vector<size_t>& remaining) {
  std::vector<size_t> best;
  double most = -1;
  for (const size_t seed : remaining) {
    const Interval band = characters[seed].across;
    std::vector<size_t> level;
    for (const size_t i : remaining) {
      const Interval own = characters[i].across;
      if (std::max(std::abs(own.low - band.low), std::abs(own.high - band.high)) <= 0.15 * band.size())
        level.push_back(i);
    }
    if (const double weight = double(level.size()) * std::pow(band.size(), 1.2); weight > most) {
      most = weight;
      best = level;
    }
  }
  std::vector<double> feet;
  std::vector<double> tops;
  for (const size_t i : best) {
    feet.push_back(characters[i].across.low);
    tops.push_back(characters[i].across.high);
  }
  return {median(feet), median(tops)};
}

/// An underscore lies below the band, and a comma hangs out of it: out of its top, if the row is upside down.
bool in_band(const Character& character, Interval band) {
  const double height = band.size();
  const bool small = character.size < 0.65 * height;
  const bool flat = character.across.size() < 0.18 * height && character.size < 1.1 * height && !small;
  const bool hanging = small && character.across.overlap(band) > 0.04 * height;
  const Interval room{band.low - (flat ? 0.3 : small ? 0.2 : 0) * height, band.high + (hanging ? 0.2 : 0) * height};
  return room.holds(character.across.middle()) && character.across.size() <= 1.7 * height;
}

/// Whether a character reaches into both of two rows that stand one over the other beside it, with `a` in one of them.
bool straddles(const Character& own, const Character& a, std::span<const Character* const> others) {
  const double height = own.across.size();
  const auto reached = [&](const Character& other) {
    const double size = other.across.size();
    return size > 0.35 * height && size < 1.25 * height && other.along.size() < 2.5 * size &&
           own.across.overlap(other.across) > 0.15 * size && own.along.overlap(other.along) < 0.3 * other.along.size();
  };
  return reached(a) && std::any_of(others.begin(), others.end(), [&](const Character* b) {
           const double span = std::max(a.across.high, b->across.high) - std::min(a.across.low, b->across.low);
           const double ratio = a.across.size() / b->across.size();
           return reached(*b) && a.across.overlap(b->across) < 0 &&
                  a.along.overlap(b->along) > -0.3 * a.across.size() && ratio > 0.75 && ratio < 1.33 &&
                  span > std::min(1.15 * height, std::max(0.85 * height, 2.2 * a.across.size()));
         });
}

/// Cuts characters, given in order along the row, between each one that straddles two rows and those rows.
std::vector<std::vector<size_t>> stretches(const std::vector<Character>& characters, const std::vector<size_t>& order) {
  constexpr std::ptrdiff_t kLookedAt = 5;
  std::vector<std::vector<size_t>> all(1);
  const auto count = std::ssize(order);
  const auto cuts = [&](std::ptrdiff_t at, std::ptrdiff_t sense) {
    const Character& own = characters[order[at]];
    std::vector<const Character*> beside;
    for (std::ptrdiff_t i = at + sense; i >= 0 && i < count && std::abs(i - at) <= kLookedAt; i += sense) {
      const Character& other = characters[order[i]];
      const bool level = std::abs(other.across.low - own.across.low) + std::abs(other.across.high - own.across.high) <
                         0.25 * own.across.size();
      if (level || own.along.overlap(other.along) < -2.2 * own.across.size()) break;
      beside.push_back(&other);
    }
    return std::any_of(beside.begin(), beside.end(), [&](const Character* a) { return straddles(own, *a, beside); });
  };
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    if (i > 0 && (cuts(i - 1, 1) || cuts(i, -1))) all.emplace_back();
    all.back().push_back(order[i]);
  }
  return all;
}

void add_bands(const std::vector<Character>& characters, std::vector<size_t> remaining, double direction, double gap,
               std::vector<Row>& rows) {
  for (double tallest = 0; !remaining.empty();) {
    const Interval band = fullest_band(characters, remaining);
    tallest = std::max(tallest, band.size());
    const auto taken = std::stable_partition(remaining.begin(), remaining.end(),
                                             [&](size_t i) { return !in_band(characters[i], band); });
    if (band.size() < 0.18 * tallest || taken == remaining.end()) return;
    // Beside large lettering, small marks are a row only if they make a word, whose letters may touch.
    const bool minor = band.size() < 0.45 * tallest;
    for (auto next = taken; next != remaining.end();) {
      Row row{{}, {}, band.size()};
      Interval along;
      Interval across;
      for (; next != remaining.end() &&
             (row.members.empty() || characters[*next].along.low - along.high <= gap * band.size());
           ++next) {
        const Character& character = characters[*next];
        row.members.push_back(*next);
        for (const double at : {character.along.low, character.along.high}) along.add(at);
        for (const double at : {character.across.low, character.across.high}) across.add(at);
      }
      row.box = Shape::rectangle(direction, along, across);
      const bool word = row.members.size() >= 3 || (along.size() > 2.2 * band.size() && band.size() > 0.22 * tallest);
      if (across.size() > 0.6 * band.size() && (word || !minor)) rows.push_back(std::move(row));
    }
    remaining.erase(taken, remaining.end());
  }
}

void add_rows(std::vector<Character>& characters, double direction, double gap, std::vector<Row>& rows) {
  for (Character& character : characters) character.face(direction);
  std::vector<size_t> order(characters.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](size_t a, size_t b) {
    return std::pair(characters[a].along.low, a) < std::pair(characters[b].along.low, b);
  });
  for (std::vector<size_t>& stretch : stretches(characters, order))
    add_bands(characters, std::move(stretch), direction, gap, rows);
}

}  // namespace

double reading_direction(double along) {
  constexpr double kSkew = 10 * kDegree;  // Plumb text on a skewed scan is still read upwards.
  return std::remainder(along + kSkew, kPi) - kSkew;
}

std::vector<Row> find_rows(const std::vector<Shape>& shapes, double gap, std::optional<double> direction) {
  std::vector<Row> rows;
  if (shapes.empty() || shapes.size() > kMostCharacters) return rows;
  std::vector<Character> characters;
  characters.reserve(shapes.size());
  for (const Shape& shape : shapes)
    characters.push_back({convex_hull(shape.vertices()), shape.box.centre(), diameter(shape)});
  if (direction) add_rows(characters, *direction, gap, rows);
  for (const double way : direction ? std::vector<double>() : directions(characters))
    add_rows(characters, reading_direction(way), gap, rows);
  return rows;
}

}  // namespace linewise
