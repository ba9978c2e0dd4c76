#include "Core/Analysis/LocalAnalysis.h"

#include "Core/Analysis/Centrosymmetry.h"
#include "Core/Analysis/CommonNeighbors.h"
#include "Core/Analysis/Coordination.h"
#include "Core/Analysis/Diamond.h"

namespace myriad {
namespace {

using Keep = LocalAnalysis::Keep;

template <class T, class ValueOf>
void analyseNearest(Parts& parts, int count, const ValueOf& valueOf, const Keep& keep,
                    const Monitor& monitor) {
  Buffer<T> values;
  NearestVisitor visitor;
  visitor.begin = [&](int, std::size_t owned) { values = Buffer<T>::filled(owned, 0); };
  visitor.visit = [&](const Nearest& nearest) { values[nearest.particle] = valueOf(nearest); };
  visitor.end = [&](int zone) { keep(zone, 0, ArrayView::of(values.data(), values.size())); };
  visitor.visitLate = [&](int zone, const Nearest& nearest) {
    const T value = valueOf(nearest);
    keep(zone, nearest.particle, ArrayView::of(&value, 1));
  };
  forEachNearest(parts, count, visitor, monitor);
}

/// Calls `work(zone, part, monitor)` for each zone of this rank.
template <class Work>
void forEachOwnZone(Parts& parts, const Monitor& monitor, const Work& work) {
  const int ranks = parts.ranks().count(), zones = parts.zones().count();
  for (int zone = parts.ranks().self(); zone < zones; zone += ranks)
    work(zone, parts.load(zone), monitor.step(zone / ranks, zones / ranks));
}

/// The halo must span the longest bonds of any lattice, which are known only afterwards.
void analyseDiamond(Parts& parts, const Keep& keep, const Monitor& monitor) {
  const bool hasHalos = parts.zones().count() > 1;
  for (double bond = hasHalos ? 1.6 * parts.spacing() : 0;;) {
    parts.setHalo(Diamonds::kReachInBonds * bond);
    NearestCheck check(4);
    double longest = 0;
    forEachOwnZone(parts, monitor, [&](int zone, const Parts::Part& part, const Monitor& step) {
      const Diamonds found = identifyDiamond(part.positions, part.owned, parts.cell(), check, step);
      keep(zone, 0, ArrayView::of(found.structures.data(), part.owned));
      longest = std::max(longest, found.longestBond);
    });
    longest = parts.ranks().largest(longest);
    if (!hasHalos || longest <= bond) return check.report(monitor);
    bond = 1.1 * longest;
  }
}

void analyseCoordination(Parts& parts, double cutoff, const Keep& keep, const Monitor& monitor) {
  parts.setHalo(cutoff);
  forEachOwnZone(parts, monitor, [&](int zone, const Parts::Part& part, const Monitor& step) {
    keep(zone, 0,
         ArrayView::of(countNeighbors(part, parts.cell(), cutoff, nullptr, step).data(), part.owned));
  });
}

}  // namespace

std::string LocalAnalysis::name() const {
  return kind == kCentrosymmetry ? "centrosymmetry" : kind == kCoordination ? "coordination" : "structure";
}

ValueType LocalAnalysis::type() const {
  return kind == kCentrosymmetry ? ValueType::Float32
         : kind == kCoordination ? ValueType::Int32
                                 : ValueType::Int16;
}

std::vector<std::string> LocalAnalysis::valueNames() const {
  if (kind == kCommonNeighbors) return {"other", "fcc", "hcp", "bcc", "icosahedral"};
  if (kind != kDiamond) return {};
  return {"other",
          "cubic",
          "cubic 1st neighbor",
          "cubic 2nd neighbor",
          "hexagonal",
          "hexagonal 1st neighbor",
          "hexagonal 2nd neighbor"};
}

std::size_t LocalAnalysis::workingBytes() const {
  constexpr std::size_t kOfSearch = 12 + sizeof(Vec3d);  // the tree, and perhaps wrapped positions
  return kOfSearch + sizeof(float) + (kind == kDiamond ? Diamonds::kWorkingBytes : 0);
}

void LocalAnalysis::check() const {
  if (neighbors < 2 || neighbors > Nearest::kMost || neighbors % 2 != 0)
    throw std::invalid_argument("Neighbors must be an even number from 2 to " +
                                std::to_string(Nearest::kMost));
  if (cutoff != 0) checkCutoff(cutoff, {});
}

void LocalAnalysis::run(Parts& parts, const Keep& keep, const Monitor& monitor) const {
  check();
  const auto centrosymmetry = [&](const Nearest& nearest) {
    return nearest.count < neighbors ? 0 : centrosymmetryOf(nearest);
  };
  if (kind == kCommonNeighbors)
    analyseNearest<std::int16_t>(parts, kStructureNeighbors, structureOf, keep, monitor);
  if (kind == kCentrosymmetry) analyseNearest<float>(parts, neighbors, centrosymmetry, keep, monitor);
  if (kind == kDiamond) analyseDiamond(parts, keep, monitor);
  if (kind == kCoordination) analyseCoordination(parts, cutoffFor(parts, cutoff), keep, monitor);
}

void LocalAnalysis::run(Partition& partition, void* values, const Monitor& monitor) const {
  const auto runAs = [&](auto blank) {
    using T = decltype(blank);
    Buffer<T> own(partition.part().owned);
    const auto keep = [&](int, std::size_t row, const ArrayView& some) {
      std::copy_n(static_cast<const T*>(some.data), some.count, own.data() + row);
    };
    run(partition, keep, monitor);
    const Buffer<T> rows = partition.giveBack(std::move(own));
    std::copy(rows.begin(), rows.end(), static_cast<T*>(values));
  };
  type() == ValueType::Int16   ? runAs(std::int16_t{})
  : type() == ValueType::Int32 ? runAs(std::int32_t{})
                               : runAs(0.f);
}

double cutoffFor(const Parts& parts, double given) {
  const double spacing = given == 0 ? parts.spacing() : 0;
  const double cutoff = given != 0 ? given : spacing > 0 ? kUsualCutoff * spacing : 1;
  checkCutoff(cutoff, parts.cell());
  return cutoff;
}

}  // namespace myriad
