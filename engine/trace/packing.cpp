#include "engine/trace/packing.hpp"

#include <msgpack.h>

#include <cstring>

#include "engine/program/type.hpp"

namespace linewise {
namespace {

/// A range or a shape is a map with one of these keys.
enum Tag : uint8_t { kRange, kShape };

constexpr double kFarthest = 4e9;

msgpack_packer packer_for(std::string& bytes) {
  return {&bytes, [](void* target, const char* more, size_t size) {
            static_cast<std::string*>(target)->append(more, size);
            return 0;
          }};
}

void require(bool condition, const char* what) {
  if (!condition) throw Malformed{what};
}

}  // namespace

Packer& Packer::array(size_t size) {
  msgpack_packer packer = packer_for(bytes_);
  msgpack_pack_array(&packer, size);
  return *this;
}

Packer& Packer::id(uint32_t number) {
  msgpack_packer packer = packer_for(bytes_);
  number == kNoId ? msgpack_pack_nil(&packer) : msgpack_pack_uint32(&packer, number);
  return *this;
}

Packer& Packer::ids(std::span<const uint32_t> numbers) {
  array(numbers.size());
  for (const uint32_t each : numbers) id(each);
  return *this;
}

Packer& Packer::number(double number) {
  msgpack_packer packer = packer_for(bytes_);
  const bool short_form = std::abs(number) < 1e30 && static_cast<float>(number) == number;
  short_form ? msgpack_pack_float(&packer, static_cast<float>(number)) : msgpack_pack_double(&packer, number);
  return *this;
}

Packer& Packer::text(std::string_view text) {
  msgpack_packer packer = packer_for(bytes_);
  msgpack_pack_str(&packer, text.size());
  return append(text);
}

Packer& Packer::block(size_t size) {
  msgpack_packer packer = packer_for(bytes_);
  msgpack_pack_bin(&packer, size);
  return *this;
}

Packer& Packer::append(std::string_view more) {
  bytes_ += more;
  return *this;
}

Packer& Packer::shape(const Shape* shape) {
  if (shape == nullptr) return id(kNoId);
  array(4).id(static_cast<uint32_t>(shape->kind));
  shape->heading ? number(*shape->heading) : id(kNoId);
  if (const auto& curve = shape->curve) {
    const auto& [origin, direction, radius] = curve->course;
    array(7).number(origin.x).number(origin.y).number(direction.x).number(direction.y).number(radius);
    number(curve->from).number(curve->to);
  } else {
    const size_t size = shape->points.size() * sizeof(Point);
    block(size).append({reinterpret_cast<const char*>(shape->points.data()), size});
  }
  array(shape->parts.size());
  for (const Shape& part : shape->parts) this->shape(&part);
  return *this;
}

Packer& Packer::value(const Value& value) {
  if (value.is<Value::Element>()) return id(value.element());
  if (value.is<double>()) return number(value.number());
  if (value.is<std::string>()) return text(value.text());
  if (value.none()) return id(kNoId);
  if (value.is<Value::List>()) return values(value.list());
  msgpack_packer packer = packer_for(bytes_);
  if (value.is<bool>()) {
    value.truth() ? msgpack_pack_true(&packer) : msgpack_pack_false(&packer);
    return *this;
  }
  msgpack_pack_map(&packer, 1);
  if (value.is<Shape>()) return id(kShape).shape(&value.shape());
  return id(kRange).array(2).number(value.range().low).number(value.range().high);
}

Packer& Packer::values(std::span<const Value> values) {
  array(values.size());
  for (const Value& each : values) value(each);
  return *this;
}

size_t Packed::size() const {
  require(object_->type == MSGPACK_OBJECT_ARRAY, "expected a list");
  return object_->via.array.size;
}

Packed Packed::operator[](size_t index) const {
  require(index < size(), "a list is too short");
  return Packed(object_->via.array.ptr[index]);
}

bool Packed::is_nil() const { return object_->type == MSGPACK_OBJECT_NIL; }

uint32_t Packed::id(size_t end) const {
  require(object_->type == MSGPACK_OBJECT_POSITIVE_INTEGER && object_->via.u64 < end, "a number is out of range");
  return static_cast<uint32_t>(object_->via.u64);
}

uint32_t Packed::optional_id(size_t end) const { return is_nil() ? kNoId : id(end); }

std::vector<uint32_t> Packed::ids(size_t end) const {
  std::vector<uint32_t> numbers(size());
  for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = (*this)[i].id(end);
  return numbers;
}

double Packed::number() const {
  const bool real = object_->type == MSGPACK_OBJECT_FLOAT32 || object_->type == MSGPACK_OBJECT_FLOAT64;
  require(real && std::isfinite(object_->via.f64), "expected a number");
  return object_->via.f64;
}

std::string_view Packed::text() const {
  if (object_->type == MSGPACK_OBJECT_BIN) return {object_->via.bin.ptr, object_->via.bin.size};
  require(object_->type == MSGPACK_OBJECT_STR, "expected text");
  return {object_->via.str.ptr, object_->via.str.size};
}

Shape Packed::plain_shape() const {
  const Packed& self = *this;
  Shape shape;
  if (const Packed outline = self[2]; outline.object_->type == MSGPACK_OBJECT_ARRAY) {
    std::array<double, 7> n{};
    for (size_t i = 0; i < n.size(); ++i)
      require(std::abs(n[i] = outline[i].number()) < kFarthest, "a curve is too large");
    const Curve curve{{{n[0], n[1]}, {n[2], n[3]}, n[4]}, n[5], n[6]};
    require(curve.length() >= 0 && (!curve.course.round() || curve.length() < 3 * curve.course.lap()),
            "a curve is amiss");
    shape = Shape::along(curve);
  } else {
    shape.kind = static_cast<Shape::Kind>(self[0].id(4));
    shape.points.resize(outline.text().size() / sizeof(Point));
    require(shape.points.empty() == (shape.kind == Shape::Kind::Collection), "a shape has no points");
    if (!shape.points.empty())
      std::memcpy(shape.points.data(), outline.text().data(), shape.points.size() * sizeof(Point));
    for (const Point p : shape.points) {
      require(std::abs(p.x) < kFarthest && std::abs(p.y) < kFarthest, "a point is too far away");
      shape.box.add(p);
    }
  }
  if (!self[1].is_nil()) shape.heading = self[1].number();
  for (size_t i = 0; i < self[3].size(); ++i) {
    shape.parts.push_back(self[3][i].plain_shape());
    if (shape.kind == Shape::Kind::Collection) shape.box.add(shape.parts.back().box);
  }
  return shape;
}

ShapePointer Packed::shape() const { return is_nil() ? nullptr : std::make_shared<const Shape>(plain_shape()); }

Value Packed::value(size_t elements) const {
  switch (object_->type) {
    case MSGPACK_OBJECT_NIL: return {};
    case MSGPACK_OBJECT_BOOLEAN: return object_->via.boolean;
    case MSGPACK_OBJECT_POSITIVE_INTEGER: return Value::Element{id(elements)};
    case MSGPACK_OBJECT_STR: return text();
    case MSGPACK_OBJECT_ARRAY: {
      Value::List items(size());
      for (size_t i = 0; i < items.size(); ++i) items[i] = (*this)[i].value(elements);
      return items;
    }
    case MSGPACK_OBJECT_MAP: {
      require(object_->via.map.size == 1, "expected a range or a shape");
      const Packed content(object_->via.map.ptr->val);
      if (Packed(object_->via.map.ptr->key).id(2) == kShape) return content.shape();
      return Interval{content[0].number(), content[1].number()};
    }
    default: return number();
  }
}

bool take_record(std::string_view& bytes, const std::function<void(Packed)>& visit) {
  if (bytes.empty()) return false;
  msgpack_unpacked record;
  msgpack_unpacked_init(&record);
  const std::unique_ptr<msgpack_unpacked, void (*)(msgpack_unpacked*)> owner(&record, msgpack_unpacked_destroy);
  size_t taken = 0;
  require(msgpack_unpack_next(&record, bytes.data(), bytes.size(), &taken) == MSGPACK_UNPACK_SUCCESS,
          "a record is cut short");
  visit(Packed(record.data));
  bytes.remove_prefix(taken);
  return true;
}

}  // namespace linewise
