#include "tools/review/answers.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "knowledge/learning/labels.hpp"

namespace linewise {
namespace {

using nlohmann::json;

constexpr int kAnswersVersion = 1;
constexpr size_t kLongestTyped = 1000;  // Bytes.

json json_of(const Answer& answer) {
  if (answer.typed) {
    const auto& [area, text, aimed] = *answer.typed;
    return {{"typed", text},
            {"area", {area.centre.x, area.centre.y, area.length, area.height, area.direction}},
            {"aimed", aimed}};
  }
  const auto tenth = [](double value) { return std::round(10 * value) / 10; };
  json rulings = json::array();
  for (const Ruling& ruling : answer.rulings) {
    json own{{"label", ruling.label}};
    for (const auto& [mode, box] : ruling.spots)
      own["of"].push_back({mode, tenth(box.low.x), tenth(box.low.y), tenth(box.high.x), tenth(box.high.y)});
    if (!ruling.values.empty()) own["values"] = ruling.values;
    if (ruling.confidence < 1) own["confidence"] = ruling.confidence;
    rulings.push_back(std::move(own));
  }
  return {{"rulings", rulings}, {"proposed", answer.proposed}, {"kept", answer.kept}};
}

Answer answer_of(const json& line, Point size) {
  if (line.contains("typed")) {
    const json& area = line.at("area");
    TypedText typed{{{area.at(0), area.at(1)}, area.at(4), area.at(2), area.at(3)}, line.at("typed"), line.at("aimed")};
    if (std::string wrong = check_typed(typed, size); !wrong.empty()) throw Mistake{std::move(wrong)};
    return {{}, "", false, std::move(typed)};
  }
  Answer answer{{}, line.value("proposed", ""), line.value("kept", false)};
  for (const json& own : line.at("rulings")) {
    Ruling& ruling = answer.rulings.emplace_back(
        Ruling{{}, own.at("label"), own.value("values", decltype(Ruling::values)()), own.value("confidence", 1.0)});
    for (const json& spot : own.at("of"))
      ruling.spots.push_back({spot.at(0), {{spot.at(1), spot.at(2)}, {spot.at(3), spot.at(4)}}});
    if (ruling.confidence < 0 || ruling.confidence > 1) throw Mistake{"a confidence is from 0 to 1"};
    if (ruling.spots.empty()) throw Mistake{"a ruling is of no element"};
    if (std::string wrong = check_label(ruling.label); !wrong.empty()) throw Mistake{std::move(wrong)};
  }
  if (answer.rulings.empty()) throw Mistake{"an answer has no rulings"};
  return answer;
}

void check_head(const json& head, const json& size) {
  if (!head.contains("linewise_review")) throw Mistake{"these are not the answers of a review"};
  if (head["linewise_review"] != kAnswersVersion)
    throw Mistake{fmt::format("this Linewise reads answers of version {}, not {}", kAnswersVersion,
                              head["linewise_review"].dump())};
  if (head.at("size") != size)
    throw Mistake{
        fmt::format("these answers are about a sheet of {} px, and this one has {}; give another file with --answers",
                    head["size"].dump(), size.dump())};
}

}  // namespace

std::string check_typed(const TypedText& typed, Point size) {
  const auto& [area, text, aimed] = typed;
  if (text.find_first_not_of(' ') == std::string::npos) return "the text is empty";
  if (text.size() > kLongestTyped) return fmt::format("a text can have at most {} bytes", kLongestTyped);
  if (std::any_of(text.begin(), text.end(), [](unsigned char c) { return c < ' '; }))
    return "a text is typed on one line, with ' / ' between its rows";
  const Interval sides{1, 2 * norm(size)};
  if (!sides.holds(area.length) || !sides.holds(area.height)) return "the text's box is too small or too large";
  return Box{{0, 0}, size}.holds(area.centre) ? "" : "the text's box is not on the sheet";
}

AnswerFile::AnswerFile(std::filesystem::path path, const std::string& image, int width, int height)
    : journal_(
          std::move(path), {"review", "answer"},
          {{"linewise_review", kAnswersVersion}, {"sheet", image}, {"size", {width, height}}},
          [&](const json& head) {
            check_head(head, {width, height});
          },
          [&](const json& step) {
            if (!step.contains("undo")) {
              answers_.push_back(answer_of(step, {double(width), double(height)}));
            } else if (!answers_.empty()) {
              answers_.pop_back();
            }
          }) {}

void AnswerFile::add(Answer answer) {
  journal_.append(json_of(answer));
  answers_.push_back(std::move(answer));
}

void AnswerFile::undo() {
  journal_.append({{"undo", true}});
  answers_.pop_back();
}

}  // namespace linewise
