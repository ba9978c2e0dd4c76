#pragma once

#include "Core/Bricks/BrickTree.h"

namespace myriad {

/// Room for what `slotsNear` writes.
using BrickSlots = std::uint32_t[BrickTree::kMostPerBrick + 16];

/// Lists the slots of a brick of 16-bit offsets that are in a box or a step from it. Returns how many.
std::size_t slotsNear(const BrickTree& tree, const BrickNode& brick, const Box& box, BrickSlots& slots);

}  // namespace myriad
