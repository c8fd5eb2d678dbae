// The library in a host program that has settings of its own.
#include <dlfcn.h>
#include <doctest/doctest.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cfenv>
#include <clocale>
#include <csignal>
#include <locale>

#include "engine/builtins/families.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/parallel.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/writing.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

/// Turkish has a decimal comma, a point between thousands, letters beyond ASCII, and no 'i' for its 'I'.
class TurkishHost {
 public:
  explicit TurkishHost(const Scratch& scratch) {
    REQUIRE(scratch.shell("localedef -i tr_TR -f ISO-8859-9 ./tr_TR").status == 0);
    setenv("LOCPATH", scratch.path().c_str(), 1);
    std::locale::global(std::locale("tr_TR"));
  }
  ~TurkishHost() {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
  }
  TurkishHost(const TurkishHost&) = delete;
  TurkishHost& operator=(const TurkishHost&) = delete;
};

std::string process_settings() {
  std::string all;
  for (int number = 1; number <= SIGSYS; ++number) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    all += fmt::format("{} ", reinterpret_cast<void*>(action.sa_handler));
  }
  for (char** variable = environ; *variable != nullptr; ++variable) all += *variable;
  const mode_t mask = umask(0);
  umask(mask);
  return all + fmt::format("{} {} {} {} {}", mask, std::filesystem::current_path().string(),
                           std::setlocale(LC_ALL, nullptr), std::fegetround(), thread_count());
}

Input small_sheet_with_text() {
  Canvas canvas(240, 160);
  write_text(canvas, "250", {30, 60}, 28);
  Input input;
  input.scan = Scan{{}, canvas.circle({170, 100}, 20.5, 3).line({20, 140}, {220, 140}, 3).grey, 300};
  return input;
}

}  // namespace

TEST_CASE("a host's locale changes no result") {
  const Scratch scratch;
  scratch.write("p/knowledge.yaml", "constants: {share: 0.25}");
  scratch.write("p/examples.yaml", R"(elements: circle
features: [size(it)]
examples: [{class: ring, at: [1.5, 2.5], dpi: 299.5, radius: 0.75, values: "3.5"}])");
  scratch.write("p/a.rules", R"(input given(depth: number) object found(text: string, size: length)
    ruleset s { rule r when it: circle  g: given
      then make found(text: classify(it).label + string(g.depth * share * number("1.5")),
                      size: length(sketch("0,0 1.5,0"))) at it })");
  const auto result = [&] {
    Input input = small_sheet_with_text();
    input.facts = SourceFile{"facts", R"([{"class": "given", "depth": 4000.5}])"};
    const Run run = Pack(scratch.path("p")).run(input);
    return run.geojson() + run.svg() + run.csv() + run.dxf() + lower_case_ending("A.TIF");
  };
  const std::string usual = result();
  CHECK_MESSAGE(has(usual, R"("text":"ring1500.1875","size":1.5)"), usual);
  const TurkishHost host(scratch);
  CHECK(result() == usual);
  CHECK(recipe_of(Value::List{"threshold 0.5"}).value_or(Recipe()).at(0).first == 0.5);
}

TEST_CASE("a run leaves the process, the thread's OpenMP and the host's Tesseract as they were") {
  void* const tesseract = dlopen("libtesseract.so.5", RTLD_LAZY);
  REQUIRE(tesseract != nullptr);
  const auto levels = reinterpret_cast<int (*)()>(dlsym(tesseract, "omp_get_max_active_levels"));
  const auto settings = [&] { return process_settings() + std::to_string(levels != nullptr ? levels() : 0); };
  const Scratch scratch;
  scratch.write("p/a.rules", R"(object row(text: string)
    ruleset s { rule r when it: lettering then make row(text: read_words(it, direction(it)).text) at it })");
  // So that all is done on this thread.
  limit_threads(1);
  const std::string before = settings();
  CHECK(has(Pack(scratch.path("p"), {{}, {"lettering.read_by=tesseract"}}).run(small_sheet_with_text()).csv(), "250"));
  CHECK(settings() == before);
  limit_threads(0);
  CHECK((levels == nullptr || levels() > 0));

  void* const api = reinterpret_cast<void* (*)()>(dlsym(tesseract, "TessBaseAPICreate"))();
  using Getter = const char* (*)(void*, const char*);
  CHECK(std::string(reinterpret_cast<Getter>(dlsym(tesseract, "TessBaseAPIGetStringVariable"))(api, "debug_file"))
            .empty());
  reinterpret_cast<void (*)(void*)>(dlsym(tesseract, "TessBaseAPIDelete"))(api);
}

}  // namespace linewise::test
