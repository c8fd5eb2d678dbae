// Reads any bytes as a trace, and questions it. Few changes would get past the checksums, so bytes that do not start
// as a trace does are taken for its content, and are packed first.
#include <zstd.h>

#include "tests/fuzz/targets.hpp"
#include "tools/viewer/report_data.hpp"
#include "tools/workbench/listing.hpp"

namespace linewise::fuzz {
namespace {

std::string as_trace(const std::string& bytes) {
  if (bytes.starts_with("linewise")) return bytes;
  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  frame.resize(ZSTD_compress(frame.data(), frame.size(), bytes.data(), bytes.size(), 1));
  return "linewise trace 1\n" + frame;
}

}  // namespace

void try_trace(const std::string& bytes) {
  Trace trace(file_with("run.trace", as_trace(bytes)));
  const History& history = trace.replay().history;
  list_events(trace.replay(), {}, 0, [](std::string_view) {});
  event_totals(history);
  report_data(trace);
  for (FactId id = 0; id < history.facts.size(); ++id) trace.text(trace.why(id));
  for (const Mode& mode : trace.program().modes) {
    if (mode.object) trace.text(trace.why_not(mode.name, {}));
  }
  trace.text(trace.why({Point{8, 8}, 100}));
}

}  // namespace linewise::fuzz
