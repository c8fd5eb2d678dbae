#include <csignal>
#include <cstdio>

#include "primitives/support/error.hpp"
#include "primitives/text/ocr.hpp"
#include "tools/cli/command_line.hpp"
#include "tools/cli/memory.hpp"

int main(int argc, char** argv) {
  linewise::prefer_huge_pages();
  linewise::silence_tesseract();
  // A write beyond a quota then fails like one to a full disk, and its temporary is removed.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return linewise::run_command_line(argc, argv);
  } catch (const linewise::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::bad_alloc&) {
    std::fputs("error: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "internal error: %s\n", error.what());
  }
  return 1;
}
