#include "Core/Scene/Thinning.h"

#include <numeric>

namespace myriad {
namespace {

template <class Visit>
void forEachCell(Vec3i lo, Vec3i hi, Visit visit) {
  for (int z = lo.z; z <= hi.z; ++z) {
    for (int y = lo.y; y <= hi.y; ++y) {
      for (int x = lo.x; x <= hi.x; ++x) visit(Vec3i{x, y, z});
    }
  }
}

std::vector<int> nearestFirst(int count, double eye) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  const double from = std::clamp<double>(eye, -1, count + 1);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return std::abs(a + 0.5 - from) < std::abs(b + 0.5 - from); });
  return order;
}

}  // namespace

Vec3i Thinning::cellOf(Vec3d position) const {
  return upper(lower((position - corner_) / edge_, (size_ - 1).as<double>()), Vec3d{}).as<int>();
}

void Thinning::spread(const Box& box, double crossSection) {
  const auto volumeOf = [](Vec3d size) { return size.x * size.y * size.z; };
  const double volume = volumeOf(box.size()), regionVolume = edge_ * edge_ * edge_;
  forEachCell(cellOf(box.lo), cellOf(box.hi), [&](Vec3i cell) {
    const Vec3d lo = corner_ + cell.as<double>() * edge_;
    const double shared = volumeOf(upper(box.within({lo, lo + edge_}).size(), Vec3d{})) / regionVolume;
    regions_[indexOf(cell)].filled += static_cast<float>(shared);
    regions_[indexOf(cell)].crossSection += static_cast<float>(shared * crossSection / volume);
  });
}

void Thinning::measure(const GlyphSet& glyphs) {
  constexpr double kGlyphsPerRegion = 64, kMostPerSide = 32;
  serial_ = glyphs.serial;
  const Box bounds = glyphs.tree->nodes()[0].box();
  corner_ = bounds.lo;
  edge_ = std::max(largest(bounds.size()), 1e-36) /
          std::clamp(std::cbrt(glyphs.tree->size() / kGlyphsPerRegion), 1.0, kMostPerSide);
  size_ = (bounds.size() / edge_).as<int>() + 1;
  regions_.assign(indexOf(size_ - 1) + 1, {});
  // Other shapes fill only part of their bounding sphere's outline.
  const double area =
      kPi * glyphs.typicalRadius * glyphs.typicalRadius * (glyphs.shape == kSphere ? 1 : 0.25);
  for (const BrickNode& node : glyphs.tree->nodes()) {
    // Half a spacing round the centres' box makes neighbouring bricks meet.
    if (node.isBrick())
      spread(node.box().grown(0.5 * largest(node.size) / std::cbrt(node.count) + 1e-6 * edge_),
             area * node.count);
  }
}

float Thinning::transmittance(Vec3i cell, Vec3d towardsEye, const Camera& camera) const {
  const Region& region = regions_[indexOf(cell)];
  const Vec3d centre = corner_ + (cell.as<double>() + 0.5) * edge_;
  const bool cut =
      std::any_of(camera.clipPlanes().begin(), camera.clipPlanes().end(), [&](const Plane& plane) {
        return plane.distance(centre) < dot(absolute(plane.normal), Vec3d{edge_, edge_, edge_}) / 2;
      });
  // What the near plane removes hides nothing either.
  const bool tooNear = camera.dataToView().point(centre).z - edge_ * camera.stretch() / 2 <
                       camera.settings().nearDepth * 0.99 - 1e-30;
  if (region.filled <= 0 || cut || (tooNear && camera.perspective())) return 1;
  const double filled = std::min(region.filled, 1.f),
               path = edge_ * length(towardsEye) / largest(absolute(towardsEye));
  return static_cast<float>(1 - filled * (1 - std::exp(-region.crossSection * areaScale_ * path / filled)));
}

void Thinning::update(const GlyphSet& glyphs, const Camera& camera, float caution) {
  constexpr double kFarAway = 1e7, kGrazing = 0.02;
  if (glyphs.serial != serial_) measure(glyphs);
  areaScale_ = glyphs.scale * glyphs.scale;
  caution_ = caution;
  const Affine toData = camera.dataToView().inverse();
  const Vec3d eye =
      camera.perspective() ? (toData.shift - corner_) / edge_ : normalized(toData.column(2)) * -kFarAway;
  entering_.assign(regions_.size(), 1);
  leaving_.assign(regions_.size(), 1);
  const std::vector<int> xs = nearestFirst(size_.x, eye.x), ys = nearestFirst(size_.y, eye.y);
  for (const int z : nearestFirst(size_.z, eye.z)) {
    for (const int y : ys) {
      for (const int x : xs) {
        const Vec3i cell{x, y, z};
        const Vec3d towardsEye = eye - (cell.as<double>() + 0.5);
        const double farthest = largest(absolute(towardsEye));
        if (farthest <= 0.5) continue;
        // The paper follows one neighbour. The best of the three that face the eye leaves no holes in a
        // face that is seen at a slant.
        float seen = 0;
        for (int axis = 0; axis < 3; ++axis) {
          if (std::abs(towardsEye[axis]) <= (camera.perspective() ? 0.5 : kGrazing * farthest)) continue;
          Vec3i neighbour = cell;
          neighbour[axis] += towardsEye[axis] > 0 ? 1 : -1;
          seen = std::max(
              seen, neighbour[axis] < 0 || neighbour[axis] >= size_[axis] ? 1 : leaving_[indexOf(neighbour)]);
        }
        entering_[indexOf(cell)] = seen;
        leaving_[indexOf(cell)] = seen * transmittance(cell, towardsEye, camera);
      }
    }
  }
}

std::uint32_t Thinning::countOf(const BrickNode& node) const {
  constexpr float kLeastShare = 0.05f;
  constexpr int kMostCells = 64;
  const Vec3i lo = cellOf(node.lo), hi = cellOf(node.box().hi), span = hi - lo + 1;
  if (span.x * span.y * span.z > kMostCells) return node.count;
  float seen = 0;
  forEachCell(lo, hi, [&](Vec3i cell) { seen = std::max(seen, entering_[indexOf(cell)]); });
  const float share = seen * caution_;
  return share >= 1 ? node.count
         : share < kLeastShare
             ? 0
             : static_cast<std::uint32_t>(std::ceil(share * static_cast<float>(node.count)));
}

}  // namespace myriad
