#pragma once

#include <cstdint>
#include <cstring>

#include "Core/Base/Buffer.h"
#include "Core/Base/Geometry.h"

namespace myriad {

/// Some particles, the centres, and then all other images of particles near them. Each entry is a site.
struct Patch {
  static constexpr std::size_t kMostSites = std::size_t{1} << 18;

  Buffer<Vec3d> positions{kMostSites};
  Buffer<std::uint32_t> particles{kMostSites};
  std::size_t count = 0, centres = 0;
  std::size_t unshifted = 0;  ///< the sites before this are no periodic images
  Box centreBox;
};

/// All that lies within the cutoff of one particle, in no order, without the particle itself. Vector loads
/// may read past the ends of its lists.
struct Neighborhood {
  /// How far the root of one of `squares` can be from the truth.
  static constexpr float kSlack = 5e-7f;

  const Patch& patch;
  double unit;
  const std::uint32_t* sites;
  const float* squares;  ///< of the distances, in `unit`s
  std::uint32_t centre = 0;
  std::size_t count = 0;

  std::uint32_t particle() const { return patch.particles[centre]; }
  std::uint32_t neighbor(std::size_t k) const { return patch.particles[sites[k]]; }
  Vec3d vectorTo(std::size_t k) const { return patch.positions[sites[k]] - patch.positions[centre]; }
  bool isImage(std::size_t k) const { return sites[k] >= patch.unshifted; }
};

/// One of a particle's nearest.
struct Neighbor {
  Vec3d vector;
  std::int64_t order;  ///< for the search alone
  std::uint32_t particle;

  /// Rises with the distance. Equal distances, as in a perfect lattice, go by a hash of the vector, so the
  /// order does not depend on how the particles are numbered or shared out.
  static std::int64_t orderOf(Vec3d vector) {
    constexpr int kHashBits = 20;
    const double square = dot(vector, vector);
    const auto bitsOf = [](double value) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &value, sizeof bits);
      return bits;
    };
    const std::uint64_t x = bitsOf(vector.x), y = bitsOf(vector.y), z = bitsOf(vector.z);
    const std::uint64_t hash = ((x >> 16) + (y >> 24) * 251 + (z >> 32) * 40503) * 0x9E3779B97F4A7C15U;
    const std::uint64_t rounded = (bitsOf(square) + (1 << (kHashBits - 1))) >> kHashBits;
    return static_cast<std::int64_t>(rounded << kHashBits | hash >> (64 - kHashBits));
  }
  /// Distances that differ by a larger factor than this are in their true order.
  static constexpr double kTie = 1 + 1e-9;

  bool operator<(const Neighbor& other) const { return order < other.order; }
};

/// A particle's nearest, in their order. They are fewer than were asked for only if there are no more.
struct Nearest {
  static constexpr int kMost = 64;

  std::uint32_t particle;
  const Neighbor* neighbors;
  int count;
};

}  // namespace myriad
