#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace linewise {

/// A file that lives in memory, and that a child process can be given.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes = {});
  ~MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  int descriptor() const { return descriptor_; }
  std::string bytes() const;

 private:
  int descriptor_;
};

/// Starts a program that is on the path, with no shell, and with these as its standard streams. It is killed if the
/// thread that started it ends. Its exit status is kNotFound if there is no such program.
pid_t start_program(const std::vector<std::string>& words, int in, int out, int err);
/// Its exit status; or the number of the signal that ended it, negated.
int wait_for(pid_t child);

inline constexpr int kNotFound = 127;

struct Finished {
  int status = 0;  ///< As `wait_for` gives it.
  std::string out;
  std::string err;
};

Finished run_program(const std::vector<std::string>& words, std::string_view input = {});

}  // namespace linewise
