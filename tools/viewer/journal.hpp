// What a person does on a page is kept as JSON lines: a head, and then each step as it is taken.
#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace linewise {

/// Only one process can have it open. The file is made with the first step.
class Journal {
 public:
  /// For messages, as "review" and "answer".
  struct Words {
    const char* sitting;
    const char* step;
  };
  /// It may throw Mistake, or what the JSON library throws.
  using Reader = std::function<void(const nlohmann::json&)>;

  /// Reads what is there. Throws Error if that is damaged or in use, or if nothing can be written.
  Journal(std::filesystem::path path, Words words, const nlohmann::json& head, const Reader& check_head,
          const Reader& take_step);
  ~Journal();
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  /// When it returns, the step is on the disk. Throws Error.
  void append(const nlohmann::json& step);

 private:
  void open(int flags);
  void read(const Reader& check_head, const Reader& take_step);

  std::filesystem::path path_;
  Words words_;
  std::string head_;
  int descriptor_ = -1;
  size_t whole_ = 0;  ///< How many bytes of the file are whole lines.
};

}  // namespace linewise
