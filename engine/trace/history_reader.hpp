#pragma once

#include "engine/trace/history.hpp"
#include "engine/trace/packing.hpp"

namespace linewise {

/// Turns what a Recorder wrote into a History, in terms of a program compiled from the same text.
class HistoryReader {
 public:
  HistoryReader(const Program& program, History& history) : program_(program), history_(history) {}

  /// Takes the next whole records. Throws Malformed if they make no sense.
  void read(std::string_view bytes);

 private:
  /// One of the trace's modes or clauses in the program, with where each of its attributes or variables is there.
  struct Counterpart {
    uint32_t id = 0;
    std::vector<uint32_t> places;
    std::vector<Type> types;  ///< By the program's places.
  };

  void take(Packed record);
  void names(Packed modes, Packed clauses);
  void fact(Packed record);
  void firing(Packed record);
  void loss(Packed record);
  std::vector<Value> values(Packed list, const Counterpart& counterpart) const;
  void event(History::Event::Kind kind, size_t subject);

  const Program& program_;
  History& history_;
  std::vector<Counterpart> modes_;
  std::vector<Counterpart> clauses_;
  size_t linked_ = 0;  ///< One more than the last element that any is linked to.
};

}  // namespace linewise
