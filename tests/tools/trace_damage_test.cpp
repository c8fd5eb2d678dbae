// Traces whose checksums are right, and whose records make no sense. The fuzzer's seeds hold them.
#include <doctest/doctest.h>

#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// As one Zstandard frame with a single raw block.
std::string trace_of_seed(const std::string& name) {
  const std::string content = read_file(source_path("tests/fuzz/seeds/trace/" + name + ".content"));
  const auto little_endian = [](size_t number, size_t size) {
    return std::string(reinterpret_cast<const char*>(&number), size);
  };
  return "linewise trace 1\n\x28\xB5\x2F\xFD\xA0" + little_endian(content.size(), 4) +
         little_endian(8 * content.size() + 1, 3) + content;
}

}  // namespace

TEST_CASE("a trace whose records contradict each other is refused with the cause") {
  const Scratch scratch;
  const auto complaint = [&](const std::string& seed) {
    return scratch.linewise({"trace", scratch.write("t", trace_of_seed(seed)), "-o", "report.html"}).err;
  };
  CHECK(complaint("events") == "in all: steps: 7, retracted: 1, lost claims: 1, messages: 1\n");
  CHECK(has(complaint("fires-too-early"), "this trace is damaged: a rule fires before its elements are there"));
}

}  // namespace linewise::test
