#pragma once

#include "Core/Analysis/Memberships.h"
#include "Data/Particles.h"

namespace myriad {

/// The residues or molecules that a data set's arrays name.
class Groups {
 public:
  /// Collective, as is the next.
  static Groups residues(const Ranks& ranks, const Particles& particles);
  /// By `molecule`, where 0 stands for none; failing that, by residue.
  static Groups molecules(const Ranks& ranks, const Particles& particles);

  bool exist() const { return !keys_.empty(); }
  /// How far apart in their order two particles of one group can never be.
  std::int64_t lap() const { return areResidues_ ? Membership::kResidueLap : INT64_MAX; }

  /// Those that `of` reads.
  std::vector<std::string> arrays() const;
  /// `values` has a view, which may be empty, for each of `arrays()`.
  Membership of(const ArrayView* values, std::size_t index, std::size_t row) const;
  /// For all particles, which must be points.
  Buffer<Membership> ofAll(const Particles& particles) const;

 private:
  std::vector<std::string> keys_;
  bool areResidues_ = false;
  std::size_t firstRow_ = 0;
};

}  // namespace myriad
