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

/// Ray casts a brick's glyphs into the tile, and brings the tile's pyramid up to date.
void drawBrick(const BrickDraw& draw, Tile& tile);

/// Whether the tile's depths hide all of a box. The pixels that the pyramid leaves in doubt are each
/// tested against the point where its ray enters the box.
bool isHidden(const Camera& camera, const ProjectedBox& box, const Tile& tile);

/// Brings the pyramid up to date for some pixels.
void refreshPyramid(Tile& tile, const PixelRect& pixels);

}  // namespace myriad
