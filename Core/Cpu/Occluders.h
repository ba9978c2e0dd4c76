#pragma once

#include <string>

#include "Core/Scene/BrickList.h"

namespace myriad {

/// What a frame showed, and from where. Its visible bricks are the best guess at what hides the rest in a
/// frame like it.
class Sighting {
 public:
  explicit Sighting(const Scene& scene);

  /// Whether the scene has the same glyphs, from about the same camera.
  bool suits(const Scene& scene) const;
  const Camera& camera() const { return camera_; }

 private:
  Camera camera_;
  std::string contents_;
};

/// For each glyph set, the bricks that a small picture on the CPU reaches. Without them, a first frame, a
/// camera jump or a new time step would have to draw every glyph.
std::vector<BrickList> guessOccluders(const Scene& scene, bool translucent);

/// Whether the glyphs cover the picture so many times more than `layers` that culling them can pay.
bool hasMuchOverlap(const Scene& scene, int layers = 1);

}  // namespace myriad
