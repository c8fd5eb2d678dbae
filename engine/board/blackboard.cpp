#include "engine/board/blackboard.hpp"

namespace linewise {

ElementId Blackboard::add_element(ShapePointer shape) {
  elements_.push_back({std::move(shape)});
  return static_cast<ElementId>(elements_.size() - 1);
}

FactId Blackboard::post(Fact fact) {
  const FactId id = fact_count();
  Element& element = elements_[fact.element];
  element.facts.push_back(id);
  if (element.confidence < 0) element.confidence = fact.confidence;
  modes_[fact.mode].facts.push_back(id);
  facts_.push_back(std::move(fact));
  return id;
}

void Blackboard::withdraw(FactId id) {
  Fact& fact = facts_[id];
  fact.standing = false;
  std::erase(elements_[fact.element].facts, id);
  ModeIndex& mode = modes_[fact.mode];
  if (2 * ++mode.withdrawn > mode.facts.size()) {
    std::erase_if(mode.facts, [&](FactId other) { return !facts_[other].standing; });
    mode.withdrawn = 0;
  }
}

std::span<const FactId> Blackboard::since(ModeId mode, FactId first) const {
  const std::vector<FactId>& facts = modes_[mode].facts;
  if (facts.empty() || facts.back() < first) return {};
  return {std::lower_bound(facts.begin(), facts.end(), first), facts.end()};
}

std::vector<FactId> Blackboard::standing(ModeId mode) const {
  std::vector<FactId> facts = modes_[mode].facts;
  std::erase_if(facts, [&](FactId id) { return !facts_[id].standing; });
  return facts;
}

std::vector<FactId> Blackboard::near(ModeId mode, const Box& window) {
  ModeIndex& index = modes_[mode];
  const size_t fresh = since(mode, index.next_in_tree).size();
  if (fresh == 0) return index.tree.find(window);
  const bool rebuild = 2 * fresh > index.facts.size();
  std::vector<SpatialIndex::Entry> entries;
  for (const FactId id : since(mode, rebuild ? 0 : index.next_in_tree)) {
    const ShapePointer& geometry = shape(facts_[id].element);
    if (geometry && facts_[id].standing) entries.emplace_back(geometry->box, id);
  }
  if (rebuild) {
    index.tree = SpatialIndex(entries);
  } else {
    for (const auto& [box, id] : entries) index.tree.insert(box, id);
  }
  index.next_in_tree = fact_count();
  return index.tree.find(window);
}

std::span<const FactId> Blackboard::hashed(ModeId mode, const std::vector<uint32_t>& attributes, size_t hash) {
  std::vector<HashIndex>& indexes = modes_[mode].hashes;
  auto index =
      std::find_if(indexes.begin(), indexes.end(), [&](const HashIndex& i) { return i.attributes == attributes; });
  if (index == indexes.end()) index = indexes.insert(index, {attributes});
  for (const FactId id : since(mode, index->next)) {
    index->next = id + 1;
    if (!facts_[id].standing) continue;
    size_t key = 0;
    for (const uint32_t attribute : attributes) key = mix_hash(key, facts_[id].attributes[attribute].hash());
    std::vector<FactId>& bucket = index->buckets[key];
    if (bucket.size() == bucket.capacity()) std::erase_if(bucket, [&](FactId old) { return !facts_[old].standing; });
    bucket.push_back(id);
  }
  const auto bucket = index->buckets.find(hash);
  return bucket == index->buckets.end() ? std::span<const FactId>() : bucket->second;
}

}  // namespace linewise
