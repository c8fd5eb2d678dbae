// What the review page is told. tools/viewer/page/review.js has the types.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tools/review/review.hpp"

namespace linewise {

nlohmann::json question_json(Review& review, size_t id);
/// The counts, the labels and the next question.
nlohmann::json state_json(Review& review);
/// Every object, and every open topic with what the examples say of it.
nlohmann::json layers_json(Review& review);

}  // namespace linewise
