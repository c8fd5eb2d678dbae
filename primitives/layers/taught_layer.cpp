#include "primitives/layers/taught_layer.hpp"

#include "primitives/masks/morphology.hpp"

namespace linewise {

Bitmap TaughtLayer::at_least(double least) const {
  const double level = 255 * least;
  Bitmap bits(probability.width(), probability.height());
  for (int y = 0; y < bits.height(); ++y) {
    const std::span<uint64_t> words = bits.row(y);
    for (int x = 0; x < bits.width(); ++x)
      words[x / 64] |= static_cast<uint64_t>(probability.row(y)[x] >= level) << (x % 64);
  }
  return bits;
}

double TaughtLayer::mean_on(const Shape& shape) const {
  const auto within = [](double at, int size) { return static_cast<int>(std::clamp<double>(at, 0, size)); };
  const int left = within(shape.box.low.x - 1, probability.width());
  const int top = within(shape.box.low.y - 1, probability.height());
  Bitmap covered(within(shape.box.high.x + 2, probability.width()) - left,
                 within(shape.box.high.y + 2, probability.height()) - top);
  constexpr double kPenForLines = 1.5;
  paint_shape(covered, shifted(shape, {double(-left), double(-top)}),
              shape.kind == Shape::Kind::Polygon ? 0 : kPenForLines);
  double sum = 0;
  double count = 0;
  for (int y = 0; y < covered.height(); ++y) {
    for (size_t word = 0; word < covered.row(y).size(); ++word) {
      for (uint64_t rest = covered.row(y)[word]; rest != 0; rest &= rest - 1, ++count)
        sum += probability.row(top + y)[left + 64 * word + __builtin_ctzll(rest)];
    }
  }
  return count > 0 ? sum / count / 255 : 0;
}

}  // namespace linewise
