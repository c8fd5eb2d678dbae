#include "tools/cli/outputs.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <deque>

#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "tools/export/geojson.hpp"
#include "tools/export/svg.hpp"

namespace linewise {
namespace {

using Writer = void (*)(const Result&, const Sink&);

Writer writer_for(const std::string& name) {
  std::string ending = std::filesystem::path(name).extension();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (name == "-" || ending == ".geojson" || ending == ".json") return write_geojson;
  return ending == ".svg" ? write_svg : nullptr;
}

void to_standard_output(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() || std::fflush(stdout) != 0) {
    throw Error(fmt::format("error: cannot write to standard output: {}", std::strerror(errno)));
  }
}

}  // namespace

std::string check_output_name(const std::string& name) {
  return writer_for(name) != nullptr ? "" : fmt::format("'{}' must end in .geojson or .svg", name);
}

void check_writable(const std::vector<std::string>& names, const std::vector<std::string>& inputs) {
  for (const std::string& name : names) {
    std::error_code ignored;
    for (const std::string& input : inputs) {
      if (std::filesystem::equivalent(name, input, ignored))
        throw Error(fmt::format("{}: error: the output would replace this input", name));
    }
    // Opening and closing a pipe would end its reader's input.
    if (name != "-" && !std::filesystem::is_fifo(name, ignored)) const AtomicFile trial(name);
  }
}

void write_outputs(const Result& result, std::vector<std::string> names) {
  if (names.empty()) names.emplace_back("-");
  std::deque<AtomicFile> files;
  for (const std::string& name : names) {
    if (name == "-") {
      write_geojson(result, to_standard_output);
      continue;
    }
    AtomicFile& file = files.emplace_back(name);
    writer_for(name)(result, [&](std::string_view bytes) { file.write(bytes); });
  }
  for (AtomicFile& file : files) file.commit();
}

}  // namespace linewise
