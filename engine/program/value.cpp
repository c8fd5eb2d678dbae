#include "engine/program/value.hpp"

#include <cstring>
#include <stdexcept>

namespace linewise {
namespace {

bool same_shape(const Shape& a, const Shape& b) {
  return a.kind == b.kind && a.heading == b.heading && a.points == b.points &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), same_shape);
}

}  // namespace

template <class T>
void Value::share(Kind kind, T content) {
  const Shared* const holder = new Holder<T>(std::move(content));
  words_ = {std::bit_cast<uint64_t>(holder), tag(kind)};
}

void Value::release() const {
  if (shared()->users.fetch_sub(1, std::memory_order_acq_rel) == 1) delete shared();
}

Value::Value(Interval range) { share(Kind::Range, range); }

Value::Value(std::string_view text) {
  constexpr size_t kLongestShort = 14;
  if (text.size() <= kLongestShort) {
    if (!text.empty()) std::memcpy(words_.data(), text.data(), text.size());
    words_[1] |= tag(Kind::ShortText) | text.size() << 48;
  } else if (text.size() <= kMostItems) {
    share(Kind::Text, std::string(text));
  }
}

Value::Value(ShapePointer shape) {
  if (shape) share(Kind::Shape, std::move(shape));
}

Value::Value(Shape shape) : Value(std::make_shared<const Shape>(std::move(shape))) {}

Value::Value(List items) { share(Kind::List, std::move(items)); }

void Value::wrong_kind() { throw std::logic_error("a value is not of the kind that was asked for"); }

bool Value::same_content(const Value& other) const {
  switch (kind()) {
    case Kind::Range: return range() == other.range();
    case Kind::Text: return text() == other.text();
    case Kind::Shape: return same_shape(shape(), other.shape());
    default: return list() == other.list();
  }
}

size_t Value::content_hash() const {
  if (kind() == Kind::Text) return std::hash<std::string_view>()(text());
  if (kind() == Kind::Range) return mix_hash(Value(range().low).hash(), Value(range().high).hash() + 1);
  if (kind() == Kind::Shape) return mix_hash(Value(shape().box.low.x).hash(), Value(shape().box.high.y).hash() + 1);
  size_t hash = 0;
  for (const Value& item : list()) hash = mix_hash(hash + 1, item.hash());
  return hash;
}

}  // namespace linewise
