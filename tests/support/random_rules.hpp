// Random programs and blackboards, drawn through RapidCheck so that a failure shrinks. Call them inside a property.
#pragma once

#include <functional>

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"

namespace linewise::test {

/// Checks a property on seeded cases. RC_PARAMS="seed=N max_success=M" in the environment runs other and more.
bool holds_at_random(const char* name, const std::function<void()>& property);

/// A whole number from 0 to `count` - 1.
int pick(int count);

/// Rules that use every kind of condition and action, with no regard for whether they come to rest.
std::string random_rules();

/// Short rules that make, change and remove for good. On a crowded blackboard they are matched lazily.
std::string random_imperative_rules();

/// Rules that only mark. They may be recursive, but negate and count only modes of earlier phases, so that they have
/// exactly one right result. Phase i gives the mode m<i>.
std::string random_stratified_rules();

/// Posts an element of one of the input modes of such a program.
void post_random_element(const Program& program, Blackboard& board);

}  // namespace linewise::test
