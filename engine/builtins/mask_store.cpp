#include "engine/builtins/mask_store.hpp"

#include "engine/builtins/families.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/masks/pieces.hpp"
#include "primitives/masks/voting.hpp"
#include "primitives/vectors/second_look.hpp"

namespace linewise {
namespace {

constexpr std::ptrdiff_t kHead = 4;
constexpr size_t kMostBytes = size_t{384} << 20;
constexpr size_t kMostMasks = 200;
constexpr double kEvenChance = 0.5;

Bitmap source_mask(std::string_view operation, const Value& first, double number, const Sheet& sheet) {
  if (operation == "ink") return sheet.ink;
  if (operation == "binarised" && first.is<Value::List>()) {
    if (const std::optional<Recipe> recipe = recipe_of(first)) return cook_sheet(sheet, *recipe);
  }
  for (const TaughtLayer& layer : sheet.taught) {
    if ((operation == "taught" || operation == "layer") && first == Value(layer.name))
      return layer.at_least(operation == "layer" ? kEvenChance : number);
  }
  for (const Layer& layer : sheet.layers) {
    if (operation == "layer" && first == Value(layer.name)) return layer.bits;
  }
  Bitmap bits(sheet.ink.width(), sheet.ink.height());
  if (operation == "painted" && first.is<Shape>()) paint_shape(bits, first.shape(), std::min(number, 1e4));
  return bits;
}

Bitmap altered_mask(std::string_view operation, const Value& first, const Bitmap& bits) {
  const double number = first.is<double>() ? first.number() : 0;
  const Interval range = first.is<Interval>() ? first.range() : Interval();
  const double radius = (number - 1) / 2;
  if (operation == "grown") return dilated(bits, number);
  if (operation == "shrunk") return eroded(bits, number);
  if (operation == "opened") return dilated(eroded(bits, radius), radius);
  if (operation == "closed") return eroded(dilated(bits, number / 2), number / 2);
  if (operation == "voted") return gaps_voted_shut(bits, number);
  if (operation == "sizes")
    return pieces_where(bits, [&](const Component& own) { return range.holds(own.box.size()); });
  if (operation == "areas") return pieces_where(bits, [&](const Component& own) { return range.holds(own.area); });
  if (operation != "filled") return inverted(bits);
  const Box inner = Box{{0, 0}, {double(bits.width()), double(bits.height())}}.grown(-1);
  return inverted(pieces_where(inverted(bits), [&](const Component& hole) {
    return hole.box.size() > number || !inner.holds(hole.box.low) || !inner.holds(hole.box.high);
  }));
}

Bitmap joined_mask(std::string_view operation, const Value& first, const Bitmap& a, const Bitmap& b) {
  if (operation == "mostly") return pieces_mostly_in(a, b, first.is<double>() ? first.number() : kEvenChance);
  if (operation == "union") return combined(a, b, std::bit_or());
  if (operation == "both") return combined(a, b, std::bit_and());
  if (operation == "touching") return pieces_touching(a, b);
  return combined(a, b, [](uint64_t own, uint64_t other) { return own & ~other; });
}

}  // namespace

Value mask_formula(const char* operation, Value first, Value second, const Value& a, const Value& b) {
  Value::List formula{std::string(operation), std::move(first), std::move(second),
                      a.none() ? 0.0 : double(a.list().size())};
  for (const Value* operand : {&a, &b}) {
    if (!operand->none()) formula.insert(formula.end(), operand->list().begin(), operand->list().end());
  }
  constexpr size_t kLongest = 8000;
  return formula.size() > kLongest ? Value() : Value(std::move(formula));
}

Bitmap MaskStore::work_out(const Value::List& formula, const Sheet& sheet) {
  const bool whole = std::ssize(formula) >= kHead && formula[0].is<std::string>() && formula[3].is<double>() &&
                     formula[3].number() >= 0 && formula[3].number() <= double(formula.size() - kHead);
  if (!whole || sheet.ink.width() == 0) return {sheet.ink.width(), sheet.ink.height()};
  const auto middle = formula.begin() + kHead + static_cast<std::ptrdiff_t>(formula[3].number());
  if (middle == formula.begin() + kHead)
    return source_mask(formula[0].text(), formula[1], formula[2].is<double>() ? formula[2].number() : 0, sheet);
  const Pixels a = pixels(Value::List(formula.begin() + kHead, middle), sheet);
  if (middle == formula.end()) return altered_mask(formula[0].text(), formula[1], *a);
  return joined_mask(formula[0].text(), formula[1], *a, *pixels(Value::List(middle, formula.end()), sheet));
}

MaskStore::Pixels MaskStore::pixels(const Value& formula, const Sheet& sheet) {
  std::unique_lock lock(mutex_);
  const auto known = std::find_if(kept_.begin(), kept_.end(), [&](auto& entry) { return entry.first == formula; });
  if (known != kept_.end()) {
    kept_.splice(kept_.begin(), kept_, known);
    return known->second;
  }
  lock.unlock();
  auto made = std::make_shared<const Bitmap>(work_out(formula.list(), sheet));
  lock.lock();
  kept_.emplace_front(formula, made);
  const size_t each = size_t(sheet.ink.width()) * sheet.ink.height() / 8 + 1;
  if (kept_.size() > std::clamp<size_t>(kMostBytes / each, 4, kMostMasks)) kept_.pop_back();
  return made;
}

}  // namespace linewise
