#include "tools/workbench/starter.hpp"

#include <fmt/core.h>

#include "knowledge/editions.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/linewise.hpp"
#include "tools/export/output_buffer.hpp"

namespace linewise {

namespace fs = std::filesystem;

/// Built in from the folder `starter`.
std::string_view starter_file(std::string_view name);

namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// A shipped pack goes by its name, and any other by its path from the new one.
std::string reference_to(const std::string& parent, const fs::path& from) {
  const fs::path folder = pack_folder(parent, {default_pack_folders()});
  if (folder != fs::path(parent)) return parent;
  const std::string path = fs::relative(folder, fs::absolute(from)).string();
  return json_string(path.find('/') == std::string::npos ? path + "/" : path);
}

/// Whether a pack has a use of its own for a name that the starter needs.
bool takes(const Program& program, const std::string& noun) {
  return program.find_mode(noun) || program.constants.contains(noun + ".radius") ||
         std::any_of(program.rules.begin(), program.rules.end(),
                     [&](const Rule& rule) { return rule.set == noun + "s"; });
}

}  // namespace

std::vector<fs::path> make_starter_pack(const fs::path& folder, const std::string& extends) {
  std::error_code error;
  if (fs::exists(folder, error) && !(fs::is_directory(folder, error) && fs::is_empty(folder, error)))
    throw Error(fmt::format("{}: error: this is there already; choose another name", folder.string()));
  const Pack parent(extends);
  std::string noun = "ring";
  while (takes(parent.program(), noun)) noun.insert(0, "new_");
  const std::string reference = reference_to(extends, folder);
  const std::string edition = std::to_string(Editions(default_pack_folders()).of(parent.program()));

  const bool made = fs::create_directories(folder, error);
  if (error) throw Error(fmt::format("{}: error: cannot make this folder: {}", folder.string(), error.message()));
  std::vector<fs::path> files;
  try {
    for (const char* name : {"knowledge.yaml", "main.rules", "main.tests"}) {
      AtomicFile file(files.emplace_back(folder / name));
      const std::string text = replaced(std::string(starter_file(name)), " ring", " " + noun);
      file.write(replaced(replaced(text, "@EDITION@", edition), "@EXTENDS@", reference));
      file.commit();
    }
  } catch (const Error&) {
    for (const fs::path& file : files) fs::remove(file, error);
    if (made) fs::remove(folder, error);
    throw;
  }
  return files;
}

}  // namespace linewise
