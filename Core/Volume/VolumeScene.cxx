#include "Core/Volume/VolumeScene.h"

#include <cstring>

#include "Core/Volume/KernelList.h"

namespace myriad {
namespace {

Float4 unpacked(Rgba color) {
  const auto channel = [&](int byte) { return static_cast<float>(color >> 8 * byte & 255) / 255; };
  return {channel(0), channel(1), channel(2), channel(3)};
}

/// Where a particle's value lies in a palette's table, whose bins start at 1.
float placeOf(const ColorMap& colors, std::uint32_t particle) {
  constexpr double kMargin = 0.05;  // keeps means of values at the range's ends inside it
  constexpr double kFarOutside = 1e9;
  double value = colors.component < 0 ? 0 : colors.values.at(particle, colors.component);
  for (int i = 0; colors.component < 0 && i < colors.values.components; ++i)
    value = std::hypot(value, colors.values.at(particle, i));
  if (std::isnan(value)) return kMiss;
  const double share = colors.logarithmic
                           ? std::log(std::max(value / colors.lo, 1e-30)) / std::log(colors.hi / colors.lo)
                           : (value - colors.lo) / (colors.hi - colors.lo);
  const double place = std::isnan(share) ? 1 + kMargin : 1 + kMargin + share * (kTableBins - 2 * kMargin);
  return static_cast<float>(std::clamp(place, -kFarOutside, kFarOutside));
}

}  // namespace

Palette Palette::ofParticles(const ColorMap& colors, const GlyphSet& kernels) {
  Palette palette;
  if (colors.mode == ColorMap::Mode::Solid || kernels.empty()) return palette;
  const std::size_t count = kernels.tree->size();
  palette.tints = Buffer<std::uint32_t>(count);
  palette.tintSerial = colors.serial;
  if (colors.mode != ColorMap::Mode::Table) {
    palette.tint = kColorTint;
    for (std::size_t slot = 0; slot < count; ++slot) palette.tints[slot] = kernels.tree->particleAt(slot);
    colors.map(palette.tints.data(), count, palette.tints.data());
    return palette;
  }
  palette.tint = kValueTint;
#pragma omp parallel for
  for (std::size_t slot = 0; slot < count; ++slot) {
    const float place = placeOf(colors, kernels.tree->particleAt(slot));
    std::memcpy(&palette.tints[slot], &place, sizeof place);
  }
  for (std::size_t bin = 0; bin < kTableBins; ++bin)
    palette.table[bin + 1] = unpacked(colors.table[(2 * bin + 1) * colors.table.size() / 2 / kTableBins]);
  palette.table[0] = unpacked(colors.below);
  palette.table[kTableBins + 1] = unpacked(colors.above);
  palette.table[kTableBins + 2] = unpacked(colors.notANumber);
  return palette;
}

Palette Palette::ofDensity(double lo, double hi, double unitDistance,
                           const std::function<Float4(double)>& transfer) {
  const auto emissionAt = [&](double share) {
    const Float4 given = transfer(lo + (hi - lo) * share);
    const double extinction = -std::log(std::clamp(1.0 - given.w, 1e-6, 1.0)) / unitDistance;
    return std::pair{Vec3d{given.x, given.y, given.z} * extinction, extinction};
  };
  Palette palette;
  palette.lo = lo;
  palette.hi = hi;
  palette.below = std::apply(Float4::of, emissionAt(-1));
  palette.above = std::apply(Float4::of, emissionAt(2));
  Vec3d emissions;
  double extinctions = 0;
  for (int bin = 0; bin < kTableBins; ++bin) {
    const auto [emission, extinction] = emissionAt((bin + 0.5) / kTableBins);
    emissions = emissions + emission;
    extinctions += extinction;
    palette.table[bin + 1] = Float4::of(emissions, extinctions);
  }
  return palette;
}

VolumeScene::VolumeScene(Camera view, const DensityField& density, const Palette& colors, const Box& shown,
                         double step)
    : camera(std::move(view)), field(density), palette(colors) {
  const Affine &toView = camera.dataToView(), toData = toView.inverse();
  volume.sliceStep = static_cast<float>(step / camera.inverseStretch());
  volume.firstSlice = static_cast<float>(std::remainder(toView.shift.z, volume.sliceStep));
  volume.tint = palette.tint;
  volume.tableStart = static_cast<float>(palette.lo);
  volume.binsPerDensity = static_cast<float>(kTableBins / (palette.hi - palette.lo));
  volume.belowTable = palette.below;
  volume.aboveTable = palette.above;

  // With a margin, so that a process's own bounds cut no segment that holds any density.
  Box box = field.kernels.bounds().grown(2 * step);
  if (!shown.empty()) box = box.within(shown);
  if (box.empty()) return;
  for (int axis = 0; axis < 3; ++axis) {
    Vec3d inward;
    inward[axis] = 1;
    const Plane low = Plane{inward, -box.lo[axis]}.before(toData).normalized();
    const Plane high = Plane{inward * -1, box.hi[axis]}.before(toData).normalized();
    volume.walls[2 * axis] = Float4::of(low.normal, low.offset);
    volume.walls[2 * axis + 1] = Float4::of(high.normal, high.offset);
  }
  const ProjectedBox seen = camera.project(box, 0);
  region = seen.pixels.within(camera.viewport());
  const double back = seen.centre.z + dot(absolute(toView.rows[2]), seen.halfSize.as<double>());
  nearestSlice = (seen.front - volume.firstSlice) / volume.sliceStep;
  farthestSlice =
      (std::min(static_cast<float>(back), camera.settings().farDepth) - volume.firstSlice) / volume.sliceStep;
}

bool raysStartOutside(const Camera& camera, const Box& box) {
  const auto mapped = [](const Affine& map, Vec3d centre, Vec3d size) {
    const Vec3d reach = Vec3d{dot(absolute(map.rows[0]), size), dot(absolute(map.rows[1]), size),
                              dot(absolute(map.rows[2]), size)} /
                        2;
    return Box{map.point(centre) - reach, map.point(centre) + reach};
  };
  const float near = camera.settings().nearDepth;
  const BasicBox<float> face = boxOfRays(camera, camera.viewport(), near, near);
  // The two are apart if they are along any axis of either space.
  return mapped(camera.dataToView(), box.centre(), box.size())
             .within({face.lo.as<double>(), face.hi.as<double>()})
             .empty() ||
         mapped(camera.dataToView().inverse(), face.centre().as<double>(), face.size().as<double>())
             .within(box)
             .empty();
}

}  // namespace myriad
