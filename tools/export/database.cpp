#include "tools/export/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include "primitives/support/error.hpp"
#include "primitives/support/shared_library.hpp"

namespace linewise {
namespace {

const SharedLibrary& sqlite_library() {
  static const SharedLibrary library(LINEWISE_SQLITE, "libsqlite3.so.0", "libsqlite3-0");
  return library;
}

#define SQLITE(function) LINEWISE_SYMBOL(sqlite_library(), function)

/// The cell must last until the statement has run.
int bind_cell(sqlite3_stmt* statement, int place, const Database::Cell& cell) {
  static const auto whole = SQLITE(sqlite3_bind_int64);
  static const auto real = SQLITE(sqlite3_bind_double);
  static const auto blob = SQLITE(sqlite3_bind_blob64);
  static const auto text = SQLITE(sqlite3_bind_text64);
  static const auto null = SQLITE(sqlite3_bind_null);
  if (const auto* own = std::get_if<int64_t>(&cell)) return whole(statement, place, *own);
  if (const auto* own = std::get_if<double>(&cell)) return real(statement, place, *own);
  if (const auto* own = std::get_if<std::string>(&cell))
    return text(statement, place, own->data(), own->size(), nullptr, SQLITE_UTF8);
  if (const auto* own = std::get_if<Database::Blob>(&cell))
    return blob(statement, place, own->bytes.data(), own->bytes.size(), nullptr);
  return null(statement, place);
}

}  // namespace

Database::Database() {
  sqlite3* opened = nullptr;
  const int status = SQLITE(sqlite3_open)(":memory:", &opened);
  handle_.reset(opened, SQLITE(sqlite3_close_v2));
  check(status);
}

void Database::check(int status) const {
  if (status != SQLITE_OK && status != SQLITE_DONE)
    throw Error(fmt::format("error: cannot make the database: {}", SQLITE(sqlite3_errmsg)(handle_.get())));
}

void Database::execute(const std::string& script) {
  check(SQLITE(sqlite3_exec)(handle_.get(), script.c_str(), nullptr, nullptr, nullptr));
}

Database::Statement Database::prepare(const std::string& text) {
  sqlite3_stmt* statement = nullptr;
  check(SQLITE(sqlite3_prepare_v2)(handle_.get(), text.c_str(), -1, &statement, nullptr));
  return {statement, SQLITE(sqlite3_finalize)};
}

void Database::run(const Statement& statement, const std::vector<Cell>& parameters) {
  static const auto step = SQLITE(sqlite3_step);
  static const auto reset = SQLITE(sqlite3_reset);
  for (size_t i = 0; i < parameters.size(); ++i)
    check(bind_cell(statement.get(), static_cast<int>(i + 1), parameters[i]));
  check(step(statement.get()));
  check(reset(statement.get()));
}

std::string Database::bytes() const {
  sqlite3_int64 size = 0;
  const std::shared_ptr<unsigned char> copy(SQLITE(sqlite3_serialize)(handle_.get(), "main", &size, 0),
                                            SQLITE(sqlite3_free));
  if (!copy) throw Error("error: cannot make the database: there is not enough memory");
  return {reinterpret_cast<const char*>(copy.get()), static_cast<size_t>(size)};
}

std::string Database::quoted(const std::string& name) {
  std::string text = "\"";
  for (const char c : name) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

}  // namespace linewise
