#pragma once

#include "Readers/IO/BinaryReader.h"

namespace myriad {

/// The versions of GROMACS's run input at which the parts that are read here changed.
enum TprVersion {
  kTprOldest = 100,  // 5.0
  kTprBondsBetweenMolecules = 103,
  kTprNoImplicitSolvent = 113,
  kTprDensityFitting = 117,
  kTprSiteOfTwoAtDistance = 118,
  kTprPackedBody = 119,
  kTprExclusionGroup = 120,
  kTprSiteOfOne = 121,
  kTprShorterThole = 127,
  kTprNoAtomTypes = 128,
  kTprMartiniSecondState = 134,
  kTprNeuralPotential = 137,
  kTprNewest = 139  // after 2026
};

/// The values of a run input. They are in XDR, which gives each at least four bytes, until the packed body of
/// GROMACS 2020 and later begins.
class TprReader : public BinaryReader {
 public:
  explicit TprReader(Input& input) : BinaryReader(input, 0, ByteOrder::Big) {}

  int version = 0;
  ValueType realType = ValueType::Float32;
  bool isPacked = false;

  double real() { return BinaryReader::real(realType); }
  void skipReals(std::uint64_t count) { skip(count, bytesOf(realType), "real numbers"); }
  void skipWholes(std::uint64_t count) { skip(count, 4, "whole numbers"); }
  void skipBytes(std::uint64_t count) { skip(count, isPacked ? 1 : 4, "flags"); }
  std::uint32_t byte() { return isPacked ? get<std::uint8_t>() : get<std::uint32_t>(); }

  /// The number of things that follow, each of at least `bytes`. It is checked against the file's length.
  std::uint32_t count(const char* what, std::uint64_t bytes = 4) {
    const auto value = get<std::uint32_t>();
    BinaryReader(*this).skip(value, bytes, what);
    return value;
  }

  /// A place in a list of `size` things.
  std::uint32_t index(std::size_t size, const char* what) {
    const auto value = get<std::uint32_t>();
    if (value >= size)
      fail(std::string(what) + " " + std::to_string(value) + " is named, but there are " +
           std::to_string(size));
    return value;
  }

  std::string string() {
    if (isPacked) return text(get<std::uint64_t>());
    skip(4);  // the length with a final zero
    const std::uint64_t length = get<std::uint32_t>();
    std::string result = text(length);
    skip(-length % 4);
    return result;
  }
};

}  // namespace myriad
