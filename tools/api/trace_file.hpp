// The file that holds a trace. docs/traces.md gives its format. It is not part of the library's interface.
#pragma once

#include <filesystem>

#include "engine/program/program.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

/// The newest trace format that this release reads, and the one that it writes.
inline constexpr int kTraceVersion = 1;

struct TraceFile {
  std::string image;
  std::vector<SourceFile> sources;
  std::vector<uint32_t> reading_order;
  Sheet sheet;
  std::string records;  ///< Of the run.
};

void write_trace_file(const std::filesystem::path& path, const std::string& image, const Program& program,
                      const Sheet& sheet, std::string_view records);

/// Throws Error if it is no trace or of a later version, and Malformed if it is damaged.
TraceFile read_trace_file(const std::filesystem::path& path);

}  // namespace linewise
