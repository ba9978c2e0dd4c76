#pragma once

#include <string>

#include "Core/Scene/ColorMap.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// Makes the vertices of Shaders/BrickVertex.glsl, one for each glyph or kernel. It owns nothing.
struct BrickVertices {
  const GlyphSet* glyphs = nullptr;
  std::string looks;                     ///< changes whenever one of the next three may have
  const ColorMap* colors = nullptr;      ///< or else
  const std::uint32_t* tints = nullptr;  ///< by slot; white without either
  const float* weights = nullptr;        ///< by slot

  /// 32-bit words.
  int wordsEach() const;
  void pack(std::uint32_t node, std::uint32_t* words) const;
  /// For the vertex array and the buffer that are bound.
  void setAttributes() const;
};

}  // namespace myriad
