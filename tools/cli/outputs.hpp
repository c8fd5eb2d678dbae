#pragma once

#include "primitives/support/files.hpp"
#include "tools/export/geojson.hpp"

namespace linewise {

class Run;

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

/// Throws Error if one of these names asks for a graph that a pack's objects and the modes in `show` cannot give.
void check_graphs(const std::vector<std::string>& names, const Program& program, const std::vector<std::string>& show);

/// "plan.svg" for page 2 is "plan-2.svg".
std::string paged_name(const std::string& name, size_t page);

/// Writes results to files, each in the format that its ending names. No name, or "-", means GeoJSON on standard
/// output. Of several pages GeoJSON holds all, and any other format gets a file for each.
class Outputs {
 public:
  Outputs(std::vector<std::string> names, size_t pages);

  /// A report needs the `run`, which must have been recorded.
  void add(const Result& result, const Run* run);
  /// No file is replaced before this. Returns their names.
  /// A graph that could not be made is reported last, by an Error, when the other files have been written.
  std::vector<std::string> commit();

 private:
  struct Joint {
    GeoJsonPages pages;
    Sink sink;
  };

  Sink open(const std::string& name);

  std::vector<std::string> names_;
  bool paged_;
  std::map<std::string, Joint> joints_;
  std::deque<AtomicFile> files_;
  std::vector<std::string> written_;
  std::string failure_;
};

/// The same for one page.
void write_outputs(const Result& result, std::vector<std::string> names, const Run* run = nullptr);

}  // namespace linewise
