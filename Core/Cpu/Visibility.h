#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

#include "Core/Cpu/Tile.h"
#include "Core/Scene/Scene.h"

namespace myriad {

/// Finds what each pixel shows: screen tiles on threads, each drawing bricks front to back against its
/// depth pyramid. A tile is handed on while it is still in the cache; no whole G-buffer ever exists.
class CpuVisibility {
 public:
  using TileStep = std::function<void(Tile&, int thread)>;
  using BrickStep = std::function<void(std::size_t set, const ProjectedNode&)>;

  /// `onBrick` hears of each brick that a tile draws, on that tile's thread.
  explicit CpuVisibility(BrickStep onBrick = {}) : onBrick_(std::move(onBrick)) {}

  /// Covers the scene's region with tiles of at most `side` pixels. `finish` gets each drawn tile;
  /// `prepare`, if given, gets it cleared.
  FrameStatistics render(const Scene& scene, const TileStep& finish, const TileStep& prepare = {},
                         int side = Tile::kSide);

 private:
  BrickStep onBrick_;
  std::vector<std::unique_ptr<Tile>> tiles_;  ///< one a thread
};

/// Replaces the glyph numbers of a tile by their particles' indices.
void glyphsToParticles(const Scene& scene, std::uint32_t* numbers, std::size_t count);

}  // namespace myriad
