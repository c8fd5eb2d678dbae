#include "tools/export/csv.hpp"

#include <fmt/format.h>

#include "tools/export/distinct_names.hpp"
#include "tools/export/inspection_list.hpp"
#include "tools/export/object_doubts.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

std::string value_field(const Feature& feature, size_t index, const Quantities& quantities) {
  if (index >= feature.attributes.size()) return "";
  const Value& value = feature.attributes[index];
  const Type& type = feature.mode.attributes[index].type;
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (value.is<std::string>()) return csv_field(value.text());
  if (!value.is<double>()) return "";
  if (type.same_units(types::number()) || (quantities.frame && type.length_power != 0))
    return quantities.text(value.number(), type, feature.shape);
  return fmt::format("{:.2f}", quantities.value(value.number(), type, feature.shape));
}

/// The columns `east`, `north` and `length_unit`, each after a comma.
std::string map_fields(const Shape* place, const MapFrame& frame) {
  if (place == nullptr) return ",,," + csv_field(frame.ground->unit);
  const Point there = frame(place->box.centre());
  return fmt::format(",{:.{}f},{:.{}f},{}", there.x, frame.decimals, there.y, frame.decimals,
                     csv_field(frame.ground->unit));
}

/// The writer's own columns keep their names. A second of the same name would take the place of the first for those who
/// read by name.
std::string csv_heading(const std::vector<std::string>& columns, const std::vector<std::string>& lists, bool own_doubts,
                        bool placed) {
  DistinctNames names({"number", "class", "confidence", "x", "y", "id"});
  // The byte-order mark is what makes spreadsheets read it as UTF-8.
  std::string heading = "\uFEFFnumber,class";
  for (const std::string& name : columns) heading.append(",").append(names.take(name));
  heading += ",confidence,x,y,id";
  if (!own_doubts) heading.append(",").append(names.take("doubt"));
  for (const std::string& name : lists) {
    const std::string own = names.take(name);
    heading.append(",").append(own == name ? own : names.take(name + "_ids"));
  }
  for (const char* name : {"east", "north", "length_unit"}) heading += placed ? ',' + names.take(name) : "";
  return heading + "\r\n";
}

bool is_plain(const Type& type) {
  return type.is(Type::Kind::Boolean) || type.is(Type::Kind::Quantity) || type.is(Type::Kind::Text) ||
         type.is(Type::Kind::Symbol);
}

/// The attributes that are lists of elements. Their columns come last, so that all others keep their places.
std::vector<std::string> list_columns(const Result& result, bool inspecting) {
  std::vector<std::string> columns;
  for (const Mode* mode : result.classes) {
    for (const auto& [name, type] : mode->attributes) {
      if ((!inspecting || is_inspected(*mode)) && is_element_list(type) &&
          std::find(columns.begin(), columns.end(), name) == columns.end())
        columns.push_back(name);
    }
  }
  return columns;
}

std::string ids_field(const Result& result, const Value& list) {
  std::vector<FactId> ids;
  for (size_t i = 0; list.is<Value::List>() && i < list.list().size(); ++i) {
    if (list.list()[i].is<Value::Element>()) ids.push_back(result.id_of(list.list()[i].element()));
  }
  std::erase(ids, kNoId);
  return csv_field(fmt::format("{}", fmt::join(ids, " ")));
}

}  // namespace

std::string csv_field(std::string_view text) {
  if (text.empty()) return "";
  const size_t first = std::min(text.find_first_not_of(' '), text.size() - 1);
  std::string field = std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos ? "\"'" : "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

void write_csv(const Result& result, const Sink& sink) {
  const std::map<FactId, size_t> numbers = inspection_numbers(result);
  const bool inspecting =
      std::any_of(result.classes.begin(), result.classes.end(), [](const Mode* mode) { return is_inspected(*mode); });
  std::vector<std::string> columns;
  if (inspecting) columns = {"kind", "value", "upper", "lower"};
  for (const Mode* mode : result.classes) {
    for (const auto& [name, type] : mode->attributes) {
      if ((!inspecting || is_inspected(*mode)) && is_plain(type) &&
          std::find(columns.begin(), columns.end(), name) == columns.end())
        columns.push_back(name);
    }
  }
  const bool own_doubts = std::find(columns.begin(), columns.end(), "doubt") != columns.end();
  const std::vector<std::string> lists = list_columns(result, inspecting);
  const Quantities quantities(result.sheet);
  std::vector<std::string> rows(numbers.size());
  result.each([&](const Feature& feature) {
    const bool numbered = numbers.contains(feature.id);
    const bool unread = is_unread(feature.mode);
    if (inspecting && !numbered && !unread) return;
    std::string& row = numbered ? rows[numbers.at(feature.id) - 1] : rows.emplace_back();
    row =
        fmt::format("{},{}", inspecting && !numbered ? "" : std::to_string(&row - rows.data() + 1), feature.mode.name);
    const std::string doubt =
        csv_field(unread && feature.doubt.empty() ? unread_remark(feature["guess"]) : feature.doubt);
    for (const std::string& name : columns) {
      const size_t index = feature.index_of(name);
      if (name == "doubt" && !doubt.empty()) {
        row.append(",").append(doubt);
        continue;
      }
      row.append(",").append(value_field(feature, index, quantities));
    }
    const Shape* const place = feature.place();
    row +=
        fmt::format(",{:.2f},{},{}{}", feature.confidence,
                    place != nullptr ? fmt::format("{:.0f},{:.0f}", place->box.centre().x, place->box.centre().y) : ",",
                    feature.id, own_doubts ? "" : "," + doubt);
    for (const std::string& name : lists) row.append(",").append(ids_field(result, feature[name]));
    if (quantities.frame) row += map_fields(place, *quantities.frame);
    row += "\r\n";
  });
  if (inspecting) columns[1] = "nominal";
  OutputBuffer out(sink);
  out << csv_heading(columns, lists, own_doubts, quantities.frame.has_value());
  for (const std::string& row : rows) out << row;
  out.flush();
}

}  // namespace linewise
