#pragma once

#include <cmath>
#include <string>

class vtkDataObject;

namespace myriad {

class Ranks;

/// What a display's first settings must know of its input, beyond the names of its arrays.
struct FirstFacts {
  bool looksLikeParticles = false;
  bool radiiMisfit =
      false;  ///< they are those of elements in ångströms, and the positions are in other units
  double fullerTime = NAN;  ///< of a frame that would tell more
  std::string colorArray;   ///< the one that says most; may be empty

  /// `spacing` is that of the particles. Collective.
  static FirstFacts of(const Ranks& ranks, vtkDataObject* data, double spacing);

  /// For the way from the server to the client.
  std::string text() const;
  static FirstFacts fromText(const std::string& text);
};

}  // namespace myriad
