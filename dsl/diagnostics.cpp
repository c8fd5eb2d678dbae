#include "dsl/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "primitives/support/edit_distance.hpp"

namespace linewise {
namespace {

constexpr size_t kMostEntries = 50;

std::string excerpt(const SourceFile& file, const Span& span) {
  constexpr size_t kLongestLine = 400;
  const SourceFile::Place place = file.place(span.begin);
  if (place.line_text.size() > kLongestLine) return {};
  std::string line(place.line_text);
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
  const std::string_view marked =
      std::string_view(file.text).substr(std::min<size_t>(span.begin, file.text.size()), span.end - span.begin);
  const int carets = std::max(1, character_count(marked.substr(0, marked.find('\n'))));
  return fmt::format("\n{:5} | {}\n      | {}{}", place.line, line, std::string(place.column - 1, ' '),
                     std::string(carets, '^'));
}

}  // namespace

void Diagnostics::add(std::vector<Entry>& entries, Entry entry) {
  const bool repeated = std::any_of(entries.begin(), entries.end(), [&](const Entry& other) {
    return other.span.file == entry.span.file && other.span.begin == entry.span.begin && other.message == entry.message;
  });
  if (!repeated && entries.size() <= kMostEntries) entries.push_back(std::move(entry));
}

void Diagnostics::error(Span span, std::string message) { add(errors_, {span, std::move(message)}); }

void Diagnostics::warning(Span span, std::string message) { add(warnings_, {span, std::move(message)}); }

void Diagnostics::relocate(const std::vector<SourceFile>& sources) {
  for (std::vector<Entry>* entries : {&errors_, &warnings_}) {
    for (const Entry& entry : std::exchange(*entries, {}))
      add(*entries, {as_written(sources, entry.span), entry.message});
  }
}

std::vector<std::string> Diagnostics::rendered(std::vector<Entry> entries, const char* kind,
                                               const std::vector<SourceFile>& sources) {
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return std::tie(a.span.file, a.span.begin) < std::tie(b.span.file, b.span.begin);
  });
  std::vector<std::string> lines;
  for (const auto& [span, message] : entries) {
    const SourceFile& file = sources[span.file];
    const SourceFile::Place place = file.place(span.begin);
    lines.push_back(
        fmt::format("{}:{}:{}: {}: {}{}", file.name, place.line, place.column, kind, message, excerpt(file, span)));
  }
  if (lines.size() > kMostEntries) lines.back() = fmt::format("stopped after {} {}s", kMostEntries, kind);
  return lines;
}

std::string Diagnostics::render(const std::vector<SourceFile>& sources) const {
  return fmt::format("{}", fmt::join(rendered(errors_, "error", sources), "\n"));
}

std::vector<std::string> Diagnostics::render_warnings(const std::vector<SourceFile>& sources) const {
  return rendered(warnings_, "warning", sources);
}

std::string did_you_mean(const std::string& name, const std::vector<std::string>& known) {
  constexpr size_t kLongestName = 80;
  const std::string* best = nullptr;
  size_t least = std::min<size_t>(name.size() / 3, 3) + 1;
  for (const std::string& candidate : known) {
    const auto [shorter, longer] = std::minmax({name.size(), candidate.size()});
    if (longer > kLongestName || longer - shorter >= least) continue;
    if (const size_t edits = edit_distance(name, candidate); edits < least) {
      least = edits;
      best = &candidate;
    }
  }
  return best == nullptr ? "" : fmt::format("; did you mean '{}'?", *best);
}

}  // namespace linewise
