#include <fmt/format.h>

#include "engine/explain/note.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/score/score.hpp"

namespace linewise {
namespace {

std::string cell(double part, double whole) {
  return whole > 0 ? fmt::format("{:8.0f} {:5.1f}%", part, 100 * part / whole) : fmt::format("{:>15}", "-");
}

std::string table_row(const std::string& name, size_t width, const Tally& t) {
  return fmt::format("{:{}} {:8.0f} {} {} {} {:8.0f} {}\n", printable(name), width, t.truth(),
                     cell(t.correct, t.truth()), cell(t.rejected, t.truth()), cell(t.misclassified, t.truth()), t.found,
                     cell(t.wrongly_found, t.found));
}

std::string tallies_json(const std::map<std::string, Tally>& tallies) {
  std::vector<std::string> items;
  items.reserve(tallies.size());
  for (const auto& [name, t] : tallies) {
    items.push_back(fmt::format(
        R"({}:{{"truth":{:.10g},"correct":{:.10g},"rejected":{:.10g},"misclassified":{:.10g},"found":{:.10g},"false":{:.10g}}})",
        json_string(name), t.truth(), t.correct, t.rejected, t.misclassified, t.found, t.wrongly_found));
  }
  return fmt::format("{{{}}}", fmt::join(items, ","));
}

}  // namespace

std::string score_text(const Score& score, bool faults) {
  size_t width = 14;
  for (const auto& [name, tally] : score.counts) width = std::max(width, name.size());
  std::string text = fmt::format("{:{}} {:>8} {:>15} {:>15} {:>15} {:>8} {:>15}\n", "class", width, "truth", "correct",
                                 "rejected", "misclassified", "found", "false");
  for (const auto& [name, tally] : score.counts) {
    text += table_row(name, width, tally);
    if (score.lengths.contains(name)) text += table_row("  length in px", width, score.lengths.at(name));
  }
  if (faults && !score.faults.empty()) text += '\n';
  for (size_t i = 0; faults && i < score.faults.size(); ++i) {
    const auto& [what, name, at] = score.faults[i];
    text +=
        printable(fmt::format("{}{}: {}", name, at ? fmt::format(" at {:.0f},{:.0f}", at->x, at->y) : "", what)) + '\n';
  }
  return text;
}

std::string score_json(const Score& score) {
  return fmt::format("{{\"version\":1,\"count\":{},\"length\":{}}}\n", tallies_json(score.counts),
                     tallies_json(score.lengths));
}

}  // namespace linewise
