// A person teaches a pack by pictures cut from one sheet. Each is saved at once and sought by itself, which is quick.
// What the whole pack makes of the sheet then follows in the background.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "tools/api/linewise.hpp"
#include "tools/teach/repeated_shapes.hpp"

namespace linewise {

struct TeachingSetup {
  std::string pack;
  PackOptions options;
  Input input;
  bool turned = false;  ///< The symbols may stand any way round.
};

/// A symbol on the sheet.
struct Find {
  std::string of;
  Shape shape;
  double confidence = 1;
};

struct TeachingState {
  std::vector<Find> finds;
  std::map<std::string, size_t> pictures;  ///< How many each class has.
  std::vector<RepeatedShape> offers;
  bool settled = false;  ///< The finds are the whole pack's, and no longer a first look.
  bool offered = false;  ///< The offers have been sought since.
  std::string failure;   ///< Of the pack's last run.
  size_t undoable = 0;
};

/// It may be called from several threads. All that changes the pack throws Error if it cannot, and has then changed
/// nothing.
class Teaching {
 public:
  /// Runs the pack. Throws Error also if that is a shipped one.
  explicit Teaching(TeachingSetup setup);
  ~Teaching();
  Teaching(const Teaching&) = delete;
  Teaching& operator=(const Teaching&) = delete;

  const Sheet& sheet() const { return sheet_; }
  const std::string& image() const { return image_; }
  TeachingState state() const;

  /// Saves what is in the box as a picture of a class.
  void teach(const Box& box, const std::string& of);
  /// Saves the find at this place as a counter-example.
  void reject(Point at);
  /// Takes back the last of those.
  void undo();

 private:
  /// What a picture did to the pack's files, and what was shown before it.
  struct Change {
    struct Rewritten {
      std::filesystem::path file;
      std::optional<std::string> before;
      std::string after;
    };
    std::vector<std::filesystem::path> added;
    std::vector<Rewritten> rules;
    TeachingState before;
  };

  /// Gives the likenesses of the new picture.
  std::vector<Likeness> add_picture(const Box& box, const std::string& of);
  void unsettle();
  void settle(const std::stop_token& stop);
  void take_outcome(const Pack& pack, const Run& run);

  TeachingSetup setup_;
  std::filesystem::path folder_;
  Pack first_pack_;
  Run first_;
  const Sheet& sheet_;
  std::string image_;
  LikenessFinder finder_;

  mutable std::mutex mutex_;  ///< Guards the pack's files, and what follows.
  std::condition_variable_any unsettled_;
  TeachingState state_;
  KnownInk known_;  ///< By the last run.
  std::vector<Change> changes_;
  size_t version_ = 0;  ///< Of the pack. It counts the changes and undoings.
  std::jthread settler_;
};

}  // namespace linewise
