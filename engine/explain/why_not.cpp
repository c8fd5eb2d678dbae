#include "engine/explain/why_not.hpp"

#include <fmt/format.h>

#include "engine/board/vector_modes.hpp"
#include "engine/explain/likeness_notes.hpp"
#include "engine/explain/proof.hpp"
#include "engine/explain/solid_ink.hpp"
#include "engine/program/value_text.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

constexpr int kDeepest = 8;
constexpr size_t kMostFollowed = 24;

bool gives(const Action& action, const ModeChoice& modes) {
  return action.kind <= Action::Kind::Group && std::find(modes.begin(), modes.end(), action.mode) != modes.end();
}

/// The bound elements, in an order that is the same however interchangeable ones are arranged.
std::vector<ElementId> element_set(const Clause& clause, const Frame& frame) {
  std::vector<ElementId> elements;
  for (const Pattern& pattern : clause.patterns) {
    if (pattern.role == Pattern::Role::Bound && !frame[pattern.slot].none())
      elements.push_back(frame[pattern.slot].element());
  }
  std::sort(elements.begin(), elements.end());
  return elements;
}

/// The variable whose element a clause marks with one of these modes, if it is a plain one.
const Pattern* marked_pattern(const Clause& clause, const ModeChoice& modes) {
  for (const Action& action : clause.actions) {
    if (action.kind != Action::Kind::Mark || !gives(action, modes) || action.subjects[0].op != Expression::Op::Variable)
      continue;
    for (const Pattern& pattern : clause.patterns) {
      if (pattern.role == Pattern::Role::Bound && pattern.slot == action.subjects[0].index) return &pattern;
    }
  }
  return nullptr;
}

/// The end of the chain of first failures under a rule's note, on one line, and how many rules long that is.
std::optional<Note> root_cause(const Note& rule, int& depth) {
  const auto child = [](const Note& note, Note::Kind kind) {
    return std::find_if(note.children.begin(), note.children.end(), [&](const Note& own) { return own.kind == kind; });
  };
  const auto failure = child(rule, Note::Kind::Fails);
  if (failure == rule.children.end()) return std::nullopt;
  ++depth;
  // Of causes that each fail in one way, the simplest is told.
  std::optional<Note> simplest;
  const int above = depth;
  for (const Note& below : failure->children) {
    if (below.kind != Note::Kind::Rule ||
        (simplest && std::count_if(below.children.begin(), below.children.end(),
                                   [](auto& own) { return own.kind == Note::Kind::Fails; }) != 1))
      continue;
    int own = above;
    std::optional<Note> cause = root_cause(below, own);
    if (!cause || (simplest && own + 1 >= depth)) continue;
    simplest = std::move(cause);
    depth = own;
  }
  if (simplest) return simplest;
  if (const auto earlier = child(*failure, Note::Kind::Fails); earlier != failure->children.end() && !failure->place) {
    const Note* first = &*earlier;
    for (++depth; !first->children.empty();) first = &first->children.front();
    return Note{Note::Kind::Plain, fmt::format("In short: {}", first->text), rule.place, first->elements};
  }
  std::string text = fmt::format("In short, in {}: {}", rule.text.substr(0, rule.text.find(' ')), failure->text);
  for (const Note& detail : failure->children)
    text += fmt::format("{} {}", &detail == failure->children.data() ? " fails:" : ";", detail.text);
  return Note{Note::Kind::Plain, text, failure->place, rule.elements};
}

}  // namespace

Wanted givers_of(const Program& program, const ModeChoice& modes) {
  Wanted wanted{{}, modes};
  for (const Clause& clause : program.clauses) {
    if (std::any_of(clause.actions.begin(), clause.actions.end(), [&](const Action& a) { return gives(a, modes); }))
      wanted.clauses.push_back(&clause);
  }
  return wanted;
}

bool WhyNot::has_fired(const Trying& trying) const {
  const Clause& clause = *trying.clause;
  const std::vector<ElementId> elements = element_set(clause, trying.frame);
  // With interchangeable elements the other way round, the items of its lists are others too.
  const auto same_items = [&](const Frame& frame) {
    const auto same = [&](Slot slot) { return frame[slot] == trying.frame[slot]; };
    return std::any_of(clause.patterns.begin(), clause.patterns.end(),
                       [&](auto& p) { return p.role == Pattern::Role::Bound && !same(p.slot); }) ||
           std::all_of(clause.definitions.begin(), clause.definitions.end(),
                       [&](auto& d) { return !d.each || same(d.slot); });
  };
  return std::any_of(replay_.history.firings.begin(), replay_.history.firings.end(),
                     [&](const History::Firing& firing) {
                       return &replay_.program.clauses[firing.clause] == &clause && !firing.is_group() &&
                              firing.fired < replay_.now() && firing.retracted >= replay_.now() &&
                              element_set(clause, firing.frame) == elements && same_items(firing.frame);
                     });
}

// The best of each rule comes before the second best of any, unless that is much the better.
std::vector<Trying> WhyNot::misses(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most) {
  constexpr double kRepeat = 0.6;
  constexpr double kFarWorse = 1.5;
  std::vector<Trying> all;
  for (const Clause* clause : wanted.clauses) {
    std::vector<const Pattern*> pins{subject == kNoId ? nullptr : marked_pattern(*clause, wanted.modes)};
    if (subject != kNoId && pins.front() == nullptr) {
      pins.clear();
      for (const Pattern& pattern : clause->patterns) {
        if (pattern.role == Pattern::Role::Bound && replay_.join.admits(pattern, subject)) pins.push_back(&pattern);
      }
      if (pins.empty()) pins.push_back(nullptr);
    }
    for (const Pattern* pin : pins) {
      for (Trying& trying : near_misses(replay_, *clause, focus, pin, subject)) all.push_back(std::move(trying));
    }
  }
  std::stable_sort(all.begin(), all.end(), [](const Trying& a, const Trying& b) { return a.cost() < b.cost(); });
  std::set<std::pair<uint32_t, std::vector<ElementId>>> seen;
  std::map<uint32_t, int> repeats;
  std::vector<Trying> distinct;
  for (Trying& trying : all) {
    const uint32_t rule = trying.clause->rule;
    if (repeats[rule] >= int(most) || !seen.emplace(rule, element_set(*trying.clause, trying.frame)).second) continue;
    if (trying.shortfall == 0 && has_fired(trying)) continue;
    trying.remoteness += kRepeat * repeats[rule]++;
    distinct.push_back(std::move(trying));
  }
  std::stable_sort(distinct.begin(), distinct.end(),
                   [](const Trying& a, const Trying& b) { return a.cost() < b.cost(); });
  while (distinct.size() > most || (!distinct.empty() && distinct.back().cost() > distinct.front().cost() + kFarWorse))
    distinct.pop_back();
  return distinct;
}

std::vector<Note> WhyNot::explain(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most) {
  followed_.clear();
  if (wanted.clauses.empty()) return {vectors_note(wanted.modes, focus)};
  std::optional<Note> ink = best_likeness_note(replay_, wanted.modes, focus);
  taught_ = ink.has_value();
  std::vector<Note> notes = explain(wanted, focus, subject, most, 0);
  if (!wanted.modes.empty() && wanted.modes.front() < kVectorModeCount)
    notes.insert(notes.begin(), vectors_note(wanted.modes, focus));
  if (notes.empty()) notes.push_back({Note::Kind::Plain, "every match that is left has fired, elsewhere"});
  int depth = 0;
  if (const std::optional<Note> cause = root_cause(notes.front(), depth); cause && depth > 1)
    notes.insert(notes.begin(), *cause);
  if (!ink && subject == kNoId) ink = solid_note(replay_, focus, told_);
  if (ink) notes.insert(notes.begin(), std::move(*ink));
  return notes;
}

std::vector<Note> WhyNot::explain(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most, int depth) {
  constexpr double kRightHere = 0.25;
  constexpr double kJumble = 1.95;
  const Program& program = replay_.program;
  FateQuery query{std::vector<bool>(program.clauses.size()), wanted.modes, focus};
  for (size_t i = 0; i < program.clauses.size(); ++i)
    query.clauses[i] =
        std::find(wanted.clauses.begin(), wanted.clauses.end(), &program.clauses[i]) != wanted.clauses.end();
  const auto marks = [&](const Clause* clause) { return marked_pattern(*clause, wanted.modes) != nullptr; };
  if (std::all_of(wanted.clauses.begin(), wanted.clauses.end(), marks)) query.subject = subject;

  std::vector<Note> notes;
  bool answered = false;
  for (Fate& fate : fates_at(replay_, query, depth == 0 ? most : 4 * most)) {
    // Below the top, what stands has been tried already by the rule that needs it.
    if ((depth > 0 && fate.stands) || notes.size() == most) continue;
    answered = answered || fate.remoteness < kRightHere;
    notes.push_back(std::move(fate.note));
  }
  // Another miss is worth telling if it fails in another way, and is not a mere jumble of unrelated elements.
  std::set<std::vector<const Demand*>> failures;
  for (const Trying& trying : misses(wanted, focus, subject, most)) {
    if (answered && (trying.shortfall > 1 || depth > 0)) break;
    const std::vector<Verdict> verdicts = judge_.of(trying);
    std::vector<const Demand*> failed;
    for (const Verdict& verdict : verdicts) {
      if (verdict.outcome == Verdict::Outcome::Fails) failed.push_back(verdict.demand);
    }
    if (!failures.empty() && trying.shortfall > kJumble) continue;
    if (failures.insert(failed).second) notes.push_back(miss_note(trying, verdicts, focus, depth));
  }
  return notes;
}

Note WhyNot::miss_note(const Trying& trying, const std::vector<Verdict>& verdicts, const Focus& focus, int depth) {
  const Clause& clause = *trying.clause;
  told_.push_back({trying, verdicts});
  const auto failures =
      std::count_if(verdicts.begin(), verdicts.end(), [](auto& v) { return v.outcome == Verdict::Outcome::Fails; });
  const std::string bindings = phrases_.bindings(clause, trying.frame);
  Note note{Note::Kind::Rule,
            fmt::format("{} {}{}{}", phrases_.rule(clause),
                        failures == 0   ? "holds, but its turn did not come (the run ended, or its phase was closed)"
                        : failures == 1 ? "fails 1 condition"
                                        : fmt::format("fails {} conditions", failures),
                        bindings.empty() ? "" : ", with ", bindings),
            clause.rule == kNoId ? std::nullopt : std::optional(replay_.program.rules[clause.rule].span),
            element_set(clause, trying.frame)};
  bool followed = false;
  for (const Verdict& verdict : verdicts) {
    // Further down only what fails is told.
    if (verdict.outcome != Verdict::Outcome::Fails && depth > 0) continue;
    Note& line = note.children.emplace_back(verdict_note(replay_, verdict));
    if (verdict.outcome != Verdict::Outcome::Fails) line.children.clear();
    if (verdict.outcome != Verdict::Outcome::Fails || verdict.demand->pattern == nullptr) continue;
    tell_failure(verdict, line);
    // Where none of its elements is there, the first tells the story.
    if (!std::exchange(followed, true) || !note.elements.empty()) follow_failure(verdict, focus, depth, line);
  }
  for (const ElementId element : note.elements) {
    if (std::optional<Note> like =
            depth == 0 && !taught_ ? likeness_note(replay_, element, Note::Kind::Detail) : std::nullopt)
      note.children.push_back(std::move(*like));
    const FactId seen = replay_.board.find(element, kLettering);
    if (seen == kNoId || replay_.board.attributes(seen).front().none()) continue;
    note.children.push_back({Note::Kind::Detail, fmt::format("{} reads {}", phrases_.element(element),
                                                             value_text(replay_.board.attributes(seen).front(),
                                                                        types::text(), phrases_.style()))});
  }
  return note;
}

void WhyNot::tell_failure(const Verdict& verdict, Note& note) {
  const Pattern& pattern = *verdict.demand->pattern;
  const std::string name = verdict.element == kNoId ? "" : phrases_.element(verdict.element);
  const auto say = [&](std::string text) {
    note.children.insert(note.children.begin(), {Note::Kind::Detail, std::move(text)});
  };
  if (pattern.role == Pattern::Role::Absent) {
    const std::string foe = phrases_.fact_in_full(verdict.facts.front());
    say(pattern.form == Pattern::Form::Nearest ? fmt::format("{} is nearer", foe)
        : pattern.form == Pattern::Form::All   ? fmt::format("{} does not", foe)
                                               : fmt::format("there is {}", foe));
    return;
  }
  std::vector<std::string> lacking;
  if (verdict.element != kNoId) {
    for (const ModeChoice& choice : lacking_modes(replay_, pattern, verdict.element))
      lacking.push_back(phrases_.choice(choice));
  }
  const std::string is_not = lacking.empty() ? "" : fmt::format("lacks the mode {}", fmt::join(lacking, ", and "));
  if (pattern.role == Pattern::Role::Bound && !verdict.vacant) {
    say(fmt::format("{} {}", name, is_not));
  } else if (verdict.element == kNoId) {
    say(fmt::format("there is no {} here", phrases_.choice(pattern.modes.front())));
  } else {
    say(fmt::format("none here passes; closest comes {}{}{}{}", name, Phrases::at(replay_.board.shape(verdict.element)),
                    is_not.empty() ? "" : ", which ", is_not));
  }
}

void WhyNot::follow_failure(const Verdict& verdict, const Focus& focus, int depth, Note& note) {
  if (verdict.lacking.empty()) return;
  Focus there = focus;
  const ShapePointer& shape = verdict.vacant ? verdict.where : replay_.board.shape(verdict.element);
  if (shape)
    there = {shape, focus.shape ? focus.within : replay_.sheet.scale.letter,
             focus.shape ? focus.point : centre(*shape)};
  for (const ModeChoice& choice : verdict.lacking) {
    for (Note& cause : follow(choice, there, verdict.vacant ? kNoId : verdict.element, depth + 1))
      note.children.push_back(std::move(cause));
  }
}

std::vector<Note> WhyNot::follow(const ModeChoice& modes, const Focus& focus, ElementId subject, int depth) {
  const Wanted wanted = givers_of(replay_.program, modes);
  if (wanted.clauses.empty() || modes.front() < kVectorModeCount)
    return subject == kNoId ? std::vector{vectors_note(modes, focus)} : std::vector<Note>();
  if (!followed_.emplace(modes, subject, focus.point.x, focus.point.y).second)
    return {{Note::Kind::Detail, fmt::format("see above for why there is no {}", phrases_.choice(modes))}};
  if (depth > kDeepest || followed_.size() > kMostFollowed)
    return {{Note::Kind::Detail, fmt::format("ask why-not {} for more", phrases_.choice(modes))}};
  return explain(wanted, focus, subject, depth == 1 ? 2 : 1, depth);
}

Note WhyNot::vectors_note(const ModeChoice& modes, const Focus& focus) {
  const std::string names = phrases_.choice(modes);
  if (modes.front() >= kVectorModeCount) return {Note::Kind::Detail, fmt::format("no rule gives {}", names)};
  if (modes.front() == kLikeness && focus.shape) {
    constexpr size_t kMostLikenesses = 3;
    Note note{Note::Kind::Detail, "likeness comes from the pack's pictures"};
    for (const ElementId element :
         nearest_elements(replay_, {kLikeness}, *focus.shape, kMostLikenesses, focus.within)) {
      if (std::optional<Note> like = likeness_note(replay_, element, Note::Kind::Detail))
        note.children.push_back(std::move(*like));
    }
    if (note.children.empty()) note.text += ", and nothing here is even half like one";
    return note;
  }
  const bool trained = modes.front() == kLettering || modes.front() == kTip;
  Note note{Note::Kind::Detail, fmt::format("{} comes from the {}", names, trained ? "finder" : "vectoriser")};
  if (!focus.shape) return note;
  std::vector<std::string> found;
  constexpr size_t kMostNamed = 5;
  note.elements = nearest_elements(replay_, trained ? modes : ModeChoice{kLine, kArc, kCircle, kBlob}, *focus.shape,
                                   SIZE_MAX, focus.within, true);
  // A rim comes before the letters inside it.
  std::stable_partition(note.elements.begin(), note.elements.end(), [&](ElementId id) {
    const Shape& shape = *replay_.board.shape(id);
    return pointing_distance(shape, *focus.shape) < distance(shape, *focus.shape);
  });
  note.elements.resize(std::min(note.elements.size(), kMostNamed));
  for (const ElementId element : note.elements)
    found.push_back(trained ? phrases_.fact_in_full(replay_.board.first_fact(element)) : phrases_.element(element));
  note.text += found.empty() ? fmt::format(", which found {} here", trained ? "none" : "no stroke")
                             : fmt::format(", which here found {}", fmt::join(found, ", "));
  return note;
}

}  // namespace linewise
