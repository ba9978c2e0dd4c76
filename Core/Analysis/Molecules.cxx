#include "Core/Analysis/Molecules.h"

#include <numeric>

#include "Core/Analysis/Centering.h"

namespace myriad {

Molecules::Molecules(std::size_t particles, const std::vector<Bond>& bonds)
    : members_(particles), isLinked_(particles), parents_(particles) {
  auto starts = Buffer<std::size_t>::generate(particles + 1, [](std::size_t) { return 0; });
  Buffer<std::uint32_t> partners(2 * bonds.size());
  for (const Bond& bond : bonds) ++starts[bond.first], ++starts[bond.second];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const auto& [a, b] : bonds) partners[--starts[a]] = b, partners[--starts[b]] = a;

  enum State : std::uint8_t { kUnseen, kWaiting, kDone };
  std::vector<State> states(particles);
  std::uint32_t count = 0;
  const auto add = [&](std::uint32_t particle, std::uint32_t parent) {
    states[particle] = kWaiting;
    members_[count] = particle, parents_[count] = parent, isLinked_[count] = particle != parent;
    ++count;
  };
  for (std::uint32_t root = 0; root < particles; ++root) {
    if (states[root] != kUnseen) continue;
    const std::uint32_t first = count;
    add(root, root);
    for (std::size_t next = first; next < count; ++next) {
      const std::uint32_t member = members_[next];
      states[member] = kDone;
      for (std::size_t p = starts[member]; p < starts[member + 1]; ++p) {
        if (states[partners[p]] == kWaiting) rings_.push_back({first, {member, partners[p]}});
        if (states[partners[p]] == kUnseen) add(partners[p], member);
      }
    }
  }
}

Buffer<std::uint32_t> Molecules::labels() const {
  Buffer<std::uint32_t> labels(members_.size());
  for (std::uint32_t at = 0, label = 0; at < members_.size(); ++at)
    labels[members_[at]] = label = isLinked_[at] ? label : at;
  return labels;
}

/// Places molecules in their order.
template <class Real>
class Molecules::Placer {
 public:
  Placer(const Molecules& molecules, const Real* positions, const std::uint8_t* chosen, Vec3d middle,
         const PeriodicImages& images, Placements& result)
      : molecules_(molecules),
        positions_(positions),
        chosen_(chosen),
        middle_(middle),
        images_(images),
        result_(result) {}

  /// Those that start in a range of the members.
  void placeFrom(std::size_t first, std::size_t limit) {
    const std::size_t count = molecules_.members_.size();
    while (first < limit && molecules_.isLinked_[first]) ++first;
    ring_ = std::lower_bound(molecules_.rings_.begin(), molecules_.rings_.end(), first,
                             [](const Ring& ring, std::size_t at) { return ring.molecule < at; });
    for (std::size_t end = first; first < limit; first = end) {
      for (++end; end < count && molecules_.isLinked_[end];) ++end;
      if (join(first, end)) {
        settle(first, end);
        continue;
      }
      for (std::size_t at = first; at < end; ++at) join(at, at + 1), settle(at, at + 1);
    }
  }

 private:
  Vec3d positionOf(std::uint32_t i) const {
    return {positions_[std::size_t{3} * i], positions_[std::size_t{3} * i + 1],
            positions_[std::size_t{3} * i + 2]};
  }

  Vec3i cellsBeside(std::uint32_t placed, std::uint32_t other) const {
    return result_.cells[placed] + cellsTowards(positionOf(placed), positionOf(other), images_);
  }

  /// False if the molecule is bonded to its own image.
  bool join(std::size_t first, std::size_t end) {
    const auto& members = molecules_.members_;
    result_.cells[members[first]] = {};
    for (std::size_t at = first + 1; at < end; ++at)
      result_.cells[members[at]] =
          cellsBeside(molecules_.parents_.empty() ? members[at - 1] : molecules_.parents_[at], members[at]);
    bool closes = true;
    for (; ring_ != molecules_.rings_.end() && ring_->molecule == first; ++ring_)
      closes = closes && cellsBeside(ring_->closure.first, ring_->closure.second) ==
                             result_.cells[ring_->closure.second];
    return closes;
  }

  void settle(std::size_t first, std::size_t end) {
    const std::uint32_t *begin = &molecules_.members_[first], *stop = begin + (end - first);
    const bool hasChosen = chosen_ && std::any_of(begin, stop, [&](std::uint32_t i) {
                             return chosen_[i] && isFinite(positionOf(i));
                           });
    Vec3d sum, cells;
    double count = 0;
    for (const std::uint32_t* i = begin; i < stop; ++i) {
      if (!isFinite(positionOf(*i)) || (hasChosen && !chosen_[*i])) continue;
      sum = sum + positionOf(*i), cells = cells + result_.cells[*i].as<double>(), ++count;
    }
    const Vec3d anchor = (sum + images_.cell().span(cells)) / count;
    if (chosen_)
      return void(std::for_each(begin, stop, [&](std::uint32_t i) { result_.anchors[i] = anchor; }));
    const Vec3i shift = cellsTowards(middle_, anchor, images_);
    for (const std::uint32_t* i = begin; i < stop && shift != Vec3i{}; ++i)
      result_.cells[*i] = result_.cells[*i] + shift;
  }

  const Molecules& molecules_;
  const Real* positions_;
  const std::uint8_t* chosen_;
  Vec3d middle_;
  PeriodicImages images_;
  Placements& result_;
  std::vector<Ring>::const_iterator ring_;
};

Molecules::Placements Molecules::makeWhole(const ArrayView& positions, const std::uint8_t* chosen,
                                           Vec3d middle, const PeriodicImages& images) const {
  constexpr std::size_t kBlock = 1 << 14;
  const std::size_t count = members_.size();
  Placements result{Buffer<Vec3i>(count), Buffer<Vec3d>(chosen ? count : 0)};
  positions.visitReal([&](auto* values) {
#pragma omp parallel for schedule(dynamic)
    for (std::size_t first = 0; first < count; first += kBlock)
      Placer<std::decay_t<decltype(*values)>>(*this, values, chosen, middle, images, result)
          .placeFrom(first, std::min(first + kBlock, count));
  });
  return result;
}

}  // namespace myriad
