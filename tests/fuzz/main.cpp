// libFuzzer's way in. `--target=NAME` chooses the target; libFuzzer itself passes over options with two dashes.
#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <map>

#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"
#include "tests/fuzz/targets.hpp"

namespace linewise::fuzz {
namespace {

using Target = void (*)(const std::string&);

Target chosen_target = nullptr;

struct TemporaryFolder {
  TemporaryFolder() {
    if (mkdtemp(path.data()) == nullptr) std::abort();
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  std::string path = std::filesystem::temp_directory_path() / "linewise-fuzz-XXXXXX";
};

}  // namespace

std::filesystem::path file_with(const std::string& name, const std::string& bytes) {
  static const TemporaryFolder folder;
  std::filesystem::path path = std::filesystem::path(folder.path) / name;
  std::filesystem::create_directories(path.parent_path());
  std::filesystem::remove(path);
  if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush)) std::abort();
  return path;
}

// MessagePack asks for as much memory as a list claims to need, and reports it properly if there is none.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" const char* __asan_default_options() { return "allocator_may_return_null=1:max_allocation_size_mb=256"; }

// NOLINTNEXTLINE(readability-identifier-naming, readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
  const std::map<std::string, Target> targets{{"control_points", try_control_points},
                                              {"facts", try_facts},
                                              {"knowledge", try_knowledge},
                                              {"review", try_review},
                                              {"rules", try_rules},
                                              {"trace", try_trace},
                                              {"weights", try_weights}};
  for (const auto& [name, target] : targets) {
    if (std::count(*words, *words + *count, "--target=" + name) > 0) chosen_target = target;
  }
  if (chosen_target == nullptr) {
    fmt::print(stderr, "error: give --target=NAME, with the name of a folder in tests/fuzz/seeds\n");
    std::exit(2);
  }
  // Threads would make the coverage differ from run to run.
  limit_threads(1);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    chosen_target({reinterpret_cast<const char*>(data), size});
  } catch (const Error& error) {
    if (std::getenv("LINEWISE_FUZZ_ERRORS") != nullptr) fmt::print(stderr, "{}\n", error.what());
  }
  return 0;
}

}  // namespace linewise::fuzz
