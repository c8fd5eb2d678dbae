#include "tools/review/review.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/trim.hpp>
#include <set>

#include "knowledge/learning/labels.hpp"
#include "primitives/lettering/typing.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/review/readings.hpp"

namespace linewise {
namespace {

constexpr double kTextReach = 3;  // Letters. An object that is gone had its text within this of its box.

ExampleStore store_for(const ReviewOptions& options, const Program& program) {
  Examples examples = examples_of(program, options.elements);
  const std::filesystem::path folder = own_pack_folder(options.pack);
  const bool saved = options.teach && !folder.empty() && !examples.elements.text.empty();
  return {std::move(examples), saved ? folder / kExamplesFile : ""};
}

}  // namespace

Review::Review(ReviewOptions options)
    : options_(std::move(options)),
      own_(options_.pack, options_.pack_options),
      pack_(own_),
      store_(store_for(options_, own_.program())) {
  Input input = options_.input;
  input.record = true;
  if (!store_.examples().elements.text.empty()) {
    meter_.emplace(program(), pack_.builtins(), store_.examples());
    for (const ModeId mode : meter_->modes()) options_.input.needed.push_back(program().modes[mode].name);
    input.needed = options_.input.needed;
  }
  run_ = pack_.run(std::move(input));
  trace_.emplace(*run_);
  const Sheet& sheet = run_->engine().scene().sheet;
  file_.emplace(options_.answers, trace_->image(), sheet.ink.width(), sheet.ink.height());
  editor_.emplace(*run_, program());
  if (meter_) {
    const std::vector<FactId> candidates = meter_->candidates(run_->board());
    const std::vector<Features> measured = meter_->measure(run_->engine().scene(), candidates);
    for (size_t i = 0; i < candidates.size(); ++i) topic_of(candidates[i], &measured[i]);
  }
  survey();
  for (Topic& own : topics_) own.recorded = run_->board().fact(own.fact).element;
  if (answers().empty() && declarations().empty()) {
    inquiry_.restart(store_.examples().samples(), store_.examples().scales);
  } else {
    rebuild();
  }
}

std::string Review::declarations(const std::string& more) const {
  std::vector<std::string> all = labels_of(store_.examples().samples());
  for (const Answer& answer : answers()) {
    for (const Ruling& ruling : answer.rulings) all.push_back(ruling.label);
  }
  if (!more.empty()) all.push_back(more);
  return class_declarations(all, own_.program());
}

void Review::rebuild() {
  if (const std::string text = declarations(); text != declared_) {
    pack_ = own_.with_rules({"<new classes>", text});
    declared_ = text;
    if (meter_) meter_.emplace(program(), pack_.builtins(), store_.examples());
  }
  Input input = options_.input;
  input.earlier = &*run_;
  for (const Answer& answer : answers()) {
    if (answer.typed) input.typed.push_back(*answer.typed);
  }
  run_ = pack_.run(std::move(input));
  editor_.emplace(*run_, program());
  by_fact_.clear();
  for (Topic& own : topics_) {
    own.fact = kNoId;
    own.answered = false;
  }
  strays_ = 0;
  inquiry_.restart(store_.examples().samples(), store_.examples().scales);
  for (size_t step = 0; step < answers().size(); ++step) take(step);
  survey();
  store_.save();
}

Example Review::example_at(const Ruling& ruling) const {
  Box box;
  for (const Spot& spot : ruling.spots) box.add(spot.box);
  return {{ruling.label}, trace_->image(), box.centre(), 25.4 * run_->engine().scene().sheet.scale.mm};
}

// What was said of an object lapses when its text is typed afterwards.
bool Review::retyped(const Ruling& ruling, size_t step) const {
  const Spot& spot = ruling.spots.front();
  const Box about = spot.box.grown(kTextReach * run_->engine().scene().sheet.scale.letter);
  return std::any_of(answers().begin() + std::ptrdiff_t(step), answers().end(), [&](const Answer& later) {
    if (!later.typed) return false;
    const FactId fact = editor_->find(spot);
    if (fact == kNoId) return about.meets(later.typed->area.box().box);
    const std::optional<RowPlace> area = text_area(program(), run_->board(), fact);
    return area && place_holds(later.typed->area, area->centre);
  });
}

void Review::take(size_t step) {
  const Answer& answer = answers()[step];
  for (const Ruling& ruling : answer.rulings) {
    if (retyped(ruling, step)) continue;
    if (std::any_of(ruling.spots.begin(), ruling.spots.end(),
                    [&](const Spot& spot) { return editor_->find(spot) == kNoId; })) {
      ++strays_;
      continue;
    }
    std::optional<size_t> row;
    for (const Spot& spot : ruling.spots) {
      Topic& own = topics_[topic_of(editor_->find(spot))];
      own.answered = true;
      row = own.row;
      if (row && answer.rulings.size() == 1) inquiry_.note_answered(*row);
    }
    const ElementId labelled = editor_->apply(ruling);
    if (!answer.kept || !row || (ruling.spots.size() > 1 && labelled == kNoId)) continue;
    Example example = example_at(ruling);
    example.sample.values =
        ruling.spots.size() == 1 ? inquiry_.row(*row) : meter_->measure(run_->engine().scene(), labelled);
    const size_t before = store_.examples().all.size();
    if (!store_.put(example)) continue;
    if (store_.examples().all.size() > before) {
      inquiry_.teach(example.sample);
    } else {
      inquiry_.restart(store_.examples().samples(), store_.examples().scales);
    }
  }
  editor_->resume();
}

void Review::check(const Ruling& ruling) const {
  if (const std::string wrong = check_label(ruling.label); !wrong.empty()) throw Error(fmt::format("error: {}", wrong));
  const Label label(ruling.label);
  const std::optional<ModeId> own = class_mode(own_.program(), label.name);
  if (own && !label.kind.empty() && !kind_attribute(own_.program().modes[*own]))
    throw Error(fmt::format("error: the class '{}' has no attribute 'kind'", label.name));
  const std::optional<ModeId> mode = class_mode(program(), label.name);
  if (!mode && ruling.label != kNothing) own_.with_rules({"<new classes>", declarations(ruling.label)});
  const std::vector<Attribute> declared = mode ? program().modes[*mode].attributes : std::vector<Attribute>();
  for (const auto& typed : ruling.values) {
    const auto attribute =
        std::find_if(declared.begin(), declared.end(), [&](const Attribute& a) { return a.name == typed.first; });
    if (attribute == declared.end() || !is_typed(attribute->type))
      throw Error(fmt::format("error: '{}' has no attribute '{:.40}' that can be typed", label.name, typed.first));
    typed_value(typed.second, *attribute, 1);
  }
}

void Review::add(Answer answer) {
  const Label label(answer.rulings.front().label);
  const std::optional<ModeId> mode = class_mode(program(), label.name);
  const bool declared =
      label.name == kNothing || (mode && (label.kind.empty() || kind_attribute(program().modes[*mode])));
  file_->add(std::move(answer));
  try {
    if (!declared) return rebuild();
    take(answers().size() - 1);
    survey();
    store_.save();
  } catch (const Error&) {
    undo();
    throw;
  }
}

void Review::answer(const std::vector<size_t>& ids, const std::string& label,
                    const std::map<std::string, std::string>& values) {
  Ruling ruling{{}, tidy_label(label), values};
  for (const size_t id : std::set<size_t>(ids.begin(), ids.end())) {
    if (editor_->find(ruling.spots.emplace_back(topic(id).spot)) == kNoId)
      throw Error("error: that element is no longer there");
  }
  if (ids.empty()) throw Error("error: nothing is selected");
  check(ruling);
  const Topic& first = topic(ids.front());
  const std::vector<Vote> proposed =
      ruling.spots.size() == 1 && !first.answered ? proposals(ids.front()) : std::vector<Vote>();
  const bool kept =
      first.row && (first.answered || ruling.spots.size() > 1 || inquiry_.would_learn(*first.row, ruling.label));
  add({{std::move(ruling)}, proposed.empty() ? "" : proposed.front().label, kept});
}

void Review::type(TypedText typed) {
  const Bitmap& ink = run_->engine().scene().sheet.ink;
  boost::trim(typed.text);
  if (const std::string wrong = check_typed(typed, {double(ink.width()), double(ink.height())}); !wrong.empty())
    throw Error(fmt::format("error: {}", wrong));
  file_->add({{}, "", false, std::move(typed)});
  try {
    rebuild();
  } catch (const Error&) {
    undo();
    throw;
  }
}

void Review::accept_rest() {
  Answer rest;
  for (const size_t id : open_) {
    if (const std::vector<Vote> all = votes(id); !all.empty())
      rest.rulings.push_back(
          {{topic(id).spot}, all.front().label, {}, std::min(0.99, std::round(100 * all.front().share) / 100)});
  }
  if (rest.rulings.empty()) throw Error("error: there are no examples to go by");
  add(std::move(rest));
}

// The example goes first. If the process is killed between the two steps, the answer brings it back.
void Review::undo() {
  if (answers().empty()) throw Error("error: there is nothing to undo");
  if (answers().back().kept) store_.forget(example_at(answers().back().rulings.front()));
  std::string trouble;
  try {
    store_.save();
  } catch (const Error& error) {
    trouble = error.what();
  }
  file_->undo();
  rebuild();
  if (!trouble.empty()) throw Error(trouble);
}

}  // namespace linewise
