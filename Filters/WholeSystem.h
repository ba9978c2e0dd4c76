#pragma once

#include "Core/Analysis/Molecules.h"
#include "Data/Particles.h"

namespace myriad {

/// The molecules of all ranks' particles. One may run through every rank, so the first rank traces them all.
/// Every call is collective.
class WholeSystem {
 public:
  /// Whether there are bonds, or arrays that name molecules or residues.
  static bool hasMolecules(const Ranks& ranks, const Particles& particles);

  /// Traces the molecules, unless they are those of the last call. The particles must be points.
  void update(const Ranks& ranks, const Particles& particles);

  /// For each of this rank's points, a number that only those of its molecule have.
  Buffer<std::uint32_t> labels() const;

  /// As `Molecules::makeWhole`, for this rank's points. `chosen` is null on all ranks, or has a flag for each
  /// point.
  Molecules::Placements makeWhole(const ArrayView& positions, const Buffer<std::uint8_t>* chosen,
                                  Vec3d middle, const PeriodicImages& images) const;

 private:
  /// All ranks' values on the first.
  template <class T>
  Buffer<T> collect(Buffer<T> own) const;
  template <class T>
  Buffer<T> deal(Buffer<T> all) const;

  void trace(const Particles& particles);
  void findOriginals(const Particles& particles);
  std::vector<Bond> collectBonds(const Particles& particles) const;

  Ranks ranks_;
  std::string key_;
  std::vector<std::size_t> starts_;
  // The rest is empty on all ranks but the first.
  std::vector<Bond> copies_;  ///< each point that only ends a bond, and the one that it stands for
  std::optional<Molecules> molecules_;
};

}  // namespace myriad
