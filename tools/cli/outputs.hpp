#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Says what is wrong with the ending of an output file's name, or returns nothing.
std::string check_output_name(const std::string& name);

/// Throws Error if a file cannot be made under one of these names, or would replace one of `inputs`, so that the
/// user learns it before the work is done.
void check_writable(const std::vector<std::string>& names, const std::vector<std::string>& inputs);

/// Writes a result to each file, in the format that its ending names. None is replaced unless all could be written.
/// No name, or "-", means GeoJSON on standard output.
void write_outputs(const Result& result, std::vector<std::string> names);

}  // namespace linewise
