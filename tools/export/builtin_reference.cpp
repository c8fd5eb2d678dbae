#include "tools/export/builtin_reference.hpp"

#include <fmt/format.h>

#include "engine/board/vector_modes.hpp"

namespace linewise {

std::string type_text(const Type& type) {
  if (type.is(Type::Kind::List)) return fmt::format("[{}]", type_text(type.items.front()));
  if (type.is(Type::Kind::Boolean)) return "boolean";
  if (!type.is(Type::Kind::Record)) return type.describe().substr(type.describe().find(' ') + 1);
  std::vector<std::string> fields;
  for (size_t i = 0; i < type.fields.size(); ++i)
    fields.push_back(fmt::format("{}: {}", type.fields[i], type_text(type.items[i])));
  return fmt::format("{{{}}}", fmt::join(fields, ", "));
}

std::string signature(const Builtin& builtin) {
  std::vector<std::string> parameters;
  for (const auto& [name, type, fallback, check] : builtin.parameters) {
    const std::string typed = type.is(Type::Kind::Shape) ? name : fmt::format("{}: {}", name, type_text(type));
    parameters.push_back(fallback.empty() ? typed : fmt::format("{} = {}", typed, fallback));
  }
  return fmt::format("{}({})", builtin.name, fmt::join(parameters, ", "));
}

namespace {

bool same_entry(const Builtin& a, const Builtin& b) { return a.name == b.name && a.help == b.help; }

std::string row(const Builtin& builtin, bool any_quantity) {
  std::string notes;
  if (any_quantity) notes += " Also for lengths, areas and angles.";
  if (builtin.reach != Reach::Unknown && builtin.reach != Reach::Inside && builtin.reach != Reach::End)
    notes += " *Indexed.*";
  if (builtin.costly) notes += " *Costly.*";
  return fmt::format("| `{}` | `{}` | {}{} |\n", signature(builtin), type_text(builtin.result), builtin.help, notes);
}

}  // namespace

std::string builtin_reference(const BuiltinTable& table) {
  std::string page = R"(# Built-in reference

`linewise builtins` prints this page from the table that the compiler and the planner read.

A parameter with no type takes a shape: a point, a polygon, an element, or a list of those. `[t]` is a list and `{...}`
a record. Given `none`, or an element without geometry for a shape, a built-in gives `none`. *Indexed* ones let the
planner find one element from another. *Costly* ones are called last, and once for the same arguments. Regular
expressions are in RE2's syntax.

## The vectoriser's modes

`lettering` and `tip` come from the [finder and reader](lettering.md).

| Mode | Attributes | Meaning |
|---|---|---|
)";
  for (const Mode& mode : vector_modes()) {
    std::vector<std::string> attributes;
    for (const auto& [name, type] : mode.attributes)
      attributes.push_back(fmt::format("`{}: {}`", name, type_text(type)));
    page += fmt::format("| `{}` | {} | {} |\n", mode.name, fmt::join(attributes, ", "), mode.about);
  }
  const auto& all = table.all();
  for (auto builtin = all.begin(); builtin != all.end(); ++builtin) {
    if (builtin == all.begin() || builtin->family != std::prev(builtin)->family) {
      page += fmt::format("\n## {}\n\n| Call | Gives | Meaning |\n|---|---|---|\n", builtin->family);
    }
    const auto same = [&](const Builtin& other) { return same_entry(*builtin, other); };
    if (std::none_of(all.begin(), builtin, same))
      page += row(*builtin, std::any_of(std::next(builtin), all.end(), same));
  }
  return page;
}

}  // namespace linewise
