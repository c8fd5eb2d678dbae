#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace linewise {

/// The bytes of a file. Throws Error if it is missing, unreadable, a folder, or over `most_mebibytes`.
std::string read_file(const std::filesystem::path& path, size_t most_mebibytes = 4096);

/// A file that appears whole or not at all: bytes go to a temporary beside it, which `commit` renames.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;     ///< `path_` with symbolic links followed.
  std::filesystem::path temporary_;  ///< Empty for a device or pipe, which cannot be replaced.
  std::FILE* file_ = nullptr;
};

}  // namespace linewise
