#pragma once

#include <functional>

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

class Engine;
struct Account;

/// One item of a result. It is valid only while it is being visited.
struct Feature {
  FactId id = 0;
  const Mode& mode;
  const Shape* shape = nullptr;
  const std::vector<Value>& attributes;
  double confidence = 1;
  std::string_view rule;   ///< Empty for a vector.
  std::string_view doubt;  ///< Why it wants checking; empty if it does not.

  /// Of the attribute with this name; past the end if there is none.
  size_t index_of(std::string_view name) const;
  /// None if it has no such attribute.
  Value operator[](std::string_view name) const;
  /// Its `text_box` if it has one, and otherwise its shape.
  const Shape* place() const;
};

inline bool is_element_list(const Type& type) {
  return type.is(Type::Kind::List) && type.items.front().is(Type::Kind::Element);
}

/// What a writer is given. Features are visited rather than listed, as a large sheet has millions.
struct Result {
  std::string image;  ///< The file's name, without its folder.
  const Sheet& sheet;
  std::function<void(const std::function<void(const Feature&)>&)> each;
  std::vector<const Mode*> classes;   ///< All that features may have, whether or not any does.
  const Blackboard* board = nullptr;  ///< For attributes that refer to elements.
  std::vector<ModeId> modes;          ///< Those of the classes, if there is a blackboard.
  /// What wants checking, worked out at the first call. It is not set unless rules were run.
  std::function<const Account&()> account;
  std::vector<std::string> not_in_epanet;  ///< The kinds that the pack keeps out of that export.

  /// The id of the element's first feature; if it is none, that which its first mode would have, or kNoId.
  FactId id_of(ElementId element) const;
  size_t class_of(const Feature& feature) const {
    return std::find(classes.begin(), classes.end(), &feature.mode) - classes.begin();
  }
};

/// Where a writer puts its bytes, a piece at a time.
using Sink = std::function<void(std::string_view)>;

/// The standing facts of the given modes, mode by mode. From `first_answer` on, a fact that no rule concluded is a
/// person's answer.
Result facts_result(std::string image, const Sheet& sheet, const Program& program, const Blackboard& board,
                    const Engine& engine, const std::vector<ModeId>& modes, FactId first_answer = kNoId);

/// The strokes, cores, glue and blobs, and the contours if asked.
Result vectors_result(std::string image, const Sheet& sheet, const Vectors& vectors, bool contours);

}  // namespace linewise
