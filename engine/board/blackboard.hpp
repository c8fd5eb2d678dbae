#pragma once

#include <deque>
#include <map>
#include <span>
#include <unordered_map>

#include "engine/board/links.hpp"
#include "engine/program/type.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {

/// Facts are numbered in the order in which they are posted, so a larger id is more recent.
using FactId = uint32_t;
using MatchId = uint32_t;
inline constexpr uint32_t kNoId = UINT32_MAX;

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
  FactId find(ElementId element, std::span<const ModeId> modes) const;
  /// The confidence of the fact with which an element was made.
  double confidence(ElementId element) const { return elements_[element].confidence; }

  /// The facts of a mode from `first` on, ascending. Some may have been withdrawn.
  std::span<const FactId> since(ModeId mode, FactId first) const;
  size_t population(ModeId mode) const { return modes_[mode].facts.size() - modes_[mode].withdrawn; }
  /// The standing facts of a mode, ascending.
  std::vector<FactId> standing(ModeId mode) const;
  /// The facts of a mode whose element's box meets `window`, ascending. Some may have been withdrawn.
  std::vector<FactId> near(ModeId mode, const Box& window);
  /// The standing facts of a mode for which the given attributes, mixed in order from zero, have this hash.
  std::span<const FactId> hashed(ModeId mode, const std::vector<uint32_t>& attributes, size_t hash);

 private:
  struct Element {
    ShapePointer shape;
    std::vector<FactId> facts;
    double confidence = -1;
  };
  struct HashIndex {
    std::unordered_map<size_t, std::vector<FactId>> buckets;
    FactId next = 0;
  };
  struct ModeIndex {
    std::vector<FactId> facts;
    size_t withdrawn = 0;
    SpatialIndex tree;
    FactId next_in_tree = 0;
    std::map<std::vector<uint32_t>, HashIndex> hashes;
  };

  std::deque<Element> elements_;
  std::deque<Fact> facts_;
  std::vector<ModeIndex> modes_;
  Links links_;
};

}  // namespace linewise
