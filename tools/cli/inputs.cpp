#include "tools/cli/inputs.hpp"

#include <fmt/core.h>

#include <numeric>

#include "knowledge/editions.hpp"
#include "knowledge/text_file.hpp"

namespace linewise {

Pack pack_of(const Options& options, bool tests) {
  Pack pack(options.pack, {{}, options.settings, &BuiltinTable::standard(), tests});
  if (const std::string warning = edition_warning(pack.program()); !warning.empty())
    fmt::print(stderr, "{}\n", warning);
  for (const std::string& warning : encoding_warnings(pack.program().warnings)) fmt::print(stderr, "{}\n", warning);
  return pack;
}

Input input_of(const Options& options) {
  constexpr size_t kLargestFacts = 1024;
  Input input{options.image, {}, options.dpi, {}, options.show, options.budgets};
  if (!options.image.empty()) input.file = std::make_shared<const ScanFile>(options.image);
  if (!options.facts.empty()) input.facts = read_text(options.facts, kLargestFacts);
  if (!options.prior.empty()) input.prior = read_text(options.prior, kLargestFacts);
  input.placing = options.placing;
  input.page = options.page;
  input.anyway = options.anyway;
  return input;
}

std::vector<size_t> pages_of(const Input& input) {
  std::vector<size_t> pages(input.file && input.page == 0 ? input.file->pages() : 1);
  std::iota(pages.begin(), pages.end(), std::max<size_t>(1, input.page));
  return pages;
}

}  // namespace linewise
