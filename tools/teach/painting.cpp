#include "tools/teach/painting.hpp"

#include <fmt/core.h>

#include "engine/board/vectorizing.hpp"
#include "knowledge/layer_models.hpp"
#include "primitives/layers/label_planes.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/learn/layers.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr const char* kStrokesFolder = "strokes";

fs::path folder_to_paint(const std::string& pack) {
  fs::path folder = own_pack_folder(pack);
  if (folder.empty()) throw shipped_pack(pack);
  return folder;
}

/// The name ends in the sheet's mark, so a scan that was renamed finds its strokes, and a namesake does not.
fs::path stroke_path_for(const fs::path& pack_folder, const fs::path& image, const std::string& mark) {
  constexpr size_t kLongestStem = 60;
  const fs::path folder = pack_folder / kStrokesFolder;
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure) throw Error(fmt::format("{}: error: cannot make it: {}", folder.string(), failure.message()));
  const std::string ending = fmt::format("-{}.jsonl", mark);
  for (const fs::path& file : entries_of(folder)) {
    if (file.string().ends_with(ending)) return file;
  }
  std::string stem = image.stem().string().substr(0, kLongestStem);
  std::replace_if(
      stem.begin(), stem.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return folder / (stem + ending);
}

/// Teaches the pack these crops of a sheet, and drops those that the sheet gave before and gives no more.
std::string teach_in_place(const std::string& pack, const fs::path& folder, const std::string& sheet,
                           std::vector<LabelledCrop> crops) {
  std::vector<fs::path> outdated;
  for (const fs::path& file : entries_of(folder / kLayersFolder)) {
    const auto is_its = [&](const LabelledCrop& crop) { return crop.name == file.stem(); };
    if (file.stem().string().starts_with(sheet) && std::none_of(crops.begin(), crops.end(), is_its))
      outdated.push_back(file);
  }
  const auto hidden = [](const fs::path& file) { return file.parent_path() / ("." + file.filename().string()); };
  std::error_code ignored;
  try {
    for (const fs::path& file : outdated) fs::rename(file, hidden(file));
    std::string report = teach_layers({pack}, std::move(crops)).report;
    for (const fs::path& file : outdated) {
      if (fs::remove(hidden(file), ignored)) report += fmt::format("removed {}\n", file.string());
    }
    return report;
  } catch (const std::exception&) {
    for (const fs::path& file : outdated) fs::rename(hidden(file), file, ignored);
    throw;
  }
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("_-./").find(char(c)) != std::string_view::npos;
  };
  if (std::all_of(text.begin(), text.end(), is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace

bool is_taught_by_painting(const std::string& pack, const Program& program) {
  const fs::path folder = own_pack_folder(pack);
  const Colours colours = colour_settings(program);
  return colours.wanted() || !colours.models.empty() || program.constants.contains("taught.through") ||
         (!folder.empty() && !entries_of(folder / kStrokesFolder).empty());
}

Painting::Painting(std::string pack, const Program& program, const Input& input)
    : pack_(std::move(pack)),
      folder_(folder_to_paint(pack_)),
      image_(input.image),
      given_dpi_(input.dpi),
      sheet_(input),
      stroke_path_(stroke_path_for(folder_, image_, sheet_.mark())),
      others_(other_crops()),
      file_(stroke_path_, image(), sheet_.image[0].width(), sheet_.image[0].height()),
      standing_(standing_strokes(file_.made())) {
  for (const Mode& mode : program.modes) {
    if (mode.object && mode.name != "unread") offered_.push_back(mode.name);
  }
}

std::vector<LabelledCrop> Painting::other_crops() const {
  std::vector<LabelledCrop> crops = kept_crops(folder_);
  std::erase_if(crops, [&](const LabelledCrop& crop) { return crop.name.starts_with(stroke_path_.stem().string()); });
  return crops;
}

PaintingState Painting::state() const {
  const std::scoped_lock lock(mutex_);
  PaintingState state{standing_, {}, file_.made().size(), file_.taught(), version_};
  for (const BrushStroke& stroke : standing_) state.classes.emplace(stroke.of, stroke.lines);
  for (const LabelledCrop& crop : others_) {
    for (const LayerLabel& label : crop.labels) state.classes.emplace(label.name, is_middle_line(label));
    if (crop.complete) state.classes.emplace(kNothingLabel, false);
  }
  state.classes.erase(kIgnoredLabel);
  return state;
}

void Painting::add(BrushStroke stroke) {
  const std::map<std::string, bool> classes = state().classes;
  if (const auto known = classes.find(stroke.of); known != classes.end() && known->second != stroke.lines)
    throw Error(fmt::format("error: '{}' has been labelled as {}", stroke.of, known->second ? "lines" : "areas"));
  const std::scoped_lock lock(mutex_);
  file_.add(std::move(stroke));
  standing_ = standing_strokes(file_.made());
  ++version_;
}

void Painting::undo() {
  const std::scoped_lock lock(mutex_);
  file_.undo();
  standing_ = standing_strokes(file_.made());
  ++version_;
}

std::optional<LayerPreview> Painting::preview(const Box& view) {
  const std::scoped_lock lock(training_);
  const PaintingState now = state();
  if (now.classes.size() < 2) return std::nullopt;
  if (model_version_ != now.version) {
    std::vector<LabelledCrop> crops = sheet_.crops(now.strokes, stroke_path_.stem());
    crops.insert(crops.begin(), others_.begin(), others_.end());
    model_ = train_layers(crops, Effort::Quick).model;
    model_version_ = now.version;
  }
  return preview_layers(model_, sheet_, view, now.strokes);
}

std::string Painting::save() {
  const std::scoped_lock lock(training_);
  const PaintingState now = state();
  if (now.classes.size() < 2) throw Error("error: paint two classes first, or one and what is nothing");
  const std::string name = stroke_path_.stem();
  std::string report = teach_in_place(pack_, folder_, name, sheet_.crops(now.strokes, name));
  const std::scoped_lock briefly(mutex_);
  if (version_ == now.version) file_.note_taught();
  return report;
}

std::string Painting::batch_command() const {
  return fmt::format("linewise batch {} --rules {} -o results --format gpkg{}",
                     shell_word(image_.has_parent_path() ? image_.parent_path() : "."), shell_word(pack_),
                     given_dpi_ > 0 ? fmt::format(" --dpi {}", given_dpi_) : "");
}

}  // namespace linewise
