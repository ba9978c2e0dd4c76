#pragma once

#include "Core/Cpu/Tile.h"
#include "Core/Scene/NodesInView.h"

namespace myriad {

struct BrickDraw {
  const Camera* camera;
  const GlyphSet* glyphs;
  const ProjectedNode* brick;  ///< with its pixels cut to the tile
  std::uint32_t count;         ///< of its first glyphs
  std::uint32_t firstGlyph;    ///< the number that the tile gets for the set's slot 0
  bool cullGlyphs;
};

/// Ray casts a brick's glyphs into the tile. Returns about how many depths that has changed.
int drawBrick(const BrickDraw& draw, Tile& tile);

}  // namespace myriad
