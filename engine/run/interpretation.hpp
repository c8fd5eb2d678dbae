#pragma once

#include "engine/run/engine.hpp"
#include "primitives/vectors/settings.hpp"

namespace linewise {

/// The names of the constants, all lengths, with which a pack may tune the vectoriser.
std::vector<std::string> vector_constants();

/// The vectoriser's settings for a sheet, with those that a program's constants give. Throws Error if one is not
/// positive.
VectorSettings vector_settings(const Program& program, const Sheet& sheet);

/// A sheet vectorised, and a program run on it to the end. The program and the sheet must outlive it.
class Interpretation {
 public:
  /// Contours and remnants are posted only if a rule reads them or they are among `wanted`.
  Interpretation(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted = {});

  const Blackboard& board() const { return board_; }
  const Engine& engine() const { return engine_; }

 private:
  Blackboard board_;
  Engine engine_;
};

}  // namespace linewise
