#include "tools/teach/painted_sheet.hpp"

#include <fmt/core.h>

#include "primitives/raster/pix.hpp"
#include "primitives/support/digest.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

/// Strokes that are near each other, and the part of the sheet that they need.
struct StrokeGroup {
  Box box;
  std::vector<BrushStroke> strokes;
};

double area_of(const Box& box) { return box.width() * box.height(); }

/// A long stroke is cut up, so that one across the sheet does not make all of that a crop.
void add_lengths(const BrushStroke& stroke, std::vector<StrokeGroup>& groups) {
  constexpr double kLongest = 4 * kLayerContext;
  Box box;
  std::vector<Point> points;
  const auto end_length = [&] {
    groups.push_back({box.grown(stroke.width / 2 + kLayerContext), {{stroke.of, stroke.lines, stroke.width, points}}});
    points = {points.back()};
    box = {points.back(), points.back()};
  };
  for (size_t i = 0; i < stroke.points.size(); ++i) {
    const Segment edge{stroke.points[i == 0 ? 0 : i - 1], stroke.points[i]};
    const int steps = 1 + static_cast<int>(edge.length() / kLayerContext);
    for (int step = 1; step <= steps; ++step) {
      if (box.size() > kLongest) end_length();
      box.add(points.emplace_back(edge.at(double(step) / steps)));
    }
  }
  end_length();
}

/// Joins any two whose common box is no larger than their own together.
void join_groups(std::vector<StrokeGroup>& groups) {
  for (size_t before = 0; before != groups.size();) {
    before = groups.size();
    for (size_t i = 0; i < groups.size(); ++i) {
      for (size_t k = groups.size() - 1; k > i; --k) {
        Box both = groups[i].box;
        both.add(groups[k].box);
        if (area_of(both) > area_of(groups[i].box) + area_of(groups[k].box)) continue;
        groups[i].box = both;
        std::move(groups[k].strokes.begin(), groups[k].strokes.end(), std::back_inserter(groups[i].strokes));
        groups.erase(groups.begin() + static_cast<std::ptrdiff_t>(k));
      }
    }
  }
}

}  // namespace

PaintedSheet::PaintedSheet(const Input& input) {
  if (input.file->pages() > 1 && input.page == 0)
    throw Error(
        fmt::format("{}: error: it has {} pages; choose one with --page", input.image.string(), input.file->pages()));
  Scan scan = input.file->read(std::max<size_t>(input.page, 1), true, input.dpi, input.anyway);
  dpi = input.dpi > 0 ? input.dpi : scan.dpi;
  flaw = scan.warning;
  image = picture_to_classify(std::move(scan));
}

Box PaintedSheet::within(const Box& box) const {
  const Point low{std::clamp(std::floor(box.low.x), 0.0, size().x - 1),
                  std::clamp(std::floor(box.low.y), 0.0, size().y - 1)};
  return {
      low,
      {std::clamp(std::ceil(box.high.x), low.x + 1, size().x), std::clamp(std::ceil(box.high.y), low.y + 1, size().y)}};
}

ColourImage PaintedSheet::cut(const Box& box, int step) const {
  constexpr size_t kRowsAtOnce = 64;
  const auto [left, top, width, height] =
      std::array{int(box.low.x), int(box.low.y), int(box.width()), int(box.height())};
  ColourImage part;
  for (size_t plane = 0; plane < image.size() && !image[plane].empty(); ++plane) {
    GreyImage& small = part[plane] = GreyImage(std::max(1, width / step), std::max(1, height / step));
    parallel_blocks(small.height(), kRowsAtOnce, [&, x0 = left, y0 = top](size_t begin, size_t end) {
      for (int y = int(begin); y < int(end); ++y) {
        for (int x = 0; x < small.width(); ++x) {
          int sum = 0;
          for (int v = 0; v < step; ++v) {
            for (int u = 0; u < step; ++u) sum += image[plane].at(x0 + x * step + u, y0 + y * step + v);
          }
          small.row(y)[x] = static_cast<uint8_t>(sum / (step * step));
        }
      }
    });
  }
  return part;
}

std::string PaintedSheet::picture(const Box& box) const {
  constexpr double kLongestShown = 3000;  // Pixels.
  constexpr int kQuality = 92;
  const ColourImage part = cut(box, static_cast<int>(std::ceil(box.size() / kLongestShown)));
  const bool grey = part[1].empty();
  const PixPointer pix(pixCreate(part[0].width(), part[0].height(), 32));
  for (int y = 0; pix && y < part[0].height(); ++y) {
    l_uint32* const row = pixGetData(pix.get()) + static_cast<ptrdiff_t>(pixGetWpl(pix.get())) * y;
    for (int x = 0; x < part[0].width(); ++x)
      composeRGBPixel(part[0].row(y)[x], part[grey ? 0 : 1].row(y)[x], part[grey ? 0 : 2].row(y)[x], row + x);
  }
  l_uint8* data = nullptr;
  size_t length = 0;
  // Thin coloured lines would fade if the colour were kept at half the resolution.
  if (!pix || pixSetChromaSampling(pix.get(), 0) != 0 || pixWriteMemJpeg(&data, &length, pix.get(), kQuality, 0) != 0)
    throw std::bad_alloc();
  std::string bytes(reinterpret_cast<const char*>(data), length);
  lept_free(data);
  return bytes;
}

std::vector<LabelledCrop> PaintedSheet::crops(const std::vector<BrushStroke>& strokes, const std::string& name) const {
  std::vector<StrokeGroup> groups;
  for (const BrushStroke& stroke : strokes) add_lengths(stroke, groups);
  for (StrokeGroup& group : groups) group.box = within(group.box);
  join_groups(groups);
  std::vector<LabelledCrop> all;
  for (StrokeGroup& group : groups) {
    LabelledCrop crop{fmt::format("{}-{}", name, all.size() + 1), cut(group.box), {}, false, dpi};
    for (BrushStroke& stroke : group.strokes) {
      if (stroke.points.size() == 1) stroke.points.push_back(stroke.points.front());
      crop.labels.push_back(
          {stroke.of, shifted(Shape::path(stroke.points), -group.box.low), stroke.lines ? 0 : stroke.width});
    }
    all.push_back(std::move(crop));
  }
  return all;
}

std::string PaintedSheet::mark() const {
  std::string digests;
  for (int y = 0; y < image[0].height(); ++y)
    digests += digest_of({reinterpret_cast<const char*>(image[0].row(y).data()), image[0].row(y).size()});
  return digest_of(digests).substr(0, 8);
}

}  // namespace linewise
