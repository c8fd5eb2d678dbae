// A semantic network as one knowledge file describes it.
#pragma once

#include "dsl/compiler.hpp"

namespace linewise {

/// The name of the rule text that a network is turned into.
inline constexpr const char* kNetworkSource = "<network>";

/// A scalar of the YAML. Its span is that of the text, without any quotes.
struct Word {
  std::string text;
  Span span;
  bool quoted = false;
};

/// One key of an object or a relation.
struct Trait {
  Word key;
  std::vector<Word> values;  ///< At least one.
  /// The key is a measure, such as `length`. Its value is then the constant "network.NAME.KEY".
  bool is_feature = false;
};

/// An object or a relation.
struct Concept {
  Word name;
  std::vector<Trait> traits;

  /// Null if it has no such key.
  const Trait* find(std::string_view key) const {
    const auto found =
        std::find_if(traits.begin(), traits.end(), [&](const Trait& own) { return own.key.text == key; });
    return found == traits.end() ? nullptr : &*found;
  }
  /// Its first value, or `fallback`.
  std::string text(std::string_view key, const std::string& fallback = "") const {
    const Trait* const trait = find(key);
    return trait == nullptr ? fallback : trait->values.front().text;
  }
  std::string constant(const std::string& key) const { return "network." + name.text + "." + key; }
};

struct NetworkDescription {
  std::vector<Word> start;
  std::vector<Concept> objects;
  std::vector<Concept> relations;

  /// Adds what a pack that extends this one says. An object or relation of the same name is altered key by key.
  void amend(const NetworkDescription& later);
};

}  // namespace linewise
