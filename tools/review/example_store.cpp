#include "tools/review/example_store.hpp"

#include <fmt/core.h>

#include "knowledge/text_file.hpp"
#include "primitives/support/files.hpp"

namespace linewise {

ExampleStore::ExampleStore(Examples examples, std::filesystem::path file)
    : examples_(std::move(examples)), file_(std::move(file)), seen_(stamp()) {
  if (file_.empty()) return;
  const AtomicFile trial(file_);
  // This formats every line now, and not after the first answer.
  examples_.text();
}

ExampleStore::Stamp ExampleStore::stamp() const {
  std::error_code ignored;
  return {std::filesystem::last_write_time(file_, ignored), std::filesystem::file_size(file_, ignored)};
}

bool ExampleStore::put(const Example& example) {
  if (!examples_.put(example)) return false;
  unsaved_.emplace_back(example, true);
  return true;
}

void ExampleStore::forget(const Example& example) {
  if (std::erase_if(examples_.all, [&](const Example& own) { return own.same_spot(example); }) > 0)
    unsaved_.emplace_back(example, false);
}

void ExampleStore::save() {
  if (file_.empty() || unsaved_.empty()) return;
  std::error_code ignored;
  if (stamp() != seen_ && std::filesystem::exists(file_, ignored)) {
    Examples theirs = read_examples(read_text(file_, kLargestExamples));
    if (theirs.unit.text != examples_.unit.text ||
        !std::equal(theirs.features.begin(), theirs.features.end(), examples_.features.begin(),
                    examples_.features.end(), [](const Word& a, const Word& b) { return a.text == b.text; }))
      throw Error(fmt::format("{}: error: its features have changed; start the review again", file_.string()));
    examples_ = std::move(theirs);
    for (const auto& [example, added] : std::exchange(unsaved_, {})) {
      if (added) put(example);
      if (!added) forget(example);
    }
  }
  AtomicFile file(file_);
  file.write(examples_.text());
  file.commit();
  seen_ = stamp();
  unsaved_.clear();
}

}  // namespace linewise
