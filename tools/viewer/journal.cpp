#include "tools/viewer/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

using nlohmann::json;

std::string line_of(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace) + '\n'; }

json value_in(std::string_view line) {
  constexpr int kDeepest = 32;
  return json::parse(line, [](int depth, json::parse_event_t, const json&) {
    if (depth > kDeepest) throw Mistake{"this is nested too deeply"};
    return true;
  });
}

}  // namespace

Journal::Journal(std::filesystem::path path, Words words, const json& head, const Reader& check_head,
                 const Reader& take_step)
    : path_(std::move(path)), words_(words), head_(line_of(head)) {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) {
    const AtomicFile trial(path_);
    return;
  }
  open(0);
  try {
    read(check_head, take_step);
  } catch (const Error&) {
    close(descriptor_);
    throw;
  }
}

Journal::~Journal() {
  if (descriptor_ >= 0) close(descriptor_);
}

void Journal::open(int flags) {
  const int opened = ::open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC | flags, 0666);
  if (opened >= 0 && flock(opened, LOCK_EX | LOCK_NB) == 0) {
    descriptor_ = opened;
    return;
  }
  const bool taken = errno == EEXIST || errno == EWOULDBLOCK;
  const std::string cause =
      taken ? fmt::format("another {} of this sheet has it", words_.sitting) : std::strerror(errno);
  if (opened >= 0) close(opened);
  throw Error(fmt::format("{}: error: cannot open the {}s: {}", path_.string(), words_.step, cause));
}

// A last line without its end was cut off while it was being written, and so was never acknowledged.
void Journal::read(const Reader& check_head, const Reader& take_step) {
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
        check_head(value);
      } else if (!value.is_null()) {
        take_step(value);
      }
    } catch (const json::exception& error) {
      throw failure(fmt::format("not a line of a {}'s {}s: {}", words_.sitting, words_.step, json_complaint(error)));
    } catch (const Mistake& mistake) {
      throw failure(mistake.message);
    }
    whole_ = end + 1;
    if (end == text.size() && !write_all(descriptor_, "\n")) throw failure(std::strerror(errno));
  }
}

void Journal::append(const json& step) {
  std::string line = line_of(step);
  if (descriptor_ < 0) open(O_CREAT | O_EXCL);
  if (whole_ == 0) line.insert(0, head_);
  if (ftruncate(descriptor_, static_cast<off_t>(whole_)) != 0 || !write_all(descriptor_, line) ||
      fdatasync(descriptor_) != 0)
    throw Error(fmt::format("{}: error: cannot save the {}: {}", path_.string(), words_.step, std::strerror(errno)));
  whole_ += line.size();
}

}  // namespace linewise
