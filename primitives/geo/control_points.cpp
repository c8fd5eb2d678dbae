#include "primitives/geo/control_points.hpp"

#include <fmt/core.h>

#include <array>
#include <set>
#include <utility>

#include "primitives/geo/typed_table.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

/// Where x, y, east and north stand in a row.
using ControlColumns = std::array<size_t, 4>;

/// Its small letters, without a unit in brackets.
std::string bare_heading(const std::string& heading) {
  std::string bare;
  for (const char c : heading.substr(0, heading.find_first_of("(["))) {
    if (c >= 'A' && c <= 'Z') bare += static_cast<char>(c - 'A' + 'a');
    if (c >= 'a' && c <= 'z') bare += c;
  }
  const bool in_pixels = heading.find("px") != std::string::npos || heading.find("pixel") != std::string::npos;
  return in_pixels && bare.size() == 1 ? "p" + bare : bare;
}

/// By their headings. One that has none of the usual names keeps its usual place; none if that is in doubt.
std::optional<ControlColumns> columns_under(std::vector<std::string> headings) {
  static const std::array<std::vector<std::string>, 4> names{
      {{"px", "xpx", "pixelx", "xpixel", "imagex", "sourcex", "col", "column", "pixel", "x"},
       {"py", "ypx", "pixely", "ypixel", "imagey", "sourcey", "row", "line", "y"},
       {"east", "easting", "e", "mapx", "worldx", "lon", "long", "lng", "longitude", "x"},
       {"north", "northing", "n", "mapy", "worldy", "lat", "latitude", "y"}}};
  ControlColumns columns{0, 1, 2, 3};
  for (size_t i = 0; i < columns.size(); ++i) {
    const auto name = std::find_first_of(names[i].begin(), names[i].end(), headings.begin(), headings.end());
    // The first of five columns is as likely a number for the point.
    if (name == names[i].end() && i == 0 && headings.size() > columns.size()) return std::nullopt;
    if (name == names[i].end()) continue;
    columns[i] = std::find(headings.begin(), headings.end(), *name) - headings.begin();
    headings[columns[i]].clear();
  }
  return std::set(columns.begin(), columns.end()).size() == columns.size() ? std::optional(columns) : std::nullopt;
}

class ControlReader {
 public:
  ControlReader(const std::string& name, const std::string& text) : name_(name) {
    std::string table;
    size_t lines = 0;
    for (const auto& [line, words] : typed_lines(text)) {
      if (words.starts_with("#CRS:")) file_.crs = words.substr(std::min<size_t>(6, words.size()));
      // "#" may also head a column of numbers.
      const bool remark = words.starts_with('#') && words.find_first_of(",;\t") != 1;
      table.append(line - std::exchange(lines, line) - 1, '\n').append(remark ? "" : words).append("\n");
    }
    separator_ = separator_of(table, columns_.size());
    rows_ = typed_rows(table, separator_);
  }

  ControlFile read() {
    take_headings();
    learn_marks();
    for (const TypedRow& row : rows_) {
      if (headings_.size() >= columns_.size() && row.cells.size() > headings_.size())
        fail(row, "this row has more cells than there are headings; a number with commas needs quotes");
      const ControlPoint point{{number(row, 0), number(row, 1)}, {number(row, 2), number(row, 3)}};
      // QGIS has a column that switches a point off.
      if (!file_.from_qgis || row.cells.size() < 5 || typed_number(row.cells[4]) != 0) file_.points.push_back(point);
    }
    if (headings_.empty() && looks_numbered())
      fail(rows_.front(), "the first column seems to number the points; head the others x, y, east and north");
    return file_;
  }

 private:
  [[noreturn]] void fail(const TypedRow& row, const std::string& cause) const {
    throw Error(fmt::format("{}:{}: error: {}", name_, row.line, cause));
  }

  /// Before the points may stand a title, the headings, and a row of units.
  void take_headings() {
    const auto first_point =
        std::find_if(rows_.begin(), rows_.end(), [](const TypedRow& row) { return row.numbers() >= 3; });
    const auto last = std::find_if(std::make_reverse_iterator(first_point), rows_.rend(),
                                   [](const TypedRow& row) { return row.numbers() == 0; });
    const auto is_units = [](const TypedRow& row) {
      return std::any_of(row.cells.begin(), row.cells.end(),
                         [](auto& cell) { return cell.starts_with('(') || cell.starts_with('['); }) ||
             std::count(row.cells.begin(), row.cells.end(), "px") +
                     std::count(row.cells.begin(), row.cells.end(), "m") >
                 1;
    };
    const auto top = last != rows_.rend() && last + 1 != rows_.rend() && is_units(*last) ? last + 1 : last;
    if (top != rows_.rend() && top->cells.size() >= columns_.size()) {
      std::transform(top->cells.begin(), top->cells.end(), std::back_inserter(headings_), bare_heading);
      const std::optional<ControlColumns> named = columns_under(headings_);
      if (!named) fail(*top, "the columns cannot be told apart; head them x, y, east and north");
      columns_ = *named;
      file_.from_qgis = top->cells.front() == "mapX";
      file_.degrees = headings_[columns_[3]].starts_with("lat");
    }
    rows_.erase(rows_.begin(), last.base());
  }

  /// A spreadsheet writes all numbers in one way, so those that tell it speak for those that do not.
  void learn_marks() {
    std::set<char> marks;
    for (const TypedRow& row : rows_) {
      for (const size_t column : columns_) {
        if (column < row.cells.size()) marks.insert(thousands_mark_of(row.cells[column]));
      }
    }
    marks.erase(0);
    thousands_ = marks.size() == 1 ? *marks.begin() : '\0';
  }

  double number(const TypedRow& row, size_t which) const {
    const std::string cell = columns_[which] < row.cells.size() ? row.cells[columns_[which]] : "";
    const std::optional<double> typed = typed_number(cell, thousands_);
    if (!typed)
      fail(row, fmt::format("a control point is four numbers: x and y in pixels, then east and north; '{:.20}' is none",
                            cell.substr(0, cell.find('\n'))));
    if (thousands_ == 0 && separator_ == ',' && typed != typed_number(cell, ','))
      fail(row, fmt::format("the comma in '{}' may be decimal or part thousands; write numbers without it", cell));
    return *typed;
  }

  bool looks_numbered() const {
    for (size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].numbers() <= columns_.size() || typed_number(rows_[i].cells[0]) != double(i + 1)) return false;
    }
    return !rows_.empty();
  }

  const std::string& name_;
  ControlFile file_;
  std::vector<TypedRow> rows_;
  std::vector<std::string> headings_;
  ControlColumns columns_{0, 1, 2, 3};
  char separator_ = ',';
  char thousands_ = 0;
};

}  // namespace

ControlFile read_control_points(const std::string& name, const std::string& text) {
  return ControlReader(name, text).read();
}

}  // namespace linewise
