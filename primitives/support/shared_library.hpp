#pragma once

#include <string>

namespace linewise {

/// A C library that is opened when it is first needed. Linking the large ones would slow every start of the program.
class SharedLibrary {
 public:
  /// Tries the path that the build found, then the bare name. `package` is what to install if neither opens.
  SharedLibrary(const char* as_built, const char* name, std::string package);

  /// Null if neither it nor a library that it uses has the symbol. Throws Error if it could not be opened.
  void* symbol(const char* name) const;

 private:
  void* handle_;
  std::string package_;
};

}  // namespace linewise

/// A function of such a library, with the type that its header gives it.
#define LINEWISE_SYMBOL(library, function) reinterpret_cast<decltype(&(function))>((library).symbol(#function))
