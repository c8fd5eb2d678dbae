#include "primitives/support/process.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {

MemoryFile::MemoryFile(std::string_view bytes) : descriptor_(memfd_create("linewise", MFD_CLOEXEC)) {
  if (descriptor_ < 0 || !write_all(descriptor_, bytes) || lseek(descriptor_, 0, SEEK_SET) != 0) {
    const int cause = errno;
    close(descriptor_);
    throw Error(fmt::format("error: cannot make a file in memory: {}", std::strerror(cause)));
  }
}

MemoryFile::~MemoryFile() { close(descriptor_); }

std::string MemoryFile::bytes() const { return read_file(fmt::format("/proc/self/fd/{}", descriptor_), 1 << 14); }

pid_t start_program(const std::vector<std::string>& words, int in, int out, int err) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  const pid_t child = fork();
  if (child < 0) throw Error(fmt::format("error: cannot start {}: {}", words.front(), std::strerror(errno)));
  if (child > 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(in, STDIN_FILENO);
  dup2(out, STDOUT_FILENO);
  dup2(err, STDERR_FILENO);
  execvp(arguments.front(), arguments.data());
  _exit(kNotFound);
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

Finished run_program(const std::vector<std::string>& words, std::string_view input) {
  const MemoryFile in(input);
  const MemoryFile out;
  const MemoryFile err;
  const int status = wait_for(start_program(words, in.descriptor(), out.descriptor(), err.descriptor()));
  return {status, out.bytes(), err.bytes()};
}

}  // namespace linewise
