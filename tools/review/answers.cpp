#include "tools/review/answers.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "knowledge/learning/labels.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

using nlohmann::json;

constexpr int kAnswersVersion = 1;
constexpr size_t kLongestTyped = 1000;  // Bytes.

std::string line_of(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace) + '\n'; }

json value_in(std::string_view line) {
  constexpr int kDeepest = 32;
  return json::parse(line, [](int depth, json::parse_event_t, const json&) {
    if (depth > kDeepest) throw Mistake{"this is nested too deeply"};
    return true;
  });
}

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

void check_head(const json& head, const json& expected) {
  if (!head.contains("linewise_review")) throw Mistake{"these are not the answers of a review"};
  if (head["linewise_review"] != kAnswersVersion)
    throw Mistake{fmt::format("this Linewise reads answers of version {}, not {}", kAnswersVersion,
                              head["linewise_review"].dump())};
  if (head.at("size") != expected["size"])
    throw Mistake{
        fmt::format("these answers are about a sheet of {} px, and this one has {}; give another file with --answers",
                    head["size"].dump(), expected["size"].dump())};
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

AnswerFile::AnswerFile(std::filesystem::path path, std::string image, int width, int height)
    : path_(std::move(path)),
      head_(line_of({{"linewise_review", kAnswersVersion}, {"sheet", std::move(image)}, {"size", {width, height}}})),
      size_{double(width), double(height)} {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) {
    const AtomicFile trial(path_);
    return;
  }
  open(0);
  try {
    read();
  } catch (const Error&) {
    close(descriptor_);
    throw;
  }
}

AnswerFile::~AnswerFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

void AnswerFile::open(int flags) {
  const int opened = ::open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC | flags, 0666);
  if (opened >= 0 && flock(opened, LOCK_EX | LOCK_NB) == 0) {
    descriptor_ = opened;
    return;
  }
  const bool taken = errno == EEXIST || errno == EWOULDBLOCK;
  const std::string cause = taken ? "another review of this sheet has it" : std::strerror(errno);
  if (opened >= 0) close(opened);
  throw Error(fmt::format("{}: error: cannot open the answers: {}", path_.string(), cause));
}

// A last line without its end was cut off while it was being written, and so was never acknowledged.
void AnswerFile::read() {
  const std::string text = read_file(path_, 1024);
  for (size_t number = 1; whole_ < text.size(); ++number) {
    const size_t end = std::min(text.find('\n', whole_), text.size());
    const std::string_view line = std::string_view(text).substr(whole_, end - whole_);
    if (end == text.size() && !json::accept(line) && (number > 1 || head_.starts_with(line))) return;
    const auto failure = [&](const std::string& why) {
      return Error(fmt::format("{}:{}: error: {}", path_.string(), number, why));
    };
    try {
      const json value =
          number > 1 && line.find_first_not_of(" \r") == std::string_view::npos ? json() : value_in(line);
      if (number == 1) {
        check_head(value, json::parse(head_));
      } else if (value.contains("undo")) {
        if (!answers_.empty()) answers_.pop_back();
      } else if (!value.is_null()) {
        answers_.push_back(answer_of(value, size_));
      }
    } catch (const json::exception& error) {
      throw failure(fmt::format("not a line of a review's answers: {}", json_complaint(error)));
    } catch (const Mistake& mistake) {
      throw failure(mistake.message);
    }
    whole_ = end + 1;
    if (end == text.size() && !write_all(descriptor_, "\n")) throw failure(std::strerror(errno));
  }
}

void AnswerFile::append(std::string line) {
  if (descriptor_ < 0) open(O_CREAT | O_EXCL);
  if (whole_ == 0) line.insert(0, head_);
  if (ftruncate(descriptor_, static_cast<off_t>(whole_)) != 0 || !write_all(descriptor_, line) ||
      fdatasync(descriptor_) != 0)
    throw Error(fmt::format("{}: error: cannot save the answer: {}", path_.string(), std::strerror(errno)));
  whole_ += line.size();
}

void AnswerFile::add(Answer answer) {
  append(line_of(json_of(answer)));
  answers_.push_back(std::move(answer));
}

void AnswerFile::undo() {
  append(line_of({{"undo", true}}));
  answers_.pop_back();
}

}  // namespace linewise
