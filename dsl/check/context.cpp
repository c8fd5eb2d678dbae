#include "dsl/check/context.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"

namespace linewise {
namespace {

constexpr std::string_view kAnyObject = "object";

const std::map<std::string, Type>& named_types() {
  static const std::map<std::string, Type> table{
      {"boolean", types::boolean()}, {"number", types::number()}, {"length", types::length()},
      {"area", types::area()},       {"angle", types::angle()},   {"string", types::text()},
      {"symbol", types::symbol()},   {"mask", types::mask()},     {"point", types::point()},
      {"polygon", types::polygon()}, {"shape", types::shape()},   {"element", types::element()},
  };
  return table;
}

}  // namespace

bool is_type_name(const std::string& word) { return named_types().contains(word); }

void Context::warn_if_hiding(const NameTable& table, const std::string& name, const Span& place,
                             const char* keyword) const {
  if (std::find(program.own_files.begin(), program.own_files.end(), place.file) == program.own_files.end()) return;
  if (const std::optional<std::string> pack = table.hidden_by(name, place)) {
    diagnostics.warning(place, fmt::format("'{}' is also in the pack '{}', which keeps its own; write 'replace {}' to "
                                           "replace that, or choose another name",
                                           name, *pack, keyword));
  }
}

std::optional<ModeId> Context::find_mode(const Node& name) const {
  const NameTable::Found found = mode_names.find(name.text, name.span);
  for (ModeId id = 0; !found.known && id < kVectorModeCount; ++id) {
    if (program.modes[id].name == name.text) return id;
  }
  return program.find_mode(found.key);
}

std::optional<ModeId> Context::mode(const Node& name) const {
  const auto id = find_mode(name);
  if (!id) error(name, fmt::format("unknown mode '{}'{}", name.text, did_you_mean(name.text, names_in(program.modes))));
  return id;
}

ModeChoice Context::object_modes() const {
  ModeChoice all;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    if (program.modes[id].object) all.push_back(id);
  }
  return all;
}

ModeChoice Context::modes_named(const Node& name) const {
  if (name.text != kAnyObject || find_mode(name)) {
    const auto id = mode(name);
    return id ? ModeChoice{*id} : ModeChoice{};
  }
  ModeChoice all = object_modes();
  if (all.empty()) error(name, "'object' stands for any class of objects, and this pack declares none");
  return all;
}

uint32_t Context::phase(const Node& name) const {
  const auto found = std::find(program.phases.begin(), program.phases.end(), phase_names.key(name));
  if (found == program.phases.end()) {
    const std::string advice = did_you_mean(name.text, program.phases);
    error(name,
          fmt::format("unknown phase '{}'{}", name.text, advice.empty() ? "; put it in a 'phases' list" : advice));
  }
  return static_cast<uint32_t>(found - program.phases.begin());
}

Type Context::element_type(const Node& modes) const {
  Type type = types::element();
  for (const Node* choice : modes.all(Node::Kind::Choice)) {
    type.modes.emplace_back();
    for (const Node& name : choice->children) {
      const ModeChoice named = modes_named(name);
      type.modes.back().insert(type.modes.back().end(), named.begin(), named.end());
      if (named.empty()) type.kind = Type::Kind::Invalid;
    }
  }
  for (size_t i = 0; i < type.modes.size(); ++i) {
    if (type.modes[i].size() != 1) continue;
    for (const ModeChoice& host : program.modes[type.modes[i].front()].host) {
      if (std::find(type.modes.begin(), type.modes.end(), host) == type.modes.end()) type.modes.push_back(host);
    }
  }
  return type;
}

Type Context::declared_type(const Node& modes) const {
  if (modes.kind == Node::Kind::List) {
    const Type item = declared_type(modes[0]);
    return item.is(Type::Kind::Invalid) ? item : types::list(item);
  }
  if (const Node* without = modes.find(Node::Kind::Without)) error(*without, "a type cannot exclude a mode");
  if (modes.children.size() > 1 || modes[0].children.size() > 1) return element_type(modes);
  const Node& name = modes[0][0];
  if (is_type_name(name.text)) return named_types().at(name.text);
  // A mode comes first, unless the name is the pack's own notation and no mode that it knows.
  const NameTable::Found notation = notation_names.find(name.text, name.span);
  const bool own = notation.known && !mode_names.find(name.text, name.span).known;
  if (program.notations.contains(notation.key) && (own || !find_mode(name)))
    return program.notations.at(notation.key).type;
  if (find_mode(name) || name.text == kAnyObject) return element_type(modes);
  std::vector<std::string> known = names_in(named_types());
  for (const Mode& declared : program.modes) known.push_back(declared.name);
  error(name, fmt::format("unknown type '{}'{}", name.text, did_you_mean(name.text, known)));
  return {};
}

std::vector<Attribute> Context::parameters(const Node& declaration) const {
  std::vector<Attribute> found;
  for (const Node* parameter : declaration.all(Node::Kind::Parameter)) {
    const Node& name = (*parameter)[0];
    if (std::any_of(found.begin(), found.end(), [&](const Attribute& other) { return other.name == name.text; })) {
      error(name, fmt::format("'{}' is listed twice", name.text));
    }
    found.push_back({name.text, declared_type((*parameter)[1])});
  }
  return found;
}

}  // namespace linewise
