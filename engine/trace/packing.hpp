// MessagePack, as traces use it. docs/traces.md gives the format.
#pragma once

#include <functional>
#include <span>

#include "engine/program/value.hpp"

struct msgpack_object;

namespace linewise {

/// Thrown for bytes that are not what a trace should hold at that place.
struct Malformed {
  std::string what;
};

class Packer {
 public:
  Packer& array(size_t size);
  /// kNoId is written as nil.
  Packer& id(uint32_t number);
  Packer& ids(std::span<const uint32_t> numbers);
  Packer& number(double number);
  Packer& text(std::string_view text);
  /// Starts a block of `size` bytes, which `append` must then give.
  Packer& block(size_t size);
  Packer& append(std::string_view more);
  Packer& shape(const Shape* shape);
  Packer& value(const Value& value);
  Packer& values(std::span<const Value> values);

  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// A part of a record that has been read. Each question throws Malformed if it is something else.
class Packed {
 public:
  explicit Packed(const msgpack_object& object) : object_(&object) {}

  size_t size() const;
  Packed operator[](size_t index) const;
  bool is_nil() const;
  /// A whole number below `end`.
  uint32_t id(size_t end) const;
  uint32_t optional_id(size_t end) const;
  std::vector<uint32_t> ids(size_t end) const;
  double number() const;
  /// Of a string or a block.
  std::string_view text() const;
  ShapePointer shape() const;
  /// It may name only elements below `elements`.
  Value value(size_t elements) const;

 private:
  Shape plain_shape() const;

  const msgpack_object* object_;
};

/// Visits the next record of `bytes` and takes it off. Returns false if there are no bytes left.
bool take_record(std::string_view& bytes, const std::function<void(Packed)>& visit);

}  // namespace linewise
