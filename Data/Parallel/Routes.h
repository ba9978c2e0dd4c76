#pragma once

#include <array>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Ranks.h"
#include "Core/Base/Regions.h"
#include "vtkMyriadDataModule.h"

namespace myriad {

/// Which of a rank's particles go to which ranks. A rank receives all that it owns, then its halo, then the
/// further ends of its bonds; within each kind, in the order of the sending ranks.
class VTKMYRIADDATA_EXPORT Routes {
 public:
  enum Kind { kOwned, kHalo, kBondEnd, kKinds };
  using Bond = std::array<std::uint32_t, 2>;

  /// Collective. `ghosts`, if not null, flags the points that only end bonds. Throws `std::length_error` if a
  /// rank has or would get over 2^32 particles.
  Routes(const Ranks& ranks, const Regions& regions, double halo, const ArrayView& positions,
         const unsigned char* ghosts, const std::vector<Bond>& bonds);

  /// How many particles this rank receives of this kind and those before it.
  std::size_t countThrough(Kind kind) const { return starts_[(kind + 1) * ranks_.count()]; }
  /// How many particles leave this rank for another, halos included.
  std::size_t countSent() const;

  /// Collective. `read(index, bytes)` gives one particle's record, on any thread; `target` has room for all
  /// received. The records travel in rounds in which no rank sends much more than `roundBytes`, so the number
  /// of rounds follows a rank's data and not the number of ranks.
  void send(std::size_t recordBytes, const std::function<void(std::uint32_t, char*)>& read, char* target,
            std::size_t roundBytes = std::size_t{8} << 20) const;

  /// Collective. The bonds that this rank draws, between the particles that it receives.
  std::vector<Bond> sendBonds() const;

 private:
  struct Place {
    std::uint32_t kind, index;
  };

  void routeParticles(const Regions& regions, double halo, const ArrayView& positions,
                      const unsigned char* ghosts);
  void routeBonds(const Regions& regions, double halo, const ArrayView& positions,
                  const std::vector<Bond>& bonds);
  Place placeOf(std::uint32_t particle, int rank);
  void exchangeCounts();

  const Ranks& ranks_;
  std::array<Ranks::Lists<std::uint32_t>, kKinds> lists_;
  Ranks::Lists<std::array<Place, 2>> bonds_;
  std::vector<std::size_t> starts_;  ///< of what arrives, by kind and sending rank
  std::size_t mostSent_ = 0;         ///< by any rank
};

}  // namespace myriad
