// The families of standard built-ins, one a file.
#pragma once

#include "engine/builtins/builtin.hpp"
#include "primitives/raster/recipe.hpp"

namespace linewise {

void add_arithmetic(BuiltinTable& table);
void add_measures(BuiltinTable& table);
void add_constructions(BuiltinTable& table);
void add_relations(BuiltinTable& table);
void add_detectors(BuiltinTable& table);
void add_line_work(BuiltinTable& table);
void add_searching(BuiltinTable& table);
void add_recipes(BuiltinTable& table);
void add_masks(BuiltinTable& table);
void add_specimens(BuiltinTable& table);
void add_features(BuiltinTable& table);
void add_structure(BuiltinTable& table);
void add_strings(BuiltinTable& table);
void add_notations(BuiltinTable& table);
void add_lists(BuiltinTable& table);

/// The types for which each built-in that takes any quantity is declared.
inline std::vector<Type> quantity_types() { return {types::number(), types::length(), types::area(), types::angle()}; }

/// The elements of a list that have a shape, and those shapes.
struct Members {
  std::vector<Value> elements;
  std::vector<Shape> shapes;
};
Members members_of(const Call& call, size_t argument);

/// A collection's members, or else the one shape.
inline std::vector<Shape> pieces_of(const Shape& ink) {
  return ink.kind == Shape::Kind::Collection ? ink.parts : std::vector{ink};
}

/// Nothing if one of the strings is no step.
std::optional<Recipe> recipe_of(const Value& steps);

/// The numbers of a list that are known.
std::vector<double> numbers_of(const Value& list);

/// Checks that a literal is a regular expression.
std::string check_pattern(const Value& pattern);

/// Whether the whole of `text` matches; false if `pattern` is not a regular expression.
bool matches_pattern(const std::string& text, const std::string& pattern);

}  // namespace linewise
