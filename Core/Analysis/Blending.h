#pragma once

namespace myriad {

/// Puts the tuple at `share` of the way from `a` to `b` in `result`. Two quaternions, or two directions, turn
/// the short way at an even rate; tuples of unit length are taken for such, as are all if `isOrientation`.
/// Other values change linearly.
void blendTuples(const double* a, const double* b, int components, bool isOrientation, double share,
                 double* result);

}  // namespace myriad
