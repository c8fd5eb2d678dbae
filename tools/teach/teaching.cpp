#include "tools/teach/teaching.hpp"

#include <fmt/core.h>

#include "engine/board/likeness_evidence.hpp"
#include "engine/board/vector_modes.hpp"
#include "knowledge/learning/labels.hpp"
#include "knowledge/pictures.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/support/files.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/learn/pictures.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr Interval kPictureSides{8, 1000};  // Pixels.
constexpr Interval kOwnScale{0.9, 1.1};     // Of a picture that is cut from this very sheet.
constexpr double kUpright = 10 * kDegree;   // As the learned rules have it.

fs::path folder_to_teach(const std::string& pack) {
  fs::path folder = own_pack_folder(pack);
  if (folder.empty()) throw shipped_pack(pack);
  return folder;
}

Input with_lettering(Input input) {
  input.needed = {"lettering", "line"};
  return input;
}

std::map<fs::path, std::string> rule_texts(const fs::path& folder) {
  std::map<fs::path, std::string> texts;
  for (const fs::path& file : pack_files(folder, {".rules"})) texts[file] = read_file(file);
  return texts;
}

/// Whether the middle of either lies in the other.
bool share_place(const Shape& a, const Shape& b) { return a.box.holds(b.box.centre()) || b.box.holds(a.box.centre()); }

/// Lettering, long lines, and the areas that the rules are sure of. A class whose name begins with "unknown" says
/// that it explains nothing.
KnownInk known_ink(const Run& run, const Sheet& sheet) {
  constexpr double kLargestSymbol = 12;  // Letters. A larger object has other things inside it.
  constexpr double kSureLetter = 0.6;    // Presence times certainty, for a row of one character.
  constexpr double kRowMargin = 0.25;    // Heights. Descenders and brackets stick so far out of a row.
  KnownInk known;
  for (const RowPlace& row : legible_rows(run.lettering())) known.areas.push_back(row.box(kRowMargin, kRowMargin));
  for (const LetteredRow& row : run.lettering().rows) {
    if (row.presence * row.forwards.certainty() >= kSureLetter)
      known.areas.push_back(row.place.box(kRowMargin, kRowMargin));
  }
  const Blackboard& board = run.board();
  for (const FactId id : board.standing(kLine))
    known.lines.emplace_back(*board.shape(board.fact(id).element), board.attributes(id).front().number());
  for (const FactId id : board.standing(kLikeness)) {
    const Feature like{
        id, vector_modes()[kLikeness], nullptr, {board.attributes(id).begin(), board.attributes(id).end()}};
    if (like["of"].text() == kNothing && like["fit"].number() >= kUsualLeastFit)
      known.areas.push_back(like["body"].shape());
  }
  for (const Object& object : run.objects()) {
    if (object.shape && object.shape->kind == Shape::Kind::Polygon && object.doubt.empty() &&
        !object.class_name.starts_with("unknown") && object.shape->box.size() < kLargestSymbol * sheet.scale.letter)
      known.areas.push_back(*object.shape);
  }
  return known;
}

}  // namespace

Teaching::Teaching(TeachingSetup setup)
    : setup_(std::move(setup)),
      folder_(folder_to_teach(setup_.pack)),
      first_pack_(setup_.pack, setup_.options),
      first_(first_pack_.run(with_lettering(setup_.input))),
      sheet_(first_.result().sheet),
      image_(first_.result().image),
      finder_(sheet_, legible_rows(first_.lettering())) {
  take_outcome(first_pack_, first_);
  settler_ = std::jthread([this](const std::stop_token& stop) { settle(stop); });
}

Teaching::~Teaching() = default;

TeachingState Teaching::state() const {
  const std::scoped_lock lock(mutex_);
  TeachingState copy = state_;
  copy.undoable = changes_.size();
  return copy;
}

void Teaching::take_outcome(const Pack& pack, const Run& run) {
  state_ = {{}, {}, std::move(state_.offers), true};
  for (const auto& picture : pack.program().pictures) ++state_.pictures[picture->of];
  known_ = known_ink(run, sheet_);
  for (const Object& object : run.objects()) {
    if (!object.shape || !state_.pictures.contains(object.class_name)) continue;
    state_.finds.push_back({object.class_name, *object.shape, object.confidence});
    known_.areas.push_back(*object.shape);
  }
}

std::vector<Likeness> Teaching::add_picture(const Box& box, const std::string& of) {
  const bool large = !(box.size() <= kPictureSides.high - 2);
  const GreyImage grey = large ? GreyImage() : picture_in(sheet_, box);
  if (large || std::min(grey.width(), grey.height()) < kPictureSides.low) {
    throw Error(fmt::format("error: a box around one symbol is {} to {} px a side, and on the sheet", kPictureSides.low,
                            kPictureSides.high));
  }
  const std::map<fs::path, std::string> before = rule_texts(folder_);
  LearnOptions options{setup_.pack};
  options.gathering.turned = setup_.turned;
  Change change{teach_pictures(options, {{of, grey}}).added, {}, state_};
  for (const auto& [file, text] : rule_texts(folder_)) {
    const auto earlier = before.find(file);
    if (earlier == before.end()) change.rules.push_back({file, std::nullopt, text});
    if (earlier != before.end() && earlier->second != text) change.rules.push_back({file, earlier->second, text});
  }
  state_.pictures[of] += change.added.size();
  if (!change.added.empty() || !change.rules.empty()) changes_.push_back(std::move(change));
  std::vector<Likeness> likes = finder_.find({{of, of, grey}}, {kOwnScale, setup_.turned});
  std::erase_if(likes, [](const Likeness& like) { return like.outdone || like.fit < kUsualLeastFit; });
  std::erase_if(state_.offers, [&](const RepeatedShape& offer) {
    return std::any_of(likes.begin(), likes.end(), [&](auto& like) { return like.box.box.holds(offer.box.centre()); });
  });
  unsettle();
  return likes;
}

void Teaching::teach(const Box& box, const std::string& of) {
  const std::scoped_lock lock(mutex_);
  const std::string name = tidy_label(of);
  for (const Likeness& like : add_picture(box, name)) {
    if (!setup_.turned && (std::abs(like.pose.turn) >= kUpright || like.pose.mirrored) && name != kNothing) continue;
    const auto is_rival = [&](const Find& find) { return share_place(find.shape, like.box); };
    if (std::any_of(state_.finds.begin(), state_.finds.end(),
                    [&](const Find& find) { return is_rival(find) && find.confidence > like.fit; }))
      continue;
    std::erase_if(state_.finds, is_rival);
    if (name != kNothing) state_.finds.push_back({name, like.box, like.fit});
  }
}

void Teaching::reject(Point at) {
  constexpr double kAround = 0.1;  // Of its size. What is beside a wrong find is often what tells it from a right one.
  const std::scoped_lock lock(mutex_);
  const auto apart = [&](const Find& find) { return distance(find.shape.box.centre(), at); };
  const auto nearest = std::min_element(state_.finds.begin(), state_.finds.end(),
                                        [&](const Find& a, const Find& b) { return apart(a) < apart(b); });
  if (nearest == state_.finds.end() || !nearest->shape.box.holds(at))
    throw Error("error: nothing has been found there");
  const Shape wrong = nearest->shape;
  const std::vector<Likeness> likes = add_picture(wrong.box.grown(kAround * wrong.box.size()), kNothing);
  std::erase_if(state_.finds, [&](const Find& find) {
    return find.shape.box.centre() == wrong.box.centre() || std::any_of(likes.begin(), likes.end(), [&](auto& like) {
             return like.fit > find.confidence && share_place(like.box, find.shape);
           });
  });
}

void Teaching::undo() {
  const std::scoped_lock lock(mutex_);
  if (changes_.empty()) throw Error("error: there is nothing to undo");
  const Change& last = changes_.back();
  std::error_code ignored;
  std::deque<AtomicFile> restored;
  std::vector<fs::path> gone = last.added;
  for (const auto& [file, before, after] : last.rules) {
    // Rules that someone has edited since are theirs.
    if (!fs::exists(file, ignored) || read_file(file) != after) continue;
    if (before) restored.emplace_back(file).write(*before);
    if (!before) gone.push_back(file);
  }
  commit_all(restored);
  for (const fs::path& file : gone) fs::remove(file, ignored);
  state_ = last.before;
  changes_.pop_back();
  unsettle();
}

void Teaching::unsettle() {
  state_.settled = state_.offered = false;
  ++version_;
  unsettled_.notify_one();
}

// The long work is done without the lock, and its outcome is dropped if the pack has changed meanwhile.
void Teaching::settle(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (unsettled_.wait(lock, stop, [&] { return !state_.offered; }) && !stop.stop_requested()) {
    const size_t version = version_;
    const auto still_wanted = [&] {
      if (!lock.owns_lock()) lock.lock();
      return version == version_;
    };
    try {
      if (state_.settled) {
        const KnownInk known = known_;
        lock.unlock();
        std::vector<RepeatedShape> offers = repeated_shapes(sheet_, finder_, known, [&] {
          const std::scoped_lock briefly(mutex_);
          return version == version_ && !stop.stop_requested();
        });
        if (!still_wanted()) continue;
        state_.offers = std::move(offers);
        state_.offered = true;
      } else {
        const Pack pack(setup_.pack, setup_.options);
        lock.unlock();
        Input input = with_lettering(setup_.input);
        input.earlier = &first_;
        const Run run = pack.run(std::move(input));
        if (still_wanted()) take_outcome(pack, run);
      }
    } catch (const std::exception& error) {
      if (!still_wanted()) continue;
      state_.failure = error.what();
      state_.settled = state_.offered = true;
    }
  }
}

}  // namespace linewise
