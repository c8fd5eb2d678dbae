#pragma once

#include <string>
#include <string_view>

namespace linewise {

/// Any bytes as a JSON string, with its quotes. What is not UTF-8, as in some file names, is replaced.
std::string json_string(std::string_view text);

/// The same for the text of an XML element or attribute.
std::string xml_text(std::string_view text);

}  // namespace linewise
