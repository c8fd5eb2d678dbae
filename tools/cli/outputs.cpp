#include "tools/cli/outputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "primitives/support/error.hpp"
#include "tools/export/csv.hpp"
#include "tools/export/dxf.hpp"
#include "tools/export/geopackage.hpp"
#include "tools/export/graph.hpp"
#include "tools/export/svg.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using Writer = void (*)(const Result&, const Sink&);

Writer writer_for(const std::string& name) {
  const std::string ending = lower_case_ending(name);
  static const std::map<std::string, Writer> writers{
      {".geojson", write_geojson}, {".json", write_geojson},    {".svg", write_svg},    {".dxf", write_dxf},
      {".csv", write_csv},         {".graphml", write_graphml}, {".inp", write_epanet}, {".gpkg", write_geopackage}};
  const auto found = writers.find(name == "-" ? ".json" : ending);
  return found == writers.end() ? nullptr : found->second;
}

/// Empty if this output can be made of a result with these classes.
std::string graph_failure(const std::string& name, const std::vector<const Mode*>& classes) {
  const Writer writer = writer_for(name);
  const std::string why = writer == write_graphml || writer == write_epanet ? why_no_graph(classes) : "";
  return why.empty() ? "" : fmt::format("{}: error: {}", name, why);
}

}  // namespace

void check_graphs(const std::vector<std::string>& names, const Program& program, const std::vector<std::string>& show) {
  std::vector<const Mode*> classes;
  for (const Mode& mode : program.modes) {
    if (mode.object || std::find(show.begin(), show.end(), mode.name) != show.end()) classes.push_back(&mode);
  }
  for (const std::string& name : names) {
    if (const std::string failure = graph_failure(name, classes); !failure.empty()) throw Error(failure);
  }
}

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

bool is_report(const std::string& name) { return lower_case_ending(name) == ".html"; }

std::string check_output_name(const std::string& name, bool reports) {
  if (writer_for(name) != nullptr || (reports && is_report(name))) return "";
  return fmt::format(
      "'{}' must end in {}", name,
      reports ? ".geojson, .gpkg, .svg, .dxf, .csv, .graphml, .inp or .html" : ".geojson, .gpkg, .svg, .dxf or .csv");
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

std::string paged_name(const std::string& name, size_t page) {
  const std::string ending = std::filesystem::path(name).extension();
  return fmt::format("{}-{}{}", name.substr(0, name.size() - ending.size()), page, ending);
}

Outputs::Outputs(std::vector<std::string> names, size_t pages) : names_(std::move(names)), paged_(pages > 1) {
  if (names_.empty()) names_.emplace_back("-");
  for (const std::string& name : names_) {
    if (const std::string wrong = check_output_name(name, true); !wrong.empty())
      throw Error(fmt::format("error: {}", wrong));
    if (paged_ && writer_for(name) == write_geojson) joints_[name].sink = open(name);
  }
}

Sink Outputs::open(const std::string& name) {
  if (name == "-") return to_standard_output;
  written_.push_back(name);
  return [&file = files_.emplace_back(name)](std::string_view bytes) { file.write(bytes); };
}

void Outputs::add(const Result& result, const Run* run) {
  for (const std::string& name : names_) {
    if (const auto joint = joints_.find(name); joint != joints_.end()) {
      joint->second.pages.add(result, joint->second.sink);
      continue;
    }
    if (std::string failure = graph_failure(name, result.classes); !failure.empty()) {
      failure_ = std::move(failure);
      continue;
    }
    const Sink sink = open(paged_ ? paged_name(name, result.sheet.page) : name);
    if (is_report(name)) {
      Trace trace(*run);
      sink(report_page(trace));
    } else {
      writer_for(name)(result, sink);
    }
    if (name != "-") files_.back().finish();
  }
}

std::vector<std::string> Outputs::commit() {
  for (const auto& [name, joint] : joints_) joint.pages.finish(joint.sink);
  commit_all(files_);
  if (!failure_.empty()) throw Error(failure_);
  return written_;
}

void write_outputs(const Result& result, std::vector<std::string> names, const Run* run) {
  Outputs outputs(std::move(names), 1);
  outputs.add(result, run);
  outputs.commit();
}

}  // namespace linewise
