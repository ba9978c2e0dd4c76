// All rays start at one point. So a sphere is a cone of directions, and a ray meets it if one dot product
// is above a bound. The tree is walked once for the whole bundle, nearest first, with the groups of rays
// that are still open.
#include "Core/Cpu/Tracer.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Tracer.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

constexpr int kGroupRays = RayFan::kGroupRays, kGroupVectors = kGroupRays / kLanes;

/// Lengths are from the origin, times `perUnit_`.
class Tracer {
 public:
  Tracer(const Scene& scene, const RayBundle& bundle, Pins& pins)
      : scene_(scene),
        bundle_(bundle),
        fan_(bundle.fan),
        pins_(pins),
        perUnit_(scene.camera.perUnit()),
        reach_(static_cast<float>(std::min(bundle.reach * perUnit_, 1e18))),
        isOpaque_(scene.isOpaque()) {
    for (const Plane& given : scene.camera.clipPlanes()) {
      const Plane plane = given.normalized();
      planes_[planeCount_++] = Float4::of(plane.normal, plane.distance(bundle.origin) * perUnit_);
    }
  }

  float run() {
    weighRays();
    const float before = totalLight();
    for (const GlyphSet* glyphs : scene_.glyphSets) {
      glyphs_ = glyphs;
      Node root;
      if (place(0, glyphs->images.all(), bundle_.origin, root)) visit(root, open_);
    }
    return before > 0 ? totalLight() / before : 0;
  }

 private:
#include "Shaders/Shared/Shapes.glsl"

  /// A node of the tree in one periodic image, or its root in a block of several.
  struct Node {
    std::uint32_t index;
    ImageRange images;
    Vec3f lo, hi;
    float square;  ///< of its distance
  };

  static constexpr int kRoom = BrickTree::kMostPerBrick + kLanes;
  static constexpr float kLeastLight = 1e-3f;

  Real3 headingsAt(int ray) const {
    return {load(fan_.direction[0] + ray), load(fan_.direction[1] + ray), load(fan_.direction[2] + ray)};
  }

  void weighRays() {
    for (int ray = 0; ray < fan_.groupCount * kGroupRays; ray += kLanes) {
      const Real weight = max(dot(headingsAt(ray), broadcast(bundle_.normal)), 0.f);
      store(weight, light_ + ray);
      open_ |= static_cast<std::uint32_t>(anyLane(weight > 0.f)) << ray / kGroupRays;
    }
  }

  float totalLight() const {
    Real sum = 0.f;
    for (int ray = 0; ray < fan_.groupCount * kGroupRays; ray += kLanes) sum = sum + load(light_ + ray);
    return hn::GetLane(hn::SumOfLanes(FloatTag(), sum.lanes));
  }

  /// The most that a point of the box has along a direction.
  static float support(const Node& node, Vec3f along) {
    return dot(upper(node.lo * along, node.hi * along), Vec3f{1, 1, 1});
  }

  /// `origin` is moved back by the shift of a single image. Returns false if no ray can meet a glyph there.
  HWY_INLINE bool place(std::uint32_t index, const ImageRange& images, Vec3d origin, Node& node) const {
    const BrickNode& data = glyphs_->tree->nodes()[index];
    const Box box = index == 0 ? glyphs_->images.cover(data.box(), images) : data.box();
    const float radius = glyphs_->radiusIn(index) * perUnit_;
    node = {index, images, ((box.lo - origin) * perUnit_).as<float>() - radius,
            ((box.hi - origin) * perUnit_).as<float>() + radius, 0};
    const Vec3f gap = upper(upper(node.lo, node.hi * -1), Vec3f{});
    node.square = dot(gap, gap);
    if (node.square > reach_ * reach_ || support(node, bundle_.whole.axis) < 0) return false;
    return std::all_of(planes_, planes_ + planeCount_, [&](const Float4& plane) {
      return support(node, {plane.x, plane.y, plane.z}) + plane.w >= 0;
    });
  }

  HWY_INLINE std::uint32_t groupsThatMeet(const Node& node, std::uint32_t groups) const {
    std::uint32_t met = 0;
    for (; groups != 0; groups &= groups - 1) {
      const int group = __builtin_ctz(groups);
      for (int ray = group * kGroupRays; ray < (group + 1) * kGroupRays; ray += kLanes) {
        Real entry = 0.f, exit = reach_;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; ++axis) {
          const Real inverse = load(fan_.inverse[axis] + ray);
          const Real low = inverse * node.lo[axis], high = inverse * node.hi[axis];
          entry = max(entry, min(low, high)), exit = min(exit, max(low, high));
        }
        met |= static_cast<std::uint32_t>(anyLane(entry <= exit && load(light_ + ray) > kLeastLight))
               << group;
      }
    }
    return met;
  }

  HWY_NOINLINE void visit(const Node& node, std::uint32_t groups) {
    groups &= open_;
    if (node.square > 0) groups = groupsThatMeet(node, groups);
    if (groups == 0) return;
    Node children[8];
    int count = 0;
    const auto add = [&](std::uint32_t index, const ImageRange& images, Vec3d origin) HWY_ATTR {
      Node child;
      if (!place(index, images, origin, child)) return;
      int at = count++;
      for (; at > 0 && children[at - 1].square > child.square; --at) children[at] = children[at - 1];
      children[at] = child;
    };
    if (node.images.isOne()) {
      const BrickNode& data = glyphs_->tree->nodes()[node.index];
      const ImageGrid& grid = glyphs_->images;
      const Vec3d origin = grid.repeats() ? bundle_.origin - grid.shiftOf(node.images.first) : bundle_.origin;
      if (data.isBrick()) return meetBrick(data, origin, groups);
      for (std::uint32_t i = 0; i < data.childCount; ++i) add(data.firstChild + i, node.images, origin);
    } else {
      node.images.forEachPart([&](const ImageRange& part) HWY_ATTR { add(0, part, bundle_.origin); });
    }
    for (int i = 0; i < count; ++i) visit(children[i], groups);
  }

  HWY_NOINLINE void meetBrick(const BrickNode& brick, Vec3d origin, std::uint32_t groups) {
    if (glyphs_->stored || glyphs_->pagedRadii) glyphs_->pin(brick, pins_);
    const void* offsets = glyphs_->tree->offsets(brick);
    glyphs_->tree->quantization() == Quantization::Off
        ? findCandidates(brick, origin, static_cast<const float*>(offsets))
        : findCandidates(brick, origin, static_cast<const std::uint16_t*>(offsets));
    if (count_ == 0) return;
    boundCandidates();
    if (!isOpaque_) findOpacities(brick);
    for (; groups != 0; groups &= groups - 1) {
      const int group = __builtin_ctz(groups);
      isOpaque_ && glyphs_->shape == kSphere ? meetSpheres(group) : meetGlyphs(brick, group);
    }
  }

  /// Those whose bounding spheres are within the reach and touch the bundle's cone.
  template <class Offset>
  HWY_NOINLINE HWY_FLATTEN void findCandidates(const BrickNode& brick, Vec3d origin, const Offset* offsets) {
    const Real3 corner = broadcast(((brick.lo - origin) * perUnit_).as<float>());
    const Real3 step = broadcast(brick.size * (perUnit_ / stepsPerBrick(glyphs_->tree->quantization())));
    const float* radii = glyphs_->radii.empty() ? nullptr : &glyphs_->radii[brick.first];
    const float scale = glyphs_->scale * perUnit_, commonRadius = glyphs_->commonRadius * scale,
                reach = reach_;
    const RayFan::Cone cone = bundle_.whole;
    const float perSine = 1 / cone.sine;
    const std::uint32_t stride = brick.count;
    int count = 0;
    for (std::uint32_t i = 0; i < stride; i += kLanes) {
      const Real3 centre = corner + step * Real3(load(offsets + i), load(offsets + stride + i),
                                                 load(offsets + 2 * stride + i));
      const Real radius = radii ? load(radii + i) * scale : Real(commonRadius);
      const Real index = laneIndex() + static_cast<float>(i), square = dot(centre, centre);
      // With its tip moved back, the cone holds the centres of the spheres that it touched.
      const Real along = dot(centre, broadcast(cone.axis)), back = radius * perSine, ahead = along + back;
      Flag keep = index < static_cast<float>(stride) && square < (radius + reach) * (radius + reach) &&
                  ahead > 0.f &&
                  ahead * ahead >= (square + (along + ahead) * back) * (cone.cosine * cone.cosine);
      for (int k = 0; k < planeCount_; ++k) keep = keep && dot(xyz(planes_[k]), centre) + planes_[k].w >= 0.f;
      const Packing packing(keep.mask);
      packing.store(centre.x.lanes, x_ + count);
      packing.store(centre.y.lanes, y_ + count);
      packing.store(centre.z.lanes, z_ + count);
      packing.store(radius.lanes, radius_ + count);
      packing.store(toBits(index).lanes, index_ + count);
      count += static_cast<int>(packing.count());
    }
    count_ = count;
  }

  Real3 centresFrom(int first) const { return {load(x_ + first), load(y_ + first), load(z_ + first)}; }

  /// A ray enters a sphere within the reach if its dot product with the centre is above the bound.
  HWY_NOINLINE HWY_FLATTEN void boundCandidates() {
    const float reach = reach_, inside = glyphs_->shape == kSphere ? kMiss : -kMiss;
    for (int i = 0; i < count_; i += kLanes) {
      const Real3 centre = centresFrom(i);
      const Real radius = load(radius_ + i), tangent = dot(centre, centre) - radius * radius;
      const Real bound =
          pick(tangent <= reach * reach, sqrt(max(tangent, 0.f)), (tangent + reach * reach) * (0.5f / reach));
      store(pick(tangent > 0.f, bound, inside), bound_ + i);
    }
  }

  void findOpacities(const BrickNode& brick) {
    Rgba colors[kRoom];
    std::fill_n(colors, count_, kWhite);
    if (scene_.hasTranslucentColors) {
      scene_.colors->pin(brick.first, brick.count, pins_);
      for (int i = 0; i < count_; ++i) colors[i] = glyphs_->particleAt(brick.first + index_[i]);
      scene_.colors->map(colors, count_, colors);
    }
    for (int i = 0; i < count_; ++i) clear_[i] = 1 - scene_.opacity * alphaOf(colors[i]);
  }

  /// Lists the candidates that touch a group's cone, and returns their number.
  HWY_INLINE int listNear(int group, std::uint32_t* near) const {
    const RayFan::Cone cone = fan_.cones[group];
    const int candidates = count_;
    int count = 0;
    for (int i = 0; i < candidates; i += kLanes) {
      const Real index = laneIndex() + static_cast<float>(i);
      const Flag touches = dot(centresFrom(i), broadcast(cone.axis)) + load(radius_ + i) * cone.sine >
                           load(bound_ + i) * cone.cosine;
      const Packing packing((touches && index < static_cast<float>(candidates)).mask);
      packing.store(toBits(index).lanes, near + count);
      count += static_cast<int>(packing.count());
    }
    return count;
  }

  /// Above 0 where a ray meets the candidate's sphere.
  Real excessOf(std::uint32_t i, const Real3& heading) const {
    return heading.x * x_[i] - bound_[i] + heading.y * y_[i] + heading.z * z_[i];
  }

  HWY_INLINE void keepLight(int group, const Real* light) {
    bool isOpen = false;
    for (int k = 0; k < kGroupVectors; ++k) {
      store(light[k], light_ + group * kGroupRays + k * kLanes);
      isOpen |= anyLane(light[k] > kLeastLight);
    }
    open_ &= ~(static_cast<std::uint32_t>(!isOpen) << group);
  }

  HWY_INLINE void meetSpheres(int group) {
    std::uint32_t near[kRoom];
    const int count = listNear(group, near);
    Real3 headings[kGroupVectors];
    Real most[kGroupVectors];
    for (int k = 0; k < kGroupVectors; ++k)
      headings[k] = headingsAt(group * kGroupRays + k * kLanes), most[k] = 0.f;
    for (int i = 0; i < count; ++i) {
      for (int k = 0; k < kGroupVectors; ++k) most[k] = max(most[k], excessOf(near[i], headings[k]));
    }
    for (int k = 0; k < kGroupVectors; ++k)
      most[k] = pick(most[k] > 0.f, 0.f, load(light_ + group * kGroupRays + k * kLanes));
    keepLight(group, most);
  }

  Flag meetsShape(const BrickNode& brick, std::uint32_t i, const Real3& heading) {
    constexpr float kOnSurface = 1e-3f;
    const GlyphForm& form = glyphs_->forms[brick.first + index_[i]];
    const float inverse = 1 / std::max(radius_[i], 1e-30f);
    const Hit hit = hitShape(glyphs_->shape, broadcast(Vec3f{x_[i], y_[i], z_[i]} * -inverse), heading,
                             {xyz(form.pose), form.pose.w, xyz(form.sizes), form.sizes.w});
    return hit.depth > kOnSurface && hit.depth < std::min(reach_ * inverse, kMiss);
  }

  HWY_NOINLINE HWY_FLATTEN void meetGlyphs(const BrickNode& brick, int group) {
    std::uint32_t near[kRoom];
    const int count = listNear(group, near);
    Real light[kGroupVectors];
    for (int k = 0; k < kGroupVectors; ++k) {
      const Real3 heading = headingsAt(group * kGroupRays + k * kLanes);
      light[k] = load(light_ + group * kGroupRays + k * kLanes);
      for (int i = 0; i < count; ++i) {
        Flag meets = excessOf(near[i], heading) > 0.f && light[k] > 0.f;
        if (glyphs_->shape != kSphere && anyLane(meets)) meets = meets && meetsShape(brick, near[i], heading);
        light[k] = pick(meets, light[k] * (isOpaque_ ? 0.f : clear_[near[i]]), light[k]);
      }
      light[k] = pick(light[k] > kLeastLight, light[k], 0.f);
    }
    keepLight(group, light);
  }

  const Scene& scene_;
  const RayBundle& bundle_;
  const RayFan& fan_;
  Pins& pins_;
  const float perUnit_, reach_;
  const bool isOpaque_;
  Float4 planes_[kMostClipPlanes];
  int planeCount_ = 0;
  const GlyphSet* glyphs_ = nullptr;
  std::uint32_t open_ = 0;  ///< the groups with light left
  alignas(64) float light_[RayFan::kMostRays];

  // The candidates of one brick.
  int count_ = 0;
  alignas(64) float x_[kRoom], y_[kRoom], z_[kRoom], radius_[kRoom], bound_[kRoom], clear_[kRoom];
  std::uint32_t index_[kRoom];
};

float passingShareWithLanes(const Scene& scene, const RayBundle& bundle, Pins& pins) {
  return Tracer(scene, bundle, pins).run();
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(passingShareWithLanes);

float passingShare(const Scene& scene, const RayBundle& bundle, Pins& pins) {
  return HWY_DYNAMIC_DISPATCH(passingShareWithLanes)(scene, bundle, pins);
}

}  // namespace myriad
#endif
