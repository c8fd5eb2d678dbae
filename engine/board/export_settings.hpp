// The constants by which a pack tells the exports what they cannot know.
#pragma once

#include "engine/program/program.hpp"

namespace linewise {

inline constexpr const char* kNotInEpanet = "epanet.leave_out";

const std::map<std::string, Type>& export_constants();

/// Those in a constant that is a list of texts; none if the pack does not have it.
std::vector<std::string> texts_of_constant(const Program& program, const std::string& name);

}  // namespace linewise
