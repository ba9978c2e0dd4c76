#pragma once

#include "Core/Cpu/Tile.h"

namespace myriad {

/// Whether the tile's depths hide all of a box. The pixels that the pyramid leaves in doubt are each
/// tested against the point where its ray enters the box.
bool isHidden(const Camera& camera, const ProjectedBox& box, const Tile& tile);

/// Brings the pyramid up to date for some pixels.
void refreshPyramid(Tile& tile, const PixelRect& pixels);

/// Tells of about so many new depths among some pixels. The pyramid follows once there are enough to repay
/// that, which in a thin gas is seldom.
void noteNewDepths(Tile& tile, const PixelRect& pixels, int count);

}  // namespace myriad
