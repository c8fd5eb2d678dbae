// Which folders are packs, and which one a name stands for.
#pragma once

#include "knowledge/pack.hpp"

namespace linewise {

inline constexpr const char* kKnowledgeFile = "knowledge.yaml";

bool has_knowledge(const std::filesystem::path& folder);
bool has_examples(const std::filesystem::path& folder);
bool is_pack(const std::filesystem::path& folder);

/// The complaint about a name that is no pack's, with advice.
std::string unknown_pack(const std::string& name, const PackOptions& options);

}  // namespace linewise
