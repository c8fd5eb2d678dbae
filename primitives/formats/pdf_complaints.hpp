#pragma once

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/pdf_objects.hpp"

namespace linewise {

/// Tells from what Poppler said while it drew a page whether any of it is lost. Most complaints are of faults that it
/// works round. If the data of some picture is `unchecked`, its word on that is taken too.
void weigh_complaints(const std::string& said, const PdfObject& page, const Scan& drawn, bool unchecked,
                      Decoding& decoding);

}  // namespace linewise
