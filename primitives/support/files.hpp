#pragma once

#include <cstdio>
#include <deque>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace linewise {

/// The bytes of a file, or for "-" of standard input. Throws Error if it is missing, unreadable, a folder, or over
/// `most_mebibytes`.
std::string read_file(const std::filesystem::path& path, size_t most_mebibytes = 4096);

/// What is in a folder and not hidden, by name; nothing if it cannot be read.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder);
/// With its dot.
std::string lower_case_ending(const std::filesystem::path& path);
/// Returns false, with errno set, if not all could be written.
bool write_all(int descriptor, std::string_view bytes);

/// A file that appears whole or not at all: bytes go to a temporary beside it, which `commit` renames.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  /// Ends the writing, so that `commit` can no longer fail for want of space.
  void finish();
  void commit();

  /// Whether it is the temporary of a process that is gone.
  static bool is_abandoned(const std::filesystem::path& file);

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;     ///< `path_` with symbolic links followed.
  std::filesystem::path temporary_;  ///< Empty for a device or pipe, which cannot be replaced.
  std::FILE* file_ = nullptr;
};

/// None replaces a file unless all could be written.
void commit_all(std::deque<AtomicFile>& files);

}  // namespace linewise
