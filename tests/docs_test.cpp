#include <doctest/doctest.h>
#include <fmt/core.h>

#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

struct Block {
  std::string language;
  std::string text;
};

std::vector<Block> blocks_in(const std::string& page) {
  std::vector<Block> blocks;
  for (size_t open = page.find("\n```"); open != std::string::npos;) {
    const size_t body = page.find('\n', open + 1);
    const size_t close = page.find("\n```", body);
    blocks.push_back({page.substr(open + 4, body - open - 4), page.substr(body + 1, close - body)});
    open = page.find("\n```", close + 4);
  }
  return blocks;
}

std::vector<std::filesystem::path> pages() {
  std::vector<std::filesystem::path> found{source_path("README.md")};
  for (const char* folder : {"docs", "rules", "examples"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
      if (entry.path().extension() == ".md") found.push_back(entry.path());
    }
  }
  return found;
}

}  // namespace

// A block of rules is a pack of its own, and so is one of YAML, together with any block of rules just after it.
TEST_CASE("every example in the docs compiles without a warning") {
  int examples = 0;
  for (const auto& page : pages()) {
    const std::vector<Block> blocks = blocks_in(read_file(page));
    for (size_t i = 0; i < blocks.size(); ++i) {
      CAPTURE(page);
      CAPTURE(blocks[i].text);
      CHECK_FALSE(blocks[i].language.empty());
      if (blocks[i].language == "cpp")
        CHECK(has(read_file(source_path("examples/embedding/main.cpp")), blocks[i].text));
      if (blocks[i].language != "rules" && blocks[i].language != "yaml") continue;
      const Scratch scratch;
      if (blocks[i].language == "yaml") scratch.write("example/knowledge.yaml", blocks[i++].text);
      const bool has_rules = i < blocks.size() && blocks[i].language == "rules";
      if (has_rules) scratch.write("example/example.rules", blocks[i].text);
      i -= has_rules ? 0 : 1;
      const Pack pack(scratch.path("example"), {{}, {}, &BuiltinTable::standard(), true});
      if (!pack.program().tests.empty()) CHECK(scratch.linewise({"test", "example"}).status == 0);
      for (const std::string& warning : pack.program().warnings) FAIL_CHECK(warning);
      if (i + 1 < blocks.size() && blocks[i + 1].language == "json") {
        CHECK_FALSE(pack.run({{}, {}, 0, SourceFile{"facts", blocks[i + 1].text}}).objects().empty());
      }
      ++examples;
    }
  }
  CHECK(examples >= 10);
}

// A block that names a file is written to it. The block of text after one of commands is all that they print.
TEST_CASE("the tutorial, the guide and the page on debugging do what they say") {
  for (const char* page : {"docs/tutorial.md", "docs/guide.md", "docs/debugging.md"}) {
    const Scratch scratch;
    std::filesystem::create_directory_symlink(source_path("examples"), scratch.path("examples"));
    const std::vector<Block> blocks = blocks_in(read_file(source_path(page)));
    int compared = 0;
    for (size_t i = 0; i < blocks.size(); ++i) {
      const auto& [language, text] = blocks[i];
      if (const size_t file = language.find("file="); file != std::string::npos)
        scratch.write(language.substr(file + 5), text);
      if (language != "sh") continue;
      CAPTURE(blocks[i].text);
      const Outcome outcome = scratch.shell(fmt::format("exec 2>&1\n{}", text));
      REQUIRE_MESSAGE(outcome.status == 0, outcome.out);
      if (i + 1 == blocks.size() || blocks[i + 1].language != "text") continue;
      CHECK(outcome.out == blocks[i + 1].text);
      ++compared;
    }
    CHECK(compared >= 4);
  }
}

TEST_CASE("the reference of built-ins is that of their table") {
  INFO("run: build/linewise builtins > docs/builtins.md");
  CHECK(Scratch().linewise({"builtins"}).out == read_file(source_path("docs/builtins.md")));
}

}  // namespace linewise::test
