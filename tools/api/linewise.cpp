#include "tools/api/linewise.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "dsl/check/context.hpp"
#include "engine/board/vectorizing.hpp"
#include "engine/run/engine.hpp"
#include "knowledge/facts.hpp"
#include "tools/export/geojson.hpp"
#include "tools/export/svg.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

ModeId mode_named(const Program& program, const std::string& name) {
  const auto id = program.find_mode(name);
  if (!id) throw Error(fmt::format("error: unknown mode '{}'{}", name, did_you_mean(name, names_in(program.modes))));
  return *id;
}

/// The objects, then the other modes that were asked for.
std::vector<ModeId> reported_modes(const Program& program, const std::vector<std::string>& show) {
  std::vector<ModeId> modes;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    if (program.modes[id].object) modes.push_back(id);
  }
  for (const std::string& name : show) {
    const ModeId id = mode_named(program, name);
    if (std::find(modes.begin(), modes.end(), id) == modes.end()) modes.push_back(id);
  }
  return modes;
}

std::string written(const Result& result, void (*write)(const Result&, const Sink&)) {
  std::string bytes;
  write(result, [&](std::string_view more) { bytes += more; });
  return bytes;
}

}  // namespace

std::vector<fs::path> default_pack_folders() {
  std::vector<fs::path> folders;
  const char* const variable = std::getenv("LINEWISE_RULES");
  std::istringstream listed(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(listed, folder, ':');) {
    if (!folder.empty()) folders.emplace_back(folder);
  }
  std::error_code ignored;
  const fs::path beside = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "rules";
  folders.push_back(fs::is_directory(beside / "common", ignored) ? beside : fs::path(LINEWISE_SOURCE_RULES));
  return folders;
}

struct Pack::Compiled {
  BuiltinTable builtins;
  Program program;
};

struct Run::State : Observer {
  explicit State(std::shared_ptr<const Program> compiled)
      : program(std::move(compiled)), board(program->modes.size()) {}

  void message(const Action& action, std::string_view text) override {
    if (on_message) on_message(program->where(action.span), std::string(text));
  }

  std::shared_ptr<const Program> program;
  decltype(Input::on_message) on_message;
  std::string image;
  std::vector<ModeId> modes;
  Sheet sheet;
  Blackboard board;
  Engine engine{*program, board, sheet, this};
};

Pack::Pack(const std::string& name, PackOptions options) {
  const auto compiled = std::make_shared<Compiled>(Compiled{*options.builtins});
  options.builtins = &compiled->builtins;
  for (fs::path& folder : default_pack_folders()) options.search.push_back(std::move(folder));
  compiled->program = load_pack(name, options);
  compiled_ = compiled;
}

const Program& Pack::program() const { return compiled_->program; }

Run Pack::run(Input input) const {
  auto state = std::make_unique<Run::State>(std::shared_ptr<const Program>(compiled_, &program()));
  state->on_message = std::move(input.on_message);
  state->image = input.image.filename();
  state->modes = reported_modes(program(), input.show);
  if (!input.scan && !input.image.empty()) input.scan = read_scan(input.image);
  if (input.scan) state->sheet = prepare_sheet(std::move(*input.scan));
  if (input.dpi > 0) state->sheet.scale.mm = input.dpi / 25.4;
  if (input.scan) post_sheet(program(), state->sheet, state->modes, state->board);
  if (input.facts) post_facts(*input.facts, program(), state->board);
  state->engine.run(input.budgets);
  return Run(std::move(state));
}

Run::Run(std::unique_ptr<State> state) : state_(std::move(state)) {}
Run::Run(Run&&) noexcept = default;
Run& Run::operator=(Run&&) noexcept = default;
Run::~Run() = default;

const Engine& Run::engine() const { return state_->engine; }
const Blackboard& Run::board() const { return state_->board; }

Result Run::result() const {
  return facts_result(state_->image, state_->sheet, *state_->program, board(), engine(), state_->modes);
}

std::string Run::geojson() const { return written(result(), write_geojson); }
std::string Run::svg() const { return written(result(), write_svg); }

std::vector<Object> Run::objects(const std::string& class_name) const {
  const Program& program = *state_->program;
  const std::vector<ModeId> modes = class_name.empty() ? state_->modes : std::vector{mode_named(program, class_name)};
  std::vector<Object> found;
  facts_result("", state_->sheet, program, board(), engine(), modes).each([&](const Feature& feature) {
    Object& object =
        found.emplace_back(Object{feature.id, feature.mode.name, feature.confidence, std::string(feature.rule),
                                  board().shape(board().fact(feature.id).element)});
    for (size_t i = 0; i < feature.attributes.size(); ++i)
      object.attributes[feature.mode.attributes[i].name] = feature.attributes[i];
  });
  return found;
}

}  // namespace linewise
