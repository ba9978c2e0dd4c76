#include "vtkMyriadParticleSelect.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Core/Base/Threads.h"
#include "Core/Neighbors/NeighborSearch.h"
#include "Filters/Condition.h"
#include "Filters/FilterRun.h"
#include "Filters/Groups.h"
#include "Filters/Subset.h"
#include "Filters/WholeSystem.h"

namespace myriad {
namespace {

/// Goes through the particles once for each step of a selection. Each step is a test of a batch that builds
/// on the one before, so nothing is kept for a particle that is not selected.
class Selector {
 public:
  using Batch = Particles::Batch;

  Selector(const FilterRun& run, const Particles& particles, const std::string& expression,
           std::size_t passes)
      : run_(run), particles_(particles), condition_(expression, particles), passes_(passes) {
    arrays_ = condition_.arrays();
    test_ = [this](const Batch& batch, const Monitor& monitor) { return condition_.test(batch, monitor); };
  }

  void addNear(double distance, const Cell& cell) {
    checkCutoff(distance, cell);
    seeds_ = run_.ranks.gatherAll(subset().positions());
    const auto sites = std::make_shared<Sites>(ArrayView::ofVectors(seeds_.data(), seeds_.size()), cell);
    addWhere([=](const Batch& batch, std::size_t i) {
      return sites->reaches(batch.positions.vectorAt(i), distance);
    });
  }

  void completeGroups(const Groups& groups) {
    const std::size_t first = arrays_.size();
    for (const std::string& name : groups.arrays()) arrays_.push_back(name);
    complete(groups.lap(), [=](const Batch& batch, std::size_t i) {
      return groups.of(&batch.arrays[first], i, batch.first + i);
    });
  }

  void completeBonded() {
    WholeSystem system;
    system.update(run_.ranks, particles_);
    const auto labels = std::make_shared<Buffer<std::uint32_t>>(system.labels());
    complete(1, [labels](const Batch&, std::size_t i) {
      return Membership{(*labels)[i] + std::uint64_t{1}, 0};
    });
  }

  Subset subset() {
    Subset subset;
    pass([&](const Batch& batch, const Mask& chosen) { subset.add(batch, chosen); });
    return subset;
  }

 private:
  /// Each rank has all of a store, and takes its share of the rows.
  void pass(const std::function<void(const Batch&, const Mask&)>& visit) {
    const Monitor step = run_.monitor.step(passesDone_++, passes_);
    const std::size_t all = particles_.owned(), ranks = particles_.arePoints() ? 1 : run_.ranks.count();
    const std::size_t self = ranks > 1 ? run_.ranks.self() : 0;
    particles_.forEachBatchIn(all * self / ranks, all * (self + 1) / ranks, arrays_, [&](const Batch& batch) {
      const auto progress = [&](double share) {
        const double done =
            static_cast<double>(batch.first) + share * static_cast<double>(batch.positions.count);
        return step.progress(done * static_cast<double>(ranks) / static_cast<double>(all) -
                             static_cast<double>(self)),
               true;
      };
      visit(batch, test_(batch, {progress, step.onWarning}));
    });
  }

  template <class Test>
  void addWhere(const Test& isAdded) {
    test_ = [isAdded, before = test_](const Batch& batch, const Monitor& monitor) {
      constexpr std::size_t kChunk = 2048;
      Mask chosen = before(batch, monitor.step(0, 2));
      const std::size_t chunks = (chosen.size() + kChunk - 1) / kChunk;
      forEachInParallel(chunks, [&](std::size_t chunk, int thread) {
        if (thread == 0) monitor.step(chunks + chunk, 2 * chunks).progress(0);
        for (std::size_t i = chunk * kChunk; i < std::min(chosen.size(), (chunk + 1) * kChunk); ++i)
          chosen[i] = chosen[i] || isAdded(batch, i);
      });
      return chosen;
    };
  }

  template <class MembershipOf>
  void complete(std::int64_t lap, const MembershipOf& membershipOf) {
    std::vector<Membership> own;
    pass([&](const Batch& batch, const Mask& chosen) {
      for (std::size_t i = 0; i < chosen.size(); ++i) {
        const Membership member = chosen[i] ? membershipOf(batch, i) : Membership{Membership::kNone, 0};
        const bool isKnown =
            !own.empty() && own.back().group == member.group && lap != Membership::kResidueLap;
        if (member.group != Membership::kNone && !isKnown) own.push_back(member);
      }
    });
    const auto all = std::make_shared<std::vector<Membership>>(run_.ranks.gatherAll(own));
    std::sort(all->begin(), all->end());
    addWhere([=](const Batch& batch, std::size_t i) {
      const Membership member = membershipOf(batch, i);
      const auto isMate = [&](Membership other) {
        return other.group == member.group && std::abs(other.order - member.order) < lap;
      };
      const auto next = std::lower_bound(all->begin(), all->end(), member);
      return (next != all->end() && isMate(*next)) || (next != all->begin() && isMate(next[-1]));
    });
  }

  const FilterRun& run_;
  const Particles& particles_;
  Condition condition_;
  std::size_t passes_, passesDone_ = 0;
  std::vector<std::string> arrays_;
  std::vector<Vec3d> seeds_;
  std::function<Mask(const Batch&, const Monitor&)> test_;
};

}  // namespace
}  // namespace myriad

vtkStandardNewMacro(vtkMyriadParticleSelect);

void vtkMyriadParticleSelect::Change(const myriad::FilterRun& run, vtkPolyData* data) {
  using namespace myriad;
  if (!isLength(this->Within)) throw std::runtime_error("Within must be finite and not negative");
  const std::unique_ptr<Particles> particles = Particles::of(data);
  if (!run.ranks.any(particles->owned() > 0)) return;
  Selector selector(run, *particles, this->Expression, 1 + (this->Within > 0) + (this->Extend != PARTICLES));
  if (this->Within > 0) selector.addNear(this->Within, run.commonCell(data));
  if (this->Extend == MOLECULES && run.ranks.any(data->GetNumberOfLines() > 0)) {
    selector.completeBonded();
  } else if (this->Extend != PARTICLES) {
    const bool byResidue = this->Extend == RESIDUES;
    const Groups groups = (byResidue ? Groups::residues : Groups::molecules)(run.ranks, *particles);
    if (!groups.exist()) {
      throw std::runtime_error(
          byResidue ? "there is no point array 'residue' to extend by"
                    : "there are no bonds, and no point array 'molecule' or 'residue', to extend by");
    }
    selector.completeGroups(groups);
  }
  selector.subset().keepIn(*particles, data);
}
