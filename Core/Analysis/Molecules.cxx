#include "Core/Analysis/Molecules.h"

#include <numeric>

namespace myriad {

void linkGroups(const std::vector<Membership>& members, std::int64_t lap, std::vector<Bond>& bonds) {
  std::vector<bool> isBonded(members.size());
  for (const Bond& bond : bonds) isBonded[bond.first] = isBonded[bond.second] = true;
  if (std::find(isBonded.begin(), isBonded.end(), false) == isBonded.end()) return;
  std::vector<std::uint32_t> order(members.size());
  std::iota(order.begin(), order.end(), 0);
  // Most files list their particles group by group, and then the sort costs little.
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return members[a] < members[b]; });
  for (std::size_t i = 1; i < order.size(); ++i) {
    const std::uint32_t a = order[i - 1], b = order[i];
    const bool areMates = members[a].group != Membership::kNone && members[a].group == members[b].group &&
                          members[b].order - members[a].order < lap;
    if (areMates && !(isBonded[a] && isBonded[b])) bonds.push_back({a, b});
  }
}

Molecules::Molecules(std::size_t particles, const std::vector<Bond>& bonds)
    : firstPartners_(particles + 1), partners_(2 * bonds.size()) {
  for (const Bond& bond : bonds) ++firstPartners_[bond.first], ++firstPartners_[bond.second];
  std::partial_sum(firstPartners_.begin(), firstPartners_.end(), firstPartners_.begin());
  for (const auto& [a, b] : bonds) partners_[--firstPartners_[a]] = b, partners_[--firstPartners_[b]] = a;

  constexpr auto kUnseen = ~std::uint32_t{0};
  parents_.assign(particles, kUnseen);
  members_.reserve(particles);
  for (std::uint32_t root = 0; root < particles; ++root) {
    if (parents_[root] != kUnseen) continue;
    firstMembers_.push_back(members_.size());
    members_.push_back(parents_[root] = root);
    for (std::size_t next = firstMembers_.back(); next < members_.size(); ++next) {
      const std::uint32_t member = members_[next];
      for (std::size_t p = firstPartners_[member]; p < firstPartners_[member + 1]; ++p) {
        if (parents_[partners_[p]] == kUnseen)
          parents_[partners_[p]] = member, members_.push_back(partners_[p]);
      }
    }
  }
  firstMembers_.push_back(members_.size());
}

std::vector<std::uint32_t> Molecules::labels() const {
  std::vector<std::uint32_t> labels(members_.size());
  for (const std::uint32_t i : members_) labels[i] = parents_[i] == i ? i : labels[parents_[i]];
  return labels;
}

bool Molecules::join(std::size_t molecule, const std::vector<Vec3d>& positions, const PeriodicImages& images,
                     std::vector<Placement>& placements) const {
  const auto cellsBeside = [&](std::uint32_t placed, std::uint32_t other) {
    return placements[placed].cells +
           images.wholeCells(images.toFractions().direction(positions[placed] - positions[other]));
  };
  const auto *first = &members_[firstMembers_[molecule]],
             *end = members_.data() + firstMembers_[molecule + 1];
  for (const auto* i = first + 1; i < end; ++i) placements[*i].cells = cellsBeside(parents_[*i], *i);
  for (const auto* i = first; i < end; ++i) {
    for (std::size_t p = firstPartners_[*i]; p < firstPartners_[*i + 1]; ++p) {
      const std::uint32_t other = partners_[p];
      const bool closesRing = other < *i && parents_[other] != *i && parents_[*i] != other;
      if (closesRing && cellsBeside(*i, other) != placements[other].cells) return false;
    }
  }
  return true;
}

std::vector<Molecules::Placement> Molecules::makeWhole(const std::vector<Vec3d>& positions,
                                                       const std::vector<std::uint8_t>& chosen,
                                                       const PeriodicImages& images) const {
  std::vector<Placement> placements(positions.size());
#pragma omp parallel for schedule(dynamic, 1024)
  for (std::size_t molecule = 0; molecule < firstMembers_.size() - 1; ++molecule) {
    const auto *first = &members_[firstMembers_[molecule]],
               *end = members_.data() + firstMembers_[molecule + 1];
    if (!join(molecule, positions, images, placements)) {
      for (const auto* i = first; i < end; ++i) placements[*i] = {{}, positions[*i]};
      continue;
    }
    Vec3d sums[2];  // of the others, and of the chosen
    double counts[2] = {};
    for (const auto* i = first; i < end; ++i) {
      if (!isFinite(positions[*i])) continue;
      const bool isChosen = !chosen.empty() && chosen[*i];
      sums[isChosen] = sums[isChosen] + positions[*i] + images.cell().span(placements[*i].cells.as<double>());
      ++counts[isChosen];
    }
    const Vec3d anchor = counts[1] > 0 ? sums[1] / counts[1] : sums[0] / counts[0];
    for (const auto* i = first; i < end; ++i) placements[*i].anchor = anchor;
  }
  return placements;
}

}  // namespace myriad
