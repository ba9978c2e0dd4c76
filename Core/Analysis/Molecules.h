#pragma once

#include "Core/Analysis/Memberships.h"
#include "Core/Base/PeriodicImages.h"

namespace myriad {

/// The sets of particles that bonds join, each in an order in which a particle follows one that it is bonded
/// to. It knows no positions, so it serves all frames that have the same bonds.
class Molecules {
 public:
  /// Where each particle goes, in whole cell vectors.
  struct Placements {
    Buffer<Vec3i> cells;
    Buffer<Vec3d>
        anchors;  ///< the points by which the molecules are still to be put into the cell, if they are
  };

  Molecules(std::size_t particles, const std::vector<Bond>& bonds);
  explicit Molecules(Chains chains)
      : members_(std::move(chains.particles)), isLinked_(std::move(chains.isLinked)) {}

  /// A number that only the particles of one molecule share.
  Buffer<std::uint32_t> labels() const;

  /// Makes each molecule whole. Its anchor is the mean of its `chosen` particles, or of all if it has none.
  /// The particles of a network that is bonded to its own image are their own anchors. If `chosen` is null,
  /// the anchors go into the cell about `middle`, and are not returned.
  Placements makeWhole(const ArrayView& positions, const std::uint8_t* chosen, Vec3d middle,
                       const PeriodicImages& images) const;

 private:
  template <class Real>
  class Placer;

  struct Ring {
    std::uint32_t molecule;  ///< its first place in `members_`
    Bond closure;
  };

  Buffer<std::uint32_t> members_;
  Buffer<std::uint8_t> isLinked_;  ///< whether a member is of the same molecule as the one before it
  Buffer<std::uint32_t> parents_;  ///< of each member; empty if it is always the one before
  std::vector<Ring> rings_;        ///< the bonds that are to no parent, in the molecules' order
};

}  // namespace myriad
