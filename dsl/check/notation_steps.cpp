#include "dsl/check/notation_steps.hpp"

#include <fmt/format.h>

#include <charconv>

#include "engine/builtins/notations.hpp"
#include "primitives/notation/taking.hpp"
#include "primitives/support/whole_numbers.hpp"

namespace linewise {
namespace {

class StepWriter {
  using Step = Notation::Step;
  using Does = Step::Kind;
  using Is = Node::Kind;
  using Holds = Notation::Field::Kind;

 public:
  StepWriter(NotationSource& source, Context& context)
      : source_(source), context_(context), steps_(source.compiled->steps), scope_(&source) {}

  void write() {
    const std::vector<const Node*>& start = source_.parts[source_.start];
    open_.push_back(&start);
    alternatives(start);
    add({Does::Accept, 0, "the end"});
    if (!too_large()) return;
    context_.error(*start.front(), fmt::format("this notation expands to more than {} steps", Notation::kMostSteps));
    steps_.clear();
    source_.lists.clear();
  }

 private:
  static const std::map<std::string, Does>& built_in() {
    static const std::map<std::string, Does> all{
        {"digit", Does::Digit},       {"letter", Does::Letter},       {"capital", Does::Capital},
        {"small", Does::Small},       {"character", Does::Character}, {"word", Does::Word},
        {"new_row", Does::NewRow},    {"integer", Does::Integer},     {"decimal", Does::Decimal},
        {"signed", Does::Signed},     {"space", Does::Space},         {"joined", Does::Joined},
        {"fraction", Does::Fraction}, {"pointed", Does::Pointed}};
    return all;
  }

  double number_of(const Node& number) const {
    if (loses_digits(number.text)) context_.error(number, too_many_digits(number.text));
    double value = 0;
    std::from_chars(number.text.data(), number.text.data() + number.text.size(), value);
    return value;
  }

  bool too_large() const { return std::max(steps_.size(), items_) > Notation::kMostSteps; }
  uint32_t here() const { return static_cast<uint32_t>(steps_.size()); }
  uint32_t add(Step step) {
    step.any_case = any_case_ > 0;
    steps_.push_back(std::move(step));
    return here() - 1;
  }

  void alternatives(const std::vector<const Node*>& phrases) {
    std::vector<uint32_t> jumps;
    for (size_t i = 0; i < phrases.size(); ++i) {
      const bool last = i + 1 == phrases.size();
      const uint32_t fork = last ? 0 : add({Does::Fork});
      for (const Node& own : phrases[i]->children) item(own);
      if (last) break;
      jumps.push_back(add({Does::Jump}));
      steps_[fork].index = here();
    }
    for (const uint32_t jump : jumps) steps_[jump].index = here();
  }

  void item(const Node& node) {
    ++items_;
    if (too_large()) return;
    switch (node.kind) {
      case Is::Name: return reference(node);
      case Is::Text: return literal(node);
      case Is::Alternatives: return alternatives(node.all(Is::Phrase));
      case Is::Between: return between(node);
      case Is::Limited: return limited(node);
      case Is::Field: return field(node);
      case Is::Setting: return setting(node);
      case Is::Repeat: return node[1].text == "?" ? optional(node[0]) : repeat(node[0], node[1].text == "+");
      case Is::Times: return times(node);
      case Is::OneOf: source_.lists.emplace_back(add({Does::Words, 0, node[0].text}), &node[0]); return;
      case Is::AnyCase:
        ++any_case_;
        item(node[0]);
        --any_case_;
        return;
      default:
        add({Does::Mute});
        item(node[0]);
        add({Does::Unmute});
    }
  }

  void literal(const Node& text) {
    std::u32string word = SpacedText(text.text).characters;
    if (word.empty()) context_.error(text, "spaces may stand anywhere; write 'space' where there must be one");
    add({Does::Words, 0, fmt::format("'{}'", text.text), {word.empty() ? U"?" : std::move(word)}});
  }

  void between(const Node& range) {
    const SpacedText low(range[0].text);
    const SpacedText high(range[2].text);
    if (low.size() != 1 || high.size() != 1 || low[0] > high[0])
      context_.error(range, R"(a range runs from one character to a later one, as in "A".."H")");
    add({Does::Between,
         0,
         fmt::format("'{}' to '{}'", range[0].text, range[2].text),
         {},
         false,
         double(low[0]),
         double(high[0])});
  }

  void limited(const Node& node) {
    const uint32_t first = here();
    reference(node[0]);
    const bool ranged = node.children.size() > 2;
    if (here() != first + 1 || (ranged ? !steps_[first].is_number() : steps_[first].kind != Does::Fraction)) {
      return context_.error(node[0], ranged ? "only a number, such as 'integer', can have a range"
                                            : "only 'fraction' can be followed by 'over'");
    }
    Step& step = steps_[first];
    step.label = context_.program.text_of(node.span);
    if (ranged) {
      step.least = number_of(node[1]);
      step.most = number_of(node[3]);
      if (step.least > step.most) context_.error(node, "there is no number in this range");
    } else {
      step.index = static_cast<uint32_t>(std::clamp(number_of(node[1]), 1.0, 1e9));
    }
  }

  void optional(const Node& node) {
    const uint32_t fork = add({Does::Fork});
    item(node);
    steps_[fork].index = here();
  }

  void repeat(const Node& node, bool at_least_once) {
    if (at_least_once) item(node);
    const uint32_t fork = add({Does::Fork});
    item(node);
    add({Does::Jump, fork});
    steps_[fork].index = here();
  }

  void times(const Node& node) {
    const double least = number_of(node[0]);
    const double most = number_of(node[node.children.size() - 2]);
    if (least < 0 || least != std::floor(least) || most != std::floor(most) || most < std::max(least, 1.0))
      return context_.error(node[0], "write how often as in '3 of digit' or '2..4 of digit'");
    for (size_t i = 0; double(i) < most && !too_large(); ++i)
      double(i) < least ? item(node.children.back()) : optional(node.children.back());
  }

  void reference(const Node& name) {
    const size_t dot = name.text.find('.');
    NotationSource* owner = scope_;
    std::string part = name.text;
    if (const auto other = context_.notations.find(context_.notation_names.key(name.text.substr(0, dot), name.span));
        other != context_.notations.end() && !scope_->parts.contains(part) &&
        !(built_in().contains(part) && &other->second == scope_)) {
      owner = &other->second;
      part = dot == std::string::npos ? owner->start : name.text.substr(dot + 1);
    }
    if (owner->parts.contains(part)) return expand(name, *owner, part);
    if (built_in().contains(name.text)) {
      add({built_in().at(name.text), 0, name.text});
      return;
    }
    std::vector<std::string> known = names_in(owner->parts);
    for (const auto& more : {names_in(built_in()), names_in(context_.notations)})
      known.insert(known.end(), more.begin(), more.end());
    const std::string advice = did_you_mean(part, known);
    context_.error(name, fmt::format("unknown part '{}'{}", name.text,
                                     advice.empty() ? "; put it in quotes if it is text" : advice));
  }

  void expand(const Node& name, NotationSource& owner, const std::string& part) {
    constexpr size_t kDeepest = 32;
    const std::vector<const Node*>& phrases = owner.parts.at(part);
    owner.unused.erase(part);
    if (std::find(open_.begin(), open_.end(), &phrases) != open_.end())
      return context_.error(name, fmt::format("'{}' is defined in terms of itself; repeat it with * or +", name.text));
    if (open_.size() == kDeepest) return context_.error(name, "parts are nested too deeply here");
    NotationSource* const outer = std::exchange(scope_, &owner);
    open_.push_back(&phrases);
    const uint32_t start = add({Does::Part, 0, name.text});
    alternatives(phrases);
    steps_[start].index = here();
    open_.pop_back();
    scope_ = outer;
  }

  uint32_t field_named(const Node& name, Holds kind) {
    constexpr std::array kNouns{"a string", "a number", "a symbol", "true or false"};
    if (std::any_of(standard_fields().begin(), standard_fields().end(), [&](auto& f) { return f.first == name.text; }))
      context_.error(name, fmt::format("a field cannot be called '{}': every parse has that", name.text));
    std::vector<Notation::Field>& fields = source_.compiled->fields;
    auto found = std::find_if(fields.begin(), fields.end(), [&](auto& own) { return own.name == name.text; });
    if (found == fields.end()) found = fields.insert(found, {name.text, kind});
    if (found->kind != kind) {
      context_.error(name, fmt::format("'{}' is {} here, but {} elsewhere", name.text, kNouns.at(size_t(kind)),
                                       kNouns.at(size_t(found->kind))));
    }
    return static_cast<uint32_t>(found - fields.begin());
  }

  void field(const Node& node) {
    const uint32_t open = add({Does::Open});
    item(node[1]);
    const bool numeric = std::any_of(steps_.begin() + open, steps_.end(), [](auto& own) { return own.is_number(); });
    if (!too_large()) steps_[open].index = field_named(node[0], numeric ? Holds::Number : Holds::Text);
    add({Does::Close});
  }

  void setting(const Node& node) {
    for (const Node& argument : node.children) {
      const Node& given = argument[1];
      const bool truth = given.kind == Is::Name && (given.text == "true" || given.text == "false");
      const Holds kind = truth                      ? Holds::Truth
                         : given.kind == Is::Number ? Holds::Number
                         : given.kind == Is::Text   ? Holds::Text
                                                    : Holds::Symbol;
      Step step{Does::Set, field_named(argument[0], kind)};
      step.value = given.text;
      if (kind == Holds::Truth) step.value = given.text == "true";
      if (kind == Holds::Number) step.value = number_of(given);
      add(std::move(step));
    }
  }

  NotationSource& source_;
  Context& context_;
  std::vector<Step>& steps_;
  NotationSource* scope_;                              ///< Whose part is being expanded.
  std::vector<const std::vector<const Node*>*> open_;  ///< The parts that are.
  size_t items_ = 0;
  int any_case_ = 0;
};

}  // namespace

void compile_steps(NotationSource& source, Context& context) { StepWriter(source, context).write(); }

}  // namespace linewise
