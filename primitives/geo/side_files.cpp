#include "primitives/geo/side_files.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/case_conv.hpp>

#include "primitives/geo/typed_table.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

/// The first that there is of `stem` with one of these endings, in either case.
std::optional<fs::path> file_ending_in(const fs::path& stem, const std::vector<std::string>& endings) {
  std::error_code ignored;
  for (const std::string& ending : endings) {
    for (const std::string& spelt : {ending, boost::to_upper_copy(ending, std::locale::classic())}) {
      if (fs::path path = stem.string() + spelt; fs::is_regular_file(path, ignored)) return path;
    }
  }
  return std::nullopt;
}

}  // namespace

SideFiles::SideFiles(const fs::path& image) {
  if (image.empty() || image == "-") return;
  const fs::path stem = fs::path(image).replace_extension();
  if (const std::string ending = lower_case_ending(image); ending.size() >= 3)
    world = file_ending_in(stem, {fmt::format(".{}{}w", ending[1], ending.back()), ending + 'w', ".wld"});
  prj = file_ending_in(stem, {".prj"});
  aux_xml = file_ending_in(image, {".aux.xml"});
  tab = file_ending_in(stem, {".tab"});
}

std::vector<fs::path> placing_files(const fs::path& image) {
  const SideFiles beside(image);
  std::vector<fs::path> files;
  for (const auto& file : {beside.world, beside.prj, beside.aux_xml, beside.tab}) {
    if (file) files.push_back(*file);
  }
  return files;
}

bool is_side_file(const fs::path& path) {
  const std::string ending = lower_case_ending(path);
  return ending == ".ovr" || ending == ".msk" || ending == ".aux" || ending == ".rrd";
}

Affine read_world_file(const std::string& name, const std::string& text) {
  std::vector<double> terms;
  for (const auto& [line, words] : typed_lines(text)) {
    const std::optional<double> term = typed_number(words);
    if (!term) throw Error(fmt::format("{}:{}: error: a world file has one number on each line", name, line));
    terms.push_back(*term);
  }
  if (terms.size() != 6)
    throw Error(fmt::format("{}: error: a world file has six numbers, not {}", name, terms.size()));
  const Affine to_world{{terms[4], terms[5]}, {terms[0], terms[1]}, {terms[2], terms[3]}};
  if (!to_world.regular()) throw Error(fmt::format("{}: error: this gives the pixels no area", name));
  // The file places the middle of the first pixel.
  return to_world.after({{-0.5, -0.5}});
}

}  // namespace linewise
