#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// A recorded run that starts with what a test gives: its image or what it draws, vectorised, and then its facts.
/// Throws Error, with the place in the test, for what cannot be given.
Run start_test(const Pack& pack, const RuleTest& test);

}  // namespace linewise
