// Leptonica's images, for the few files that call it.
#pragma once

#include <leptonica/allheaders.h>

#include <memory>

namespace linewise {

struct PixDeleter {
  void operator()(PIX* pix) const { pixDestroy(&pix); }
};
using PixPointer = std::unique_ptr<PIX, PixDeleter>;

}  // namespace linewise
