// Formats and compiles any text as rules and, if it is accepted, runs it on a few shapes.
#include "dsl/compiler.hpp"
#include "dsl/format/formatter.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/run/engine.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/support/error.hpp"
#include "tests/fuzz/targets.hpp"
#include "tools/export/geojson.hpp"

namespace linewise::fuzz {

void try_rules(const std::string& text) {
  try {
    const std::string formatted = format_rules({"", text});
    if (format_rules({"", formatted}) != formatted) std::abort();
    const Program program = compile_text(text);
    Sheet sheet{Bitmap(64, 64)};
    sheet.ink.fill(20, 0, 60, true);
    Blackboard board(program.modes.size());
    post_element(board, kLine, Shape::along(curve_between({0, 20}, {60, 20})), {3.0});
    post_element(board, kLine, Shape::along(curve_between({30, 20}, {30, 20})), {3.0});
    post_element(board, kArc, Shape::along({{{9, 9}, {1, 0}, 8}, 0, 20}), {3.0, Shape::point({9, 9}), 8.0});
    post_element(board, kGlue, Shape::polygon({{1, 1}, {9, 1}, {5, 7}}), {3.0});
    post_element(board, kBlob, Shape::polygon({{40, 1}, {42, 1}, {44, 1}}));
    post_element(board, kBlob, std::nullopt);
    Engine engine(program, board, sheet);
    engine.run({100, 30, 2000});
    std::vector<ModeId> modes;
    for (ModeId mode = 0; mode < program.modes.size(); ++mode) modes.push_back(mode);
    write_geojson(facts_result("", sheet, program, board, engine, modes), [](std::string_view) {});
  } catch (const Error& error) {
    if (std::string_view(error.what()).ends_with("it is left as it is")) std::abort();
  }
}

}  // namespace linewise::fuzz
