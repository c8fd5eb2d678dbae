#include "primitives/text/ocr.hpp"

#include <dlfcn.h>
#include <tesseract/baseapi.h>
#include <tesseract/resultiterator.h>

#include "primitives/support/error.hpp"

namespace linewise {
namespace {

/// Tesseract asks for four OpenMP threads by name, which on a short line cost several times what they save.
/// Allowing no parallel level overrides that. The runtime is looked up, as not every Tesseract is built with one.
void use_one_thread() {
  if (void* const function = dlsym(RTLD_DEFAULT, "omp_set_max_active_levels")) {
    reinterpret_cast<void (*)(int)>(function)(0);
  }
}

}  // namespace

struct Ocr::Engine {
  tesseract::TessBaseAPI api;

  Engine() {
    api.SetVariable("debug_file", "/dev/null");
    const std::vector<std::string> names{"load_system_dawg", "load_freq_dawg", "tessedit_do_invert"};
    const std::vector<std::string> values(names.size(), "0");
    if (api.Init(nullptr, "eng", tesseract::OEM_LSTM_ONLY, nullptr, 0, &names, &values, false) != 0) {
      throw Error("error: cannot load Tesseract's English model; install tesseract-ocr-eng or set TESSDATA_PREFIX");
    }
    api.SetPageSegMode(tesseract::PSM_RAW_LINE);
  }
};

Ocr::Ocr() = default;
Ocr::~Ocr() = default;

std::unique_ptr<Ocr::Engine> Ocr::borrow() {
  // Loading sets Tesseract's global parameters, so it too happens under the lock.
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return std::make_unique<Engine>();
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
  use_one_thread();
  tesseract::TessBaseAPI& api = engine->api;
  api.SetImage(line.row(0).data(), line.width(), line.height(), 1, line.width());
  api.SetSourceResolution(300);
  std::vector<Symbol> symbols;
  if (api.Recognize(nullptr) != 0) return symbols;
  const std::unique_ptr<tesseract::ResultIterator> result(api.GetIterator());
  for (bool more = result != nullptr; more; more = result->Next(tesseract::RIL_SYMBOL)) {
    const std::unique_ptr<char[]> text(result->GetUTF8Text(tesseract::RIL_SYMBOL));  // NOLINT(*-avoid-c-arrays)
    if (!text || text[0] == ' ' || text[0] == '\0') continue;
    symbols.push_back({text.get(), result->Confidence(tesseract::RIL_SYMBOL) / 100,
                       !symbols.empty() && result->IsAtBeginningOf(tesseract::RIL_WORD)});
  }
  return symbols;
}

}  // namespace linewise
