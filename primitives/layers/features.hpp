// What the trees are asked about each pixel. No feature depends on which way up the sheet is. A model's version stands
// for these features in this order.
#pragma once

#include "primitives/colour/palette.hpp"
#include "primitives/layers/rays.hpp"

namespace linewise {

inline constexpr size_t kPictureFeatures = 77;
inline constexpr size_t kContextFeatures = 16;

/// Whether a feature tells of a line itself. One that looks farther would teach a line by what happens to lie beside
/// it.
bool suits_lines(size_t feature);

/// Each feature is a byte for each pixel.
class TileFeatures {
 public:
  /// From red, green and blue.
  explicit TileFeatures(const std::array<Plane, 3>& colour);

  /// Replaces the features after the picture's by those of a first pass: its probabilities for the class in hand, and
  /// the greatest of those for all others.
  void set_context(const Plane& own, const Plane& others);

  /// The share of ink around a pixel.
  double ink_near(ptrdiff_t pixel) const { return planes[ink_feature_].row(0).data()[pixel] / 255.0; }

  std::vector<GreyImage> planes;

 private:
  void add(const Plane& plane, float gain = 1, float zero = 0);
  /// Finer near zero.
  void add_signed(const Plane& plane);
  void add_colours(const Plane& reddish, const Plane& yellowish);
  void add_shapes_of_ink();
  void add_line_profiles(const Plane& plane, const std::vector<double>& along, const std::vector<double>& across);

  Plane lightness_;
  Plane paper_;  ///< The lightness without the ink.
  Rays rays_;
  size_t ink_feature_ = 0;
};

}  // namespace linewise
