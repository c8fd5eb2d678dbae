// The command for a whole archive, and the one that it runs for each file.
#include <fmt/core.h>
#include <unistd.h>

#include <chrono>

#include "engine/explain/note.hpp"
#include "primitives/neural/weights.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/support/warnings.hpp"
#include "tools/batch/archive.hpp"
#include "tools/batch/runners.hpp"
#include "tools/batch/sha256.hpp"
#include "tools/batch/tables.hpp"
#include "tools/cli/inputs.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/export/account.hpp"
#include "tools/review/doubts.hpp"

namespace linewise {
namespace {

/// A bar on a terminal, and otherwise a line for each sheet.
class Progress {
 public:
  Progress(size_t all, bool quiet) : all_(all), quiet_(quiet) { draw(); }
  ~Progress() { std::fputs(bar_ && !quiet_ ? "\r\033[K" : "", stderr); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void count(const Job& job, const SheetReport& report) {
    ++done_;
    failed_ += report.error.empty() ? 0 : 1;
    if (!report.error.empty())
      fmt::print(stderr, "{}{}: error: {}\n", bar_ ? "\r\033[K" : "", printable(job.image), printable(report.error));
    if (!bar_ && !quiet_) fmt::print(stderr, "{} {}\n", text(), printable(job.name));
    draw();
  }
  size_t failed() const { return failed_; }

 private:
  std::string text() const {
    return progress_bar(done_, all_, failed_,
                        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count());
  }
  void draw() const {
    if (bar_ && !quiet_) fmt::print(stderr, "\r\033[K{}", text());
  }

  size_t all_;
  bool quiet_;
  bool bar_ = isatty(STDERR_FILENO) != 0;
  size_t done_ = 0;
  size_t failed_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The models count as part of the program.
std::string program_digest() {
  return sha256_of_file("/proc/self/exe") + sha256_of_file(model_file("finder")) + sha256_of_file(model_file("reader"));
}

}  // namespace

void batch_command(const Options& options) {
  const Pack pack = pack_of(options);
  Orders orders{LINEWISE_VERSION, pack.program().sources, pack.program().reading_order,
                options.dpi,      options.placing,        options.budgets,
                options.anyway,   options.below};
  std::vector<std::string> formats = options.kinds.empty() ? std::vector<std::string>{"geojson"} : options.kinds;
  std::sort(formats.begin(), formats.end());
  formats.erase(std::unique(formats.begin(), formats.end()), formats.end());
  for (const std::string& format : formats) check_graphs({"*." + format}, pack.program(), {});
  const std::vector<Job> jobs = jobs_in(options.image, options.result, formats);
  if (jobs.empty()) throw Error(fmt::format("{}: error: there is no scan in this folder", options.image));
  const std::string program = std::filesystem::read_symlink("/proc/self/exe");
  const Ledger ledger(options.result, orders.text() + program_digest());
  orders.timeout = options.timeout;

  std::vector<SheetReport> reports(jobs.size());
  std::vector<Job> due;
  std::vector<std::pair<size_t, Ledger::Key>> places_and_keys;
  for (size_t i = 0; i < jobs.size(); ++i) {
    Ledger::Key key = ledger.key_of(jobs[i]);
    const std::optional<SheetReport> known = options.force ? std::nullopt : ledger.find(jobs[i], key);
    reports[i] = known.value_or(SheetReport{"it was not reached"});
    if (known) continue;
    std::error_code ignored;
    std::filesystem::create_directories(jobs[i].outputs.front().parent_path(), ignored);
    due.push_back(jobs[i]);
    places_and_keys.emplace_back(i, std::move(key));
  }

  size_t failed = 0;
  if (!due.empty()) {
    Progress progress(due.size(), options.quiet);
    const JobDone done = [&](size_t i, SheetReport report) {
      try {
        if (report.error.empty()) ledger.note(due[i], places_and_keys[i].second, report);
      } catch (const Error& error) {
        report = SheetReport::from(1, "", error.what());
      }
      progress.count(due[i], report);
      reports[places_and_keys[i].first] = std::move(report);
    };
    if (options.scheduler.empty()) run_here(program, orders.text(), due, thread_count(), done);
    if (!options.scheduler.empty()) run_on_cluster(options.scheduler, program, orders.text(), due, done);
    failed = progress.failed();
  }
  if (!options.quiet) to_standard_output(summary_table(jobs, reports, jobs.size() - due.size(), options.sort));
  write_file(std::filesystem::path(options.result) / kSummaryFile, summary_csv(jobs, reports, options.sort));
  if (failed > 0) throw Error(fmt::format("error: {} of {} sheets failed", failed, jobs.size()));
}

void batch_sheet_command(const Options& options) {
  const Orders orders = Orders::from(read_file("-"));
  if (orders.version != LINEWISE_VERSION)
    throw Error(
        fmt::format("error: the batch is of Linewise {}, and this worker has {}", orders.version, LINEWISE_VERSION));
  alarm(orders.timeout);
  const WarningCatcher warnings;
  const Pack pack = Pack::from_sources(orders.sources, orders.reading_order);
  Input input = input_of(options);
  input.dpi = orders.dpi;
  input.placing = orders.placing;
  input.budgets = orders.budgets;
  input.anyway = orders.anyway;
  input.record = std::any_of(options.paths.begin(), options.paths.end(), is_report);
  const std::vector<size_t> pages = pages_of(input);
  SheetReport report{"", "", pages.size()};
  Outputs outputs(options.paths, pages.size());
  for (const size_t page : pages) {
    input.page = page;
    const Run run = pack.run(input);
    const Result result = run.result();
    outputs.add(result, &run);
    for (const ModeId mode : result.modes) {
      if (const size_t count = run.board().population(mode); count > 0)
        report.counts[pack.program().modes[mode].name] += count;
    }
    report.to_review += doubts_of(run, pack.program(), orders.below).size();
    if (report.warning.empty()) report.warning = result.sheet.warning();
    if (const auto& placed = result.sheet.placed; report.warning.empty() && placed && !placed->warnings.empty())
      report.warning = placed->warnings.front();
    const Account& account = result.account();
    report.doubts += account.doubts.size();
    report.unread += account.unread.size();
    report.ink += account.ink;
    report.explained += account.explained;
    if (report.advice.empty()) report.advice = account.advice.empty() ? account.pack_advice : account.advice;
  }
  for (const std::string& warning : warnings.caught()) report.warning += (report.warning.empty() ? "" : "; ") + warning;
  for (const std::filesystem::path name : outputs.commit()) report.outputs.push_back(name.filename());
  to_standard_output(report.text());
}

}  // namespace linewise
