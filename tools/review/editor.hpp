// Turns rulings into facts on the blackboard of a finished run, and lets its rules go on from there.
#pragma once

#include "engine/run/engine.hpp"
#include "tools/api/linewise.hpp"
#include "tools/review/answers.hpp"

namespace linewise {

class Editor {
 public:
  /// The run must outlive it.
  Editor(Run& run, const Program& program) : run_(run), program_(program), board_(run.board()) {}

  /// The fact must have a shape.
  Spot spot_of(FactId fact) const;
  /// The standing fact there, or kNoId.
  FactId find(const Spot& spot) const;
  /// The objects that say what an element is: the fact itself if it is one, and otherwise those that are marked on the
  /// element, or made from it or its parts and no larger than it.
  std::vector<FactId> objects_for(FactId fact) const;
  /// As "well:gas".
  std::string label_of(FactId fact) const;
  /// An attribute as text; empty if there is none.
  std::string word_of(FactId fact, std::string_view attribute) const;
  bool is_rejection(FactId fact) const { return mode_of(fact).name == "rejection"; }
  const Mode& mode_of(FactId fact) const { return program_.modes[board_.fact(fact).mode]; }

  /// Returns the element that was labelled, or kNoId if the label is `nothing`. Every spot must be there.
  ElementId apply(const Ruling& ruling);
  /// Fires rules, and keeps the rulings standing against what they conclude.
  void resume();

 private:
  struct Given {
    Conclusion conclusion;
    FactId fact = kNoId;
  };

  Conclusion conclusion_for(const std::vector<FactId>& targets, FactId model, ModeId mode) const;
  ElementId host_among(const std::vector<ElementId>& elements, const Mode& mode) const;
  void overrule(FactId object, bool same_class);
  void label_for_network(ElementId element, const Mode& mode);

  Run& run_;
  const Program& program_;
  Blackboard& board_;
  std::vector<Spot> overruled_;
  std::vector<FactId> dismissed_;  ///< Elements that are no object at all.
  std::vector<Given> givens_;
};

/// Whether a person can type a value of this type.
bool is_typed(const Type& type);
/// As a person would type it: lengths in millimetres, and angles in degrees.
std::string typed_text(const Value& value, const Type& type, double mm);
/// Empty text is none. Throws Error.
Value typed_value(const std::string& text, const Attribute& attribute, double mm);

}  // namespace linewise
