#pragma once

#include "engine/run/engine.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise::test {

using Lines = std::vector<std::string>;

/// A rule text with a blackboard to run on. The pen is 3 px and the letter 36 px.
class Trial : Observer {
 public:
  explicit Trial(const std::string& rules);

  /// Posts facts, written as the inside of the JSON array, and runs.
  Trial& run(const std::string& facts = "", const Budgets& budgets = {});
  /// Withdraws an element's oldest fact, and runs.
  Trial& withdraw(ElementId element);
  /// The attributes of each standing fact of a mode, separated by spaces, sorted; "#element" for a mode with none.
  Lines all(const std::string& mode) const;

  Program program;
  Sheet sheet;
  Blackboard board;
  Engine engine;
  Lines messages;

 private:
  void message(const Action&, std::string_view text) override { messages.emplace_back(text); }
};

/// What an expression gives, as `message` shows it. `conditions` may bind variables among the `facts`, whose class is
/// `item`, with a `name`.
std::string value_of(const std::string& expression, const std::string& facts = "",
                     const std::string& conditions = "true");

/// An `item` fact whose geometry is a point, a line or, if closed, a polygon.
std::string item(const std::string& name, const std::vector<Point>& points);

}  // namespace linewise::test
