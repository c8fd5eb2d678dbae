#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace linewise::test {

/// A file or folder of the source tree.
std::filesystem::path source_path(const std::string& relative);

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder, removed with the object.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(const std::string& name = "") const { return folder_ / name; }
  /// Makes any folders on the way, and returns the path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;
  std::vector<std::string> names() const;
  /// Runs one of the programs that were built, in this folder.
  Outcome run(const std::string& program, const std::vector<std::string>& arguments) const;
  /// Runs a shell script in this folder, with those programs on its path. It stops at a command that fails.
  Outcome shell(const std::string& script, const std::string& input = "") const;
  Outcome linewise(const std::vector<std::string>& arguments) const { return run("linewise", arguments); }

 private:
  std::filesystem::path folder_;
};

/// The message of the Error that `action` throws; empty if it throws none.
template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return {};
}

inline bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace linewise::test
