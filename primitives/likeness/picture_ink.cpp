#include "primitives/likeness/picture_ink.hpp"

#include "primitives/lettering/finder.hpp"
#include "primitives/likeness/stencil.hpp"
#include "primitives/notation/characters.hpp"
#include "primitives/raster/binarise.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/raster/runs.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {
namespace {

constexpr int kEnoughPixels = 120;  // Along the longer side, for a skeleton that follows the strokes.

/// With its paper white. A picture is too small for the light to vary across it.
GreyImage whitened(GreyImage grey) {
  std::vector<uint8_t> levels;
  for (int y = 0; y < grey.height(); ++y) levels.insert(levels.end(), grey.row(y).begin(), grey.row(y).end());
  const auto light = levels.begin() + std::ssize(levels) * 3 / 4;
  std::nth_element(levels.begin(), light, levels.end());
  const int paper = std::max<int>(*light, 128);
  for (int y = 0; y < grey.height(); ++y) {
    for (uint8_t& level : grey.row(y)) level = uint8_t(std::min(255, level * 255 / paper));
  }
  return grey;
}

/// Each stroke is cut at half its own darkness. A sheet's way would take a picture full of strokes for grainy paper.
Bitmap ink_of_picture(const GreyImage& grey, int reach) {
  constexpr int kFaintest = 45;
  Bitmap ink(grey.width(), grey.height());
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x) {
      const int own = 255 - grey.at(x, y);
      int darkest = own;
      for (int j = -reach; own >= kFaintest && j <= reach; ++j) {
        for (int i = -reach; i <= reach; ++i) darkest = std::max(darkest, 255 - grey.at(x + i, y + j));
      }
      if (own >= kFaintest && 2 * own >= darkest) ink.fill(y, x, x + 1, true);
    }
  }
  return ink;
}

bool touches_edge(const Box& box, const Bitmap& ink) {
  return box.low.x < 1 || box.low.y < 1 || box.high.x > ink.width() - 1 || box.high.y > ink.height() - 1;
}

}  // namespace

Distances::Distances(const Bitmap& bits)
    : width_(bits.width()), height_(bits.height()), all_(size_t(width_) * height_, float(width_ + height_)) {
  const auto relax = [&](int x, int y, int step) {
    float& own = all_[size_t(y) * width_ + x];
    if (bits.at(x, y)) own = 0;
    for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}, {1, 1}, {-1, 1}}) {
      const int i = x - dx * step;
      const int j = y - dy * step;
      if (i >= 0 && j >= 0 && i < width_ && j < height_)
        own = std::min(own, all_[size_t(j) * width_ + i] + (dx != 0 && dy != 0 ? std::numbers::sqrt2_v<float> : 1));
    }
  };
  for (int i = 0; i < width_ * height_; ++i) relax(i % width_, i / width_, 1);
  for (int i = width_ * height_ - 1; i >= 0; --i) relax(i % width_, i / width_, -1);
}

PictureInk::PictureInk(const GreyImage& picture, const std::vector<Box>& boxes)
    : times(std::clamp(1 + kEnoughPixels / std::max({picture.width(), picture.height(), 1}), 2, 5)),
      grey(whitened(picture)) {
  const Bitmap ink = ink_of_picture(enlarged(grey, times), 3 * times / 2);
  own = letters = strays = Bitmap(ink.width(), ink.height());
  const Runs runs(ink);
  const Point whole{double(ink.width()), double(ink.height())};
  const Box middle{whole * 0.3, whole * 0.7};
  double largest = 0;
  for (const Component& piece : runs.components()) largest = std::max(largest, piece.box.size());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const auto& [y, begin, end] = runs.all()[i];
    const Component& piece = runs.components()[runs.component_of(i)];
    const bool speck = piece.area < 2 * times * times;
    const bool central = piece.box.size() == largest || (piece.box.meets(middle) && piece.box.size() > 0.3 * largest);
    (speck || (touches_edge(piece.box, ink) && !central) ? strays : own).fill(y, begin, end, true);
    if (piece.box.size() < largest && std::any_of(boxes.begin(), boxes.end(), [&](const Box& box) {
          return box.grown(1).holds(piece.box.low / times) && box.grown(1).holds(piece.box.high / times);
        }))
      letters.fill(y, begin, end, true);
  }
}

std::vector<Box> letters_in(const GreyImage& picture) {
  constexpr double kLegible = 0.5;
  constexpr size_t kMostPieces = 60;
  Sheet sheet{{}, whitened(picture)};
  sheet.ink = ink_of_picture(sheet.grey, 2);
  const Runs runs(sheet.ink);
  double largest = 0;
  for (const Component& piece : runs.components()) largest = std::max(largest, piece.box.size());
  TextReader reader;
  std::vector<Box> letters;
  // Words are found as rows, and lone characters piece by piece.
  for (const LetteredRow& row : find_lettering(sheet, reader).rows) {
    const Transcript::Option& best = row.forwards.best();
    if (best.places.size() > 1 && best.legibility() >= kLegible && row.presence >= kLegible)
      letters.push_back(row.place.box(0.3, 0.4).box);
  }
  for (const Component& piece : std::span(runs.components()).first(std::min(runs.components().size(), kMostPieces))) {
    const Box& box = piece.box;
    if (box.size() > 0.6 * largest || box.height() < 6 || box.width() > 4 * box.height()) continue;
    const Shape alone = Shape::rectangle(0, {box.low.x, box.high.x}, {-box.high.y, -box.low.y});
    const Transcript read =
        reader.transcribe(sheet, {box.centre(), 0, box.width(), box.height()}, std::span(&alone, 1));
    double chance = 0;
    for (const Transcript::Option& option : read.options) {
      const std::u32string text = plain_characters(option.text);
      if (!text.empty() && std::all_of(text.begin(), text.end(), [](auto c) { return is_letter(c) || is_digit(c); }))
        chance += option.chance;
    }
    // A lone bar may read as I, but is likelier a part of the symbol.
    if (chance >= kLegible && box.width() > 0.25 * box.height()) letters.push_back(box);
  }
  return letters;
}

}  // namespace linewise
