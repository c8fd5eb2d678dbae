#include "engine/program/value.hpp"

#include <bit>

namespace linewise {

bool Value::operator==(const Value& other) const {
  if (is<std::string>() && other.is<std::string>()) return text() == other.text();
  return is<List>() && other.is<List>() ? list() == other.list() : data_ == other.data_;
}

size_t Value::hash() const {
  size_t hash = data_.index();
  // Adding zero turns -0 into 0, which it equals.
  if (is<double>()) return mix_hash(hash, std::rotr(std::bit_cast<uint64_t>(number() + 0.0), 32));
  if (is<bool>()) return mix_hash(hash, truth() ? 8 : 16);
  if (is<std::string>()) return std::hash<std::string>()(text());
  if (is<Element>()) return mix_hash(hash, element());
  if (is<ShapePointer>()) return std::hash<ShapePointer>()(shape());
  if (is<List>()) {
    for (const Value& item : list()) hash = mix_hash(hash, item.hash());
  }
  return hash;
}

}  // namespace linewise
