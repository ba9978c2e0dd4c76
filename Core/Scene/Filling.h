#pragma once

#include <optional>

#include "Core/Base/Ranks.h"
#include "Core/Density/Density.h"
#include "Core/Scene/ColorMap.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

// How glyphs fill space, for ambient occlusion.

/// The radii of spheres with the volumes of the glyphs of `count` particles from `first` on, in their order
/// and without the set's scale. Empty if all have the common radius.
Buffer<float> fillingRadii(const GlyphSet& glyphs, std::size_t first, std::size_t count);

/// The same, with each volume times the opacity of the particle's colour. Never empty.
Buffer<float> opaqueRadii(const GlyphSet& glyphs, const ColorMap& colors, std::size_t first,
                          std::size_t count);

/// With the scale, over the first `owned` particles of all ranks. The mean, unlike a sampled median, does
/// not depend on how the particles are shared out. Collective.
double meanFillingRadius(const Ranks& ranks, const GlyphSet& glyphs, std::size_t owned);

/// The smooth density that a store holds, if it is that of these glyphs on this grid.
std::optional<std::vector<float>> storedDensity(const GlyphSet& glyphs, const VoxelGrid& grid);

}  // namespace myriad
