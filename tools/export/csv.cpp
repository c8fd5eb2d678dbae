#include "tools/export/csv.hpp"

#include <fmt/format.h>

#include "tools/export/inspection_list.hpp"
#include "tools/export/object_doubts.hpp"
#include "tools/export/output_buffer.hpp"

namespace linewise {
namespace {

std::string value_field(const Value& value, const Type& type) {
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (value.is<std::string>()) return csv_field(value.text());
  if (!value.is<double>()) return "";
  const double number = value.number() / std::pow(kDegree, type.angle_power);
  return type.same_units(types::number()) ? fmt::format("{:.10g}", number) : fmt::format("{:.2f}", number);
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
      row.append(",").append(index < feature.attributes.size()
                                 ? value_field(feature.attributes[index], feature.mode.attributes[index].type)
                                 : "");
    }
    const Shape* const place = feature.place();
    row +=
        fmt::format(",{:.2f},{},{}{}", feature.confidence,
                    place != nullptr ? fmt::format("{:.0f},{:.0f}", place->box.centre().x, place->box.centre().y) : ",",
                    feature.id, own_doubts ? "" : "," + doubt);
    for (const std::string& name : lists) row.append(",").append(ids_field(result, feature[name]));
    row += "\r\n";
  });
  if (inspecting) columns[1] = "nominal";
  OutputBuffer out(sink);
  // The byte-order mark is what makes spreadsheets read it as UTF-8.
  out << fmt::format("\uFEFFnumber,class,{}{}confidence,x,y,id{}", fmt::join(columns, ","), columns.empty() ? "" : ",",
                     own_doubts ? "" : ",doubt");
  for (const std::string& name : lists) {
    // A second column of the same name would take the first one's place for those who read by name.
    const bool taken = std::find(columns.begin(), columns.end(), name) != columns.end() || name == "number" ||
                       name == "x" || name == "y" || name == "id" || name == "doubt";
    out << fmt::format(",{}{}", name, taken ? "_ids" : "");
  }
  out << "\r\n";
  for (const std::string& row : rows) out << row;
  out.flush();
}

}  // namespace linewise
