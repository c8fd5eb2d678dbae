#include "dsl/check/name_table.hpp"

namespace linewise {

void NameTable::declare(const std::string& name, const Span& place) {
  const ScopeId scope = scopes_.of(place);
  const bool shared = kind_ == NameKind::Constant || kind_ == NameKind::Phase || kind_ == NameKind::RuleSet;
  std::vector<Meaning>& meanings = names_[name];
  // A setting replaces whichever constant it finds.
  if (shared && scope == scopes_.outer() && !meanings.empty()) return;
  const auto same = std::find_if(meanings.begin(), meanings.end(), [&](const Meaning& meaning) {
    const ScopeId other = meaning.scopes.front();
    if (shared) return !scopes_.is_newer(kind_, name) || scopes_.shipped(scope) == scopes_.shipped(other);
    return !scopes_.hides(scope, other) && !scopes_.hides(other, scope);
  });
  if (same == meanings.end()) {
    meanings.push_back({{scope}, name});
  } else if (std::find(same->scopes.begin(), same->scopes.end(), scope) == same->scopes.end()) {
    same->scopes.push_back(scope);
  }
}

void NameTable::settle() {
  std::set<std::string> given;
  for (auto& [name, meanings] : names_) {
    const Meaning* const outermost = &nearest(meanings, scopes_.outer());
    for (Meaning& meaning : meanings) {
      if (&meaning == outermost) continue;
      // A rule stays in its set.
      const size_t start = kind_ == NameKind::Rule ? name.find('.') + 1 : 0;
      do {
        meaning.key.insert(start, scopes_.name(meaning.scopes.front()) + "_");
      } while (names_.contains(meaning.key) || !given.insert(meaning.key).second);
    }
  }
}

bool NameTable::is_seen(const Meaning& meaning, ScopeId from) const {
  return std::any_of(meaning.scopes.begin(), meaning.scopes.end(),
                     [&](ScopeId scope) { return scopes_.sees(from, scope); });
}

const NameTable::Meaning& NameTable::nearest(const std::vector<Meaning>& meanings, ScopeId from) const {
  const Meaning* best = &meanings.front();
  for (const Meaning& other : meanings) {
    const bool seen = is_seen(other, from);
    if (seen != is_seen(*best, from) ? seen : scopes_.hides(other.scopes.front(), best->scopes.front())) best = &other;
  }
  return *best;
}

NameTable::Found NameTable::find(const std::string& name, const Span& place) const {
  const auto entry = names_.find(name);
  if (entry == names_.end()) return {name};
  const ScopeId from = scopes_.of(place);
  const Meaning& meaning = nearest(entry->second, from);
  const bool too_new =
      !scopes_.shipped(from) && scopes_.shipped(meaning.scopes.front()) && scopes_.is_newer(kind_, name);
  return {meaning.key, is_seen(meaning, from) && !too_new};
}

std::optional<std::string> NameTable::hidden_by(const std::string& name, const Span& place) const {
  if (scopes_.is_newer(kind_, name)) return std::nullopt;
  const ScopeId from = scopes_.of(place);
  for (const Meaning& meaning : names_.at(name)) {
    if (is_seen(meaning, from) && scopes_.hides(from, meaning.scopes.front()))
      return scopes_.name(meaning.scopes.front());
  }
  return std::nullopt;
}

}  // namespace linewise
