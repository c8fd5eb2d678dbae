#pragma once

#include <iosfwd>

#include "tools/api/linewise.hpp"

namespace linewise {

struct Terminal {
  std::istream& in;
  Sink out;
  bool interactive = false;  ///< Otherwise each command is echoed after its prompt.
  bool coloured = false;
};

/// Runs a pack a firing at a time, as the commands on a terminal say, until `quit` or the end of the input.
void step_through(const Pack& pack, Input input, const Terminal& terminal);

}  // namespace linewise
