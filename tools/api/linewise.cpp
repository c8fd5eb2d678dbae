#include "tools/api/linewise.hpp"

#include "engine/board/vectorizing.hpp"
#include "knowledge/facts.hpp"
#include "knowledge/prior.hpp"
#include "primitives/lettering/typing.hpp"
#include "tools/api/names.hpp"
#include "tools/api/run_state.hpp"
#include "tools/api/sheet_input.hpp"
#include "tools/export/csv.hpp"
#include "tools/export/dxf.hpp"
#include "tools/export/geojson.hpp"
#include "tools/export/geopackage.hpp"
#include "tools/export/graph.hpp"
#include "tools/export/svg.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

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

/// Without a scan, everything is on the sheet.
Box extent_of(const Sheet& sheet) {
  if (sheet.ink.width() == 0) return Box{{0, 0}, {0, 0}}.grown(kInfinity);
  return {{0, 0}, {double(sheet.ink.width()), double(sheet.ink.height())}};
}

/// The costly answers of an earlier run whose arguments mean the same on this blackboard.
std::vector<Recollection> still_true(const Scene& earlier, const Blackboard& board) {
  const std::function<bool(const Value&)> same = [&](const Value& value) {
    if (value.is<Value::List>()) return std::all_of(value.list().begin(), value.list().end(), same);
    if (!value.is<Value::Element>()) return true;
    const ElementId id = value.element();
    return id < board.element_count() && board.shape(id) && Value(board.shape(id)) == Value(earlier.board.shape(id));
  };
  std::vector<Recollection> all = recollections_of(earlier);
  std::erase_if(all, [&](const Recollection& each) { return !same(each.arguments) || !same(each.result); });
  return all;
}

}  // namespace

struct Pack::Compiled {
  BuiltinTable builtins;
  Program program;
};

Pack::Pack(const std::string& name, PackOptions options) {
  const auto compiled = std::make_shared<Compiled>(Compiled{*options.builtins});
  options.builtins = &compiled->builtins;
  for (fs::path& folder : default_pack_folders()) options.search.push_back(std::move(folder));
  compiled->program = load_pack(name, options);
  compiled_ = compiled;
}

Pack Pack::from_sources(std::vector<SourceFile> sources, const std::vector<uint32_t>& reading_order,
                        const BuiltinTable& builtins) {
  const auto compiled = std::make_shared<Compiled>(Compiled{builtins});
  compiled->program = recompile(std::move(sources), reading_order, compiled->builtins);
  Pack pack;
  pack.compiled_ = compiled;
  return pack;
}

Pack Pack::with_rules(SourceFile rules) const {
  std::vector<SourceFile> sources = program().sources;
  std::vector<uint32_t> order = program().reading_order;
  order.push_back(static_cast<uint32_t>(sources.size()));
  sources.push_back(std::move(rules));
  return from_sources(std::move(sources), order, builtins());
}

const Program& Pack::program() const { return compiled_->program; }

const BuiltinTable& Pack::builtins() const { return compiled_->builtins; }

Run Pack::run(Input input) const {
  Run run = start(std::move(input));
  run.finish();
  return run;
}

Run Pack::start(Input input) const {
  const std::vector<ModeId> modes = reported_modes(program(), input.show);
  const Colours colours = colour_settings(program());
  const Run::State* earlier = input.earlier != nullptr ? input.earlier->state_.get() : nullptr;
  if (earlier != nullptr && colour_settings(earlier->pack.program()) != colours) earlier = nullptr;
  auto state = std::make_unique<Run::State>(*this);
  state->on_message = std::move(input.on_message);
  state->image = input.image.filename();
  state->modes = modes;
  state->budgets = input.budgets;
  std::jthread loader;
  if (earlier == nullptr && (input.scan || !input.image.empty()) && state->engine.reads_text())
    loader = state->engine.scene().reader.warm_up();
  *state->sheet = earlier != nullptr ? *earlier->sheet : sheet_for(input, colours, true);
  std::vector<ModeId> wanted = modes;
  for (const std::string& name : input.needed) wanted.push_back(mode_named(program(), name));
  Sheet& sheet = *state->sheet;
  const std::shared_ptr<const Evidence> known = earlier != nullptr ? earlier->evidence : nullptr;
  if (known) sheet.scale = known->measured;
  if (sheet.ink.width() > 0 && sheet.unfit == Sheet::Unfit::No) {
    if (needs_evidence(program(), wanted)) {
      const bool as_before = known && known->settings == lettering_settings(program(), sheet.scale) &&
                             needs_evidence(earlier->pack.program(), {}) == needs_evidence(program(), {});
      state->evidence = as_before ? known : std::make_shared<const Evidence>(gather_evidence(program(), sheet));
      if (!input.scale) sheet.scale = state->evidence->revised;
    }
    post_ink(program(), sheet, wanted, state->evidence.get(), state->board);
    Lettering lettering = state->evidence ? state->evidence->lettering : Lettering();
    for (const TypedText& typed : input.typed) type_over(lettering.rows, typed, sheet.ink);
    if (state->evidence) post_lettering(lettering, state->board);
    if (needs_likenesses(program(), wanted)) {
      state->likenesses = gather_likenesses(program(), sheet, state->evidence->lettering,
                                            state->evidence == known ? earlier->likenesses : nullptr);
      post_likenesses(state->likenesses->found, state->board);
    }
    state->engine.scene().reader.know(known_rows(lettering));
    state->typed = !input.typed.empty();
  }
  if (input.facts) post_facts(*input.facts, program(), state->board);
  if (input.prior) post_prior(*input.prior, state->sheet->placed, extent_of(*state->sheet), program(), state->board);
  if (input.record) state->recorder.emplace(program(), state->board);
  if (input.profile) state->engine.start_profile();
  const bool reads_alike =
      earlier != nullptr && !earlier->typed && !state->typed &&
      lettering_settings(earlier->pack.program(), {}).reader == lettering_settings(program(), {}).reader;
  if (reads_alike) remind(state->engine.scene(), program(), still_true(earlier->engine.scene(), state->board));
  return Run(std::move(state));
}

void Run::finish(Observer* observer) {
  state_->guest = observer;
  const auto close = [&](const std::string& failure) {
    state_->guest = nullptr;
    if (state_->recorder) state_->recorder->finish(state_->engine.scene(), failure);
  };
  try {
    resume();
  } catch (const Error& error) {
    close(error.what());
    throw;
  }
  close("");
  state_->first_answer = std::min(state_->first_answer, board().fact_count());
}

void Run::resume() {
  if (state_->sheet->unfit == Sheet::Unfit::No) state_->engine.run(state_->budgets);
}

Run::Run(std::unique_ptr<State> state) : state_(std::move(state)) {}
Run::Run(Run&&) noexcept = default;
Run& Run::operator=(Run&&) noexcept = default;
Run::~Run() = default;

const Engine& Run::engine() const { return state_->engine; }
Engine& Run::engine() { return state_->engine; }
const Blackboard& Run::board() const { return state_->board; }
Blackboard& Run::board() { return state_->board; }

Result Run::result() const {
  return facts_result(state_->image, *state_->sheet, state_->pack.program(), board(), engine(), state_->modes,
                      state_->first_answer);
}

std::string Run::geojson() const { return written(result(), write_geojson); }
std::string Run::geopackage() const { return written(result(), write_geopackage); }
std::string Run::svg() const { return written(result(), write_svg); }

std::string Run::dxf() const { return written(result(), write_dxf); }
std::string Run::csv() const { return written(result(), write_csv); }
std::string Run::graphml() const { return written(result(), write_graphml); }
std::string Run::epanet() const { return written(result(), write_epanet); }

std::vector<Object> Run::objects(const std::string& class_name) const {
  const Program& program = state_->pack.program();
  const std::vector<ModeId> modes = class_name.empty() ? state_->modes : std::vector{mode_named(program, class_name)};
  std::vector<Object> found;
  facts_result("", *state_->sheet, program, board(), engine(), modes, state_->first_answer)
      .each([&](const Feature& feature) {
        Object& object =
            found.emplace_back(Object{feature.id, feature.mode.name, feature.confidence, std::string(feature.rule),
                                      board().shape(board().fact(feature.id).element)});
        object.doubt = feature.doubt;
        for (size_t i = 0; i < feature.attributes.size(); ++i)
          object.attributes[feature.mode.attributes[i].name] = feature.attributes[i];
      });
  return found;
}

}  // namespace linewise
