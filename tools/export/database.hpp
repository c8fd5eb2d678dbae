// An SQLite database in memory. The library is opened when the first is made.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace linewise {

/// Everything here throws Error if it fails.
class Database {
 public:
  struct Blob {
    std::string bytes;
  };
  using Cell = std::variant<std::monostate, int64_t, double, std::string, Blob>;
  using Statement = std::shared_ptr<sqlite3_stmt>;

  Database();

  /// Any number of statements without parameters.
  void execute(const std::string& script);
  Statement prepare(const std::string& text);
  void run(const Statement& statement, const std::vector<Cell>& parameters);
  /// As a file would have them.
  std::string bytes() const;

  /// A name for use in a statement.
  static std::string quoted(const std::string& name);

 private:
  void check(int status) const;

  std::shared_ptr<sqlite3> handle_;
};

}  // namespace linewise
