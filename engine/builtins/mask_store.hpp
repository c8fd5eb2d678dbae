// To rules a mask is a value like any other: the formula for it, as a flat list. It holds the operation's name, two
// parameters, the length of its first operand's formula, and then the formulas of its operands. Pixels are worked out
// only when something is measured, and are kept here for the next time.
#pragma once

#include <list>
#include <mutex>

#include "engine/program/value.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

Value mask_formula(const char* operation, Value first = {}, Value second = {}, const Value& a = {},
                   const Value& b = {});

class MaskStore {
 public:
  using Pixels = std::shared_ptr<const Bitmap>;

  /// It may be called on several threads at once. A list that is no formula gives an empty mask.
  Pixels pixels(const Value& formula, const Sheet& sheet);

 private:
  Bitmap work_out(const Value::List& formula, const Sheet& sheet);

  std::mutex mutex_;
  std::list<std::pair<Value, Pixels>> kept_;  ///< The last used first.
};

}  // namespace linewise
