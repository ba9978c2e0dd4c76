#pragma once

#include <array>
#include <string_view>

#include "Core/Bricks/BrickTree.h"
#include "Core/Density/Density.h"
#include "Core/Store/StoreFile.h"

// The records of a .myriad store, as docs/store.md specifies them.
namespace myriad {

constexpr std::string_view kStoreMagic{"\x89MYRIAD\n", 8};
constexpr std::uint32_t kStoreVersion = 2;
/// With this many, a block of any array is a whole number of memory pages.
constexpr std::uint32_t kSlotsPerBlock = 4096;

struct StoreHeader {
  std::array<char, 8> magic{};
  std::uint32_t version = kStoreVersion, indexChecksum = 0;
  std::uint64_t indexOffset = 0, indexBytes = 0;
};

struct FrameEntry {
  std::uint8_t hasTime = 0, hasStep = 0;
  double time = 0;
  std::int64_t step = 0;
  Section directory;
};

struct StoredArray {
  std::string name;
  ValueType type = ValueType::Float32;
  std::uint32_t components = 1;
  /// The least and greatest finite value of each component, and then of the magnitude.
  std::vector<double> ranges;
  std::vector<std::string> valueNames;
  /// For `type`, `element` and arrays of names: the values that occur.
  std::vector<std::int32_t> values;
  /// The one tuple of an array that is the same for all particles, which then has no section.
  std::string constant;
  Section section;

  std::size_t tupleBytes() const { return components * ArrayView{nullptr, type}.valueBytes(); }
};

struct FrameDirectory {
  std::uint64_t count = 0;
  std::uint8_t hasCell = 0, hasDoublePositions = 0;
  std::array<Vec3d, 3> cellVectors;
  Vec3d cellOrigin;
  std::array<std::uint8_t, 3> periodic{};
  double spacing = 0;
  Box bounds;             ///< without strays
  double meanRadius = 0;  ///< of the `radius` array, or else half the spacing
  VoxelGrid grid;
  Section density;  ///< that those radii give on `grid`
  Section nodes, offsets;
  Section radii, nodeRadii;  ///< empty unless the radii differ
  /// A lossless store has the exact positions first, under this name.
  static constexpr const char* kExactPositions = "position";
  std::vector<StoredArray> arrays;

  // From version 2 on: what the input's header said.
  double angstrom = 1;  ///< in the units of the positions; 0 if they are reduced units
  std::uint8_t isUnwrapped = 0, orderedById = 0, radiusIsFromElements = 0;
  std::array<std::uint8_t, 3> unwrappedAxes{};
};

std::string encode(const std::vector<FrameEntry>& index);
std::string encode(const FrameDirectory& directory);
/// These throw `std::out_of_range` if the bytes end too soon.
void decode(std::string_view bytes, std::uint32_t version, std::vector<FrameEntry>& index);
void decode(std::string_view bytes, std::uint32_t version, FrameDirectory& directory);

}  // namespace myriad
