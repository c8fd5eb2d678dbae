#include "tools/batch/tables.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "engine/explain/note.hpp"
#include "tools/export/csv.hpp"

namespace linewise {
namespace {

size_t objects_in(const SheetReport& report) {
  return std::accumulate(report.counts.begin(), report.counts.end(), size_t{0},
                         [](size_t sum, auto& own) { return sum + own.second; });
}

std::string remark_on(const SheetReport& report) {
  if (!report.error.empty()) return report.error;
  return report.warning.empty() && objects_in(report) == 0 ? "nothing was found" : report.warning;
}

std::string_view status_of(const SheetReport& report) {
  return !report.error.empty() ? "failed" : report.doubts > 0 || !remark_on(report).empty() ? "review" : "ok";
}

}  // namespace

std::string progress_bar(size_t done, size_t all, size_t failed, double seconds) {
  constexpr size_t kWidth = 30;
  const auto left = done == 0 ? 0 : static_cast<size_t>(seconds * double(all - done) / double(done));
  return fmt::format("[{:<{}}] {}/{}{}{}", std::string(kWidth * done / std::max<size_t>(all, 1), '#'), kWidth, done,
                     all, failed > 0 ? fmt::format(", {} failed", failed) : "",
                     left > 0 ? fmt::format(", {}:{:02} left", left / 60, left % 60) : "");
}

std::string summary_csv(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports) {
  std::set<std::string> classes;
  for (const SheetReport& report : reports) {
    for (const auto& [name, count] : report.counts) classes.insert(name);
  }
  std::string text = "\uFEFFsheet,status,pages,objects,to_review,remark";
  for (const std::string& name : classes) text.append(",").append(csv_field(name));
  for (size_t i = 0; i < jobs.size(); ++i) {
    const SheetReport& report = reports[i];
    text += fmt::format("\r\n{},{},{},{},{},{}", csv_field(jobs[i].name), status_of(report), report.pages,
                        objects_in(report), report.doubts, csv_field(remark_on(report)));
    for (const std::string& name : classes)
      text += fmt::format(",{}", report.counts.contains(name) ? report.counts.at(name) : 0);
  }
  return text + "\r\n";
}

std::string summary_table(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports, size_t up_to_date) {
  constexpr size_t kMostRows = 30;
  std::map<std::string_view, size_t> totals;
  for (const SheetReport& report : reports) ++totals[status_of(report)];
  std::vector<size_t> order(jobs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto urgency = [&](size_t i) {
    return std::tuple(!reports[i].error.empty(), !remark_on(reports[i]).empty(), reports[i].doubts);
  };
  std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return urgency(a) > urgency(b); });
  order.resize(std::min(order.size(), kMostRows));
  int width = 5;
  for (const size_t i : order) width = std::max(width, character_count(jobs[i].name));
  std::string text = fmt::format("{:<{}}  status  objects  to review\n", "sheet", width);
  for (const size_t i : order) {
    const SheetReport& report = reports[i];
    const std::string remark = printable(remark_on(report));
    text += fmt::format("{:<{}}  {:<6}  {:>7}  {:>9}{}{}\n", printable(jobs[i].name), width, status_of(report),
                        objects_in(report), report.doubts, remark.empty() ? "" : "  ", remark);
  }
  if (jobs.size() > order.size()) text += fmt::format("and {} more, in summary.csv\n", jobs.size() - order.size());
  return text + fmt::format("{} sheet{}: {} ok, {} to review, {} failed; {} were up to date\n", jobs.size(),
                            jobs.size() == 1 ? "" : "s", totals["ok"], totals["review"], totals["failed"], up_to_date);
}

}  // namespace linewise
