// The part of Review that chooses what to ask and what to propose.
#include <fmt/core.h>

#include <set>

#include "engine/board/vector_modes.hpp"
#include "knowledge/learning/labels.hpp"
#include "primitives/geometry/relations.hpp"
#include "tools/export/object_doubts.hpp"
#include "tools/review/loosened.hpp"
#include "tools/review/readings.hpp"
#include "tools/review/review.hpp"

namespace linewise {

const Topic& Review::topic(size_t id) const {
  if (id >= topics_.size()) throw Error(fmt::format("error: there is no question {}", id));
  return topics_[id];
}

size_t Review::topic_of(FactId fact, const Features* measured) {
  if (const auto known = by_fact_.find(fact); known != by_fact_.end()) return known->second;
  const Spot spot = editor_->spot_of(fact);
  const ElementId element = run_->board().fact(fact).element;
  const auto [entry, fresh] = by_spot_.try_emplace(
      {spot.mode, {spot.box.low.x, spot.box.low.y, spot.box.high.x, spot.box.high.y}}, topics_.size());
  if (fresh) topics_.push_back({spot, run_->board().shape(element)});
  Topic& own = topics_[entry->second];
  own.fact = fact;
  if (fresh && meter_ && run_->board().find(element, meter_->modes()) == fact)
    own.row = inquiry_.add_row(measured != nullptr ? *measured : meter_->measure(run_->engine().scene(), element));
  return by_fact_[fact] = entry->second;
}

// An object that stands for one candidate is asked about as that candidate, so that the answer makes an example.
FactId Review::candidate_behind(FactId object) const {
  if (!meter_ || is_unread(editor_->mode_of(object))) return object;
  const Blackboard& board = run_->board();
  std::vector<ElementId> family{board.fact(object).element};
  for (const ElementId part : board.links().parts(family.front())) {
    family.push_back(part);
    board.links().add_neighbours(part, family);
  }
  std::set<FactId> found;
  for (const ElementId member : family) {
    const FactId candidate = board.find(member, meter_->modes());
    if (candidate == kNoId || !board.shape(member) || board.shape(member)->empty()) continue;
    const std::vector<FactId> objects = editor_->objects_for(candidate);
    if (std::find(objects.begin(), objects.end(), object) != objects.end()) found.insert(candidate);
  }
  return found.size() == 1 ? *found.begin() : object;
}

void Review::survey() {
  for (const size_t id : std::exchange(open_, {})) topics_[id].why.clear();
  const auto ask = [&](FactId fact, std::string why, bool urgent = false) {
    const size_t id = topic_of(fact);
    if (topics_[id].answered || !topics_[id].why.empty()) return;
    topics_[id].why = std::move(why);
    topics_[id].urgent = urgent;
    open_.push_back(id);
  };
  for (Doubt& doubt : doubts_of(*run_, program(), options_.below))
    ask(candidate_behind(doubt.fact), std::move(doubt.why), doubt.urgent);
  if (!meter_) return;
  const Blackboard& board = run_->board();
  const std::vector<bool> explained = explained_elements(board, program());
  for (const FactId fact : meter_->candidates(board)) {
    topic_of(fact);
    const ElementId element = board.fact(fact).element;
    if (explained[element]) continue;
    // Its pieces may have gone into an object by another way, as the letters of a word do.
    const Box own = board.shape(element)->box.grown(run_->engine().scene().sheet.scale.pen);
    const std::vector<ElementId> parts = board.links().parts(element);
    const bool by_pieces = !parts.empty() && std::all_of(parts.begin(), parts.end(), [&](ElementId part) {
      return explained[part] && board.shape(part) && own.holds(board.shape(part)->box.low) &&
             own.holds(board.shape(part)->box.high);
    });
    if (!by_pieces && editor_->objects_for(fact).empty()) ask(fact, "No rule knows what this is");
  }
  std::stable_partition(open_.begin(), open_.end(), [&](size_t id) { return topics_[id].urgent || !topics_[id].row; });
}

std::optional<size_t> Review::next() {
  std::optional<size_t> best;
  std::pair<double, double> most;
  for (const size_t id : open_) {
    const Topic& own = topics_[id];
    const std::pair<double, double> rank(-double(own.skipped),
                                         own.row && !own.urgent ? inquiry_.remoteness(*own.row) : kInfinity);
    if (best && rank <= most) continue;
    best = id;
    most = rank;
  }
  return best;
}

void Review::skip(size_t id) {
  topic(id);
  topics_[id].skipped = ++skips_;
}

std::optional<size_t> Review::topic_at(Point place, double reach) {
  Blackboard& board = run_->board();
  const Shape point = Shape::point(place);
  std::tuple<double, double, FactId> best(kInfinity, 0, kNoId);
  for (ModeId mode = 0; mode < program().modes.size(); ++mode) {
    const bool chief = program().modes[mode].object ||
                       (meter_ && std::count(meter_->modes().begin(), meter_->modes().end(), mode) > 0);
    if (!chief && mode != kLine && mode != kArc && mode != kCircle && mode != kBlob) continue;
    for (const FactId fact : board.near(mode, Box{place, place}.grown(reach))) {
      const Shape& shape = *board.shape(board.fact(fact).element);
      // A click anywhere on a small symbol means it, and one in a large area does so only if nothing else is there.
      const bool small = shape.box.size() < 4 * run_->engine().scene().sheet.scale.letter;
      const double apart = chief && small && shape.box.holds(place) ? 0 : distance(point, shape);
      const bool area = !small && shape.kind == Shape::Kind::Polygon;
      if (board.fact(fact).standing && apart <= reach)
        best = std::min(best, {!chief ? 2 * reach + apart : area ? 1.5 * reach : apart, shape.box.size(), fact});
    }
  }
  for (const FactId fact : objects_written_at(program(), board, {place})) {
    const ShapePointer& shape = board.shape(board.fact(fact).element);
    const double size = text_area(program(), board, fact).value_or(RowPlace()).length;
    if (shape && !shape->empty()) best = std::min(best, {0, size, fact});
  }
  const FactId found = std::get<2>(best);
  return found == kNoId ? std::nullopt
                        : std::optional(topic_of(editor_->mode_of(found).object ? candidate_behind(found) : found));
}

FactId Review::object_of(size_t id) const {
  const FactId fact = editor_->find(topic(id).spot);
  const std::vector<FactId> objects = fact == kNoId ? std::vector<FactId>() : editor_->objects_for(fact);
  return objects.empty() ? kNoId : objects.front();
}

std::optional<RowPlace> Review::text_of(size_t id) const {
  const FactId object = object_of(id);
  return object == kNoId ? std::nullopt : text_area(program(), run_->board(), object);
}

std::vector<Vote> Review::votes(size_t id) {
  return topic(id).row ? inquiry_.votes(*topic(id).row) : std::vector<Vote>();
}

// What does not come from the examples has no share, unless it is all that there is.
std::vector<Vote> Review::proposals(size_t id) {
  constexpr size_t kMost = 5;
  std::vector<Vote> all = votes(id);
  const bool taught = !all.empty();
  const auto offer = [&](const std::string& label) {
    if (!label.empty() && std::none_of(all.begin(), all.end(), [&](const Vote& own) {
          return Label(own.label).name == label || own.label == label;
        }))
      all.push_back({label, 0});
  };
  const FactId object = object_of(id);
  if (object != kNoId && is_unread(editor_->mode_of(object))) return all;
  if (object != kNoId)
    offer(editor_->is_rejection(object) ? editor_->word_of(object, "label") : editor_->label_of(object));
  Topic& own = topics_[id];
  if (!taught && own.recorded != kNoId) {
    if (!own.loosened) own.loosened = loosened_proposals(*trace_, own.recorded);
    for (const Vote& vote : *own.loosened) offer(vote.share > 0.05 ? vote.label : "");
  }
  all.resize(std::min(all.size(), kMost));
  return all;
}

std::vector<std::string> Review::labels() const {
  std::set<std::string> all;
  for (const Example& example : store_.examples().all) all.insert(example.sample.label);
  for (ModeId mode = 0; mode < program().modes.size(); ++mode) {
    const Mode& own = program().modes[mode];
    if (!own.object || own.name == "rejection") continue;
    const std::vector<FactId> kinded = kind_attribute(own) ? run_->board().standing(mode) : std::vector<FactId>();
    for (const FactId fact : kinded) all.insert(editor_->label_of(fact));
    if (kinded.empty()) all.insert(own.name);
  }
  all.erase(kNothing);
  return {all.begin(), all.end()};
}

}  // namespace linewise
