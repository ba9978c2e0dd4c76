#include "Filters/WholeSystem.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cstring>

#include "Core/Base/IdIndex.h"
#include "Filters/FilterInput.h"
#include "Filters/Groups.h"

namespace myriad {

bool WholeSystem::hasMolecules(const Ranks& ranks, const Particles& particles) {
  auto* data = vtkPolyData::SafeDownCast(particles.data());
  return ranks.any(data && data->GetNumberOfLines() > 0) || Groups::molecules(ranks, particles).exist();
}

WholeSystem::WholeSystem(const Ranks& ranks, const Particles& particles) : ranks_(ranks) {
  const ArrayView own = particles.positions();
  starts_ = ranks.offsets(own.count);
  if (starts_.back() >= UINT32_MAX)
    throw std::length_error("molecules can be traced among at most 2^32 particles");
  positions_.resize(own.count);
#pragma omp parallel for
  for (std::size_t i = 0; i < own.count; ++i) positions_[i] = own.vectorAt(i);
  positions_ = collect(std::move(positions_));
  findOriginals(particles);

  const auto first = static_cast<std::uint32_t>(starts_[ranks.self()]);
  std::vector<Bond> bonds;
  for (const auto& [a, b] : segmentsOf(particles.data())) bonds.push_back({first + a, first + b});
  bonds = collect(std::move(bonds));
  const Groups groups = Groups::molecules(ranks, particles);
  std::vector<Membership> members =
      groups.exist() ? collect(groups.ofAll(particles)) : std::vector<Membership>();
  if (!copies_.empty()) {
    std::vector<std::uint32_t> originals(positions_.size());
    for (std::uint32_t i = 0; i < originals.size(); ++i) originals[i] = i;
    for (const auto& [copy, original] : copies_) {
      originals[copy] = original;
      if (groups.exist()) members[copy].group = Membership::kNone;
    }
    for (Bond& bond : bonds) bond = {originals[bond.first], originals[bond.second]};
  }
  if (groups.exist()) linkGroups(members, groups.lap(), bonds);
  molecules_.emplace(positions_.size(), bonds);
}

/// A copy does not say where it is from, but has the position and the id of its original.
void WholeSystem::findOriginals(const Particles& particles) {
  const Duplicates duplicates(particles.data());
  if (!ranks_.any(duplicates.possible())) return;
  const ArrayView own = particles.positions();
  const VtkArray ids(particles.data()->GetPointData()->GetArray("id"));
  std::vector<std::int64_t> marks(own.count);  // odd for a copy
  for (std::size_t i = 0; i < own.count; ++i) {
    std::uint64_t bits[3];
    const Vec3d position = own.vectorAt(i);
    std::memcpy(bits, &position, sizeof bits);
    const std::uint64_t hash =
        scramble(scramble(bits[0] ^ bits[0] >> 32, bits[1] ^ bits[1] >> 32),
                 scramble(bits[2] ^ bits[2] >> 32, ids.view ? wholeAt(ids.view, i) : 0));
    marks[i] = static_cast<std::int64_t>(hash << 1 | static_cast<std::uint64_t>(duplicates.contains(i)));
  }
  marks = collect(std::move(marks));
  IdIndex copied;
  for (const std::int64_t mark : marks) {
    if (mark & 1) copied.add(mark ^ 1);
  }
  std::vector<std::uint32_t> originals(copied.size(), IdIndex::kAbsent);
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    if (const std::uint32_t number = copied.find(marks[i]); number != IdIndex::kAbsent) originals[number] = i;
  }
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    const std::uint32_t original = marks[i] & 1 ? originals[copied.find(marks[i] ^ 1)] : IdIndex::kAbsent;
    if (original != IdIndex::kAbsent) copies_.push_back({i, original});
  }
}

}  // namespace myriad
