#include "tools/review/review_json.hpp"

#include <nlohmann/json.hpp>

#include "tools/export/object_doubts.hpp"
#include "tools/review/readings.hpp"

namespace linewise {
namespace {

using nlohmann::json;

void add_rings(const Shape& shape, json& rings) {
  if (shape.kind != Shape::Kind::Collection) {
    json ring{static_cast<int>(shape.kind)};
    for (const Point p : shape.points) {
      for (const double number : {p.x, p.y}) ring.push_back(std::round(10 * number) / 10);
    }
    rings.push_back(std::move(ring));
  }
  for (const Shape& part : shape.parts) add_rings(part, rings);
}

json rings_of(const Shape& shape) {
  json rings = json::array();
  add_rings(shape, rings);
  return rings;
}

void describe_object(const Review& review, FactId object, json& question) {
  const std::vector<Attribute>& declared = review.editor().mode_of(object).attributes;
  const std::vector<Value> values = current_attributes(review.program(), review.run().board(), object);
  question["label"] = review.editor().label_of(object);
  for (size_t i = 0; i < declared.size(); ++i) {
    const Type& type = declared[i].type;
    if (declared[i].name == "text_box" && values[i].is<Shape>()) add_rings(values[i].shape(), question["rings"]);
    if (!is_typed(type) || declared[i].name == "kind" || is_doubt(declared[i])) continue;
    question["values"].push_back({{"name", declared[i].name},
                                  {"text", typed_text(values[i], type, review.run().engine().scene().sheet.scale.mm)},
                                  {"unit", type.angle_power != 0    ? "deg"
                                           : type.length_power == 1 ? "mm"
                                           : type.length_power == 2 ? "mm²"
                                                                    : ""}});
  }
}

void describe_text(const Review& review, const RowPlace& area, json& question) {
  constexpr size_t kMostReadings = 6;
  json readings = json::array();
  for (const Transcript::Option& option : readings_in(review.run().board(), area, kMostReadings))
    readings.push_back({{"text", option.text}, {"chance", option.chance}});
  question["text"] = {{"rings", rings_of(area.box())}, {"direction", area.direction}, {"readings", readings}};
}

/// What the rules made of the last answer, if that was a text.
json outcome_json(const Review& review) {
  const std::optional<TypedText> typed = review.answers().empty() ? std::nullopt : review.answers().back().typed;
  if (!typed) return {};
  const ObjectDoubts doubts(review.program(), review.run().board());
  json objects = json::array();
  for (const FactId object : objects_written_at(review.program(), review.run().board(), typed->area)) {
    json own{{"rings", json::array()}, {"values", json::array()}, {"doubt", doubts.of(object)}};
    describe_object(review, object, own);
    objects.push_back(std::move(own));
  }
  return {{"text", typed->text}, {"objects", objects}};
}

}  // namespace

json question_json(Review& review, size_t id) {
  const Topic& topic = review.topic(id);
  json question{{"id", id},    {"why", topic.why},        {"rings", rings_of(*topic.shape)}, {"mode", topic.spot.mode},
                {"label", ""}, {"values", json::array()}, {"proposals", json::array()}};
  for (const Vote& vote : review.proposals(id))
    question["proposals"].push_back({{"label", vote.label}, {"share", vote.share}});
  if (const FactId object = review.object_of(id); object != kNoId && !review.editor().is_rejection(object))
    describe_object(review, object, question);
  if (const std::optional<RowPlace> area = review.text_of(id)) describe_text(review, *area, question);
  return question;
}

json state_json(Review& review) {
  const std::optional<size_t> next = review.next();
  const Sheet& sheet = review.run().engine().scene().sheet;
  json hits = json::array();
  for (const Answer& answer : review.answers()) {
    if (!answer.proposed.empty())
      hits.push_back(answer.proposed == answer.rulings.front().label && answer.rulings.front().values.empty());
  }
  const size_t examples = review.store().examples().all.size();
  const auto has_features = [&](size_t id) { return examples > 0 && review.topic(id).row; };
  return {{"image", review.run().result().image},
          {"sheet", {sheet.ink.width(), sheet.ink.height(), sheet.scale.letter}},
          {"open", review.open().size()},
          {"acceptable", std::count_if(review.open().begin(), review.open().end(), has_features)},
          {"answers", review.answers().size()},
          {"strays", review.stray_rulings()},
          {"hits", hits},
          {"examples", examples},
          {"kept_in", review.store().file().string()},
          {"labels", review.labels()},
          {"typed", outcome_json(review)},
          {"question", next ? question_json(review, *next) : json()}};
}

json layers_json(Review& review) {
  json layers{{"objects", json::array()}, {"open", json::array()}};
  review.run().result().each([&](const Feature& feature) {
    if (feature.shape != nullptr)
      layers["objects"].push_back({review.editor().label_of(feature.id), rings_of(*feature.shape)});
  });
  for (const size_t id : review.open()) {
    const std::vector<Vote> votes = review.votes(id);
    layers["open"].push_back({votes.empty() ? "" : votes.front().label, rings_of(*review.topic(id).shape), id});
  }
  return layers;
}

}  // namespace linewise
