#include "engine/board/blackboard.hpp"

namespace linewise {

ElementId Blackboard::add_element(ShapePointer shape) {
  elements_.push_back({std::move(shape)});
  held_.emplace_back();
  return static_cast<ElementId>(elements_.size() - 1);
}

FactId Blackboard::post(Fact fact, std::span<const Value> attributes) {
  const FactId id = fact_count();
  Element& element = elements_[fact.element];
  fact.first_attribute = static_cast<uint32_t>(values_.size());
  fact.attribute_count = static_cast<uint32_t>(attributes.size());
  for (const Value& value : attributes) values_.push_back(value);
  held_[fact.element].push_back({id, fact.mode, fact.first_attribute});
  if (element.first == kNoId) element.first = id;
  modes_[fact.mode].facts.push_back(id);
  facts_.push_back(fact);
  return id;
}

void Blackboard::withdraw(FactId id) {
  Fact& fact = facts_[id];
  fact.standing = false;
  auto& held = held_[fact.element];
  held.erase(std::find_if(held.begin(), held.end(), [&](const Held& own) { return own.fact == id; }));
  ModeIndex& mode = modes_[fact.mode];
  if (2 * ++mode.withdrawn > mode.facts.size()) {
    std::erase_if(mode.facts, [&](FactId other) { return !facts_[other].standing; });
    mode.withdrawn = 0;
  }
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

const HashIndex& Blackboard::catch_up(ModeId mode, AttributeSet attributes) {
  std::vector<Hashed>& all = modes_[mode].hashes;
  auto own = std::find_if(all.begin(), all.end(), [&](const Hashed& other) { return other.attributes == attributes; });
  if (own == all.end()) own = all.insert(own, {attributes});
  const std::span<const FactId> fresh = since(mode, own->next);
  if (!fresh.empty()) own->next = fresh.back() + 1;
  own->index.reserve(fresh.size());
  for (const FactId id : fresh) {
    if (!facts_[id].standing) continue;
    size_t key = 0;
    for (AttributeSet rest = attributes; rest != 0; rest &= rest - 1) {
      key = mix_hash(key, values_[facts_[id].first_attribute + std::countr_zero(rest)].hash());
    }
    own->index.add(key, id, facts_[id].element, [&](FactId old) { return facts_[old].standing; });
  }
  return own->index;
}

}  // namespace linewise
