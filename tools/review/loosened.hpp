#pragma once

#include "primitives/learning/samples.hpp"
#include "tools/api/trace.hpp"

namespace linewise {

/// The classes whose rules come closest to making an object of an element of a recorded run, by how far their
/// conditions would have to be loosened.
std::vector<Vote> loosened_proposals(Trace& trace, ElementId element);

}  // namespace linewise
