#include "Core/Volume/Field.h"

#include <cstring>

#include "Core/Store/Pager.h"

namespace myriad {
namespace {

double densityIn(const DensityField& field, std::uint32_t index, Vec3d point, std::size_t count) {
  const BrickTree& tree = *field.kernels.tree;
  const BrickNode& node = tree.nodes()[index];
  if (!node.box().grown(field.kernels.radiusIn(index)).contains(point)) return 0;
  double sum = 0;
  for (std::uint32_t child = 0; child < node.childCount; ++child)
    sum += densityIn(field, node.firstChild + child, point, count);
  if (!node.isBrick()) return sum;
  Pins pins;
  field.kernels.pin(node, pins);
  for (std::uint32_t i = 0; i < node.count; ++i) {
    const Vec3d offset = tree.position(node, i) - point;
    const double radius = field.radiusAt(node.first + i);
    if (dot(offset, offset) >= radius * radius || field.kernels.particleAt(node.first + i) >= count) continue;
    const double q = length(offset) / radius;
    sum += field.weightAt(node.first + i) * (1 + q * q * (2 * q - 3));
  }
  return sum;
}

std::uint64_t mixedWith(std::uint64_t hash, double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  hash = (hash ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

}  // namespace

std::size_t DensityField::setWeights(const ArrayView& values) {
  constexpr double kHeaviest = 1e30;
  weights = {};
  ++weightSerial;
  if (!values || kernels.empty()) return 0;
  weights = Buffer<float>(kernels.tree->size());
  std::size_t faults = 0;
#pragma omp parallel for reduction(+ : faults)
  for (std::size_t slot = 0; slot < weights.size(); ++slot) {
    const double weight = values.at(kernels.tree->particleAt(slot));
    const bool sound = std::abs(weight) < kHeaviest;
    weights[slot] = sound ? static_cast<float>(weight) : 0;
    faults += !sound;
  }
  return faults;
}

double DensityField::densityAt(Vec3d point, std::size_t count) const {
  return kernels.empty() ? 0 : densityIn(*this, 0, point, count);
}

std::vector<Vec3d> sampleSlots(const GlyphSet& kernels, std::size_t count) {
  std::vector<Vec3d> samples;
  for (std::size_t i = 0; i < count && !kernels.empty(); ++i) {
    const std::size_t slot = i * kernels.tree->size() / count;
    const BrickNode* node = kernels.tree->nodes().data();
    while (!node->isBrick()) node = &childWithSlot(*kernels.tree, *node, slot);
    Pins pins;
    kernels.pin(*node, pins);
    samples.push_back(kernels.tree->position(*node, slot - node->first));
  }
  return samples;
}

const BrickNode& childWithSlot(const BrickTree& tree, const BrickNode& parent, std::size_t slot) {
  const BrickNode *first = &tree.nodes()[parent.firstChild], *last = first + parent.childCount - 1;
  return *std::find_if(first, last, [&](const BrickNode& child) { return slot - child.first < child.count; });
}

std::vector<Vec3d> samplePositions(const ArrayView& positions, double share) {
  const auto limit = static_cast<std::uint64_t>(std::ldexp(std::min(share, 1.0), 52));
  std::vector<Vec3d> samples;
  positions.visitReal([&](auto* values) {
    for (std::size_t i = 0; i < positions.count; ++i) {
      const Vec3d point{values[3 * i], values[3 * i + 1], values[3 * i + 2]};
      const std::uint64_t hash = mixedWith(mixedWith(mixedWith(1, point.x), point.y), point.z);
      if (hash >> 12 < limit && isFinite(point)) samples.push_back(point);
    }
  });
  return samples;
}

}  // namespace myriad
