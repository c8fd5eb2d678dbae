#include "primitives/text/ocr.hpp"

#include <tesseract/capi.h>

#include <array>
#include <atomic>
#include <shared_mutex>
#include <sstream>

#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/support/shared_library.hpp"

namespace linewise {
namespace {

const SharedLibrary& tesseract_library() {
  static const SharedLibrary library(LINEWISE_TESSERACT, "libtesseract.so.5", "libtesseract5");
  return library;
}

#define TESSERACT(function) LINEWISE_SYMBOL(tesseract_library(), function)

/// Loading a language sets parameters that Tesseract keeps for the whole process, and reading goes by them. So any
/// number of threads may read, whatever run they belong to, or else one may load.
std::shared_mutex& tesseract_parameters() {
  static std::shared_mutex mutex;
  return mutex;
}

std::atomic<bool> tesseract_is_silenced = false;

/// Tesseract asks for four OpenMP threads by name, which on a short line cost several times what they save.
/// Allowing no parallel level overrides that. The setting belongs to the calling thread, which gets its own back.
class WithoutOpenMp {
 public:
  WithoutOpenMp() {
    if (get_ == nullptr || set_ == nullptr) return;  // Not every Tesseract is built with OpenMP.
    before_ = get_();
    set_(0);
  }
  ~WithoutOpenMp() {
    if (before_ > 0) set_(before_);
  }
  WithoutOpenMp(const WithoutOpenMp&) = delete;
  WithoutOpenMp& operator=(const WithoutOpenMp&) = delete;

 private:
  int (*get_)() = reinterpret_cast<int (*)()>(tesseract_library().symbol("omp_get_max_active_levels"));
  void (*set_)(int) = reinterpret_cast<void (*)(int)>(tesseract_library().symbol("omp_set_max_active_levels"));
  int before_ = 0;
};

Error missing(const std::string& language) {
  return Error{"error: cannot load Tesseract's language '" + language + "'; install its package, such as " +
               "tesseract-ocr-jpn for 'jpn', or set TESSDATA_PREFIX"};
}

}  // namespace

void silence_tesseract() { tesseract_is_silenced = true; }

struct Ocr::Engine {
  std::unique_ptr<TessBaseAPI, void (*)(TessBaseAPI*)> api{nullptr, TESSERACT(TessBaseAPIDelete)};

  Engine(const std::string& language, const std::string& alphabet) {
    const std::scoped_lock lock(tesseract_parameters());
    api.reset(TESSERACT(TessBaseAPICreate)());
    if (tesseract_is_silenced) TESSERACT(TessBaseAPISetVariable)(api.get(), "debug_file", "/dev/null");
    std::array<std::string, 4> words{"load_system_dawg", "load_freq_dawg", "tessedit_do_invert", "0"};
    std::array names{words[0].data(), words[1].data(), words[2].data()};
    std::array values{words[3].data(), words[3].data(), words[3].data()};
    if (TESSERACT(TessBaseAPIInit4)(api.get(), nullptr, language.c_str(), tesseract::OEM_LSTM_ONLY, nullptr, 0,
                                    names.data(), values.data(), names.size(), 0) != 0) {
      throw missing(language);
    }
    // Of several languages, Tesseract is content with one.
    const std::unique_ptr<char*, void (*)(char**)> loaded(TESSERACT(TessBaseAPIGetLoadedLanguagesAsVector)(api.get()),
                                                          TESSERACT(TessDeleteTextArray));
    std::istringstream wanted(language);
    for (std::string one; std::getline(wanted, one, '+');) {
      char** name = loaded.get();
      while (*name != nullptr && one != *name) ++name;
      if (*name == nullptr) throw missing(one);
    }
    TESSERACT(TessBaseAPISetVariable)(api.get(), "tessedit_char_whitelist", alphabet.c_str());
    TESSERACT(TessBaseAPISetPageSegMode)(api.get(), tesseract::PSM_RAW_LINE);
  }
};

Ocr::Ocr(std::string language, std::string alphabet) : language_(std::move(language)), alphabet_(std::move(alphabet)) {}
Ocr::~Ocr() = default;

std::jthread Ocr::warm_up() {
  return std::jthread([this] {
    try {
      const std::scoped_lock lock(mutex_);
      while (idle_.size() < std::min<size_t>(2, thread_count()))
        idle_.push_back(std::make_unique<Engine>(language_, alphabet_));
    } catch (const std::exception&) {
      // It is told when there is something to read.
    }
  });
}

std::unique_ptr<Ocr::Engine> Ocr::borrow() {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return std::make_unique<Engine>(language_, alphabet_);
  std::unique_ptr<Engine> engine = std::move(idle_.back());
  idle_.pop_back();
  return engine;
}

std::vector<Ocr::Symbol> Ocr::recognise(const GreyImage& line) {
  const auto give_back = [this](Engine* used) {
    const std::scoped_lock lock(mutex_);
    idle_.emplace_back(used);
  };
  const std::unique_ptr<Engine, decltype(give_back)> engine(borrow().release(), give_back);
  const std::shared_lock reading(tesseract_parameters());
  const WithoutOpenMp on_one_thread;
  TessBaseAPI* const api = engine->api.get();
  TESSERACT(TessBaseAPISetImage)(api, line.row(0).data(), line.width(), line.height(), 1, line.width());
  TESSERACT(TessBaseAPISetSourceResolution)(api, 300);
  std::vector<Symbol> symbols;
  if (TESSERACT(TessBaseAPIRecognize)(api, nullptr) != 0) return symbols;
  const std::unique_ptr<TessResultIterator, void (*)(TessResultIterator*)> result(
      TESSERACT(TessBaseAPIGetIterator)(api), TESSERACT(TessResultIteratorDelete));
  constexpr auto kSymbol = tesseract::RIL_SYMBOL;
  for (bool more = result != nullptr; more; more = TESSERACT(TessResultIteratorNext)(result.get(), kSymbol) != 0) {
    const std::unique_ptr<const char, void (*)(const char*)> text(
        TESSERACT(TessResultIteratorGetUTF8Text)(result.get(), kSymbol), TESSERACT(TessDeleteText));
    if (!text || *text == ' ' || *text == '\0') continue;
    const TessPageIterator* const place = TESSERACT(TessResultIteratorGetPageIteratorConst)(result.get());
    std::array<int, 4> box{};
    TESSERACT(TessPageIteratorBoundingBox)(place, kSymbol, box.data(), &box[1], &box[2], &box[3]);
    symbols.push_back({text.get(), TESSERACT(TessResultIteratorConfidence)(result.get(), kSymbol) / 100,
                       !symbols.empty() && TESSERACT(TessPageIteratorIsAtBeginningOf)(place, tesseract::RIL_WORD) != 0,
                       (box[0] + box[2]) / 2.0});
  }
  return symbols;
}

}  // namespace linewise
