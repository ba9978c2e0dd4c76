#include "Core/Analysis/Blending.h"

#include <cmath>
#include <numeric>

namespace myriad {

void blendTuples(const double* a, const double* b, int components, bool isOrientation, double share,
                 double* result) {
  double ofA = 1 - share, ofB = share;
  if (components == 3 || components == 4) {
    const auto product = [&](const double* u, const double* v) {
      return std::inner_product(u, u + components, v, 0.0);
    };
    const double lengthA = std::sqrt(product(a, a)), lengthB = std::sqrt(product(b, b));
    const auto isUnit = [](double length) { return std::abs(length - 1) < 1e-3; };
    if (isOrientation ? lengthA * lengthB > 0 : isUnit(lengthA) && isUnit(lengthB)) {
      const double cosine = product(a, b) / (lengthA * lengthB);
      const double sign = components == 4 && cosine < 0 ? -1 : 1;  // q and -q are one rotation
      const double angle = std::acos(sign * cosine), length = ofA * lengthA + ofB * lengthB;
      // Equal directions need no turn, and opposite ones have no one way round.
      if (std::sin(angle) > 1e-6) {
        ofA = std::sin(ofA * angle) / std::sin(angle) * length / lengthA;
        ofB = std::sin(ofB * angle) / std::sin(angle) * length / lengthB;
      }
      ofB *= sign;
    }
  }
  for (int c = 0; c < components; ++c) result[c] = ofA * a[c] + ofB * b[c];
}

}  // namespace myriad
