// Runs packs on several threads at once, for ThreadSanitizer to watch. Nothing is run before, so that models and
// libraries are first needed by several runs together.
#include <fmt/core.h>

#include <future>

#include "tests/support/scratch.hpp"
#include "tests/support/writing.hpp"
#include "tools/api/trace.hpp"

namespace linewise::test {
namespace {

constexpr size_t kThreads = 2;

Canvas& draw_valve(Canvas& canvas, Point at) {
  const std::vector<Point> corners{{-24, -16}, {-24, 16}, {24, -16}, {24, 16}, {-24, -16}};
  for (size_t i = 1; i < corners.size(); ++i) canvas.line(at + corners[i - 1], at + corners[i], 2);
  return canvas;
}

/// A dimension, a ring and a valve.
std::string small_sheet() {
  Canvas canvas(260, 170);
  canvas.line({20, 30}, {20, 120}, 2).line({240, 30}, {240, 120}, 2).line({20, 55}, {240, 55}, 2);
  canvas.polygon({{20, 55}, {44, 50}, {44, 60}}).polygon({{240, 55}, {216, 50}, {216, 60}}).circle({70, 125}, 18, 2);
  write_text(canvas, "250", {100, 45}, 22);
  return encode_png(draw_valve(canvas, {160, 125}).grey);
}

/// Beside a shipped pack's work, it has a picture sought and a classifier trained.
void write_taught_pack(const Scratch& scratch) {
  scratch.write("taught/knowledge.yaml", "extends: mechanical\n");
  Canvas valve(70, 50);
  scratch.write("taught/pictures/valve.png", encode_png(draw_valve(valve, {35, 25}).grey));
  scratch.write("taught/examples.yaml", R"(elements: circle
features: [size(it)]
examples: [{class: small, values: "3"}, {class: large, values: "30"}])");
  scratch.write("taught/own.rules", R"(object found(name: string)
    ruleset own {
      rule like when it: likeness then make found(name: it.of) at it
      rule ring when it: circle then make found(name: classify(it).label + classify_by_network(it).label) at it
    })");
}

/// Whether each thread gets the same exports and explanations, and these have what is `expected`.
bool runs_agree(const std::function<Pack()>& pack, const std::string& image, const std::vector<std::string>& expected) {
  const auto work = [&] {
    Input input{image};
    input.record = true;
    const Run run = pack().run(input);
    std::string all = run.geojson() + run.svg() + run.dxf() + run.csv();
    Trace trace(run);
    for (const Object& object : run.objects()) all += trace.text(trace.why(object.id));
    return all;
  };
  std::vector<std::future<std::string>> runs(kThreads);
  for (auto& run : runs) run = std::async(std::launch::async, work);
  const std::string first = runs.front().get();
  bool sound = std::all_of(runs.begin() + 1, runs.end(), [&](auto& run) { return run.get() == first; });
  if (!sound) fmt::print(stderr, "the runs differ\n");
  for (const std::string& part : expected) {
    if (has(first, part)) continue;
    fmt::print(stderr, "the result lacks {}:\n{}\n", part, first.substr(0, first.find('<')));
    sound = false;
  }
  return sound;
}

int failures() {
  const Scratch scratch;
  const std::string image = scratch.write("sheet.png", small_sheet());
  write_taught_pack(scratch);
  const Pack shared(scratch.path("taught"));
  const bool one_pack = runs_agree([&] { return Pack(shared); }, image,
                                   {R"("class":"dimension")", R"("name":"valve")", R"("name":"smallsmall")"});
  scratch.write("read/a.rules", R"(object row(text: string)
    ruleset s { rule r when it: lettering then make row(text: read_words(it, direction(it)).text) at it })");
  const auto with_tesseract = [&] { return Pack(scratch.path("read"), {{}, {"lettering.read_by=tesseract"}}); };
  return int(!one_pack) + int(!runs_agree(with_tesseract, image, {R"("text":"250)"}));
}

}  // namespace
}  // namespace linewise::test

int main() {
  const int failed = linewise::test::failures();
  fmt::print("{} passed, {} failed\n", 2 - failed, failed);
  return failed;
}
