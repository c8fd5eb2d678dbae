#pragma once

#include <string>
#include <vector>

namespace linewise {

class Run;
struct Result;

/// Says what is wrong with the ending of an output file's name, or returns nothing.
std::string check_output_name(const std::string& name, bool reports);
/// Whether it names a page for the viewer.
bool is_report(const std::string& name);

// Each of these throws Error if it fails.
void to_standard_output(std::string_view bytes);
void write_file(const std::string& name, std::string_view bytes);

/// Whether standard output is a terminal whose user has not asked for plain text.
bool wants_colour();

/// Throws Error if a file cannot be made under one of these names, or would replace one of `inputs`, so that the
/// user learns it before the work is done.
void check_writable(const std::vector<std::string>& names, const std::vector<std::string>& inputs);

/// Writes a result to each file, in the format that its ending names. None is replaced unless all could be written.
/// No name, or "-", means GeoJSON on standard output. A report needs the `run`, which must have been recorded.
void write_outputs(const Result& result, std::vector<std::string> names, const Run* run = nullptr);

}  // namespace linewise
