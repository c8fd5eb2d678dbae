#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

using ElementId = uint32_t;
using ShapePointer = std::shared_ptr<const Shape>;

inline size_t mix_hash(size_t seed, size_t more) {
  const size_t mixed = (seed ^ more) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ (mixed >> 29);
}

/// What an expression yields. The checker has settled types and units, so a value carries neither: lengths are
/// pixels, angles are radians, a symbol is its name, and a record is the list of its fields.
/// The default value is `none`, the result of a question that has no answer.
///
/// It is sixteen bytes. Numbers, elements and short strings lie within them; anything else is shared and immutable.
class Value {
 public:
  struct Element {
    ElementId id = 0;
  };
  using List = std::vector<Value>;

  /// The most bytes in a string and members in a collection. Rules that keep doubling one get none, not all the memory.
  static constexpr size_t kMostItems = 1 << 16;

  Value() = default;
  Value(bool truth) : Value(Kind::Truth, truth ? 1 : 0) {}
  /// Infinity and NaN become none. Adding zero turns -0 into 0, so that equal numbers have equal bits.
  Value(double number) {
    if (std::isfinite(number)) words_ = {std::bit_cast<uint64_t>(number + 0.0), tag(Kind::Number)};
  }
  Value(Element element) : Value(Kind::Element, element.id) {}
  Value(Interval range);
  Value(std::string_view text);
  Value(const std::string& text) : Value(std::string_view(text)) {}
  Value(const char* text) : Value(std::string_view(text)) {}
  Value(ShapePointer shape);
  Value(Shape shape);
  Value(List items);

  Value(const Value& other) : words_(other.words_) {
    if (is_shared()) shared()->users.fetch_add(1, std::memory_order_relaxed);
  }
  Value(Value&& other) noexcept : words_(std::exchange(other.words_, {})) {}
  Value& operator=(Value other) noexcept {
    std::swap(words_, other.words_);
    return *this;
  }
  ~Value() {
    if (is_shared()) release();
  }

  bool none() const { return kind() == Kind::None; }
  /// None counts as false.
  bool truth() const { return kind() == Kind::Truth && words_[0] != 0; }
  // Each of these throws std::logic_error if the value is something else. References last as long as this value does.
  double number() const { return std::bit_cast<double>(held(Kind::Number).words_[0]); }
  ElementId element() const { return static_cast<ElementId>(held(Kind::Element).words_[0]); }
  Interval range() const { return content<Interval>(Kind::Range); }
  std::string_view text() const {
    if (kind() != Kind::ShortText) return content<std::string>(Kind::Text);
    return {reinterpret_cast<const char*>(words_.data()), static_cast<uint8_t>(words_[1] >> 48)};
  }
  const ShapePointer& shape_pointer() const { return content<ShapePointer>(Kind::Shape); }
  const Shape& shape() const { return *shape_pointer(); }
  const List& list() const { return content<List>(Kind::List); }

  /// For bool, double, Interval, std::string, Element, Shape or List.
  template <class T>
  bool is() const {
    if constexpr (std::is_same_v<T, std::string>) return kind() == Kind::ShortText || kind() == Kind::Text;
    if constexpr (std::is_same_v<T, bool>) return kind() == Kind::Truth;
    if constexpr (std::is_same_v<T, double>) return kind() == Kind::Number;
    if constexpr (std::is_same_v<T, Interval>) return kind() == Kind::Range;
    if constexpr (std::is_same_v<T, Element>) return kind() == Kind::Element;
    return kind() == (std::is_same_v<T, Shape> ? Kind::Shape : Kind::List);
  }

  /// Shapes are equal if their outlines and headings are.
  bool operator==(const Value& other) const {
    return words_[1] == other.words_[1] && (words_[0] == other.words_[0] || (is_shared() && same_content(other)));
  }
  size_t hash() const { return is_shared() ? content_hash() : mix_hash(words_[0] ^ (words_[0] >> 32), words_[1]); }

 private:
  static_assert(std::endian::native == std::endian::little, "a short string shares its last word with the tag");
  enum class Kind : uint8_t { None, Truth, Number, Element, ShortText, Text, Range, Shape, List };

  struct Shared {
    virtual ~Shared() = default;
    mutable std::atomic<uint32_t> users = 1;
  };
  template <class T>
  struct Holder : Shared {
    explicit Holder(T held) : value(std::move(held)) {}
    T value;
  };

  Value(Kind kind, uint64_t bits) : words_{bits, tag(kind)} {}
  template <class T>
  void share(Kind kind, T content);

  static constexpr uint64_t tag(Kind kind) { return uint64_t{static_cast<uint8_t>(kind)} << 56; }
  Kind kind() const { return static_cast<Kind>(words_[1] >> 56); }
  bool is_shared() const { return kind() >= Kind::Text; }
  const Shared* shared() const { return std::bit_cast<const Shared*>(words_[0]); }
  template <class T>
  const T& content(Kind kind) const {
    return static_cast<const Holder<T>*>(held(kind).shared())->value;
  }
  const Value& held(Kind wanted) const {
    if (kind() != wanted) wrong_kind();
    return *this;
  }
  [[noreturn]] static void wrong_kind();
  void release() const;
  bool same_content(const Value& other) const;
  size_t content_hash() const;

  /// The value or a pointer to it; the top byte is the kind, and for a short string the one below is its length.
  std::array<uint64_t, 2> words_{};
};

}  // namespace linewise
