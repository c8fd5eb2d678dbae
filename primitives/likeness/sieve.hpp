// The coarse look for a stencil: every place of a level is tried, 56 at a time.
#pragma once

#include "primitives/likeness/directed_ink.hpp"
#include "primitives/likeness/stencil.hpp"

namespace linewise {

class Sieve {
 public:
  /// The ink must outlive it.
  explicit Sieve(const DirectedInk& ink);

  /// The places where most of a few of the stencil's marks have ink of their way nearby, and most of its blanks have
  /// none. The pose's own place does not count.
  std::vector<Point> places(const Stencil& stencil, Pose pose) const;

 private:
  /// One bit for each pixel, with a margin all round so that no look needs a check.
  struct Planes {
    size_t stride = 0;  ///< In bytes.
    size_t size = 0;
    /// A plane for each way and one for any, with the ink grown by a pixel; then the ink outside lettering, grown
    /// and as it is; then all ink.
    std::vector<uint8_t> bits;
    std::vector<std::pair<int, int>> starts;  ///< Column and row of each run of places that is worth a look.
  };

  const DirectedInk& ink_;
  std::vector<Planes> planes_;
};

}  // namespace linewise
