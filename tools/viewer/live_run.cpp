#include "tools/viewer/live_run.hpp"

#include <fmt/core.h>

#include <chrono>

#include "dsl/compiler.hpp"
#include "engine/trace/replay.hpp"
#include "tools/viewer/page.hpp"
#include "tools/viewer/report_data.hpp"

namespace linewise {

LiveRun::LiveRun(std::string pack, PackOptions options, Input input)
    : pack_(std::move(pack)), options_(std::move(options)), input_(std::move(input)) {
  input_.record = true;
  run();
  if (run_) picture_ = viewer_picture(run_->result().sheet);
}

// The files are stamped before they are read, so that a change made during a run is not missed.
void LiveRun::watch(const Program& program) {
  const size_t known = folders_.size();
  for (const SourceFile& source : program.sources) {
    const std::filesystem::path folder = std::filesystem::path(source.name).parent_path();
    if (!folder.empty() && std::find(folders_.begin(), folders_.end(), folder) == folders_.end())
      folders_.push_back(folder);
  }
  if (folders_.size() > known) seen_.merge(stamps());
}

LiveRun::Stamps LiveRun::stamps() const {
  Stamps all;
  std::error_code ignored;
  for (const std::filesystem::path& folder : folders_) {
    for (const std::filesystem::path& file : pack_files(folder, {".rules", ".yaml"}))
      all[file] = {std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored)};
  }
  return all;
}

void LiveRun::run() {
  const Pack pack(pack_, options_);
  watch(pack.program());
  Input input = input_;
  input.earlier = run_ ? &*run_ : nullptr;
  Run fresh = pack.start(std::move(input));
  try {
    fresh.finish();
  } catch (const Error&) {
    // The trace has the error, and shows what led to it.
  }
  Trace trace(fresh);
  std::string data = deflated(report_data(trace));
  run_ = std::move(fresh);
  const std::scoped_lock lock(mutex_);
  trace_ = std::move(trace);
  data_ = std::move(data);
  status_ = {status_.generation + 1};
}

std::string LiveRun::refresh() {
  if (Stamps now = stamps(); now != seen_) {
    seen_ = std::move(now);
  } else {
    return "";
  }
  const auto set_status = [&](bool busy, std::string error) {
    const std::scoped_lock lock(mutex_);
    status_ = {status_.generation, busy, std::move(error)};
  };
  set_status(true, "");
  const auto start = std::chrono::steady_clock::now();
  try {
    run();
  } catch (const Error& error) {
    if (const auto* in_text = dynamic_cast<const CompileError*>(&error)) watch(in_text->program);
    set_status(false, error.what());
    return error.what();
  }
  return fmt::format("ran again in {:.2f} s",
                     std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}

LiveRun::Status LiveRun::status() const {
  const std::scoped_lock lock(mutex_);
  return status_;
}

std::string LiveRun::data() const {
  const std::scoped_lock lock(mutex_);
  return data_;
}

std::string LiveRun::why_not(const std::string& target, const Question& question) {
  const std::scoped_lock lock(mutex_);
  return trace_ ? notes_json(trace_->program(), trace_->why_not(target, question)) : "[]";
}

}  // namespace linewise
