#pragma once

#include "knowledge/network/network.hpp"

namespace linewise {

/// The constants that every network has, as a knowledge file.
SourceFile network_defaults();

/// The network as rules. The compiler must have all of the pack's other files; errors go to it.
SourceFile translate_network(const Network& network, Compiler& compiler);

}  // namespace linewise
