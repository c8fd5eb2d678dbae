#pragma once

#include "engine/match/evaluator.hpp"
#include "engine/program/program.hpp"

namespace linewise {

using FactList = SmallVector<FactId, 6>;

/// Where a search for a clause's matches starts: with this element in this pattern, or, with no pattern, from nothing.
struct Seed {
  uint32_t clause = 0;
  uint32_t pattern = kNoId;
  ElementId element = 0;
  /// A search from a new fact leaves out bound elements with still newer facts: it will be their turn to be the seed.
  FactId newest = kNoId;
  friend auto operator<=>(const Seed&, const Seed&) = default;
};

/// How far a search had come when it was set aside.
struct Bookmark {
  Seed seed;
  Seed origin;                    ///< The outermost bound element.
  const Step* next = nullptr;     ///< The binding that it had come to.
  ElementId below = kNoId;        ///< That binding's candidates from here up have been tried.
  size_t quota = 1;               ///< How many matches to find before it is set aside again.
  std::vector<uint32_t> items;    ///< The current item of each `each`, by definition.
  std::vector<FactList> support;  ///< The facts that each pattern has found so far.
};

/// One way in which a clause's conditions hold.
struct Match {
  enum class State : uint8_t { Waiting, Fired, Retracted };

  uint32_t clause = 0;
  /// What tells it from the clause's other matches: the facts of the bound elements in the order written, the item of
  /// each `each`, and the facts that each aggregate took in.
  FactList key;
  /// The facts that it rests on: first those of the bound elements, newest first, which give its recency; then those
  /// that aggregates took in, and of an exemplar for each `exists`.
  FactList premises;
  uint32_t bound = 0;  ///< How many of the premises are of bound elements.
  Frame frame;
  State state = State::Waiting;
  /// Set if this is no match yet but a search that was set aside. Its premises are then the best that it could reach.
  std::shared_ptr<const Bookmark> bookmark;

  std::span<const FactId> recency() const { return {premises.data(), bound}; }
};

}  // namespace linewise
