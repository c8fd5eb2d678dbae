#include "tools/batch/tables.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "engine/explain/note.hpp"
#include "tools/export/account.hpp"
#include "tools/export/csv.hpp"
#include "tools/export/distinct_names.hpp"

namespace linewise {
namespace {

size_t objects_in(const SheetReport& report) {
  return std::accumulate(report.counts.begin(), report.counts.end(), size_t{0},
                         [](size_t sum, auto& own) { return sum + own.second; });
}

std::string trouble_with(const SheetReport& report) {
  if (!report.error.empty()) return report.error;
  return report.warning.empty() && objects_in(report) == 0 ? "nothing was found" : report.warning;
}

std::string_view status_of(const SheetReport& report) {
  return !report.error.empty() ? "failed" : report.to_review > 0 || !trouble_with(report).empty() ? "review" : "ok";
}

std::string remark_on(const SheetReport& report) {
  const std::string trouble = trouble_with(report);
  return fmt::format("{}{}{}", trouble, trouble.empty() || report.advice.empty() ? "" : "; ", report.advice);
}

double share_explained(const SheetReport& report) {
  return report.ink == 0 ? 1 : double(report.explained) / double(report.ink);
}

/// The failed first, then the worst by a column, or by their need of review if none is named.
std::vector<size_t> worst_first(const std::vector<SheetReport>& reports, const std::string& sort) {
  const auto urgency = [&](size_t i) {
    const SheetReport& own = reports[i];
    const double badness = sort == "doubts"      ? double(own.doubts)
                           : sort == "unread"    ? double(own.unread)
                           : sort == "explained" ? -share_explained(own)
                                                 : double(own.to_review);
    return std::tuple(!own.error.empty(), sort.empty() && !remark_on(own).empty(), badness);
  };
  std::vector<size_t> order(reports.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return urgency(a) > urgency(b); });
  return order;
}

}  // namespace

std::string progress_bar(size_t done, size_t all, size_t failed, double seconds) {
  constexpr size_t kWidth = 30;
  const auto left = done == 0 ? 0 : static_cast<size_t>(seconds * double(all - done) / double(done));
  return fmt::format("[{:<{}}] {}/{}{}{}", std::string(kWidth * done / std::max<size_t>(all, 1), '#'), kWidth, done,
                     all, failed > 0 ? fmt::format(", {} failed", failed) : "",
                     left > 0 ? fmt::format(", {}:{:02} left", left / 60, left % 60) : "");
}

std::string summary_csv(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports,
                        const std::string& sort) {
  std::set<std::string> classes;
  for (const SheetReport& report : reports) {
    for (const auto& [name, count] : report.counts) classes.insert(name);
  }
  std::string text = "\uFEFFsheet,status,pages,objects,to_review,remark";
  DistinctNames names({"sheet", "status", "pages", "objects", "to_review", "remark", "doubts", "explained"});
  for (const std::string& name : classes) text.append(",").append(csv_field(names.take(name)));
  // The class `unread` has its column already, if any sheet has some.
  const bool counted = classes.contains("unread");
  text += counted ? ",doubts,explained" : ",doubts,unread,explained";
  std::vector<size_t> order = worst_first(reports, sort);
  if (sort.empty()) std::sort(order.begin(), order.end());
  for (const size_t i : order) {
    const SheetReport& report = reports[i];
    text += fmt::format("\r\n{},{},{},{},{},{}", csv_field(jobs[i].name), status_of(report), report.pages,
                        objects_in(report), report.to_review, csv_field(remark_on(report)));
    for (const std::string& name : classes)
      text += fmt::format(",{}", report.counts.contains(name) ? report.counts.at(name) : 0);
    text += fmt::format(",{}{},{}", report.doubts, counted ? "" : fmt::format(",{}", report.unread),
                        report.ink > 0 ? fmt::format("{:.4f}", share_explained(report)) : "");
  }
  return text + "\r\n";
}

std::string summary_table(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports, size_t up_to_date,
                          const std::string& sort) {
  constexpr size_t kMostRows = 30;
  std::map<std::string_view, size_t> totals;
  for (const SheetReport& report : reports) ++totals[status_of(report)];
  std::vector<size_t> order = worst_first(reports, sort);
  order.resize(std::min(order.size(), kMostRows));
  int width = 5;
  for (const size_t i : order) width = std::max(width, character_count(jobs[i].name));
  std::string text = fmt::format("{:<{}}  status  objects  to review  doubts  unread  explained\n", "sheet", width);
  for (const size_t i : order) {
    const SheetReport& report = reports[i];
    const std::string remark = printable(remark_on(report));
    const std::string explained =
        report.ink > 0 ? fmt::format("{} %", percent_explained(report.explained, report.ink)) : "-";
    text += fmt::format("{:<{}}  {:<6}  {:>7}  {:>9}  {:>6}  {:>6}  {:>9}{}{}\n", printable(jobs[i].name), width,
                        status_of(report), objects_in(report), report.to_review, report.doubts, report.unread,
                        explained, remark.empty() ? "" : "  ", remark);
  }
  if (jobs.size() > order.size()) text += fmt::format("and {} more, in summary.csv\n", jobs.size() - order.size());
  return text + fmt::format("{} sheet{}: {} ok, {} to review, {} failed; {} were up to date\n", jobs.size(),
                            jobs.size() == 1 ? "" : "s", totals["ok"], totals["review"], totals["failed"], up_to_date);
}

}  // namespace linewise
