#include "primitives/formats/pdf_objects.hpp"

#include <qpdf/qpdf-c.h>

#include <charconv>
#include <cstdlib>

#include "primitives/support/shared_library.hpp"

namespace linewise {
namespace {

const SharedLibrary& qpdf_library() {
  static const SharedLibrary library(LINEWISE_QPDF, "libqpdf.so.29", "libqpdf29");
  return library;
}

#define QPDF(function) LINEWISE_SYMBOL(qpdf_library(), qpdf_##function)

}  // namespace

PdfObject PdfObject::page(std::string_view bytes, size_t page) {
  // An error that nobody has asked for would be printed.
  const std::shared_ptr<_qpdf_data> file(QPDF(init)(), [](qpdf_data own) {
    QPDF(get_error)(own);
    QPDF(cleanup)(&own);
  });
  qpdf_data own = file.get();
  QPDF(silence_errors)(own);
  QPDF(set_suppress_warnings)(own, QPDF_TRUE);
  const bool opened = (QPDF(read_memory)(own, "", bytes.data(), bytes.size(), nullptr) & QPDF_ERRORS) == 0 &&
                      (QPDF(push_inherited_attributes_to_page)(own) & QPDF_ERRORS) == 0 &&
                      static_cast<int>(page) <= QPDF(get_num_pages)(own);
  return {file, opened ? QPDF(get_page_n)(own, page - 1) : QPDF(oh_new_null)(own)};
}

PdfObject PdfObject::numbered(int number, int generation) const {
  return {file_, QPDF(get_object_by_id)(file_.get(), number, generation)};
}

int PdfObject::number() const { return QPDF(oh_get_object_id)(file_.get(), handle_); }
bool PdfObject::is_null() const { return QPDF(oh_is_null)(file_.get(), handle_) != 0; }
bool PdfObject::is_stream() const { return QPDF(oh_is_stream)(file_.get(), handle_) != 0; }
std::string PdfObject::text() const { return QPDF(oh_unparse_resolved)(file_.get(), handle_); }

// qpdf's own reading of a number follows the locale.
double PdfObject::value(double otherwise) const {
  return QPDF(oh_is_number)(file_.get(), handle_) != 0 ? leading_number(text(), otherwise) : otherwise;
}

unsigned PdfObject::dictionary() const {
  if (is_stream()) return QPDF(oh_get_dict)(file_.get(), handle_);
  return QPDF(oh_is_dictionary)(file_.get(), handle_) != 0 ? handle_ : QPDF(oh_new_dictionary)(file_.get());
}

PdfObject PdfObject::operator[](const std::string& key) const {
  return {file_, QPDF(oh_get_key)(file_.get(), dictionary(), key.c_str())};
}

std::vector<std::string> PdfObject::keys() const {
  std::vector<std::string> keys;
  QPDF(oh_begin_dict_key_iter)(file_.get(), dictionary());
  while (QPDF(oh_dict_more_keys)(file_.get()) != 0) keys.emplace_back(QPDF(oh_dict_next_key)(file_.get()));
  return keys;
}

std::vector<PdfObject> PdfObject::items() const {
  if (is_null()) return {};
  if (QPDF(oh_is_array)(file_.get(), handle_) == 0) return {*this};
  const int count = QPDF(oh_get_array_n_items)(file_.get(), handle_);
  std::vector<PdfObject> items;
  items.reserve(count);
  for (int i = 0; i < count; ++i) items.push_back({file_, QPDF(oh_get_array_item)(file_.get(), handle_, i)});
  return items;
}

// qpdf undoes all filters or none, so for a moment the stream has only those that are wanted.
std::optional<std::string> PdfObject::data(size_t filters) const {
  if (!is_stream()) return std::nullopt;
  qpdf_data own = file_.get();
  std::vector<std::pair<const char*, PdfObject>> kept;
  for (const char* key : {"/Filter", "/DecodeParms"}) {
    const std::vector<PdfObject> all = kept.emplace_back(key, (*this)[key]).second.items();
    const qpdf_oh first = QPDF(oh_new_array)(own);
    for (size_t i = 0; i < std::min(filters, all.size()); ++i) QPDF(oh_append_item)(own, first, all[i].handle_);
    QPDF(oh_replace_key)(own, dictionary(), key, first);
  }
  unsigned char* bytes = nullptr;
  size_t size = 0;
  QPDF_BOOL undone = QPDF_FALSE;
  const QPDF_ERROR_CODE status =
      QPDF(oh_get_stream_data)(own, handle_, filters > 0 ? qpdf_dl_specialized : qpdf_dl_none, &undone, &bytes, &size);
  const std::unique_ptr<unsigned char, void (*)(void*)> freeing(bytes, std::free);
  QPDF(get_error)(own);
  for (const auto& [key, value] : kept) QPDF(oh_replace_key)(own, dictionary(), key, value.handle_);
  if ((status & QPDF_ERRORS) != 0 || (filters > 0 && undone == 0)) return std::nullopt;
  return bytes == nullptr ? std::string() : std::string(reinterpret_cast<const char*>(bytes), size);
}

std::string PdfObject::file_without(const std::string& key) const {
  qpdf_data own = file_.get();
  QPDF(oh_remove_key)(own, dictionary(), key.c_str());
  if ((QPDF(init_write_memory)(own) & QPDF_ERRORS) != 0) return {};
  QPDF(set_stream_data_mode)(own, qpdf_s_preserve);
  if ((QPDF(write)(own) & QPDF_ERRORS) != 0) return {};
  const size_t size = QPDF(get_buffer_length)(own);
  return {reinterpret_cast<const char*>(QPDF(get_buffer)(own)), size};
}

double leading_number(std::string_view text, double otherwise) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::from_chars(text.data(), text.data() + text.size(), otherwise);
  return otherwise;
}

#undef QPDF

}  // namespace linewise
