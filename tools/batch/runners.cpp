#include "tools/batch/runners.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <mutex>
#include <nlohmann/json.hpp>
#include <thread>

#include "primitives/support/error.hpp"
#include "primitives/support/process.hpp"

namespace linewise {

/// Built in from the folder `cluster`.
std::string_view cluster_file(std::string_view name);

namespace {

/// Python puts the current folder first on the path of a script that is given so, and that folder may be anyone's.
std::vector<std::string> python_command(const std::string& python, std::string_view script) {
  return {python, "-c", fmt::format("import sys; sys.path[:] = filter(None, sys.path)\n{}", script)};
}

/// Debian's packages are for its own Python, which another on the path may hide.
std::string python_with_dask() {
  constexpr std::string_view kProbe = "import importlib.util as u; sys.exit(u.find_spec('distributed') is None)";
  const char* const chosen = std::getenv("LINEWISE_PYTHON");
  for (const char* python : chosen != nullptr ? std::vector{chosen} : std::vector{"python3", "/usr/bin/python3"}) {
    if (run_program(python_command(python, kProbe)).status == 0) return python;
  }
  throw Error(
      "error: --scheduler needs Dask; install python3-distributed, or set LINEWISE_PYTHON to a Python that has it");
}

/// Any bytes, one character for each, as JSON can hold only text.
std::string widened(const std::string& bytes) {
  std::string text;
  for (const unsigned char c : bytes) {
    if (c >= 0x80) text += static_cast<char>(0xC0 | c >> 6);
    text += static_cast<char>(c >= 0x80 ? 0x80 | (c & 0x3F) : c);
  }
  return text;
}

}  // namespace

void run_here(const std::string& program, const std::string& orders, const std::vector<Job>& jobs, size_t processes,
              const JobDone& done) {
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  const auto work = [&] {
    for (size_t i = next++; i < jobs.size(); i = next++) {
      // The last sheets take up the cores that fall idle.
      const size_t threads = jobs.size() - i <= processes ? processes : 1;
      std::vector<std::string> words{program, "batch-sheet", "--threads", std::to_string(threads), "--", jobs[i].image};
      words.insert(words.end(), jobs[i].outputs.begin(), jobs[i].outputs.end());
      SheetReport report;
      try {
        const Finished finished = run_program(words, orders);
        report = SheetReport::from(finished.status, finished.out, finished.err);
      } catch (const Error& error) {
        report = SheetReport::from(1, "", error.what());
      }
      const std::scoped_lock lock(mutex);
      done(i, std::move(report));
    }
  };
  std::vector<std::jthread> workers;
  for (size_t i = 0; i < std::min(processes, jobs.size()); ++i) workers.emplace_back(work);
}

void run_on_cluster(const std::string& scheduler, const std::string& program, const std::string& orders,
                    const std::vector<Job>& jobs, const JobDone& done) {
  using nlohmann::json;
  json plan{{"program", widened(program)}, {"orders", orders}, {"jobs", json::array()}};
  for (const Job& job : jobs) {
    json own{{"inputs", {widened(job.image)}}};
    for (const std::filesystem::path& file : job.beside) own["inputs"].push_back(widened(file));
    for (const std::filesystem::path& file : job.outputs) own["outputs"].push_back(widened(file));
    plan["jobs"].push_back(std::move(own));
  }
  std::vector<std::string> command = python_command(python_with_dask(), cluster_file("cluster.py"));
  command.push_back(scheduler);
  const MemoryFile in(plan.dump());
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error("error: cannot make a pipe");
  const pid_t child = start_program(command, in.descriptor(), ends[1], STDERR_FILENO);
  close(ends[1]);
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(ends[0], block.data(), block.size())) > 0;) {
    text.append(block.data(), count);
    for (size_t end = 0; (end = text.find('\n')) != std::string::npos; text.erase(0, end + 1)) {
      const json line = json::parse(text.substr(0, end), nullptr, false);
      if (line.is_array() && line.size() == 4 && line[0] < jobs.size())
        done(line[0], SheetReport::from(line[1], line[2], line[3]));
    }
  }
  close(ends[0]);
  if (wait_for(child) != 0)
    throw Error(fmt::format("{}: error: the cluster did not finish the batch; what is done is kept for the next run",
                            scheduler));
}

}  // namespace linewise
