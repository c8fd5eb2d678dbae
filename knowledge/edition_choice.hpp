#pragma once

#include "knowledge/network/network.hpp"
#include "knowledge/pack.hpp"

namespace linewise {

struct LoadedPack {
  Program program;
  Network network;
};

/// Compiles a pack with the edition of the shipped packs that it states, or else with the one that it needs.
LoadedPack load_in_its_edition(const std::filesystem::path& folder, const PackOptions& options);

}  // namespace linewise
