#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace linewise::test {

inline std::string pdf_stream(const std::string& bytes, const std::string& keys = "") {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", keys, bytes.size(), bytes);
}

/// The objects are numbered from 1, and the first is the catalogue.
inline std::string pdf_of_objects(const std::vector<std::string>& objects) {
  std::string file = "%PDF-1.6\n";
  std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
  for (size_t i = 0; i < objects.size(); ++i) {
    table += fmt::format("{:010} 00000 n \n", file.size());
    file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
  }
  return fmt::format("{}{}trailer\n<</Size {}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file, table, objects.size() + 1,
                     file.size());
}

}  // namespace linewise::test
