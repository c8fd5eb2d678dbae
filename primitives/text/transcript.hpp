// A row's place on the sheet, what it says, and how it is to be read.
#pragma once

#include <string>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// From the first character to the last, and from the baseline to the top of the capitals.
struct RowPlace {
  Point centre;
  double direction = 0;
  double length = 0;
  double height = 0;

  /// The same place, read from the other end.
  RowPlace inverted() const { return {centre, std::remainder(direction + kPi, 2 * kPi), length, height}; }
  /// Its rectangle, made longer at each end and broader at each side by so many heights.
  Shape box(double longer = 0, double broader = 0) const {
    const double along = dot(centre, unit_at(direction));
    const double across = dot(centre, left_of(unit_at(direction)));
    const Point half{length / 2 + longer * height, (0.5 + broader) * height};
    return Shape::rectangle(direction, {along - half.x, along + half.x}, {across - half.y, across + half.y});
  }
};

struct Transcript {
  struct Option {
    std::string text;
    double chance = 0;  ///< That this is the text, in every character but the spaces that do not part digits.
    /// How far along the row's picture each character stands, from 0 to 1.
    std::vector<double> places;

    /// The chance for one character: the geometric mean, which does not fall with the row's length.
    double legibility() const { return places.empty() ? 0 : std::pow(chance, 1 / double(places.size())); }
  };

  /// Likeliest first. An empty text means that this is no upright lettering.
  std::vector<Option> options;
  /// The ends of the row's picture on the sheet.
  Segment span;

  const Option& best() const {
    static const Option nothing;
    return options.empty() ? nothing : options.front();
  }
  /// Zero if it says nothing.
  double certainty() const { return best().text.empty() ? 0 : best().chance; }
};

/// What a person says is written in a place. Several rows are typed on one line, with " / " between them.
struct TypedText {
  RowPlace area;  ///< Around all of it, and perhaps loosely.
  std::string text;
  bool aimed = true;  ///< Whether the text is known to run in the area's direction.
};

struct ReaderChoice {
  std::string tesseract;  ///< Tesseract's name for a language, or empty for Linewise's own reader.
  bool latin = true;
  bool cyrillic = true;
  std::string alphabet;  ///< If it is not empty, no other characters are read.

  bool operator==(const ReaderChoice&) const = default;
};

}  // namespace linewise
