#include "knowledge/edition_needs.hpp"

#include <fmt/core.h>

#include "engine/board/export_settings.hpp"
#include "engine/board/lettering_settings.hpp"
#include "engine/board/likeness_evidence.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/board/vectorizing.hpp"

namespace linewise {
namespace {

class EditionComparison {
 public:
  EditionComparison(const Vocabulary& loaded, const std::set<PackName>& earlier, const BuiltinTable& builtins)
      : loaded_(loaded), earlier_(earlier), builtins_(builtins) {}

  EditionNeeds result() && {
    for (const PackName& name : earlier_) check_old(name);
    for (const PackName& name : loaded_.shipped) {
      if (!earlier_.contains(name) && !is_the_engines(name)) check_new(name);
    }
    return std::move(found_);
  }

 private:
  static const SourcePlace* place_in(const std::map<PackName, SourcePlace>& places, const PackName& name) {
    const auto found = places.find(name);
    return found == places.end() ? nullptr : &found->second;
  }

  /// It means the same whichever packs give it.
  static bool is_the_engines(const PackName& name) {
    return name == PackName{NameKind::Phase, "searching"} ||
           (name.first == NameKind::Constant &&
            (name.second.starts_with("vectors.") || colour_constants().contains(name.second) ||
             export_constants().contains(name.second) || lettering_constants().contains(name.second) ||
             likeness_constants().contains(name.second)));
  }

  bool is_built_in(const PackName& name) const {
    const auto named = [&](const auto& item) { return item.name == name.second; };
    return (name.first == NameKind::Mode && std::any_of(vector_modes().begin(), vector_modes().end(), named)) ||
           (name.first == NameKind::Function && std::any_of(builtins_.all().begin(), builtins_.all().end(), named));
  }

  /// Where the user's packs rely on a name of the shipped ones; null if they do not.
  const SourcePlace* reliance_on(const PackName& name) const {
    const SourcePlace* const mention = place_in(loaded_.mentioned, name);
    switch (name.first) {
      case NameKind::Attribute: {
        const size_t dot = name.second.find('.');
        const PackName mode{NameKind::Mode, name.second.substr(0, dot)};
        if (!loaded_.mentioned.contains(mode) || loaded_.own.contains(mode) || !loaded_.shipped.contains(mode))
          return nullptr;
        return place_in(loaded_.mentioned, {NameKind::Attribute, name.second.substr(dot + 1)});
      }
      case NameKind::Constant:
      case NameKind::Phase:
      case NameKind::NetworkObject: return loaded_.declared.contains(name) ? &loaded_.declared.at(name) : mention;
      case NameKind::RuleSet: return mention;
      default: return loaded_.own.contains(name) ? nullptr : mention;
    }
  }

  void check_old(const PackName& name) {
    const auto changed = loaded_.changed.find(name.second);
    const bool dropped = !loaded_.shipped.contains(name);
    if ((!dropped && changed == loaded_.changed.end()) || is_the_engines(name)) return;
    const SourcePlace* const place = reliance_on(name);
    if (place == nullptr) return;
    // It may be another mode's attribute that is meant. Compiling tells, but tests are not always compiled.
    if (dropped && name.first == NameKind::Attribute && !place->source->name.ends_with(".tests")) return;
    need(name, changed != loaded_.changed.end() ? changed->second : "dropped", *place);
  }

  void check_new(const PackName& name) {
    const bool mentioned = loaded_.mentioned.contains(name);
    const SourcePlace* const declaration = place_in(loaded_.declared, name);
    if (name.first == NameKind::Constant) {
      // One that they give and never use can only be meant as an override.
      if (mentioned) found_.newer.insert(name);
    } else if (name.first == NameKind::Attribute) {
      if (reliance_on(name) != nullptr) found_.newer.insert(name);
    } else if (name.first == NameKind::NetworkObject) {
      // There is one network, and an object of the same name would be altered, not hidden.
      if (declaration != nullptr) need(name, "now also a shipped one", *declaration);
    } else if (declaration != nullptr || (mentioned && is_built_in(name))) {
      found_.newer.insert(name);
    } else if (mentioned && !loaded_.own.contains(name)) {
      found_.too_early = true;
    }
  }

  void need(const PackName& name, const std::string& fate, const SourcePlace& place) {
    found_.needs.push_back({fmt::format("the {} '{}' ({})", noun_for(name.first), name.second, fate), place});
  }

  const Vocabulary& loaded_;
  const std::set<PackName>& earlier_;
  const BuiltinTable& builtins_;
  EditionNeeds found_;
};

}  // namespace

EditionNeeds needs_of(const Vocabulary& loaded, const std::set<PackName>& earlier, const BuiltinTable& builtins) {
  return EditionComparison(loaded, earlier, builtins).result();
}

}  // namespace linewise
