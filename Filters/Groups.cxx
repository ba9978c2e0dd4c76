#include "Filters/Groups.h"

#include <vtkPointData.h>

#include "Filters/FilterInput.h"

namespace myriad {

Groups Groups::residues(const Ranks& ranks, const Particles& particles) {
  Groups groups;
  groups.areResidues_ = true;
  groups.firstRow_ =
      particles.holdersAmong(ranks).offsets(particles.owned())[particles.arePoints() ? ranks.self() : 0];
  if (ranks.any(particles.data()->GetPointData()->GetArray("residue") != nullptr))
    groups.keys_ = {"residue", "residue_name", "chain", "insertion_code"};
  return groups;
}

Groups Groups::molecules(const Ranks& ranks, const Particles& particles) {
  Groups groups = residues(ranks, particles);
  if (ranks.any(particles.data()->GetPointData()->GetArray("molecule") != nullptr))
    groups.keys_ = {"molecule"}, groups.areResidues_ = false;
  return groups;
}

std::vector<std::string> Groups::arrays() const {
  std::vector<std::string> names = keys_;
  names.emplace_back("id");
  return names;
}

Membership Groups::of(const ArrayView* values, std::size_t index, std::size_t row) const {
  const ArrayView& ids = values[keys_.size()];
  Membership member{Membership::kNone, ids ? ids.wholeAt(index) : static_cast<std::int64_t>(firstRow_ + row)};
  if (!exist() || !values[0]) return member;
  member.group = values[0].wholeAt(index);
  if (!areResidues_) return member;
  // The low half is the number, and the high half mixes the names. It is odd, so that residue 0 is a group
  // too.
  std::uint64_t names = 0;
  for (std::size_t k = 1; k < keys_.size(); ++k)
    names = scramble(names, values[k] ? values[k].wholeAt(index) : 0);
  member.group = (names | 1) << 32 | (member.group & UINT32_MAX);
  return member;
}

Buffer<Membership> Groups::ofAll(const Particles& particles) const {
  Buffer<Membership> members(particles.owned());
  particles.forEachBatch(arrays(), [&](const Particles::Batch& batch) {
#pragma omp parallel for
    for (std::size_t i = 0; i < members.size(); ++i) members[i] = of(batch.arrays.data(), i, i);
  });
  return members;
}

}  // namespace myriad
