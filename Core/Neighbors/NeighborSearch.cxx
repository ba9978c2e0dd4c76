#include "Core/Neighbors/NeighborSearch.h"

#include <stdexcept>

#include "Core/Base/Threads.h"
#include "Core/Neighbors/PatchSweep.h"

namespace myriad {
namespace {

using Slots = std::vector<std::uint32_t>;

void listBatches(const BrickTree& tree, const BrickNode& node, std::vector<const BrickNode*>& batches) {
  constexpr std::uint32_t kMostPerBatch = 24000;  // with the sites about them, they stay in the cache
  if (node.count <= kMostPerBatch) return batches.push_back(&node);
  for (std::uint32_t i = 0; i < node.childCount; ++i)
    listBatches(tree, tree.nodes()[node.firstChild + i], batches);
}

}  // namespace

/// One thread's way from a batch of slots to patches that floats can sweep.
class NeighborSearch::Worker {
 public:
  explicit Worker(const Sites& sites) : sites_(sites) {}

  bool sawCoinciding() const { return sweep_.sawCoinciding; }

  void within(const Slots& slots, double cutoff, std::size_t most,
              const std::function<void(const Neighborhood&)>& visit) {
    const auto refuse = [most](const Slots&) {
      throw std::length_error(
          "a particle has over " + std::to_string(most) +
          " neighbours; the cutoff is too long for the spacing, or many particles coincide");
    };
    const auto sweep = [&](const Slots& centres) {
      if (!sweep_.forEachWithin(patch_, cutoff, most, visit)) refuse(centres);
    };
    forEachPatch(slots, cutoff, 1, sweep, refuse);
  }

  /// It sweeps with a guessed reach, and again with longer ones for those that lack neighbours. The few that
  /// remain search the tree one by one.
  void nearest(Slots slots, int count, const std::function<void(const Nearest&)>& visit) {
    constexpr std::size_t kFew = 12;
    constexpr int kRounds = 5;
    const auto oneByOne = [&](const Slots& centres) {
      for (const std::uint32_t slot : centres) {
        const std::vector<Neighbor> found = searchTree(slot, count);
        visit({sites_.tree().order()[slot], found.data() + 1, static_cast<int>(found.size()) - 1});
      }
    };
    double reach = guessReach(slots, count);
    for (int round = 0; round < kRounds && slots.size() > kFew && std::isnormal(reach);
         ++round, reach *= 1.4) {
      Slots left;
      const auto sweep = [&](const Slots& centres) {
        for (const std::uint32_t centre : sweep_.forEachNearest(patch_, reach, count, visit))
          left.push_back(centres[centre]);
      };
      forEachPatch(slots, reach, slots.size() / 8, sweep, oneByOne);
      std::sort(left.begin(), left.end());
      slots = std::move(left);
    }
    oneByOne(slots);
  }

 private:
  /// The particle itself comes first.
  std::vector<Neighbor> searchTree(std::uint32_t slot, int count) const {
    return sites_.nearestTo(sites_.at(sites_.tree().order()[slot]), count + 1);
  }

  double guessReach(const Slots& slots, int count) const {
    constexpr std::size_t kProbes = 3;
    double least = HUGE_VAL;
    for (std::size_t probe = 0; probe < kProbes; ++probe) {
      const std::uint32_t slot = slots[slots.size() * (2 * probe + 1) / (2 * kProbes)];
      least = std::min(least, length(searchTree(slot, count).back().vector));
    }
    return 1.08 * least;
  }

  /// Halves the centres until `patch_` can hold their surroundings, and floats can resolve the reach. Gives
  /// up on so `few`.
  template <class Sweep, class GiveUp>
  void forEachPatch(const Slots& slots, double reach, std::size_t few, const Sweep& sweep,
                    const GiveUp& giveUp) {
    constexpr double kMostReaches = 1e4;
    constexpr std::size_t kCheap = 64;
    sites_.startPatch(slots, patch_);
    const Vec3d size = patch_.centreBox.size(), middle = patch_.centreBox.centre();
    const int axis = size.x == largest(size) ? 0 : size.y == largest(size) ? 1 : 2;
    const bool canHalve = middle[axis] > patch_.centreBox.lo[axis];
    if (!canHalve || slots.size() <= kCheap || size[axis] < kMostReaches * reach) {
      if (sites_.completePatch(slots, reach, patch_)) return sweep(slots);
      if (!canHalve || slots.size() <= few) return giveUp(slots);
    }
    Slots halves[2];
    for (std::size_t i = 0; i < slots.size(); ++i)
      halves[patch_.positions[i][axis] >= middle[axis]].push_back(slots[i]);
    for (const Slots& half : halves) forEachPatch(half, reach, few, sweep, giveUp);
  }

  const Sites& sites_;
  Patch patch_;
  PatchSweep sweep_;
};

bool NeighborSearch::forEachBatch(const std::function<void(Worker&, Slots&, int)>& work) const {
  const BrickTree& tree = sites_.tree();
  std::vector<const BrickNode*> batches;
  if (!tree.empty()) listBatches(tree, tree.nodes()[0], batches);
  std::vector<std::unique_ptr<Worker>> workers(omp_get_max_threads());
  forEachInParallel(batches.size(), [&](std::size_t batch, int thread) {
    if (thread == 0) monitor_.progress(static_cast<double>(batch) / static_cast<double>(batches.size()));
    Slots slots;
    slots.reserve(batches[batch]->count);
    for (std::uint32_t slot = batches[batch]->first, end = slot + batches[batch]->count; slot < end; ++slot) {
      if (tree.order()[slot] < owned_) slots.push_back(slot);
    }
    if (!workers[thread]) workers[thread] = std::make_unique<Worker>(sites_);
    if (!slots.empty()) work(*workers[thread], slots, thread);
  });
  return std::any_of(workers.begin(), workers.end(),
                     [](auto& worker) { return worker && worker->sawCoinciding(); });
}

bool NeighborSearch::forEachWithin(double cutoff,
                                   const std::function<void(const Neighborhood&, int)>& visit) const {
  checkCutoff(cutoff, sites_.images().cell());
  // In a small system, even all pairs take only seconds.
  const std::size_t most = std::clamp<std::size_t>(2'000'000'000 / (sites_.tree().size() + 1), 5000, 50'000);
  return forEachBatch([&](Worker& worker, const Slots& slots, int thread) {
    worker.within(slots, std::min(cutoff, 4 * kLongest), most,
                  [&](const Neighborhood& near) { visit(near, thread); });
  });
}

void NeighborSearch::forEachNearest(int count, const std::function<void(const Nearest&, int)>& visit) const {
  forEachBatch([&](Worker& worker, Slots& slots, int thread) {
    worker.nearest(std::move(slots), count, [&](const Nearest& nearest) { visit(nearest, thread); });
  });
}

void checkCutoff(double cutoff, const Cell& cell) {
  if (!(cutoff > 0) || !std::isnormal(cutoff))
    throw std::invalid_argument("the cutoff must be a positive, finite length");
  const PeriodicImages images = soundImagesOf(cell);
  for (int axis = 0; axis < 3; ++axis) {
    if (images.cell().periodic[axis] && cutoff * length(images.toFractions().rows[axis]) > 10)
      throw std::invalid_argument("the cutoff is over ten times the width of the periodic cell");
  }
}

void warnOfCoinciding(const Monitor& monitor) {
  monitor.warn("Some particles lie exactly on top of one another. They count as neighbours at distance 0.");
}

}  // namespace myriad
