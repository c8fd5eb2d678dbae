// Each target gives any bytes to one reader, and uses what that accepts. It may throw Error, and nothing else.
#pragma once

#include <filesystem>
#include <string>

namespace linewise::fuzz {

void try_control_points(const std::string& text);
void try_facts(const std::string& text);
void try_knowledge(const std::string& text);
void try_review(const std::string& text);
void try_rules(const std::string& text);
void try_trace(const std::string& bytes);
void try_weights(const std::string& bytes);

/// Writes a file in a temporary folder, for a reader that takes a path.
std::filesystem::path file_with(const std::string& name, const std::string& bytes);

}  // namespace linewise::fuzz
