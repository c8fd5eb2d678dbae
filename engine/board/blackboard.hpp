#pragma once

#include <span>

#include "engine/board/hash_index.hpp"
#include "engine/board/links.hpp"
#include "engine/program/type.hpp"
#include "primitives/geometry/spatial_index.hpp"
#include "primitives/support/small_vector.hpp"

namespace linewise {

/// Facts are numbered in the order in which they are posted, so a larger id is more recent.
using FactId = uint32_t;
using MatchId = uint32_t;

/// That an element has a mode, with some attributes. A fact never changes, and once withdrawn it never returns.
struct Fact {
  ElementId element = 0;
  ModeId mode = 0;
  double confidence = 1;
  MatchId reason = kNoId;  ///< The firing that concluded it; none for what was given.
  bool standing = true;
  uint32_t first_attribute = 0;  ///< In the blackboard's store.
  uint32_t attribute_count = 0;
};

/// A standing fact as its element lists it, with what the matcher asks most often.
struct Held {
  FactId fact = 0;
  ModeId mode = 0;
  uint32_t first_attribute = 0;
};

/// The elements, their facts and links, and the indexes over them.
/// Indexes are built when first asked, and catch up at each question, so those that no rule uses cost nothing.
/// Asking an index that has caught up changes nothing, so several threads may then do so at once.
/// References and spans last until the next change.
class Blackboard {
 public:
  explicit Blackboard(size_t mode_count) : modes_(mode_count) {}

  /// `shape` is null for an element without geometry. No rule sees the element until it has a fact.
  ElementId add_element(ShapePointer shape);
  /// The element must not have this mode already, and the attributes must not lie in this blackboard.
  FactId post(Fact fact, std::span<const Value> attributes);
  void withdraw(FactId id);

  Links& links() { return links_; }
  const Links& links() const { return links_; }
  size_t element_count() const { return held_.size(); }
  FactId fact_count() const { return static_cast<FactId>(facts_.size()); }
  const Fact& fact(FactId id) const { return facts_[id]; }
  /// As they were posted; see `current_attributes` for those that rules change.
  std::span<const Value> attributes(FactId id) const {
    return {values_.data() + facts_[id].first_attribute, facts_[id].attribute_count};
  }
  const Value& attribute(const Held& held, uint32_t index) const { return values_[held.first_attribute + index]; }
  const ShapePointer& shape(ElementId element) const { return elements_[element].shape; }
  /// An element's standing facts, oldest first.
  std::span<const Held> facts_of(ElementId element) const { return held_[element]; }
  /// An element's oldest standing fact of one of these modes, or kNoId.
  FactId find(ElementId element, std::span<const ModeId> modes) const {
    for (const Held& held : facts_of(element)) {
      for (const ModeId mode : modes) {
        if (held.mode == mode) return held.fact;
      }
    }
    return kNoId;
  }
  FactId find(ElementId element, ModeId mode) const { return find(element, {&mode, 1}); }
  /// The confidence of the fact with which an element was made.
  double confidence(ElementId element) const { return facts_[first_fact(element)].confidence; }

  /// The fact with which an element was made. Its number is the one by which users know the element.
  FactId first_fact(ElementId element) const { return elements_[element].first; }

  /// The facts of a mode from `first` on, ascending. Some may have been withdrawn.
  std::span<const FactId> since(ModeId mode, FactId first) const {
    const std::vector<FactId>& facts = modes_[mode].facts;
    if (facts.empty() || facts.back() < first) return {};
    const size_t most = std::min<size_t>(facts.size(), facts.back() - first + 1);
    return {std::lower_bound(facts.end() - static_cast<std::ptrdiff_t>(most), facts.end(), first), facts.end()};
  }
  /// No fact of this mode is more recent.
  FactId newest(ModeId mode) const { return modes_[mode].facts.empty() ? 0 : modes_[mode].facts.back(); }
  size_t population(ModeId mode) const { return modes_[mode].facts.size() - modes_[mode].withdrawn; }
  /// The standing facts of a mode, ascending.
  std::vector<FactId> standing(ModeId mode) const;
  /// The facts of a mode whose element's box meets `window`, ascending. Some may have been withdrawn.
  std::vector<FactId> near(ModeId mode, const Box& window);
  /// The facts of a mode by the hash of these attributes, mixed in order from zero. Some may have been withdrawn.
  const HashIndex& hashed(ModeId mode, AttributeSet attributes) {
    for (const Hashed& own : modes_[mode].hashes) {
      if (own.attributes == attributes && own.next > newest(mode)) return own.index;
    }
    return catch_up(mode, attributes);
  }

 private:
  struct Element {
    ShapePointer shape;
    FactId first = kNoId;
  };
  struct Hashed {
    AttributeSet attributes = 0;
    HashIndex index;
    FactId next = 0;
  };
  struct ModeIndex {
    std::vector<FactId> facts;
    size_t withdrawn = 0;
    SpatialIndex tree;
    FactId next_in_tree = 0;
    std::vector<Hashed> hashes;
  };

  const HashIndex& catch_up(ModeId mode, AttributeSet attributes);

  std::vector<Element> elements_;
  std::vector<SmallVector<Held, 3>> held_;
  std::vector<Fact> facts_;
  std::vector<Value> values_;
  std::vector<ModeIndex> modes_;
  Links links_;
};

}  // namespace linewise
