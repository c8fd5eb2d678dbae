// Rows that wait for a label. Each keeps its nearest samples and its distance from all that was answered, so an answer
// costs one pass over the rows, however many samples there are.
#pragma once

#include "primitives/learning/neighbours.hpp"

namespace linewise {

class Inquiry {
 public:
  /// Returns its number.
  size_t add_row(Features values);
  const Features& row(size_t number) const { return rows_[number]; }

  /// Starts again from these samples, with nothing answered. `scales`, if there are any, fix the metric.
  void restart(std::vector<Sample> samples, Features scales);
  void teach(Sample sample) { samples_.push_back(std::move(sample)); }
  void note_answered(size_t row) { answered_.push_back(row); }

  std::vector<Vote> votes(size_t row);
  bool would_learn(size_t row, const std::string& label);
  /// How far it is from the samples and from the rows that were answered. The farthest is the one to ask about.
  float remoteness(size_t row);

 private:
  struct Standing {
    Features place;
    Nearest nearest;
    float from_answered = std::numeric_limits<float>::infinity();
  };

  void catch_up();

  std::vector<Features> rows_;
  std::vector<Sample> samples_;
  std::vector<size_t> answered_;
  Features scales_;
  Neighbours neighbours_;
  std::vector<Standing> standings_;
  size_t fitted_on_ = SIZE_MAX;  ///< How many samples the metric has seen.
  size_t answered_seen_ = 0;
};

}  // namespace linewise
