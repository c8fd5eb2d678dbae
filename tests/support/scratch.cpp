#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

#include "primitives/support/files.hpp"

namespace linewise::test {
namespace {

std::string for_shell(const std::string& word) {
  std::string safe = "'";
  for (const char c : word) safe += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return safe + "'";
}

}  // namespace

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(LINEWISE_SOURCE) / relative;
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "linewise-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  AtomicFile file(folder_ / name);
  file.write(bytes);
  file.commit();
  return path(name);
}

std::string Scratch::read(const std::string& name) const { return read_file(folder_ / name); }

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) found.push_back(entry.path().filename());
  std::sort(found.begin(), found.end());
  return found;
}

Outcome Scratch::run(const std::string& program, const std::vector<std::string>& arguments) const {
  std::string command = for_shell(LINEWISE_BUILD "/" + program);
  for (const std::string& argument : arguments) command += " " + for_shell(argument);
  return shell(command);
}

Outcome Scratch::shell(const std::string& script, const std::string& input) const {
  const Scratch streams;
  const std::string command = fmt::format("cd {} && PATH={}:$PATH && (set -e\n{}\n) <{} >{} 2>{}", for_shell(path()),
                                          for_shell(LINEWISE_BUILD), script, for_shell(streams.write("in", input)),
                                          for_shell(streams.path("out")), for_shell(streams.path("err")));
  const int status = std::system(command.c_str());
  return {WEXITSTATUS(status), streams.read("out"), streams.read("err")};
}

}  // namespace linewise::test
