// All that happened in a run, in order.
#pragma once

#include "engine/match/evaluator.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// Firings are numbered from 0 in the order in which they happened. Users see that number plus one, as a step.
using FiringId = uint32_t;
/// A number of events: the state of a run after that many.
using Moment = uint32_t;
inline constexpr Moment kNever = UINT32_MAX;

/// What a costly built-in, such as reading text, once gave.
struct Recollection {
  std::string builtin;
  Value arguments;
  Value result;
};

struct History {
  struct Event {
    /// The numbers are those of the trace format.
    enum class Kind : uint8_t { Posted = 0, Withdrawn = 1, Fired = 2, Retracted = 3, HeldBack = 4, Message = 5 };
    Kind kind = Kind::Posted;
    uint32_t subject = 0;  ///< A fact, firing, loss or message.
    uint32_t step = 0;     ///< How many firings there had been, this one included.
  };
  struct Element {
    ShapePointer shape;
    std::vector<ElementId> parts;
    std::vector<ElementId> joined;
    std::vector<FactId> facts;  ///< All that it ever had.
  };
  struct PastFact {
    ElementId element = 0;
    ModeId mode = 0;
    double confidence = 1;
    FiringId reason = kNoId;
    std::vector<Value> attributes;
    Moment posted = 0;  ///< Each such moment is the index of the event.
    Moment withdrawn = kNever;
    uint32_t lost = kNoId;  ///< The loss by which it went.
  };
  struct Firing {
    uint32_t clause = 0;
    Frame frame;  ///< Empty for a group.
    std::vector<FactId> premises;
    std::vector<FiringId> ties;  ///< Those of a group.
    Moment fired = 0;
    Moment retracted = kNever;
    std::vector<FactId> defeated_by;
    std::vector<FactId> gave;
    std::vector<uint32_t> losses;

    bool is_group() const { return !ties.empty(); }
  };
  /// A conclusion that was held back, by a better claim or by its being there already.
  struct Loss {
    FiringId firing = 0;
    ModeId mode = 0;
    ElementId subject = kNoId;
    ShapePointer shape;
    std::vector<Value> attributes;
    double confidence = 1;
    FactId ousted = kNoId;  ///< Its fact, if it had stood until then.
    FactId winner = 0;
    ElementId contested = kNoId;  ///< What both claim; none for a duplicate.
    Moment moment = 0;
  };
  struct Message {
    FiringId firing = 0;
    std::string text;
  };

  std::vector<Event> events;
  std::vector<Element> elements;
  std::vector<PastFact> facts;
  std::vector<Firing> firings;
  std::vector<Loss> losses;
  std::vector<Message> messages;
  std::vector<Recollection> recollections;
  std::string failure;  ///< The error that ended the run, if one did.

  Moment end() const { return static_cast<Moment>(events.size()); }
  /// The state after this many firings and all that they brought about.
  Moment after_step(size_t step) const { return step < firings.size() ? firings[step].fired : end(); }
  bool stands(FactId fact, Moment at) const { return facts[fact].posted < at && facts[fact].withdrawn >= at; }
};

}  // namespace linewise
