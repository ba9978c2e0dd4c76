#pragma once

#include <array>
#include <optional>
#include <vector>

#include "Core/Bricks/BrickTree.h"
#include "Core/Scene/Settings.h"

namespace myriad {

/// The pixels `[left, right) x [bottom, top)`.
struct PixelRect {
  int left = 0, bottom = 0, right = 0, top = 0;

  int width() const { return right - left; }
  int height() const { return top - bottom; }
  bool empty() const { return right <= left || top <= bottom; }
  PixelRect grown(int by) const { return {left - by, bottom - by, right + by, top + by}; }
  PixelRect within(const PixelRect& other) const {
    return {std::max(left, other.left), std::max(bottom, other.bottom), std::min(right, other.right),
            std::min(top, other.top)};
  }
  PixelRect with(const PixelRect& other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(left, other.left), std::min(bottom, other.bottom), std::max(right, other.right),
            std::max(top, other.top)};
  }
};

/// Keeps the points where `dot(normal, p) + offset >= 0`.
struct Plane {
  Vec3d normal;
  double offset = 0;

  double distance(Vec3d point) const { return dot(normal, point) + offset; }
  /// The plane of the points that `map` takes to this one.
  Plane before(const Affine& map) const {
    return {{dot(normal, map.column(0)), dot(normal, map.column(1)), dot(normal, map.column(2))},
            distance(map.shift)};
  }
  Plane normalized() const { return {normal / length(normal), offset / length(normal)}; }

  bool operator==(const Plane& other) const { return normal == other.normal && offset == other.offset; }
};

/// Row by row.
using Matrix4 = std::array<double, 16>;

/// A box of the data as the camera sees it.
struct ProjectedBox {
  PixelRect pixels;  ///< empty if nothing in the box can show
  float front = 0;   ///< no depth in the box is less
  Vec3f centre;      ///< in view space
  Vec3f halfSize;    ///< in the data's space, glyphs included
};

/// Takes a brick's stored offsets to view space.
struct BrickFrame {
  Vec3f origin;
  Vec3f steps[3];
};

/// The view of one frame, in the form that ray casting needs. Large coordinates cancel here, in double
/// precision, so that everything after it can work in floats. For the same reason, view space and the data
/// have units of their own where the lengths are extreme.
class Camera {
 public:
  /// `worldToClip` is any perspective or parallel OpenGL projection, off-axis ones too.
  Camera(const Matrix4& worldToClip, const Affine& dataToWorld, int width, int height);

  /// False if the matrices flatten the scene or are not finite; nothing can be drawn then.
  bool valid() const { return valid_; }
  /// Glyphs are drawn at least this many pixels across; 0 is the exact ray cast. Above 1, the size is
  /// multiplied by `scale`.
  void setMinimumSize(double pixels, int scale = 1);
  /// In place of that: a radius in pixels, which need not cover any.
  void setLeastRadius(float pixels);
  /// Hides the glyphs whose centre is outside the plane, given in the data's space.
  void addClipPlane(const Plane& plane);

  /// Leaves out the nodes that do not reach into this box of the data's space.
  void confineTo(const Box& box) { confines_ = box; }

  /// Where the camera will be after `frames` more moves like that from `earlier`.
  Camera extrapolated(const Camera& earlier, int frames) const;
  /// The same view with pixels `factor` times as wide, each in the middle of those it stands for.
  Camera coarser(int factor) const;
  /// The same view with `factor` x `factor` pixels in each, shifted by some of the new pixels.
  Camera finer(int factor, float shiftX, float shiftY) const;
  /// The view of some of the pixels.
  Camera cropped(const PixelRect& pixels) const;

  /// The most that a length of the data grows on its way to view space, and on its way back.
  float stretch() const { return stretch_; }
  float inverseStretch() const { return inverseStretch_; }
  /// Shaders get each length of the data times this.
  float perUnit() const { return perUnit_; }
  /// A length in the world times this is one in view space.
  double worldScale() const { return worldScale_; }
  const ViewSettings& settings() const { return settings_; }
  /// For positions that have been multiplied by `worldScale`.
  const Affine& worldToView() const { return worldToView_; }
  const Affine& dataToView() const { return dataToView_; }
  const std::vector<Plane>& clipPlanes() const { return clipPlanes_; }
  const std::optional<Box>& confines() const { return confines_; }
  /// How far the minimum size can take a glyph from its centre.
  float paddingInPixels() const { return paddingInPixels_; }
  const PixelRect& viewport() const { return viewport_; }
  bool perspective() const { return settings_.perspective > 0; }
  float pixelSize(float depth) const {
    return settings_.rays.w * (perspective() ? std::max(depth, settings_.nearDepth) : 1);
  }
  /// About how many pixels a radius of the data spans at a depth.
  float radiusInPixels(float radius, float depth) const {
    return std::max(radius * stretch_ / pixelSize(depth), settings_.leastRadius);
  }

  /// The point of the data's space that a pixel shows at a depth in view space.
  Vec3d pointAt(double x, double y, double depth) const {
    const double spread = perspective() ? depth : 1;
    const Float4& rays = settings_.rays;
    return viewToData_.point({(rays.x + rays.z * x) * spread, (rays.y + rays.w * y) * spread, depth});
  }
  /// The depth in view space that has this window depth at a pixel.
  float depthAt(int x, int y, float windowDepth) const;

  /// Bounds the glyphs of a node whose radii are at most `radius`. The pixels may reach one beyond the
  /// viewport, where shading looks for neighbours. `shift` moves the node to one of its periodic images.
  ProjectedBox project(const BrickNode& node, float radius, Vec3d shift = {}) const;
  ProjectedBox project(const Box& box, float radius) const {
    BrickNode node;
    node.setBox(box);
    return project(node, radius);
  }
  BrickFrame frameOf(const BrickNode& brick, Quantization quantization, Vec3d shift) const;
  /// Grows with the distance from the eye; for ordering boxes front to back.
  float distanceKey(const ProjectedBox& box) const {
    return perspective() ? dot(box.centre, box.centre) : box.centre.z;
  }

 private:
  /// Returns the far plane's depth.
  double findViewSpace(const Matrix4& worldToClip);
  void setDataTransform(const Affine& dataToWorld);
  bool isClippedAway(Vec3d centre, Vec3d halfSize) const;

  ViewSettings settings_{};
  Affine worldToView_, dataToView_, viewToData_;
  Vec3f rows_[3];
  double worldScale_ = 1;
  float stretch_ = 1, inverseStretch_ = 1, perUnit_ = 1, paddingInPixels_ = 0;
  std::vector<Plane> clipPlanes_;
  std::optional<Box> confines_;
  PixelRect viewport_;
  bool valid_ = false;
};

}  // namespace myriad
