#pragma once

#include <functional>

#include "engine/program/type.hpp"
#include "engine/program/value.hpp"

namespace linewise {

struct ValueStyle {
  const char* unit = "px";  ///< Of lengths.
  double pixels = 1;        ///< In that unit.
  int digits = 6;           ///< That count in a length, area or angle; a plain number gets ten if this is six or more.
  bool quoted = false;      ///< Whether strings are.
  std::function<std::string(ElementId)> element;  ///< By default its number after '#'.
};

/// A value as a message shows it. Angles are in deg.
std::string value_text(const Value& value, const Type& type, const ValueStyle& style = {});

}  // namespace linewise
