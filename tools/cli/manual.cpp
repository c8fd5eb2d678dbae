#include "tools/cli/manual.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

namespace linewise {
namespace {

std::vector<const CLI::App*> listed_commands(const CLI::App& app) {
  return app.get_subcommands([](const CLI::App* command) { return !command->get_group().empty(); });
}

std::string roff(const std::string& text) {
  std::string escaped = "\\&";
  for (const char c : text) escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
  return escaped;
}

}  // namespace

std::string manual_page(const CLI::App& app) {
  std::string page = fmt::format(
      ".TH LINEWISE 1 \"\" \"linewise {}\"\n.SH NAME\nlinewise \\- read a scanned drawing and return what it depicts\n"
      ".SH SYNOPSIS\n.B linewise\n.I command\n.RI [ options ]\n.SH COMMANDS\n",
      LINEWISE_VERSION);
  for (const CLI::App* command : listed_commands(app)) {
    page += fmt::format(".SS {}\n{}.\n", roff(command->get_name()), roff(command->get_description()));
    for (const CLI::Option* option : command->get_options()) {
      if (option == command->get_help_ptr()) continue;
      const std::string form = option->get_positional() ? "" : option->get_type_name();
      page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n",
                          roff(option->get_name(option->get_positional(), !option->get_positional())),
                          roff(form.substr(0, form.find(':'))), roff(option->get_description()));
    }
  }
  return page +
         ".SH ENVIRONMENT\n.TP\n.B LINEWISE_RULES\nFolders of packs, between colons.\n"
         ".TP\n.B LINEWISE_PYTHON\nThe Python that has Dask.\n.TP\n.B NO_COLOR\nTurns colour off.\n"
         ".SH EXIT STATUS\n0 when done, 1 for bad input or a failed check, and 2 for wrong usage.\n"
         ".SH SEE ALSO\nThe manual is in\n.IR share/doc/linewise ,\nand the packs are in\n.IR share/linewise/rules .\n";
}

std::string bash_completion(const CLI::App& app) {
  std::vector<std::string> names;
  std::string cases;
  for (const CLI::App* command : listed_commands(app)) {
    names.push_back(command->get_name());
    std::string options;
    for (const CLI::Option* option : command->get_options()) {
      for (const std::string& name : option->get_lnames()) options += fmt::format(" --{}", name);
    }
    cases += fmt::format("      {}) words='{}' ;;\n", command->get_name(), options.substr(1));
  }
  return fmt::format(R"script(_linewise() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD-1]}} words=
  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  elif [[ $before =~ ^(--rules|--extends|check|test|tune)$ ]]; then
    words=$("${{COMP_WORDS[0]}}" packs 2>/dev/null | cut -d ' ' -f 1 | grep -x '[[:alnum:]_-]*')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _linewise linewise
)script",
                     fmt::join(names, " "), cases);
}

}  // namespace linewise
