#pragma once

#include "tools/api/trace.hpp"

namespace linewise {

/// All that the page shows of a run but its picture, as JSON. page/model.js describes it.
std::string report_data(Trace& trace);

/// An explanation as JSON for the page.
std::string notes_json(const Program& program, const std::vector<Note>& notes);

}  // namespace linewise
