#include "primitives/raster/sheet.hpp"

#include <fmt/core.h>

#include "primitives/layers/layer_model.hpp"
#include "primitives/raster/binarise.hpp"
#include "primitives/raster/clean.hpp"
#include "primitives/raster/mending.hpp"
#include "primitives/raster/metrics.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/raster/unfit.hpp"

namespace linewise {
namespace {

template <class Pixel>
double interpolated(Point p, const Pixel& pixel) {
  if (!(std::abs(p.x) < 1e9 && std::abs(p.y) < 1e9)) return 0;
  const Point corner{std::floor(p.x - 0.5), std::floor(p.y - 0.5)};
  const auto [u, v] = p - corner - Point{0.5, 0.5};
  const int x = static_cast<int>(corner.x);
  const int y = static_cast<int>(corner.y);
  return (pixel(x, y) * (1 - u) + pixel(x + 1, y) * u) * (1 - v) +
         (pixel(x, y + 1) * (1 - u) + pixel(x + 1, y + 1) * u) * v;
}

Palette own_palette(ColourImage image, size_t count) {
  whiten_paper(image, {});
  neutralise_black(image);
  Palette palette = cluster_colours(image, count);
  if (std::all_of(palette.begin(), palette.end(), [](const Swatch& own) { return own.fill; }))
    palette.push_back({"black"});
  return palette;
}

/// Why a model may not suit a scan; empty if there is no reason.
std::string mismatch_of(const LayerModel& model, const Scan& scan) {
  constexpr double kLikeResolution = 1.25;
  if (model.in_colour && scan.colour[0].empty())
    return "the pack's layers were taught in colour, and this scan is grey";
  if (model.dpi > 1 && scan.dpi > 1 && std::max(model.dpi, scan.dpi) > kLikeResolution * std::min(model.dpi, scan.dpi))
    return fmt::format("the pack's layers were taught at {:.0f} dpi, and this scan says {:.0f}", model.dpi, scan.dpi);
  return "";
}

/// Of the scan as it was decoded, which is what the models were taught on.
std::vector<TaughtLayer> taught_layers_of(Scan& scan, const std::vector<std::string>& models) {
  std::vector<TaughtLayer> layers;
  for (const std::string& text : models) {
    const LayerModel model = LayerModel::from(text, kLayerModelFile);
    if (scan.warning.empty()) scan.warning = mismatch_of(model, scan);
    const bool coloured = model.in_colour && !scan.colour[0].empty();
    const ColourImage grey{coloured ? GreyImage() : scan.grey.empty() ? as_grey(scan.bits) : scan.grey};
    for (TaughtLayer& layer : classify_pixels(model, coloured ? scan.colour : grey)) layers.push_back(std::move(layer));
  }
  std::reverse(layers.begin(), layers.end());
  return layers;
}

GreyImage stretched_to(const GreyImage& image, int width, int height) {
  GreyImage out(width, height);
  for (int y = 0; y < height; ++y) {
    const auto row = image.row(static_cast<int>(int64_t{y} * image.height() / height));
    for (int x = 0; x < width; ++x) out.row(y)[x] = row[int64_t{x} * image.width() / width];
  }
  return out;
}

}  // namespace

ColourImage picture_to_classify(Scan scan) {
  if (!scan.colour[0].empty()) return std::move(scan.colour);
  return {scan.grey.empty() ? as_grey(scan.bits) : std::move(scan.grey)};
}

double coverage(const Bitmap& ink, Point p) {
  return interpolated(p, [&](int x, int y) { return ink.at(x, y) ? 1.0 : 0.0; });
}

double Sheet::darkness(Point p) const {
  if (grey.empty()) return coverage(ink, p);
  return interpolated(p, [&](int x, int y) { return 1 - grey.at(x, y) / 255.0; });
}

std::string Sheet::warning() const {
  if (unfit == Unfit::No) return flaw;
  return unfit == Unfit::Noise ? "this looks like noise, not a drawing" : "this looks like a photograph, not a drawing";
}

Sheet prepare_sheet(Scan scan, Colours colours) {
  std::vector<TaughtLayer> taught = taught_layers_of(scan, colours.models);
  if (!colours.wanted() || scan.colour[0].empty()) {
    scan.colour = {};
    pack_two_levels(scan);
  }
  if (colours.negative || is_negative(scan)) invert(scan);
  if (!colours.negative) clear_border(scan);
  const Point stretch = square_pixels(scan);
  const bool photograph = !colours.negative && is_photograph(scan.grey);
  Sheet sheet{std::move(scan.bits), std::move(scan.grey), {}};
  const bool coloured = colours.wanted() && !scan.colour[0].empty();
  if (coloured) {
    if (colours.palette.empty()) colours.palette = own_palette(scan.colour, colours.count);
    whiten_paper(scan.colour, colours.palette);
    neutralise_black(scan.colour);
    Separation parts = separate_colours(scan.colour, colours.palette);
    sheet = {std::move(parts.ink), std::move(parts.lines), {}, std::move(parts.layers)};
  } else if (!sheet.grey.empty()) {
    level_paper(sheet.grey);
    sheet.ink = binarise(sheet.grey);
  }
  Scale& scale = sheet.scale;
  if (scan.dpi > 1) scale.mm = scan.dpi / 25.4;
  {
    const Runs runs(sheet.ink);
    scale.pen = measure_pen(sheet.ink, runs).value_or(scale.pen);
    scale.letter = measure_letter(runs, scale.pen).value_or(12 * scale.pen);
    if (is_noise(sheet.ink, runs)) sheet.unfit = Sheet::Unfit::Noise;
    remove_specks(sheet.ink, runs, scale.pen, scale.letter);
  }
  if (photograph) sheet.unfit = Sheet::Unfit::Photograph;
  // Whatever it looks like, it is what the pack was taught to read.
  if (!taught.empty()) sheet.unfit = Sheet::Unfit::No;
  for (TaughtLayer& layer : taught) {
    if (stretch != Point{1, 1})
      layer.probability = stretched_to(layer.probability, sheet.ink.width(), sheet.ink.height());
  }
  sheet.taught = std::move(taught);
  sheet.stretch = stretch;
  sheet.flaw = scan.warning.empty() && is_all_dark(sheet.ink) ? "the page is all dark" : std::move(scan.warning);
  fill_pinholes(sheet.ink, scale.pen);
  for (Layer& layer : sheet.layers) {
    if (layer.fill) continue;
    remove_specks(layer.bits, Runs(layer.bits), scale.pen, scale.letter);
    fill_pinholes(layer.bits, scale.pen);
  }
  if (colours.wanted() && !coloured) {
    const auto darkest = std::min_element(colours.palette.begin(), colours.palette.end(),
                                          [](auto& a, auto& b) { return lightness(a.colour) < lightness(b.colour); });
    sheet.layers.push_back({colours.palette.empty() ? "black" : darkest->name, sheet.ink});
  }
  return sheet;
}

}  // namespace linewise
