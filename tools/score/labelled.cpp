#include "tools/score/labelled.hpp"

#include <fmt/core.h>

#include "knowledge/json_parser.hpp"
#include "knowledge/json_shapes.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/raster/image_file.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

using nlohmann::json;

const json& member(const json& object, const std::string& key) {
  static const json null;
  const auto found = object.find(key);
  return found == object.end() ? null : *found;
}

/// Fractions may differ in their last digits, and whole numbers may not.
std::string compared_text(const json& value) {
  if (value.is_null()) return "";
  if (std::string digits = overlong_digits(value); !digits.empty()) return digits;
  if (!value.is_number()) return value.dump();
  const double number = value.get<double>();
  return number == std::floor(number) ? fmt::format("{:.0f}", number) : fmt::format("{:.9g}", number);
}

Labelled labelled_of(const json& feature, const std::vector<std::string>& attributes) {
  const json& properties = member(feature, "properties");
  if (!member(properties, "class").is_string()) throw Mistake{"it has no \"class\" among its properties"};
  Labelled own{member(properties, "class").get<std::string>()};
  for (const std::string& name : attributes) own.values.push_back(compared_text(member(properties, name)));
  if (const json& geometry = member(feature, "geometry"); !geometry.is_null()) own.shape = geometry_of(geometry);
  if (const json& kind = member(properties, "kind"); kind.is_string()) own.kind = kind;
  return own;
}

}  // namespace

LabelledSheet read_labelled(const std::filesystem::path& path, const std::vector<std::string>& attributes) {
  return labelled_in(read_text(path, 2048), attributes);
}

void keep_classes(LabelledSheet& sheet, const std::vector<std::string>& classes) {
  std::erase_if(sheet.features, [&](const Labelled& own) {
    return !classes.empty() && std::find(classes.begin(), classes.end(), own.class_name) == classes.end();
  });
}

double usual_tolerance(const LabelledSheet& result) { return std::max(10.0, 4 * result.pen); }

std::filesystem::path scan_for(const std::filesystem::path& file, const LabelledSheet& sheet) {
  const std::filesystem::path folder = file.parent_path();
  if (!sheet.image.empty() && is_scan_file(folder / sheet.image)) return folder / sheet.image;
  for (const std::filesystem::path& other : entries_of(folder.empty() ? "." : folder)) {
    if ((other.stem() == file.stem() || other.stem() == file.stem().stem()) && is_scan_file(other))
      return folder / other.filename();
  }
  throw Error(fmt::format("{}: error: its scan{} is not beside it", file.string(),
                          sheet.image.empty() ? "" : fmt::format(", {:.80},", sheet.image)));
}

LabelledSheet labelled_in(const SourceFile& file, const std::vector<std::string>& attributes) {
  const json root = parse_json(file);
  if (!member(root, "features").is_array())
    throw Error(fmt::format("{}: error: not a GeoJSON FeatureCollection", file.name));
  LabelledSheet sheet;
  if (const json& pen = member(member(root, "linewise"), "pen"); pen.is_number()) sheet.pen = pen.get<double>();
  for (const json* head : {&root, &member(root, "linewise")}) {
    if (const json& image = member(*head, "image"); image.is_string()) sheet.image = image;
    if (const json& page = member(*head, "page"); page.is_number_unsigned()) sheet.page = page;
  }
  try {
    for (const json& feature : member(root, "features")) sheet.features.push_back(labelled_of(feature, attributes));
  } catch (const Mistake& mistake) {
    throw Error(fmt::format("{}: error: feature {}: {}", file.name, sheet.features.size() + 1, mistake.message));
  }
  return sheet;
}

}  // namespace linewise
