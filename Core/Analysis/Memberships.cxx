#include "Core/Analysis/Memberships.h"

namespace myriad {
namespace {

using Sequence = Buffer<std::uint32_t>;

template <class Test>
bool holdsForNeighbours(std::size_t count, const Test& test) {
  bool holds = true;
#pragma omp parallel for reduction(&& : holds)
  for (std::size_t i = 1; i < count; ++i) holds = holds && test(i - 1, i);
  return holds;
}

/// Ids are nearly always a run of whole numbers, which needs no sort. False if these are not.
bool placeByOrder(const Buffer<Membership>& members, Sequence& sequence) {
  constexpr auto kVacant = ~std::uint32_t{0};
  std::int64_t least = INT64_MAX;
#pragma omp parallel for reduction(min : least)
  for (std::size_t i = 0; i < members.size(); ++i)
    least = std::min(least, members[i].order), sequence[i] = kVacant;
#pragma omp parallel for
  for (std::size_t i = 0; i < members.size(); ++i) {
    const std::uint64_t place =
        static_cast<std::uint64_t>(members[i].order) - static_cast<std::uint64_t>(least);
    if (place >= sequence.size()) continue;
#pragma omp atomic write
    sequence[place] = static_cast<std::uint32_t>(i);
  }
  return std::find(sequence.begin(), sequence.end(), kVacant) == sequence.end();
}

Sequence byOrder(const Buffer<Membership>& members) {
  const auto rises = [&](std::size_t a, std::size_t b) { return members[a].order <= members[b].order; };
  const bool isSorted = holdsForNeighbours(members.size(), rises);
  Sequence sequence(isSorted ? 0 : members.size());
  if (!isSorted && placeByOrder(members, sequence)) return sequence;
  sequence = Sequence::generate(members.size(), [](std::size_t i) { return static_cast<std::uint32_t>(i); });
  if (!isSorted)
    std::stable_sort(sequence.begin(), sequence.end(), [&](auto a, auto b) { return !rises(b, a); });
  return sequence;
}

/// A stable sort that moves runs of one group, and not their members.
Sequence byGroup(const Buffer<Membership>& members, const Sequence& given) {
  struct Run {
    std::uint64_t group;
    std::uint32_t first, count;
  };
  std::vector<Run> runs;
  for (std::uint32_t i = 0; i < given.size(); ++i) {
    if (runs.empty() || runs.back().group != members[given[i]].group)
      runs.push_back({members[given[i]].group, i, 0});
    ++runs.back().count;
  }
  std::stable_sort(runs.begin(), runs.end(), [](const Run& a, const Run& b) { return a.group < b.group; });
  Sequence sequence(given.size());
  std::uint32_t* next = sequence.data();
  for (const Run& run : runs) next = std::copy_n(&given[run.first], run.count, next);
  return sequence;
}

}  // namespace

Chains::Chains(const Buffer<Membership>& members, std::int64_t lap)
    : particles(byOrder(members)), isLinked(members.size()) {
  const auto link = [&] {
    bool isGrouped = true;
#pragma omp parallel for reduction(&& : isGrouped)
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const Membership a = members[particles[i - (i > 0)]], b = members[particles[i]];
      isLinked[i] = i > 0 && a.group == b.group && a.group != Membership::kNone && b.order - a.order < lap;
      isGrouped = isGrouped && a.group <= b.group;
    }
    return isGrouped;
  };
  if (link()) return;
  particles = byGroup(members, particles);
  link();
}

void Chains::addMissingLinks(std::vector<Bond>& bonds) const {
  std::vector<bool> isBonded(particles.size());
  for (const Bond& bond : bonds) isBonded[bond.first] = isBonded[bond.second] = true;
  for (std::size_t i = 1; i < particles.size(); ++i) {
    const std::uint32_t a = particles[i - 1], b = particles[i];
    if (isLinked[i] && !(isBonded[a] && isBonded[b])) bonds.push_back({a, b});
  }
}

}  // namespace myriad
