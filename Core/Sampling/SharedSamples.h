#pragma once

#include "Core/Base/Ranks.h"
#include "Core/Sampling/Accumulator.h"

namespace myriad {

// Where two ranks' glyphs meet in a pixel, only its samples tell which hides which. So each rank takes the
// mean of some rows of all ranks' samples. These are collective.

/// A rank's share of the rows.
PixelRect rowsOf(const PixelRect& pixels, int rank, int rankCount);

/// Replaces the images in `samples` by those of all ranks in this rank's rows, which `received` then holds.
void tradeRows(const Ranks& ranks, const SampleGrid& grid, Samples& samples, std::vector<Image>& received);

/// Makes `scene` the nearest geometry of all ranks. Returns the rank that has it for each pixel, or nothing
/// if no rank has any.
std::vector<int> shareDepths(const Ranks& ranks, const PixelRect& viewport, DepthMap& scene);

}  // namespace myriad
