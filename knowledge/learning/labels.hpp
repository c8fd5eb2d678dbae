// The name of what an element is: a class, as "valve", or a class with its attribute `kind`, as "well:gas".
#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// The label of what is no object.
inline constexpr const char* kNothing = "nothing";

struct Label {
  explicit Label(const std::string& text);

  std::string name;
  std::string kind;  ///< Empty if it has none.
};

/// What a person typed, with underscores for the spaces and hyphens in its class.
std::string tidy_label(const std::string& typed);
/// Says what is wrong with a label, or returns nothing.
std::string check_label(const std::string& text);

/// The mode of a class, if the pack has one. A built-in mode is none: a class of its name hides it.
std::optional<ModeId> class_mode(const Program& program, const std::string& name);

/// The position of a mode's attribute `kind`, if it has one that holds a word.
std::optional<size_t> kind_attribute(const Mode& mode);

/// An `object` line for each of the classes that `program` does not declare, other than in the source `apart_from`.
std::string class_declarations(const std::vector<std::string>& labels, const Program& program,
                               uint32_t apart_from = kNoId);

}  // namespace linewise
