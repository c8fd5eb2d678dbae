#include "primitives/geo/gdal_info.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "primitives/formats/headers.hpp"
#include "primitives/geo/geopdf.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/process.hpp"

namespace linewise {
namespace {

/// It is named, so that GDAL takes the file for nothing but a picture.
std::string gdal_driver_for(std::string_view bytes) {
  const std::string_view format = format_of(bytes);
  if (format.empty() || format == "TIFF") return "GTiff";
  return format == "JPEG 2000" ? "JP2OpenJPEG" : format == "WebP" ? "WEBP" : std::string(format);
}

/// `prefix` chooses a part of the file.
nlohmann::json gdal_report(const PageSource& page, const std::string& prefix, const std::vector<std::string>& options,
                           bool as_on_disk = true) {
  std::error_code ignored;
  // A name like /dev/stdin means something else to another process.
  const bool own_stream =
      page.path == "-" || page.path.string().starts_with("/dev/std") || page.path.parent_path().filename() == "fd";
  const bool on_disk =
      as_on_disk && !(own_stream && !page.bytes.empty()) && std::filesystem::is_regular_file(page.path, ignored);
  std::vector<std::string> words{"gdalinfo", "-json", "-nomd", "-noct", "-norat", "-if", gdal_driver_for(page.bytes)};
  words.insert(words.end(), options.begin(), options.end());
  words.push_back(prefix + (on_disk ? std::filesystem::absolute(page.path).string() : "/proc/self/fd/0"));
  const Finished done = run_program(words, on_disk ? std::string_view() : page.bytes);
  if (done.status == kNotFound)
    throw Error(
        fmt::format("{}: error: reading its place takes gdalinfo; install gdal-bin, or give --pixels", page.name()));
  // File names need not be UTF-8, and nothing that is wanted here needs more than ASCII.
  std::string text = done.out;
  if (!nlohmann::json::accept(text))
    std::replace_if(
        text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; }, '?');
  nlohmann::json report = nlohmann::json::parse(text, nullptr, false);
  if (done.status != 0 || !report.is_object())
    throw Error(fmt::format("{}: error: GDAL cannot read its place ({}); --pixels leaves it unplaced", page.name(),
                            done.err.substr(0, done.err.find('\n'))));
  return report;
}

Point size_in(const nlohmann::json& report) { return {report.at("size").at(0), report.at("size").at(1)}; }

GdalPlace place_in(const nlohmann::json& report) {
  using Pointer = nlohmann::json::json_pointer;
  GdalPlace place{{}, {}, report.value(Pointer("/coordinateSystem/wkt"), "")};
  if (report.contains("geoTransform")) {
    const std::vector<double> terms = report["geoTransform"];
    place.to_world = Affine{{terms.at(0), terms.at(3)}, {terms.at(1), terms.at(4)}, {terms.at(2), terms.at(5)}};
    // This is how GDAL stores that there is none.
    if (terms == std::vector<double>{0, 1, 0, 0, 0, 1}) place.to_world.reset();
  }
  if (place.to_world || !report.contains("gcps")) return place;
  place.crs = report.value(Pointer("/gcps/coordinateSystem/wkt"), place.crs);
  for (const nlohmann::json& point : report["gcps"].at("gcpList"))
    place.points.push_back({{point.at("pixel"), point.at("line")}, {point.at("x"), point.at("y")}});
  return place;
}

GdalPlace place_of_pdf(const PageSource& page) {
  const std::optional<std::string> unturned = with_page_unturned(page);
  // The finer GDAL's pixels are, the less it matters that it rounds their number.
  const nlohmann::json report =
      gdal_report(unturned ? PageSource{.path = page.path, .bytes = *unturned} : page,
                  page.page > 1 ? fmt::format("PDF:{}:", page.page) : "", {"-oo", "DPI=2400"}, !unturned);
  GdalPlace place = place_in(report);
  if (!place.to_world && place.points.empty()) return place;
  const Affine to_gdal = drawn_to_medium(page, size_in(report));
  if (place.to_world) place.to_world = place.to_world->after(to_gdal);
  for (ControlPoint& point : place.points) point.pixel = to_gdal.inverse()(point.pixel);
  return place;
}

}  // namespace

Affine PageSource::to_stored() const {
  const bool turned = orientation >= 5;
  const Point stored = turned ? Point{size.y, size.x} : size;
  const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
  const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  const Affine flip{{from_right ? stored.x : 0, from_bottom ? stored.y : 0},
                    {from_right ? -1.0 : 1.0, 0},
                    {0, from_bottom ? -1.0 : 1.0}};
  return turned ? flip.after({{}, {0, 1}, {1, 0}}) : flip;
}

bool may_hold_place(const PageSource& page) {
  if (page.tagged || page.bytes.empty()) return page.tagged;
  if (format_of(page.bytes) == "PDF") return page.dpi > 0 && is_geopdf(page);
  // GeoJP2 is a box with this UUID, and GMLJP2 one with this label.
  return format_of(page.bytes) == "JPEG 2000" &&
         (page.bytes.find("\xB1\x4B\xF8\xBD\x08\x3D\x4B\x43") != std::string_view::npos ||
          page.bytes.find("gml.data") != std::string_view::npos);
}

GdalPlace ask_gdal(const PageSource& page) {
  try {
    if (gdal_driver_for(page.bytes) == "PDF") return place_of_pdf(page);
    const std::string part = fmt::format("GTIFF_DIR:off:{}:", page.directory);
    const nlohmann::json report = gdal_report(page, page.page > 1 ? part : "", {});
    const Point size = size_in(report);
    const bool thumbnail = page.page == 1 && page.directory > 0 && size.x * size.y < page.size.x * page.size.y;
    return place_in(thumbnail ? gdal_report(page, part, {}) : report);
  } catch (const nlohmann::json::exception&) {
    throw Error(fmt::format("{}: error: its place is not given in numbers; --pixels leaves it unplaced", page.name()));
  }
}

}  // namespace linewise
