#include "Core/Analysis/Coordination.h"

#include <omp.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/Coordination.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

void addPairs(const Neighborhood& near, double cutoff, PairCounts& counts) {
  const FloatTag tag;
  const double binsPerLength = counts.bins / cutoff;
  const auto scale = static_cast<float>(std::min(near.unit * binsPerLength, 1e30));
  const auto last = hn::Set(tag, static_cast<float>(counts.bins - 1)),
             slack = hn::Set(tag, Neighborhood::kSlack * scale);
  const std::uint8_t* kinds = counts.kindCount > 1 ? counts.kinds : nullptr;
  const int kind = kinds ? kinds[near.particle()] : 0;
  std::uint64_t* const pairs = &counts.pairs[counts.placeOf(kind, 0)];
  const std::size_t total = near.count, stride = counts.bins;
  ++counts.members[kind];
  for (std::size_t first = 0; first < total; first += kLanes) {
    const std::size_t count = std::min<std::size_t>(kLanes, total - first);
    const auto squares = hn::IfThenElseZero(hn::FirstN(tag, count), hn::LoadU(tag, near.squares + first));
    const auto place = hn::Mul(hn::Sqrt(squares), hn::Set(tag, scale));
    const auto low = hn::ConvertTo(IntTag(), hn::Min(hn::Max(hn::Sub(place, slack), hn::Zero(tag)), last));
    const auto high = hn::ConvertTo(IntTag(), hn::Min(hn::Add(place, slack), last));
    HWY_ALIGN std::int32_t bins[kLanes];
    hn::Store(low, IntTag(), bins);
    // On the edge of a bin, doubles decide.
    for (unsigned doubts = bitsOf(IntTag(), hn::Ne(low, high)) & ((1U << count) - 1); doubts != 0;
         doubts &= doubts - 1) {
      const int k = __builtin_ctz(doubts);
      bins[k] = std::min(static_cast<int>(length(near.vectorTo(first + k)) * binsPerLength), counts.bins - 1);
    }
    if (kinds) {
      for (std::size_t k = 0; k < count; ++k) ++pairs[kinds[near.neighbor(first + k)] * stride + bins[k]];
    } else {
      for (std::size_t k = 0; k < count; ++k) ++pairs[bins[k]];
    }
  }
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {
namespace {

HWY_EXPORT(addPairs);

/// `more` may hold several lists of the same length.
void addTo(std::vector<std::uint64_t>& sums, const std::vector<std::uint64_t>& more) {
  for (std::size_t i = 0; i < more.size(); ++i) sums[i % sums.size()] += more[i];
}

}  // namespace

void PairCounts::sumOver(const Ranks& ranks) {
  for (std::vector<std::uint64_t>* sums : {&pairs, &members})
    addTo(*sums, ranks.collect(ranks.self() == 0 ? std::vector<std::uint64_t>() : *sums));
}

std::vector<double> PairCounts::distribution(double cutoff, double volume, bool isFlat,
                                             std::optional<std::pair<int, int>> between) const {
  std::vector<double> values(bins);
  double allPairs = 0;
  for (int a = 0; a < kindCount; ++a) {
    for (int b = 0; b < kindCount; ++b) {
      if (between && between != std::pair(a, b)) continue;
      allPairs += static_cast<double>(members[a]) * static_cast<double>(members[b]);
      for (int bin = 0; bin < bins; ++bin) values[bin] += static_cast<double>(pairs[placeOf(a, b) + bin]);
    }
  }
  const auto within = [&](int edge) {
    return std::pow(cutoff * edge / bins, isFlat ? 2 : 3) * (isFlat ? kPi : 4 * kPi / 3);
  };
  for (int bin = 0; bin < bins && allPairs > 0; ++bin)
    values[bin] *= volume / (allPairs * (within(bin + 1) - within(bin)));
  return values;
}

Buffer<std::int32_t> countNeighbors(const Parts::Part& part, const Cell& cell, double cutoff,
                                    PairCounts* counts, const Monitor& monitor) {
  auto neighbors = Buffer<std::int32_t>::filled(part.owned, 0);
  // Each thread makes its own, which keeps what they write in different cache lines.
  std::vector<std::unique_ptr<PairCounts>> ofThread(omp_get_max_threads());
  const NeighborSearch search(part.positions, part.owned, cell, monitor);
  const bool doCoincide = search.forEachWithin(cutoff, [&](const Neighborhood& near, int thread) {
    neighbors[near.particle()] = static_cast<std::int32_t>(near.count);
    if (!counts) return;
    if (!ofThread[thread])
      ofThread[thread] = std::make_unique<PairCounts>(counts->kinds, counts->kindCount, counts->bins);
    HWY_DYNAMIC_DISPATCH(addPairs)(near, cutoff, *ofThread[thread]);
  });
  if (doCoincide) warnOfCoinciding(monitor);
  for (const auto& own : ofThread) {
    if (own) addTo(counts->pairs, own->pairs), addTo(counts->members, own->members);
  }
  return neighbors;
}

}  // namespace myriad
#endif
