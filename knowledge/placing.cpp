#include "knowledge/placing.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <charconv>
#include <set>
#include <sstream>

#include "knowledge/text_file.hpp"
#include "primitives/geo/geotiff.hpp"
#include "primitives/geo/projection.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

/// With a decimal point or comma, and perhaps in quotes.
std::optional<double> typed_number(std::string word) {
  std::erase_if(word, [](char c) { return c == ' ' || c == '\t' || c == '"'; });
  std::replace(word.begin(), word.end(), ',', '.');
  double number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), end, number);
  return error == std::errc() && stop == end && std::abs(number) < 1e12 ? std::optional(number) : std::nullopt;
}

/// Calls `visit(number, text)` for each line that is not blank.
template <class Visit>
void each_typed_line(const fs::path& path, const Visit& visit) {
  std::istringstream lines(read_text(path).text);
  size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.find_first_not_of(" \t") != std::string::npos) visit(number, line);
  }
}

std::optional<fs::path> file_beside(const fs::path& image, const std::vector<std::string>& endings) {
  std::error_code ignored;
  for (const std::string& ending : endings) {
    for (const std::string& spelt : {ending, boost::to_upper_copy(ending)}) {
      if (fs::path path = fs::path(image).replace_extension(spelt); fs::is_regular_file(path, ignored)) return path;
    }
  }
  return std::nullopt;
}

std::optional<fs::path> world_file(const fs::path& image) {
  const std::string ending = boost::to_lower_copy(image.extension().string());
  if (ending.size() < 3) return std::nullopt;
  return file_beside(image, {fmt::format(".{}{}w", ending[1], ending.back()), ending + 'w', ".wld"});
}

std::optional<Georeference> by_world_file(const fs::path& image) {
  const auto path = world_file(image);
  if (!path) return std::nullopt;
  std::vector<double> terms;
  each_typed_line(*path, [&](size_t line, const std::string& text) {
    const std::optional<double> term = typed_number(text);
    if (!term) throw Error(fmt::format("{}:{}: error: a world file has one number on each line", path->string(), line));
    terms.push_back(*term);
  });
  if (terms.size() != 6)
    throw Error(fmt::format("{}: error: a world file has six numbers, not {}", path->string(), terms.size()));
  Affine to_world{{terms[4], terms[5]}, {terms[0], terms[1]}, {terms[2], terms[3]}};
  if (!to_world.regular()) throw Error(fmt::format("{}: error: this gives the pixels no area", path->string()));
  // The file places the middle of the first pixel.
  to_world.origin = to_world({-0.5, -0.5});
  return Georeference{to_world, "", path->filename().string()};
}

/// Semicolons or tabs part them if the row has any, so that commas can be decimal.
std::vector<std::string> cells_of(const std::string& row) {
  const size_t strong = row.find_first_of(";\t");
  const char separator = strong != std::string::npos ? row[strong] : row.find(',') != std::string::npos ? ',' : ' ';
  std::istringstream stream(row);
  std::vector<std::string> cells;
  for (std::string cell; std::getline(stream, cell, separator);) {
    if (!cell.empty() || separator == ',' || separator == ';') cells.push_back(cell);
  }
  return cells;
}

/// Where x, y, east and north stand in a row.
using Columns = std::array<size_t, 4>;

/// By their headings. One that has none of the usual names keeps its usual place; none if that is taken.
std::optional<Columns> columns_under(std::vector<std::string> headings) {
  static const std::array<std::vector<std::string>, 4> names{
      {{"px", "pixelx", "sourcex", "col", "column", "x"},
       {"py", "pixely", "sourcey", "row", "line", "y"},
       {"east", "easting", "e", "mapx", "lon", "longitude", "x"},
       {"north", "northing", "n", "mapy", "lat", "latitude", "y"}}};
  for (std::string& heading : headings) {
    boost::to_lower(heading);
    std::erase_if(heading, [](char c) { return c < 'a' || c > 'z'; });
  }
  Columns columns{0, 1, 2, 3};
  for (size_t i = 0; i < columns.size(); ++i) {
    const auto name = std::find_first_of(names[i].begin(), names[i].end(), headings.begin(), headings.end());
    if (name == names[i].end()) continue;
    columns[i] = std::find(headings.begin(), headings.end(), *name) - headings.begin();
    headings[columns[i]].clear();
  }
  return std::set(columns.begin(), columns.end()).size() == columns.size() ? std::optional(columns) : std::nullopt;
}

Georeference by_control_points(const fs::path& path) {
  Georeference found;
  std::vector<ControlPoint> points;
  std::vector<std::string> headings;
  Columns columns{0, 1, 2, 3};
  each_typed_line(path, [&](size_t line, const std::string& text) {
    const auto fault = [&](const char* cause) {
      return Error(fmt::format("{}:{}: error: {}", path.string(), line, cause));
    };
    if (text.starts_with("#CRS:")) found.crs = text.substr(std::min<size_t>(6, text.size()));
    if (text.starts_with('#') || text.find_first_not_of(",; \t") == std::string::npos) return;
    const std::vector<std::string> cells = cells_of(text);
    if (points.empty() && headings.empty() && std::none_of(cells.begin(), cells.end(), typed_number)) {
      headings = cells;
      const std::optional<Columns> named = columns_under(headings);
      if (!named) throw fault("the columns cannot be told apart; head them x, y, east and north");
      columns = *named;
      return;
    }
    if (headings.size() >= columns.size() && cells.size() > headings.size())
      throw fault("this row has more cells than there are headings; numbers take no mark between thousands");
    const auto number = [&](size_t column) {
      const std::optional<double> typed = column < cells.size() ? typed_number(cells[column]) : std::nullopt;
      if (!typed) throw fault("a control point is four numbers: x and y in pixels, then east and north");
      return *typed;
    };
    // QGIS counts y upwards, and has a column that switches a point off.
    const bool from_qgis = !headings.empty() && headings.front() == "mapX";
    const ControlPoint point{{number(columns[0]), number(columns[1]) * (from_qgis ? -1 : 1)},
                             {number(columns[2]), number(columns[3])}};
    if (!from_qgis || cells.size() < 5 || typed_number(cells[4]) != 0) points.push_back(point);
  });
  const std::optional<Affine> fit = fit_affine(points);
  if (!fit)
    throw Error(fmt::format("{}: error: it takes two control points, or more that are not in line", path.string()));
  double worst = 0;
  for (const auto& [pixel, world] : points) worst = std::max(worst, distance(fit->inverse()(world), pixel));
  found.to_world = *fit;
  found.source = fmt::format("{} control points, the worst {:.1f} px off", points.size(), worst);
  return found;
}

std::string known_crs(const std::string& crs, const std::string& origin) {
  if (crs.empty()) return "";
  const bool bare = crs.find_first_not_of("0123456789") == std::string::npos;
  std::string name = crs_facts(bare ? "EPSG:" + crs : crs).name;
  if (name.empty())
    throw Error(fmt::format("{}: error: '{:.60}' is no coordinate system that PROJ knows; one is EPSG:25832", origin,
                            crs.substr(0, crs.find('\n'))));
  return name;
}

}  // namespace

std::vector<fs::path> placing_files(const fs::path& image) {
  std::vector<fs::path> files;
  for (const auto& file : {world_file(image), file_beside(image, {".prj"})}) {
    if (file) files.push_back(*file);
  }
  return files;
}

std::optional<Georeference> find_georeference(const fs::path& image, bool tagged, const Placing& placing) {
  if (placing.pixels) return std::nullopt;
  std::optional<Georeference> found =
      placing.control.empty() ? by_world_file(image) : by_control_points(placing.control);
  const std::optional<Georeference> tags = tagged ? read_geotiff(image) : std::nullopt;
  if (!found) found = tags;
  if (!found && placing.crs.empty() && placing.target.empty()) return std::nullopt;
  if (!found)
    throw Error(
        fmt::format("{}: error: it has no world file or GeoTIFF tags to place it; give --control", image.string()));

  if (!placing.crs.empty()) {
    found->crs = known_crs(placing.crs, "--crs");
  } else if (!found->crs.empty()) {
    found->crs = known_crs(found->crs, placing.control.empty() ? image : placing.control);
  } else if (const auto beside = file_beside(image, {".prj"})) {
    found->crs = known_crs(read_text(*beside).text, *beside);
  } else if (tags) {
    found->crs = known_crs(tags->crs, image);
  }
  found->target = known_crs(placing.target, "--to-crs");
  if (!found->target.empty() && found->crs.empty())
    throw Error(fmt::format("{}: error: its own coordinate system is not known; give --crs", image.string()));
  return found;
}

}  // namespace linewise
