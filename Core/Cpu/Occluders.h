#pragma once

#include <unordered_map>

#include "Core/Cpu/Visibility.h"

namespace myriad {

/// Which nodes of a glyph set were visible from one camera: the best guess at what hides the rest from a
/// camera nearby.
class Occluders {
 public:
  /// Whether they are of these glyphs, and from about this camera.
  bool suit(const Camera& camera, const GlyphSet& glyphs) const;

  void start(const Camera& camera, const GlyphSet& glyphs);
  /// `pixels` is how much of the brick's box shows.
  void markVisible(const ProjectedNode& brick, std::uint32_t pixels);
  /// Passes the marks up the tree.
  void finish(const GlyphSet& glyphs);

  bool wasVisible(const ProjectedNode& node) const { return markOf(node) != Mark::Hidden; }
  /// A brick that barely shows hides next to nothing that those in front of it do not.
  bool hidesMuch(const ProjectedNode& node) const { return markOf(node) == Mark::InFront; }

 private:
  friend class OccluderSearch;
  enum class Mark : std::uint8_t { Hidden, Visible, InFront };

  Mark markOf(const ProjectedNode& node) const;
  void mark(ImageRange::Triple image, std::uint32_t brick, Mark mark);

  /// By `ImageRange::key`, for the images that show: a mark for each node. A block of several has one.
  std::unordered_map<std::uint64_t, std::vector<Mark>> marks_;
  ImageGrid images_;
  std::size_t nodeCount_ = 0;
  std::shared_ptr<const Camera> camera_;
  std::uint64_t glyphSerial_ = 0;
  float radius_ = 0;
};

/// Finds occluders where no earlier frame helps, from a small picture drawn on the CPU. Without it, a first
/// frame, a camera jump or a new time step would have to draw every glyph.
class OccluderSearch {
 public:
  void find(const Camera& camera, const GlyphSet& glyphs, Occluders& occluders);

 private:
  CpuVisibility visibility_;
};

/// Whether the glyphs cover the picture so many times over that drawing some of them twice can pay.
bool hasMuchOverlap(const Scene& scene);

}  // namespace myriad
