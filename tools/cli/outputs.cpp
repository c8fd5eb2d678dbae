#include "tools/cli/outputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <deque>

#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "tools/export/csv.hpp"
#include "tools/export/dxf.hpp"
#include "tools/export/geojson.hpp"
#include "tools/export/graph.hpp"
#include "tools/export/svg.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using Writer = void (*)(const Result&, const Sink&);

std::string ending_of(const std::string& name) {
  std::string ending = std::filesystem::path(name).extension();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return ending;
}

Writer writer_for(const std::string& name) {
  const std::string ending = ending_of(name);
  static const std::map<std::string, Writer> writers{
      {".geojson", write_geojson}, {".json", write_geojson},    {".svg", write_svg},   {".dxf", write_dxf},
      {".csv", write_csv},         {".graphml", write_graphml}, {".inp", write_epanet}};
  const auto found = writers.find(name == "-" ? ".json" : ending);
  return found == writers.end() ? nullptr : found->second;
}

}  // namespace

void to_standard_output(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() || std::fflush(stdout) != 0) {
    throw Error(fmt::format("error: cannot write to standard output: {}", std::strerror(errno)));
  }
}

void write_file(const std::string& name, std::string_view bytes) {
  AtomicFile file(name);
  file.write(bytes);
  file.commit();
}

bool wants_colour() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr && terminal != nullptr &&
         std::strcmp(terminal, "dumb") != 0;
}

bool is_report(const std::string& name) { return ending_of(name) == ".html"; }

std::string check_output_name(const std::string& name, bool reports) {
  if (writer_for(name) != nullptr || (reports && is_report(name))) return "";
  return fmt::format("'{}' must end in {}", name,
                     reports ? ".geojson, .svg, .dxf, .csv, .graphml, .inp or .html" : ".geojson, .svg, .dxf or .csv");
}

void check_writable(const std::vector<std::string>& names, const std::vector<std::string>& inputs) {
  for (const std::string& name : names) {
    std::error_code ignored;
    for (const std::string& input : inputs) {
      if (std::filesystem::equivalent(name, input, ignored))
        throw Error(fmt::format("{}: error: the output would replace this input", name));
    }
    const auto same = [&](const std::string& other) {
      return std::filesystem::absolute(other).lexically_normal() == std::filesystem::absolute(name).lexically_normal();
    };
    if (name != "-" && std::count_if(names.begin(), names.end(), same) > 1)
      throw Error(fmt::format("{}: error: two outputs would go to this file", name));
    // Opening and closing a pipe would end its reader's input.
    if (name != "-" && !std::filesystem::is_fifo(name, ignored)) const AtomicFile trial(name);
  }
}

void write_outputs(const Result& result, std::vector<std::string> names, const Run* run) {
  if (names.empty()) names.emplace_back("-");
  std::deque<AtomicFile> files;
  for (const std::string& name : names) {
    if (name == "-") {
      write_geojson(result, to_standard_output);
      continue;
    }
    AtomicFile& file = files.emplace_back(name);
    if (is_report(name)) {
      Trace trace(*run);
      file.write(report_page(trace));
    } else {
      writer_for(name)(result, [&](std::string_view bytes) { file.write(bytes); });
    }
  }
  for (AtomicFile& file : files) file.commit();
}

}  // namespace linewise
