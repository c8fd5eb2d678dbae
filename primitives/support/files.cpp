#include "primitives/support/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "primitives/support/error.hpp"

namespace linewise {

namespace fs = std::filesystem;

std::string read_file(const fs::path& path, size_t most_mebibytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), &std::fclose);
  std::string bytes;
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

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  static std::atomic<int> serial = 0;
  std::error_code error;
  target_ = fs::weakly_canonical(path_, error);
  if (error) target_ = path_;
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
    file_ = std::fopen(path_.c_str(), "wb");
  } else {
    temporary_ = target_.parent_path() / fmt::format(".linewise-{}-{}.part", getpid(), serial++);
    file_ = std::fopen(temporary_.c_str(), "wbx");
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

void AtomicFile::commit() {
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void AtomicFile::fail() const {
  throw Error(fmt::format("{}: error: cannot write the file: {}", path_.string(), std::strerror(errno)));
}

}  // namespace linewise
