// A review of one sheet. Its state is always that of a fresh run with the standing answers applied in order, which is
// how it is taken up again, and how an answer is undone. It is for one thread at a time.
#pragma once

#include <deque>

#include "knowledge/learning/feature_meter.hpp"
#include "primitives/learning/inquiry.hpp"
#include "tools/api/trace.hpp"
#include "tools/review/doubts.hpp"
#include "tools/review/editor.hpp"
#include "tools/review/example_store.hpp"

namespace linewise {

struct ReviewOptions {
  std::string pack;
  PackOptions pack_options;
  Input input;
  std::filesystem::path answers;
  std::string elements;  ///< What to classify, if the pack's examples do not say.
  double below = kUsualDoubt;
  bool teach = true;  ///< Whether examples are saved.
};

/// Something that can be asked about. Its number stays the same throughout a review.
struct Topic {
  Spot spot;
  ShapePointer shape;
  FactId fact = kNoId;
  std::optional<size_t> row;   ///< Of its features, if it is among the elements that examples are of.
  ElementId recorded = kNoId;  ///< Its element in the first run.
  std::string why;             ///< It is open if this is not empty.
  bool urgent = false;
  bool answered = false;
  size_t skipped = 0;
  std::optional<std::vector<Vote>> loosened;
};

class Review {
 public:
  /// Throws Error.
  explicit Review(ReviewOptions options);

  const Run& run() const { return *run_; }
  const Program& program() const { return pack_.program(); }
  const Editor& editor() const { return *editor_; }
  const ExampleStore& store() const { return store_; }
  const std::vector<Answer>& answers() const { return file_->all(); }
  /// How many rulings name an element that this run does not have, as may happen when the pack has changed.
  size_t stray_rulings() const { return strays_; }

  const Topic& topic(size_t id) const;
  /// Objects with a doubt and unread texts come first; then all else that has no features, the least sure at its head.
  const std::vector<size_t>& open() const { return open_; }
  /// Of those, the first; or the one that is farthest from all that is known.
  std::optional<size_t> next();
  /// What is at a place: an object or a candidate, or else a vector.
  std::optional<size_t> topic_at(Point place, double reach);
  /// The object that now stands for it, or kNoId.
  FactId object_of(size_t id) const;
  /// Where that object's text is, if it has one.
  std::optional<RowPlace> text_of(size_t id) const;
  /// Of the examples alone.
  std::vector<Vote> votes(size_t id);
  std::vector<Vote> proposals(size_t id);
  /// Every label that the pack, the examples and the result have.
  std::vector<std::string> labels() const;

  // Each of these throws Error, and then changes nothing.
  void answer(const std::vector<size_t>& ids, const std::string& label,
              const std::map<std::string, std::string>& values);
  /// Says what is written in a place. The pack is run again, with that for the lettering there.
  void type(TypedText typed);
  /// Takes the examples' word for every open topic that they have one on.
  void accept_rest();
  void undo();
  /// Asks it again after all others.
  void skip(size_t id);

 private:
  void check(const Ruling& ruling) const;
  void add(Answer answer);
  void rebuild();
  void take(size_t step);
  bool retyped(const Ruling& ruling, size_t step) const;
  void survey();
  size_t topic_of(FactId fact, const Features* measured = nullptr);
  FactId candidate_behind(FactId object) const;
  Example example_at(const Ruling& ruling) const;
  std::string declarations(const std::string& more = "") const;

  ReviewOptions options_;
  Pack own_;   ///< As it was loaded.
  Pack pack_;  ///< With the new classes.
  std::string declared_;
  ExampleStore store_;
  std::optional<FeatureMeter> meter_;
  std::optional<Run> run_;
  std::optional<Trace> trace_;  ///< Of the first run.
  std::optional<Editor> editor_;
  std::optional<AnswerFile> file_;
  Inquiry inquiry_;
  std::deque<Topic> topics_;
  std::map<std::pair<std::string, std::array<double, 4>>, size_t> by_spot_;
  std::unordered_map<FactId, size_t> by_fact_;
  std::vector<size_t> open_;
  size_t strays_ = 0;
  size_t skips_ = 0;
};

}  // namespace linewise
