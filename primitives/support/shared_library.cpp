#include "primitives/support/shared_library.hpp"

#include <dlfcn.h>

#include "primitives/support/error.hpp"

namespace linewise {

SharedLibrary::SharedLibrary(const char* as_built, const char* name, std::string package)
    : handle_(dlopen(as_built, RTLD_LAZY)), package_(std::move(package)) {
  if (handle_ == nullptr) handle_ = dlopen(name, RTLD_LAZY);
}

void* SharedLibrary::symbol(const char* name) const {
  if (handle_ == nullptr) throw Error("error: a library is missing; install " + package_);
  return dlsym(handle_, name);
}

}  // namespace linewise
