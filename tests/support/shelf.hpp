#pragma once

#include <algorithm>

#include "knowledge/editions.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {

/// A scratch folder with shipped packs of its own, in `shipped`.
struct Shelf : Scratch {
  /// The same file in the frozen edition and in the current one.
  void ship(const std::string& name, const std::string& frozen, const std::string& current) const {
    if (!frozen.empty()) write("shipped/editions/1/" + name, frozen);
    if (!current.empty()) write("shipped/" + name, current);
  }

  Program load(const std::string& pack, std::vector<std::string> settings = {}, bool tests = false) const {
    return load_pack(pack, {{path("shipped")}, std::move(settings), &BuiltinTable::standard(), tests});
  }
  Program mine(std::vector<std::string> settings = {}) const { return load(path("mine"), std::move(settings)); }
  int edition_of(const Program& program) const { return Editions({path("shipped")}).of(program); }
};

/// What the rules say, sorted and joined by "; ". They are compiled again from the sources, as for a trace or a batch.
inline std::string said_by(const Program& program) {
  std::vector<std::string> said;
  Input input;
  input.on_message = [&](const std::string&, const std::string& text) { said.push_back(text); };
  Pack::from_sources(program.sources, program.reading_order).run(std::move(input));
  std::sort(said.begin(), said.end());
  std::string all;
  for (const std::string& text : said) all.append(all.empty() ? "" : "; ").append(text);
  return all;
}

}  // namespace linewise::test
