#pragma once

#include "Core/Analysis/Bonds.h"

namespace myriad {

/// A particle's part in a molecule or residue that an array names.
struct Membership {
  static constexpr std::uint64_t kNone = 0;
  /// Files let residue numbers start again after 9,999, so particles this far apart in the order are in
  /// different residues, whatever their numbers.
  static constexpr std::int64_t kResidueLap = 9999;

  std::uint64_t group;
  std::int64_t order;  ///< its id, or else its row

  friend bool operator<(Membership a, Membership b) {
    return a.group != b.group ? a.group < b.group : a.order < b.order;
  }
};

/// Chains the members of each group in their order, where one of two neighbours has no bond. That completes
/// files that list only some bonds. Members that are `lap` or more apart are not linked.
void linkGroups(const std::vector<Membership>& members, std::int64_t lap, std::vector<Bond>& bonds);

/// The sets of particles that bonds join, each in an order in which a particle follows one that it is bonded
/// to.
class Molecules {
 public:
  /// Where a particle goes, in whole cell vectors, and the point by which its molecule is placed.
  struct Placement {
    Vec3i cells;
    Vec3d anchor;
  };

  Molecules(std::size_t particles, const std::vector<Bond>& bonds);

  /// The first particle of each one's molecule.
  std::vector<std::uint32_t> labels() const;

  /// Makes each molecule whole. Its anchor is the mean of its `chosen` particles, or of all if it has none.
  /// The particles of a network that is bonded to its own image stay, and are their own anchors.
  std::vector<Placement> makeWhole(const std::vector<Vec3d>& positions,
                                   const std::vector<std::uint8_t>& chosen,
                                   const PeriodicImages& images) const;

 private:
  /// False if the molecule is bonded to its own image.
  bool join(std::size_t molecule, const std::vector<Vec3d>& positions, const PeriodicImages& images,
            std::vector<Placement>& placements) const;

  std::vector<std::size_t> firstPartners_, firstMembers_;
  std::vector<std::uint32_t> partners_, members_, parents_;
};

}  // namespace myriad
