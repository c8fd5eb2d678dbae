#pragma once

#include <span>
#include <unordered_map>

#include "engine/board/links.hpp"
#include "engine/program/type.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {

/// Facts are numbered in the order in which they are posted, so a larger id is more recent.
using FactId = uint32_t;
using MatchId = uint32_t;

/// That an element has a mode, with these attributes. A fact never changes, and once withdrawn it never returns.
struct Fact {
  ElementId element = 0;
  ModeId mode = 0;
  std::vector<Value> attributes;
  double confidence = 1;
  MatchId reason = kNoId;  ///< The firing that concluded it; none for what was given.
  bool standing = true;
};

/// The elements, their facts and links, and the indexes over them.
/// Indexes are built when first asked, and catch up at each question, so those that no rule uses cost nothing.
/// Asking an index that has caught up changes nothing, so several threads may then do so at once.
class Blackboard {
 public:
  explicit Blackboard(size_t mode_count) : modes_(mode_count) {}

  /// `shape` is null for an element without geometry. No rule sees the element until it has a fact.
  ElementId add_element(ShapePointer shape);
  /// The element must not have this mode already.
  FactId post(Fact fact);
  void withdraw(FactId id);

  Links& links() { return links_; }
  const Links& links() const { return links_; }
  size_t element_count() const { return elements_.size(); }
  FactId fact_count() const { return static_cast<FactId>(facts_.size()); }
  const Fact& fact(FactId id) const { return facts_[id]; }
  const ShapePointer& shape(ElementId element) const { return elements_[element].shape; }
  /// An element's standing facts, oldest first.
  const std::vector<FactId>& facts_of(ElementId element) const { return elements_[element].facts; }
  /// An element's oldest standing fact of one of these modes, or kNoId.
  FactId find(ElementId element, std::span<const ModeId> modes) const {
    for (const FactId id : elements_[element].facts) {
      for (const ModeId mode : modes) {
        if (facts_[id].mode == mode) return id;
      }
    }
    return kNoId;
  }
  FactId find(ElementId element, ModeId mode) const { return find(element, {&mode, 1}); }
  /// The confidence of the fact with which an element was made.
  double confidence(ElementId element) const { return elements_[element].confidence; }

  /// The facts of a mode from `first` on, ascending. Some may have been withdrawn.
  std::span<const FactId> since(ModeId mode, FactId first) const;
  /// No fact of this mode is more recent.
  FactId newest(ModeId mode) const { return modes_[mode].facts.empty() ? 0 : modes_[mode].facts.back(); }
  size_t population(ModeId mode) const { return modes_[mode].facts.size() - modes_[mode].withdrawn; }
  /// The standing facts of a mode, ascending.
  std::vector<FactId> standing(ModeId mode) const;
  /// The facts of a mode whose element's box meets `window`, ascending. Some may have been withdrawn.
  std::vector<FactId> near(ModeId mode, const Box& window);
  /// The facts of a mode whose given attributes, mixed in order from zero, have this hash. Some may have been
  /// withdrawn.
  std::span<const FactId> hashed(ModeId mode, const std::vector<uint32_t>& attributes, size_t hash);

 private:
  struct Element {
    ShapePointer shape;
    std::vector<FactId> facts;
    double confidence = -1;
  };
  struct HashIndex {
    std::vector<uint32_t> attributes;
    std::unordered_map<size_t, std::vector<FactId>> buckets;
    FactId next = 0;
  };
  struct ModeIndex {
    std::vector<FactId> facts;
    size_t withdrawn = 0;
    SpatialIndex tree;
    FactId next_in_tree = 0;
    std::vector<HashIndex> hashes;
  };

  std::vector<Element> elements_;
  std::vector<Fact> facts_;
  std::vector<ModeIndex> modes_;
  Links links_;
};

}  // namespace linewise
