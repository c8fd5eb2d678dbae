// Finds taught pictures on a sheet, without cutting anything out of it first.
#pragma once

#include "primitives/likeness/fitting.hpp"
#include "primitives/likeness/sieve.hpp"

namespace linewise {

struct LikenessSettings {
  Interval scales{0.4, 2.5};  ///< Of the sheet's symbols against their pictures.
  bool slanted = true;        ///< Whether they may stand at any angle, and not only at right angles.

  bool operator==(const LikenessSettings&) const = default;
};

/// A place that is like a picture.
struct Likeness {
  std::string of;
  std::string picture;
  Pose pose;
  double fit = 0;  ///< As a Fitting's, and less at a scale that the sheet's other symbols do not have.
  double present = 0;
  double explained = 0;
  bool outdone = false;  ///< A better one has most of its ink.
  Shape box;             ///< With its leads. It faces the way that the picture's right does.
  Shape body;
  std::vector<Shape> ports;
  Comparison comparison;
};

/// A sheet made ready, which can be searched any number of times.
class LikenessFinder {
 public:
  /// `rows` are those of the lettering that reads well. The sheet must outlive it.
  LikenessFinder(const Sheet& sheet, const std::vector<RowPlace>& rows);

  /// With near misses, from the top of the sheet down. The result is the same at any thread count.
  std::vector<Likeness> find(const std::vector<TaughtPicture>& pictures, const LikenessSettings& settings = {}) const;

 private:
  const Sheet& sheet_;
  DirectedInk ink_;
  Sieve sieve_{ink_};
};

}  // namespace linewise
