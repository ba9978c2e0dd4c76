#pragma once

#include "Core/Cpu/Image.h"
#include "Representations/Passes/GlProgram.h"
#include "Representations/Passes/GlState.h"

class vtkAbstractMapper;
class vtkProp;
class vtkShaderProgram;

namespace myriad {

/// A finished picture of part of the viewport. Translucent colours are multiplied by their alpha. A depth of
/// 1 or more is nothing.
struct Layer {
  PixelRect region;
  GlTexture color, depth;
  int left = 0, bottom = 0;   ///< the pixel of the textures' first texel
  bool hasSoftEdges = false;  ///< it is opaque, but its alpha is the share of a pixel that it covers

  /// Makes room for `pixels` of a pass that draws at the viewport's coordinates.
  void prepareToDraw(const PixelRect& pixels, int width, int height, const TextureFormat& colors,
                     const TextureFormat& depths);

  /// Returns the bytes uploaded.
  std::size_t upload(const Image& image, const PixelRect& viewport);
  /// After `prepareToDraw` and a pass. Waits for the GPU.
  void download(Image& image);
};

/// The window depth of the opaque geometry, for the viewport. Values outside [0, 1) are the background.
struct SceneDepth {
  GLuint texture = 0;  ///< 0 if it cannot be had
  int channel = 0;

  /// Waits for the GPU. Empty without a texture.
  std::vector<float> read() const;
  /// Puts a viewport's depths, which may be null, into a texture.
  static SceneDepth of(const float* depths, const PixelRect& viewport, GlTexture& texture);
};

/// Draws layers into VTK's frame as it would draw any surface, so that depth tests, depth peeling and
/// order-independent blending apply.
class CompositePass {
 public:
  void draw(const GlState& state, vtkAbstractMapper* mapper, vtkProp* prop, Layer& layer, bool translucent);

  /// For the first time in a frame that VTK's translucent pass calls the mapper, before any other drawing.
  SceneDepth findSceneDepth(const GlState& state, vtkAbstractMapper* mapper, vtkProp* prop);
  /// The same for VTK's opaque pass.
  SceneDepth copyDepthBuffer(const GlState& state);

 private:
  ScreenTriangle triangle_;
  GlTexture depthCopy_;
};

}  // namespace myriad
