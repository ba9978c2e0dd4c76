#include "Core/Volume/KernelList.h"

#include "Core/Store/Pager.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Volume/KernelList.cxx"
#include <hwy/foreach_target.h>

#include "Core/Volume/KernelReach-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

void decodeBrick(const GlyphSet& kernels, const BrickNode& brick, const BrickFrame& frame, float perUnit,
                 KernelList& to) {
  const auto* offsets = static_cast<const std::uint16_t*>(kernels.tree->offsets(brick));
  for (std::uint32_t i = 0; i < brick.count; i += kLanes) {
    Real3 centre = broadcast(frame.origin);
    for (int axis = 0; axis < 3; ++axis)
      centre = centre + broadcast(frame.steps[axis]) * load(offsets + axis * brick.count + i);
    const Real radius =
        kernels.radii.empty() ? Real(kernels.commonRadius) : load(&kernels.radii[brick.first + i]);
    store(centre.x, &to.x[i]);
    store(centre.y, &to.y[i]);
    store(centre.z, &to.z[i]);
    store(radius * (kernels.scale * perUnit), &to.radius[i]);
    store(toBits(laneIndex()) + (brick.first + i), &to.slot[i]);
  }
}

std::size_t selectKernels(const KernelList& from, const BasicBox<float>& box, float stretch, KernelList& to,
                          std::size_t at) {
  for (std::size_t i = 0; i < from.size; i += kLanes) {
    const Packing packing(reachInto(from, i, box, stretch).mask);
    packing.store(load(&from.x[i]).lanes, &to.x[at]);
    packing.store(load(&from.y[i]).lanes, &to.y[at]);
    packing.store(load(&from.z[i]).lanes, &to.z[at]);
    packing.store(load(&from.radius[i]).lanes, &to.radius[at]);
    packing.store(load(&from.slot[i]).lanes, &to.slot[at]);
    at += packing.count();
  }
  return at;
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(decodeBrick);
HWY_EXPORT(selectKernels);

void KernelList::makeRoom(std::size_t count) {
  if (count + BrickTree::kPadding <= slot.size()) return;
  const std::size_t room = count + count / 2 + BrickTree::kPadding;
  for (std::vector<float>* values : {&x, &y, &z, &radius}) values->resize(room);
  slot.resize(room);
}

void KernelList::setToBrick(const DensityField& field, const ProjectedNode& node, const Camera& camera) {
  const BrickNode& brick = field.kernels.tree->nodes()[node.index];
  makeRoom(size = brick.count);
  Pins pins;
  field.kernels.pin(brick, pins);
  HWY_DYNAMIC_DISPATCH(decodeBrick)
  (field.kernels, brick, node.frameIn(camera, field.kernels), camera.perUnit(), *this);
}

void KernelList::select(const KernelList& from, const BasicBox<float>& box, const Camera& camera,
                        std::size_t kept) {
  makeRoom(kept + from.size);
  size = HWY_DYNAMIC_DISPATCH(selectKernels)(from, box, camera.settings().stretch, *this, kept);
}

}  // namespace myriad
#endif
