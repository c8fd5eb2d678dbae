#include "primitives/learning/inquiry.hpp"

#include "primitives/support/parallel.hpp"

namespace linewise {

size_t Inquiry::add_row(Features values) {
  rows_.push_back(std::move(values));
  return rows_.size() - 1;
}

void Inquiry::restart(std::vector<Sample> samples, Features scales) {
  samples_ = std::move(samples);
  scales_ = std::move(scales);
  answered_.clear();
  fitted_on_ = SIZE_MAX;
}

// The metric is fitted again each time that the samples have grown by an eighth, and no more once it has seen enough.
// It depends only on the samples, so a review that is taken up again asks what it would have asked.
void Inquiry::catch_up() {
  constexpr size_t kEnough = 1000;
  if (fitted_on_ != SIZE_MAX && neighbours_.size() == samples_.size() && standings_.size() == rows_.size() &&
      answered_seen_ == answered_.size())
    return;
  size_t due = 0;
  while (scales_.empty() && due < kEnough && due + 1 + due / 8 <= samples_.size()) due += 1 + due / 8;
  if (due != fitted_on_) {
    neighbours_ = Neighbours(scales_.empty() ? fit_metric({samples_.data(), due}, rows_) : Metric{scales_});
    standings_.clear();
    fitted_on_ = due;
  }
  const size_t old_samples = neighbours_.size();
  const size_t old_rows = standings_.size();
  for (size_t i = old_samples; i < samples_.size(); ++i) neighbours_.add(samples_[i]);
  for (size_t i = old_rows; i < rows_.size(); ++i) standings_.push_back({neighbours_.metric().place(rows_[i])});
  parallel_blocks(rows_.size(), 256, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      Standing& own = standings_[i];
      neighbours_.update(own.nearest, own.place, i < old_rows ? old_samples : 0);
      for (size_t k = i < old_rows ? answered_seen_ : 0; k < answered_.size(); ++k)
        own.from_answered = std::min(own.from_answered, apart(own.place, standings_[answered_[k]].place));
    }
  });
  answered_seen_ = answered_.size();
}

std::vector<Vote> Inquiry::votes(size_t row) {
  catch_up();
  return neighbours_.votes(standings_[row].nearest);
}

bool Inquiry::would_learn(size_t row, const std::string& label) {
  catch_up();
  return neighbours_.would_learn(standings_[row].nearest, label);
}

float Inquiry::remoteness(size_t row) {
  catch_up();
  return std::min(standings_[row].nearest.distance(), standings_[row].from_answered);
}

}  // namespace linewise
