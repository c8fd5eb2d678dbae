#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The pixels [begin, end) of row y.
struct PixelRun {
  int32_t y = 0;
  int32_t begin = 0;
  int32_t end = 0;
};

/// A connected piece of ink or of paper.
struct Component {
  Box box;
  double area = 0;
  uint32_t runs = 0;
};

/// The runs of one colour of a bitmap, in reading order, and the components that they form.
/// Ink is connected through corners; paper only through sides.
class Runs {
 public:
  enum class Of { Ink, Paper };

  static constexpr size_t kMostRuns = 200'000'000;

  /// Throws Error if there would be more than that.
  explicit Runs(const Bitmap& bitmap, Of colour = Of::Ink);

  const std::vector<PixelRun>& all() const { return runs_; }
  int height() const { return static_cast<int>(row_starts_.size()) - 1; }
  /// The index of the first run in row `y` or below it; any `y` will do.
  uint32_t row_start(int y) const { return row_starts_[std::clamp(y, 0, height())]; }
  const std::vector<Component>& components() const { return components_; }
  uint32_t component_of(size_t run) const { return labels_[run]; }

 private:
  void label(int touch);

  std::vector<PixelRun> runs_;
  std::vector<uint32_t> row_starts_;
  std::vector<uint32_t> labels_;
  std::vector<Component> components_;
};

}  // namespace linewise
