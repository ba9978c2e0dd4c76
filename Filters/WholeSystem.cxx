#include "Filters/WholeSystem.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <numeric>

#include "Core/Base/CacheKey.h"
#include "Core/Base/IdNumbers.h"
#include "Filters/FilterInput.h"
#include "Filters/Groups.h"

namespace myriad {
namespace {

/// Of all that the molecules depend on. Readers make new arrays for each frame, so it goes by their values.
std::string topologyKeyOf(const Ranks& ranks, const Particles& particles) {
  vtkDataSet* data = particles.data();
  std::string key = keyOf(data->GetNumberOfPoints());
  const auto add = [&](vtkDataArray* array) { appendToKey(key, hashOf(VtkArray(array).view)); };
  for (const std::string& name : Groups::molecules(ranks, particles).arrays())
    add(data->GetPointData()->GetArray(name.c_str()));
  add(data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName()));
  if (Duplicates(data).possible() && !data->GetPointData()->HasArray("id"))
    appendToKey(key, particles.stamp());
  if (auto* lines = vtkPolyData::SafeDownCast(data) ? static_cast<vtkPolyData*>(data)->GetLines() : nullptr)
    add(lines->GetOffsetsArray()), add(lines->GetConnectivityArray());
  return key;
}

}  // namespace

template <class T>
Buffer<T> WholeSystem::collect(Buffer<T> own) const {
  if (ranks_.count() == 1) return own;
  const std::vector<std::size_t> starts = ranks_.offsets(own.size());
  Buffer<T> all(ranks_.self() == 0 ? starts.back() : 0);
  std::vector<Ranks::Message> sent, received;
  if (ranks_.self() == 0) std::copy(own.begin(), own.end(), all.begin());
  if (ranks_.self() > 0) sent.push_back({0, own.data(), own.size() * sizeof(T)});
  for (int rank = 1; ranks_.self() == 0 && rank < ranks_.count(); ++rank)
    received.push_back({rank, all.data() + starts[rank], (starts[rank + 1] - starts[rank]) * sizeof(T)});
  ranks_.trade(sent, received);
  return all;
}

template <class T>
Buffer<T> WholeSystem::deal(Buffer<T> all) const {
  for (const auto& [copy, original] : copies_) all[copy] = all[original];
  if (ranks_.count() == 1) return all;
  Buffer<T> own(starts_[ranks_.self() + 1] - starts_[ranks_.self()]);
  std::vector<Ranks::Message> sent, received;
  if (ranks_.self() == 0) std::copy_n(all.begin(), own.size(), own.begin());
  if (ranks_.self() > 0) received.push_back({0, own.data(), own.size() * sizeof(T)});
  for (int rank = 1; ranks_.self() == 0 && rank < ranks_.count(); ++rank)
    sent.push_back({rank, all.data() + starts_[rank], (starts_[rank + 1] - starts_[rank]) * sizeof(T)});
  ranks_.trade(sent, received);
  return own;
}

bool WholeSystem::hasMolecules(const Ranks& ranks, const Particles& particles) {
  auto* data = vtkPolyData::SafeDownCast(particles.data());
  return ranks.any(data && data->GetNumberOfLines() > 0) || Groups::molecules(ranks, particles).exist();
}

void WholeSystem::update(const Ranks& ranks, const Particles& particles) {
  ranks_ = ranks;
  const std::string key = topologyKeyOf(ranks, particles);
  if (!ranks.any(key != key_)) return;
  key_.clear(), copies_.clear(), molecules_.reset();
  trace(particles);
  key_ = key;
}

void WholeSystem::trace(const Particles& particles) {
  starts_ = ranks_.offsets(particles.positions().count);
  if (starts_.back() >= UINT32_MAX)
    throw std::length_error("molecules can be traced among at most 2^32 particles");
  findOriginals(particles);
  std::vector<Bond> bonds = collectBonds(particles);
  if (const Groups groups = Groups::molecules(ranks_, particles); groups.exist()) {
    Buffer<Membership> members = collect(groups.ofAll(particles));
    for (const Bond& copy : copies_) members[copy.first].group = Membership::kNone;
    Chains chains(members, groups.lap());
    if (bonds.empty()) return void(molecules_.emplace(std::move(chains)));
    chains.addMissingLinks(bonds);
  }
  molecules_.emplace(ranks_.self() == 0 ? starts_.back() : 0, bonds);
}

std::vector<Bond> WholeSystem::collectBonds(const Particles& particles) const {
  const auto first = static_cast<std::uint32_t>(starts_[ranks_.self()]);
  const auto segments = segmentsOf(particles.data());
  Buffer<Bond> bonds = collect(Buffer<Bond>::generate(segments.size(), [&](std::size_t i) {
    return Bond{first + segments[i][0], first + segments[i][1]};
  }));
  if (!copies_.empty()) {
    std::vector<std::uint32_t> originals(starts_.back());
    std::iota(originals.begin(), originals.end(), 0);
    for (const auto& [copy, original] : copies_) originals[copy] = original;
    for (Bond& bond : bonds) bond = {originals[bond.first], originals[bond.second]};
  }
  return {bonds.begin(), bonds.end()};
}

Molecules::Placements WholeSystem::makeWhole(const ArrayView& positions, const Buffer<std::uint8_t>* chosen,
                                             Vec3d middle, const PeriodicImages& images) const {
  Buffer<Vec3d> gathered;
  if (ranks_.count() > 1)
    gathered = collect(
        Buffer<Vec3d>::generate(positions.count, [&](std::size_t i) { return positions.vectorAt(i); }));
  const ArrayView all =
      ranks_.count() > 1 ? ArrayView{gathered.data(), ValueType::Float64, gathered.size(), 3} : positions;
  Buffer<std::uint8_t> flags;
  if (chosen)
    flags =
        collect(Buffer<std::uint8_t>::generate(positions.count, [&](std::size_t i) { return (*chosen)[i]; }));
  Molecules::Placements placements = molecules_->makeWhole(all, flags.data(), middle, images);
  placements.cells = deal(std::move(placements.cells));
  if (chosen) placements.anchors = deal(std::move(placements.anchors));
  return placements;
}

Buffer<std::uint32_t> WholeSystem::labels() const { return deal(molecules_->labels()); }

/// A copy does not say where it is from, but has the position and the id of its original.
void WholeSystem::findOriginals(const Particles& particles) {
  const Duplicates duplicates(particles.data());
  if (!ranks_.any(duplicates.possible())) return;
  const ArrayView own = particles.positions();
  const VtkArray ids(particles.data()->GetPointData()->GetArray("id"));
  Buffer<std::int64_t> marks(own.count);  // odd for a copy
  for (std::size_t i = 0; i < own.count; ++i) {
    const std::uint64_t hash = scramble(hashOf(own.vectorAt(i)), ids.view ? ids.view.wholeAt(i) : 0);
    marks[i] = static_cast<std::int64_t>(hash << 1 | static_cast<std::uint64_t>(duplicates.contains(i)));
  }
  marks = collect(std::move(marks));
  IdNumbers copied;
  for (const std::int64_t mark : marks) {
    if (mark & 1) copied.add(mark ^ 1);
  }
  std::vector<std::uint32_t> originals(copied.size(), IdNumbers::kAbsent);
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    if (const std::uint32_t number = copied.find(marks[i]); number != IdNumbers::kAbsent)
      originals[number] = i;
  }
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    const std::uint32_t original = marks[i] & 1 ? originals[copied.find(marks[i] ^ 1)] : IdNumbers::kAbsent;
    if (original != IdNumbers::kAbsent) copies_.push_back({i, original});
  }
}

}  // namespace myriad
