#include "tools/batch/archive.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <boost/algorithm/string/case_conv.hpp>
#include <nlohmann/json.hpp>

#include "knowledge/layer_models.hpp"
#include "primitives/raster/image_file.hpp"
#include "primitives/support/digest.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "tools/batch/sha256.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr int kLedgerVersion = 2;

/// The crops that a pack was taught on are no sheets, though the pack may lie among those.
bool holds_taught_crops(const fs::path& folder) {
  std::error_code ignored;
  return folder.filename() == kLayersFolder && fs::exists(folder.parent_path() / "knowledge.yaml", ignored);
}

// Sheets whose names differ only in their endings keep those, so that their results do not meet.
void add_jobs(const fs::path& folder, const fs::path& within, const fs::path& results,
              const std::vector<std::string>& formats, std::vector<Job>& jobs) {
  std::error_code error;
  if (const fs::directory_iterator trial(folder, error); error)
    throw Error(fmt::format("{}: error: cannot read this folder: {}", folder.string(), error.message()));
  std::vector<fs::path> scans;
  std::map<std::string, size_t> uses{{within.empty() ? fs::path(kSummaryFile).stem() : "", 1}};
  for (const fs::path& entry : entries_of(folder)) {
    if (holds_taught_crops(entry)) continue;
    if (fs::is_directory(entry, error) && !fs::is_symlink(entry, error) && !fs::equivalent(entry, results, error))
      add_jobs(entry, within / entry.filename(), results, formats, jobs);
    if (is_side_file(entry) || !is_scan_file(entry)) continue;
    scans.push_back(entry);
    ++uses[boost::to_lower_copy(entry.stem().string())];
    if (entry.has_extension()) ++uses[boost::to_lower_copy(entry.filename().string())];
  }
  for (const fs::path& scan : scans) {
    Job& job = jobs.emplace_back(Job{scan, within / scan.filename(), placing_files(scan)});
    const fs::path stem = uses[boost::to_lower_copy(scan.stem().string())] > 1 ? scan.filename() : scan.stem();
    for (const std::string& format : formats)
      job.outputs.push_back(results / within / fmt::format("{}.{}", stem.string(), format));
  }
}

std::string stamp_of(const fs::path& file) {
  std::error_code ignored;
  return fmt::format("{} {} {};", file.filename().string(), fs::file_size(file, ignored),
                     fs::last_write_time(file, ignored).time_since_epoch().count());
}

/// A program can give a file its old time again, but not the old time of its inode's last change.
std::string inode_of(const fs::path& file) {
  struct stat status {};
  stat(file.c_str(), &status);
  return fmt::format("{} {} {}.{};", status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

/// An empty one if it is missing or damaged.
nlohmann::json ledger_entry(const fs::path& file) {
  try {
    nlohmann::json entry = nlohmann::json::parse(read_file(file));
    if (entry.at("version") == kLedgerVersion) return entry;
  } catch (const std::exception&) {
    // The sheet is done again.
  }
  return nlohmann::json::object();
}

std::vector<uintmax_t> sizes_of(const Job& job, const SheetReport& report) {
  std::error_code ignored;
  std::vector<uintmax_t> sizes;
  for (const std::string& name : report.outputs)
    sizes.push_back(fs::file_size(job.outputs.front().parent_path() / name, ignored));
  return sizes;
}

}  // namespace

std::vector<Job> jobs_in(const fs::path& folder, const fs::path& results, const std::vector<std::string>& formats) {
  std::vector<Job> jobs;
  add_jobs(folder, "", results, formats, jobs);
  std::sort(jobs.begin(), jobs.end(), [](const Job& a, const Job& b) { return a.name < b.name; });
  return jobs;
}

Ledger::Ledger(const fs::path& results, const std::string& settings)
    : folder_(results / ".linewise"), settings_(sha256_of(settings)) {
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) throw Error(fmt::format("{}: error: cannot make this folder: {}", results.string(), error.message()));
  lock_ = open(folder_.c_str(), O_RDONLY | O_CLOEXEC);
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(lock_);
    throw Error(fmt::format("{}: error: another batch is writing to this folder", results.string()));
  }
  for (fs::recursive_directory_iterator entry(results, error), end; !error && entry != end; entry.increment(error)) {
    std::error_code ignored;
    if (AtomicFile::is_abandoned(entry->path())) fs::remove(entry->path(), ignored);
  }
}

Ledger::~Ledger() { close(lock_); }

fs::path Ledger::file_for(const Job& job) const { return folder_ / (sha256_of(job.name) + ".json"); }

Ledger::Key Ledger::key_of(const Job& job) const {
  std::vector<fs::path> inputs = job.beside;
  inputs.push_back(job.image);
  Key key;
  std::string all = settings_ + job.name + '\0';
  for (const fs::path& file : inputs) {
    all += stamp_of(file) + '\0';
    key.inodes += inode_of(file);
  }
  for (const fs::path& file : job.outputs) all += file.filename().string() + '\0';
  if (nlohmann::json entry = ledger_entry(file_for(job));
      entry["inodes"] == key.inodes && entry["contents"].is_string()) {
    key.contents = entry["contents"];
  } else {
    for (const fs::path& file : inputs) key.contents += sha256_of_file(file);
  }
  key.digest = sha256_of(all + key.contents);
  return key;
}

std::optional<SheetReport> Ledger::find(const Job& job, const Key& key) const {
  std::optional<SheetReport> found;
  try {
    const nlohmann::json entry = ledger_entry(file_for(job));
    SheetReport report = SheetReport::from(0, entry.at("report").dump(), "");
    if (entry.at("key") == key.digest && report.error.empty() && entry.at("sizes") == sizes_of(job, report))
      found = std::move(report);
    // Files that were only copied, or given to another owner, are read this once.
    if (found && entry.at("inodes") != key.inodes) note(job, key, *found);
  } catch (const std::exception&) {
    // Whatever is wrong with the entry, the sheet is done again.
  }
  return found;
}

void Ledger::note(const Job& job, const Key& key, const SheetReport& report) const {
  AtomicFile file(file_for(job));
  file.write(nlohmann::json{{"version", kLedgerVersion},
                            {"key", key.digest},
                            {"contents", key.contents},
                            {"inodes", key.inodes},
                            {"sizes", sizes_of(job, report)},
                            {"report", nlohmann::json::parse(report.text())}}
                 .dump());
  file.commit();
  // Entries of version 1 had this name.
  std::error_code ignored;
  fs::remove(folder_ / (digest_of(job.name) + ".json"), ignored);
}

}  // namespace linewise
