#pragma once

#include "Core/Scene/Shapes.h"
#include "Data/Particles.h"

namespace myriad {

/// Matches the rows of `ParticleTypeRadii` with the types and elements of some particles.
class TypeRadii {
 public:
  /// Whether a table may need this point array.
  static bool mayRead(const std::string& array);
  /// Changes with those arrays.
  static std::string keyFor(const Particles& input);

  /// Warns of each row that it cannot use.
  TypeRadii(const TextTable& table, const Particles& input, const Warn& warn);

  /// Valid as long as this is. A type comes before an element.
  const std::vector<LengthsByCategory>& lengths() const { return lengths_; }

 private:
  std::vector<VtkArray> arrays_;
  std::vector<LengthsByCategory> lengths_;
};

}  // namespace myriad
