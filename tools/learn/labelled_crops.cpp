// Labelled crops, as users give them and as a pack keeps them.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "knowledge/layer_models.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/prior.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/json_text.hpp"
#include "primitives/support/warnings.hpp"
#include "tools/api/sheet_input.hpp"
#include "tools/learn/layers.hpp"
#include "tools/score/labelled.hpp"

namespace linewise {
namespace {

constexpr int kCropVersion = 1;
constexpr size_t kLargestLabels = 256;  // Mebibytes.
constexpr double kCropContext = 100;    // Pixels that are kept around the labels.
/// Labels that span less of a scan than this are taken for a corner of it, not for all that is on it.
constexpr double kCornerShare = 0.25;
constexpr double kLargestCrop = 30e6;  // Pixels.

std::vector<LayerLabel> layer_labels_in(const nlohmann::json& features, const std::string& file, const Gathering& how) {
  std::vector<LayerLabel> labels;
  size_t number = 0;
  try {
    for (const nlohmann::json& feature : features) {
      ++number;
      using Pointer = nlohmann::json::json_pointer;
      const nlohmann::json name =
          feature.is_object() ? feature.value(Pointer("/properties/class"), nlohmann::json()) : nullptr;
      if (!name.is_string()) throw Mistake{"it has no \"class\" among its properties"};
      if (feature.value("geometry", nlohmann::json()).is_null()) continue;
      const nlohmann::json brush = feature.value(Pointer("/properties/brush"), nlohmann::json());
      LayerLabel label{tidy_label(name), geometry_of(feature["geometry"]),
                       brush.is_number() ? std::clamp<double>(brush, 0, 2000) : 0};
      const bool special = label.name == kIgnoredLabel || label.name == kNothingLabel;
      if (!special && !how.classes.empty() && std::count(how.classes.begin(), how.classes.end(), label.name) == 0)
        continue;
      if (!label.shape.empty()) labels.push_back(std::move(label));
    }
  } catch (const Mistake& mistake) {
    throw Error(fmt::format("{}: error: feature {}: {}", file, number, mistake.message));
  }
  return labels;
}

Box span_of(const std::vector<LayerLabel>& labels) {
  Box span;
  for (const LayerLabel& label : labels) span.add(label.shape.box.grown(label.brush / 2));
  return span;
}

void cut_crop_to(const Box& part, LabelledCrop& crop) {
  const auto within = [](double at, int size) { return static_cast<int>(std::clamp<double>(at, 0, size)); };
  const int left = within(part.low.x, crop.image[0].width());
  const int top = within(part.low.y, crop.image[0].height());
  const GreyImage blank(within(part.high.x + 1, crop.image[0].width()) - left,
                        within(part.high.y + 1, crop.image[0].height()) - top);
  for (GreyImage& plane : crop.image) {
    if (plane.empty()) continue;
    GreyImage cut = blank;
    for (int y = 0; y < cut.height(); ++y)
      std::copy_n(plane.row(top + y).begin() + left, cut.width(), cut.row(y).begin());
    plane = std::move(cut);
  }
  for (LayerLabel& label : crop.labels) label.shape = shifted(std::move(label.shape), {double(-left), double(-top)});
}

std::string geometry_text(const Shape& shape) {
  const auto positions = [](const Shape& own, bool closed) {
    std::vector<std::string> all;
    for (const Point p : own.points) all.push_back(fmt::format("[{:.2f},{:.2f}]", p.x, p.y));
    if (closed || all.size() == 1) all.push_back(all.front());
    return fmt::format("[{}]", fmt::join(all, ","));
  };
  std::vector<std::string> parts;
  if (shape.kind == Shape::Kind::Point)
    return fmt::format(R"({{"type":"Point","coordinates":[{:.2f},{:.2f}]}})", shape.points[0].x, shape.points[0].y);
  if (shape.kind == Shape::Kind::Path)
    return fmt::format(R"({{"type":"LineString","coordinates":{}}})", positions(shape, false));
  if (shape.kind == Shape::Kind::Polygon) parts.push_back(positions(shape, true));
  for (const Shape& part : shape.parts)
    parts.push_back(shape.kind == Shape::Kind::Polygon ? positions(part, true) : geometry_text(part));
  return shape.kind == Shape::Kind::Polygon
             ? fmt::format(R"({{"type":"Polygon","coordinates":[{}]}})", fmt::join(parts, ","))
             : fmt::format(R"({{"type":"GeometryCollection","geometries":[{}]}})", fmt::join(parts, ","));
}

}  // namespace

LabelledCrop gather_crop(const std::filesystem::path& file, const Gathering& how) {
  const SourceFile text = read_text(file, kLargestLabels);
  const LabelledSheet head = labelled_in(text, {});
  nlohmann::json all = parse_json(text);
  const nlohmann::json kept = all.value("crop", nlohmann::json());
  if (kept.is_object() && kept.value("version", nlohmann::json()) != kCropVersion)
    throw Error(fmt::format("{}: error: this Linewise reads crops of version {} only", file.string(), kCropVersion));

  Input input{how.image.empty() ? scan_for(file, head) : how.image};
  input.page = head.page;
  const ScanFile scans(input.image);
  if (scans.pages() > 1 && head.page == 0)
    throw Error(
        fmt::format("{}: error: its scan has {} pages; give it a member \"page\"", file.string(), scans.pages()));
  Scan& scan = input.scan.emplace(scans.read(std::max<size_t>(head.page, 1), true, how.dpi));
  const Box whole{{0, 0},
                  {double(std::max(scan.bits.width(), scan.grey.width())),
                   double(std::max(scan.bits.height(), scan.grey.height()))}};
  LabelledCrop crop{
      file.stem(), {}, layer_labels_in(all["features"], file, how), how.complete, how.dpi > 0 ? how.dpi : scan.dpi};
  // Numbers that lie on the sheet are pixels, unless the file says otherwise.
  if (all.contains("crs") || !span_of(crop.labels).meets(whole) || span_of(crop.labels).size() < 1) {
    try {
      collection_to_pixels(all, find_georeference(source_of(input, &scans), {}));
    } catch (const Mistake& mistake) {
      throw Error(fmt::format("{}: error: {}", file.string(), mistake.message));
    }
    crop.labels = layer_labels_in(all["features"], file, how);
  }
  std::erase_if(crop.labels, [&](const LayerLabel& label) { return !label.shape.box.meets(whole); });
  if (crop.labels.empty())
    throw Error(
        fmt::format("{}: error: none of its labels lies on {}; they must be in its pixels, or it must be georeferenced",
                    file.string(), input.image.string()));
  crop.image = picture_to_classify(std::move(scan));
  if (kept.is_object()) {
    crop.complete = kept.value("complete", nlohmann::json()) == true;
    if (const nlohmann::json dpi = kept.value("dpi", nlohmann::json()); dpi.is_number()) crop.dpi = dpi;
    return crop;
  }

  const Box span = span_of(crop.labels);
  if (!crop.complete) {
    cut_crop_to(span.grown(kCropContext), crop);
  } else if (span.width() * span.height() < kCornerShare * whole.width() * whole.height() &&
             whole.size() > 20 * kCropContext) {
    warn_user(fmt::format(
        "{}: warning: its labels cover only a part of the scan, so only the box around them is taken as complete",
        file.string()));
    cut_crop_to(span, crop);
  }
  if (double(crop.image[0].width()) * crop.image[0].height() > kLargestCrop)
    throw Error(
        fmt::format("{}: error: its labels span more than {:.0f} megapixels; one or two are enough, so label a corner",
                    file.string(), kLargestCrop / 1e6));
  return crop;
}

std::vector<LabelledCrop> kept_crops(const std::filesystem::path& pack_folder) {
  std::vector<LabelledCrop> crops;
  for (const std::filesystem::path& file : entries_of(pack_folder / kLayersFolder)) {
    if (lower_case_ending(file) == ".geojson") crops.push_back(gather_crop(file, {}));
  }
  return crops;
}

std::string labels_text(const LabelledCrop& crop) {
  std::vector<std::string> features;
  for (const auto& [name, shape, brush] : crop.labels) {
    features.push_back(fmt::format(
        "\n"
        R"({{"type":"Feature","properties":{{"class":{}{}}},"geometry":{}}})",
        json_string(name), brush > 0 ? fmt::format(R"(,"brush":{:.2f})", brush) : "", geometry_text(shape)));
  }
  return fmt::format(
      R"({{"type":"FeatureCollection","image":{},"crop":{{"version":{},"complete":{},"dpi":{:.1f}}},"features":[{})"
      "\n]}}\n",
      json_string(crop.name + ".png"), kCropVersion, crop.complete, crop.dpi, fmt::join(features, ","));
}

}  // namespace linewise
