#include "tools/review/editor.hpp"

#include <fmt/core.h>

#include <charconv>

#include "knowledge/learning/labels.hpp"
#include "tools/export/object_doubts.hpp"

namespace linewise {
namespace {

double unit_of(const Type& type, double mm) {
  return std::pow(mm, type.length_power) * std::pow(kDegree, type.angle_power);
}

}  // namespace

bool is_typed(const Type& type) {
  return type.is(Type::Kind::Quantity) || type.is(Type::Kind::Text) || type.is(Type::Kind::Symbol) ||
         type.is(Type::Kind::Boolean);
}

std::string typed_text(const Value& value, const Type& type, double mm) {
  if (value.none()) return "";
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (!value.is<double>()) return std::string(value.text());
  return fmt::format("{:.{}g}", value.number() / unit_of(type, mm), type.same_units(types::number()) ? 12 : 4);
}

Value typed_value(const std::string& text, const Attribute& attribute, double mm) {
  if (text.empty()) return {};
  if (attribute.type.is(Type::Kind::Boolean)) {
    if (text != "true" && text != "false") throw Error(fmt::format("error: '{}' is true or false", attribute.name));
    return text == "true";
  }
  if (!attribute.type.is(Type::Kind::Quantity)) return text;
  std::string digits = text;
  std::erase(digits, ' ');
  std::replace(digits.begin(), digits.end(), ',', '.');
  double number = NAN;
  const char* const end = digits.data() + digits.size();
  if (std::from_chars(digits.data() + (digits.starts_with('+') ? 1 : 0), end, number).ptr != end ||
      !(std::abs(number) < 1e15))
    throw Error(fmt::format("error: '{}' takes a number, not '{:.40}'", attribute.name, text));
  return number * unit_of(attribute.type, mm);
}

Spot Editor::spot_of(FactId fact) const { return {mode_of(fact).name, board_.shape(board_.fact(fact).element)->box}; }

FactId Editor::find(const Spot& spot) const {
  const std::optional<ModeId> mode = program_.find_mode(spot.mode);
  std::pair<double, FactId> best(2, kNoId);
  for (const FactId fact : mode ? board_.near(*mode, spot.box.grown(1)) : std::vector<FactId>()) {
    const Box box = board_.shape(board_.fact(fact).element)->box;
    if (board_.fact(fact).standing)
      best = std::min(best, {distance(box.low, spot.box.low) + distance(box.high, spot.box.high), fact});
  }
  return best.second;
}

std::vector<FactId> Editor::objects_for(FactId fact) const {
  if (mode_of(fact).object) return {fact};
  const ElementId element = board_.fact(fact).element;
  const Box own = board_.shape(element)->box;
  const Box bounds = own.grown(own.size() + run_.engine().scene().sheet.scale.pen);
  std::vector<ElementId> family = board_.links().parts(element);
  family.push_back(element);
  std::vector<FactId> objects;
  for (const ElementId member : family) {
    std::vector<ElementId> others{member};
    board_.links().add_neighbours(member, others);
    for (const ElementId other : others) {
      const ShapePointer& shape = board_.shape(other);
      if (!shape || !bounds.holds(shape->box.low) || !bounds.holds(shape->box.high)) continue;
      if (other != member && !board_.links().has(other, member, Link::Part)) continue;
      for (const Held& held : board_.facts_of(other)) {
        if (program_.modes[held.mode].object && std::find(objects.begin(), objects.end(), held.fact) == objects.end())
          objects.push_back(held.fact);
      }
    }
  }
  return objects;
}

std::string Editor::word_of(FactId fact, std::string_view attribute) const {
  const std::vector<Attribute>& declared = mode_of(fact).attributes;
  for (size_t i = 0; i < declared.size(); ++i) {
    if (declared[i].name != attribute) continue;
    const Value value = current_attributes(program_, board_, fact)[i];
    if (value.is<std::string>()) return std::string(value.text());
  }
  return "";
}

std::string Editor::label_of(FactId fact) const {
  const std::string kind = word_of(fact, "kind");
  return kind.empty() ? mode_of(fact).name : fmt::format("{}:{}", mode_of(fact).name, kind);
}

ElementId Editor::host_among(const std::vector<ElementId>& elements, const Mode& mode) const {
  for (const ElementId element : elements) {
    const auto has = [&](const ModeChoice& choice) { return board_.find(element, choice) != kNoId; };
    if (!mode.host.empty() && std::all_of(mode.host.begin(), mode.host.end(), has)) return element;
  }
  return kNoId;
}

// `model` is the object that the ruling replaces, if there is one. What it was made of and held is handed on.
Conclusion Editor::conclusion_for(const std::vector<FactId>& targets, FactId model, ModeId mode) const {
  Conclusion made{kNoId, mode};
  made.attributes.resize(program_.modes[mode].attributes.size());
  std::vector<Shape> shapes;
  for (const FactId target : targets) {
    const ElementId element = board_.fact(target).element;
    const bool goes = mode_of(target).object && board_.first_fact(element) == target;
    for (const ElementId part : goes ? board_.links().parts(element) : std::vector{element}) made.parts.push_back(part);
    const Shape& shape = *board_.shape(element);
    for (const Shape& piece : shape.kind == Shape::Kind::Collection ? shape.parts : std::vector{shape})
      shapes.push_back(piece);
  }
  made.shape = targets.size() == 1 ? board_.shape(board_.fact(targets.front()).element)
                                   : std::make_shared<const Shape>(Shape::collection(std::move(shapes)));
  made.claims = made.parts;
  for (const FactId target : targets) {
    for (const ElementId part :
         mode_of(target).object ? std::vector<ElementId>() : board_.links().parts(board_.fact(target).element))
      made.parts.push_back(part);
  }
  if (model != kNoId) {
    const ElementId element = board_.fact(model).element;
    const std::vector<Value> old = current_attributes(program_, board_, model);
    for (size_t i = 0; i < made.attributes.size(); ++i) {
      const Attribute& wanted = program_.modes[mode].attributes[i];
      for (size_t k = 0; k < old.size(); ++k) {
        const Attribute& had = mode_of(model).attributes[k];
        if (had.name == wanted.name && !is_doubt(had) && had.type.suits(wanted.type) &&
            (had.name != "kind" || board_.fact(model).mode == mode))
          made.attributes[i] = old[k];
      }
    }
    made.claims = run_.engine().claims_of(model);
    if (board_.fact(model).mode == mode) {
      made.shape = board_.shape(element);
      made.parts = board_.links().parts(element);
      if (board_.first_fact(element) != model) made.subject = element;
      return made;
    }
  }
  if (targets.size() > 1) return made;
  made.subject = host_among(made.parts, program_.modes[mode]);
  return made;
}

// What the network found from a label goes with its provisional form.
void Editor::overrule(FactId object, bool same_class) {
  std::erase_if(givens_, [&](const Given& given) { return given.fact == object; });
  overruled_.push_back(spot_of(object));
  const std::optional<ModeId> provisional = program_.find_mode(fmt::format("provisional_{}", mode_of(object).name));
  const FactId basis = provisional && !same_class ? board_.find(board_.fact(object).element, *provisional) : kNoId;
  run_.engine().withdraw(object);
  if (basis != kNoId) run_.engine().withdraw(basis);
}

// With these marks its relations are searched, as for a label that the network gave itself.
void Editor::label_for_network(ElementId element, const Mode& mode) {
  const std::optional<ModeId> provisional = program_.find_mode(fmt::format("provisional_{}", mode.name));
  const std::optional<ModeId> labelled = program_.find_mode("labelled");
  if (!provisional || !labelled || board_.find(element, *provisional) != kNoId) return;
  Conclusion mark{kNoId, *provisional, element};
  for (const Attribute& attribute : program_.modes[*provisional].attributes)
    mark.attributes.push_back(attribute.name == "certainty" ? Value(1.0) : Value());
  run_.engine().give(std::move(mark));
  run_.engine().give({kNoId, *labelled, element});
}

ElementId Editor::apply(const Ruling& ruling) {
  const Label label(ruling.label);
  const ModeId mode = ruling.label == kNothing ? kNoId : class_mode(program_, label.name).value_or(kNoId);
  std::vector<FactId> targets;
  std::vector<FactId> objects;
  for (const Spot& spot : ruling.spots) {
    for (const FactId object : objects_for(targets.emplace_back(find(spot)))) objects.push_back(object);
  }
  FactId model = kNoId;
  for (const FactId object : objects) {
    if (targets.size() == 1 && !is_rejection(object) && (model == kNoId || board_.fact(object).mode == mode))
      model = object;
  }
  Conclusion made = mode != kNoId ? conclusion_for(targets, model, mode) : Conclusion();
  for (const FactId object : objects) overrule(object, board_.fact(object).mode == mode);
  for (const FactId target : targets) {
    std::erase(dismissed_, target);
    if (mode == kNoId && !mode_of(target).object) dismissed_.push_back(target);
  }
  if (mode == kNoId) return kNoId;

  const Mode& declared = program_.modes[mode];
  if (const std::optional<size_t> kind = kind_attribute(declared); kind && !label.kind.empty())
    made.attributes[*kind] = label.kind;
  for (size_t i = 0; i < declared.attributes.size(); ++i) {
    const Attribute& attribute = declared.attributes[i];
    if (const auto typed = ruling.values.find(attribute.name); typed != ruling.values.end() && is_typed(attribute.type))
      made.attributes[i] = typed_value(typed->second, attribute, run_.engine().scene().sheet.scale.mm);
  }
  made.confidence = ruling.confidence;
  if (made.subject != kNoId && board_.facts_of(made.subject).empty()) made.subject = kNoId;
  const FactId fact = run_.engine().give(made);
  if (fact == kNoId) return kNoId;
  if (made.subject != kNoId) label_for_network(made.subject, declared);
  givens_.push_back({std::move(made), fact});
  return board_.fact(fact).element;
}

// A rule may fire afresh and make again what was overruled, and an element that was marked may go.
void Editor::resume() {
  constexpr int kMostRounds = 10;
  for (int round = 0; round < kMostRounds; ++round) {
    run_.resume();
    const FactId before = board_.fact_count();
    bool altered = false;
    for (const FactId element : dismissed_) {
      for (const FactId object : objects_for(element)) {
        if (board_.fact(object).reason == kNoId) continue;
        overrule(object, false);
        altered = true;
      }
    }
    for (const Spot& spot : overruled_) {
      for (const FactId fact : board_.near(*program_.find_mode(spot.mode), {spot.box.low, spot.box.low})) {
        const Fact& own = board_.fact(fact);
        const Box box = board_.shape(own.element)->box;
        if (!own.standing || own.reason == kNoId || box.low != spot.box.low || box.high != spot.box.high) continue;
        run_.engine().withdraw(fact);
        altered = true;
      }
    }
    for (Given& given : givens_) {
      if (board_.fact(given.fact).standing) continue;
      given.conclusion.subject = kNoId;
      if (const FactId again = run_.engine().give(given.conclusion); again != kNoId) given.fact = again;
    }
    if (!altered && board_.fact_count() == before) return;
  }
}

}  // namespace linewise
