// The objects of a PDF, by qpdf, for what Poppler's programs do not tell.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

struct _qpdf_data;

namespace linewise {

/// A value in a PDF. One that is missing or cannot be read acts as an empty one. Names start with a slash.
class PdfObject {
 public:
  /// The dictionary of a page, counted from 1. `bytes` must outlast it and all that is got from it.
  static PdfObject page(std::string_view bytes, size_t page);

  /// Another object of the same file.
  PdfObject numbered(int number, int generation) const;
  /// Zero unless it is referred to by number.
  int number() const;
  bool is_null() const;
  bool is_stream() const;
  /// As a PDF would spell it.
  std::string text() const;
  double value(double otherwise = 0) const;

  /// Of a dictionary, or of a stream's.
  PdfObject operator[](const std::string& key) const;
  std::vector<std::string> keys() const;
  /// Those of an array; otherwise itself alone, unless it is null.
  std::vector<PdfObject> items() const;

  /// A stream's data with only the first `filters` of its filters undone; nothing if that cannot be done.
  std::optional<std::string> data(size_t filters) const;
  /// Takes an entry out of this dictionary, and gives the whole file as it then is; nothing if it cannot be written.
  std::string file_without(const std::string& key) const;

 private:
  PdfObject(std::shared_ptr<_qpdf_data> file, unsigned handle) : file_(std::move(file)), handle_(handle) {}
  unsigned dictionary() const;

  std::shared_ptr<_qpdf_data> file_;
  unsigned handle_;
};

/// The number that a text starts with, in any locale.
double leading_number(std::string_view text, double otherwise = 0);

}  // namespace linewise
