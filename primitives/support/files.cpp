#include "primitives/support/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <memory>
#include <utility>

#include "primitives/support/error.hpp"
#include "primitives/support/typed_characters.hpp"

namespace linewise {

namespace fs = std::filesystem;

std::string read_file(const fs::path& path, size_t most_mebibytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rbe"), &std::fclose);
  std::string bytes;
  std::error_code unknown;
  if (const uintmax_t size = fs::file_size(path, unknown); !unknown && size <= most_mebibytes << 20)
    bytes.reserve(size);
  std::array<char, 65536> block{};
  while (file) {
    const size_t count = std::fread(block.data(), 1, block.size(), file.get());
    if (count == 0) break;
    bytes.append(block.data(), count);
    if (bytes.size() > most_mebibytes << 20)
      throw Error(fmt::format("{}: error: the file is larger than {} MiB", path.string(), most_mebibytes));
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw Error(fmt::format("{}: error: cannot read the file: {}", path.string(), std::strerror(errno)));
  }
  return bytes;
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!entry->path().filename().string().starts_with('.')) paths.push_back(entry->path());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::string lower_case_ending(const fs::path& path) {
  std::string ending = path.extension();
  for (char& c : ending) c = ascii_lower(c);
  return ending;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  static std::atomic<int> serial = 0;
  std::error_code error;
  target_ = fs::weakly_canonical(path_, error);
  if (error) target_ = path_;
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
    file_ = std::fopen(path_.c_str(), "wbe");
  } else {
    temporary_ = target_.parent_path() / fmt::format(".linewise-{}-{}.part", getpid(), serial++);
    file_ = std::fopen(temporary_.c_str(), "wbxe");
  }
  if (file_ == nullptr) fail();
  if (const fs::file_status old = fs::status(target_, error); fs::is_regular_file(old))
    fs::permissions(temporary_, old.permissions(), error);
}

AtomicFile::~AtomicFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail();
}

void AtomicFile::finish() {
  if (file_ != nullptr && std::fclose(std::exchange(file_, nullptr)) != 0) fail();
}

bool AtomicFile::is_abandoned(const fs::path& file) {
  constexpr std::string_view kStart = ".linewise-";
  const std::string name = file.filename();
  if (!name.starts_with(kStart) || !name.ends_with(".part")) return false;
  const auto owner = static_cast<pid_t>(std::strtol(name.c_str() + kStart.size(), nullptr, 10));
  if (owner <= 0) return false;
  if (kill(owner, 0) != 0 && errno == ESRCH) return true;
  // The worker of a killed batch stays a zombie until init gets round to it.
  std::string status;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", owner)), status);
  return status.compare(status.rfind(')') + 1, 2, " Z") == 0;
}

void commit_all(std::deque<AtomicFile>& files) {
  for (AtomicFile& file : files) file.finish();
  for (AtomicFile& file : files) file.commit();
}

void AtomicFile::commit() {
  finish();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void AtomicFile::fail() const {
  throw Error(fmt::format("{}: error: cannot write the file: {}", path_.string(), std::strerror(errno)));
}

}  // namespace linewise
