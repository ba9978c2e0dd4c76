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

/// The members of each group, one after another in their order. Those that are `lap` or more apart are in
/// different chains.
struct Chains {
  Chains(const Buffer<Membership>& members, std::int64_t lap);

  /// Adds the links of which one end has no bond. That completes files that list only some bonds.
  void addMissingLinks(std::vector<Bond>& bonds) const;

  Buffer<std::uint32_t> particles;
  Buffer<std::uint8_t> isLinked;  ///< to the one before it
};

}  // namespace myriad
