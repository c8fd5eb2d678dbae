#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// An expression of a clause in the rule language, with the clause's variables in place of any function's parameters.
std::string expression_text(const Program& program, const Clause& clause, const Expression& expression);

/// The sign of a comparison, as it was written.
const char* comparison_sign(const Expression& comparison);

}  // namespace linewise
