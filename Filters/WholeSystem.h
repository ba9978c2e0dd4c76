#pragma once

#include "Core/Analysis/Molecules.h"
#include "Data/Particles.h"

namespace myriad {

/// The molecules of all ranks' particles. One may run through every rank, so the first rank traces them all.
/// Every call is collective.
class WholeSystem {
 public:
  /// The particles must be points.
  WholeSystem(const Ranks& ranks, const Particles& particles);

  /// Whether there are bonds, or arrays that name molecules or residues.
  static bool hasMolecules(const Ranks& ranks, const Particles& particles);

  /// For each of this rank's points, a number that only those of its molecule have.
  std::vector<std::uint32_t> labels() const { return deal(molecules_->labels()); }

  /// As `Molecules::makeWhole`, for this rank's points. `chosen` is empty on all ranks, or has a flag for
  /// each point.
  std::vector<Molecules::Placement> makeWhole(std::vector<std::uint8_t> chosen,
                                              const PeriodicImages& images) const {
    return deal(molecules_->makeWhole(positions_, collect(std::move(chosen)), images));
  }

 private:
  template <class T>
  std::vector<T> collect(std::vector<T> own) const {
    if (ranks_.count() == 1) return own;
    Ranks::Lists<T> lists(ranks_.count());
    lists[0] = std::move(own);
    std::vector<T> all;
    for (std::vector<T>& list : ranks_.exchange(std::move(lists)))
      all.insert(all.end(), list.begin(), list.end()), list = std::vector<T>();
    return all;
  }

  template <class T>
  std::vector<T> deal(std::vector<T> all) const {
    for (const auto& [copy, original] : copies_) all[copy] = all[original];
    if (ranks_.count() == 1) return all;
    Ranks::Lists<T> lists(ranks_.count());
    for (int rank = 0; ranks_.self() == 0 && rank < ranks_.count(); ++rank)
      lists[rank].assign(all.begin() + starts_[rank], all.begin() + starts_[rank + 1]);
    return std::move(ranks_.exchange(std::move(lists))[0]);
  }

  void findOriginals(const Particles& particles);

  const Ranks& ranks_;
  std::vector<std::size_t> starts_;
  // The rest is empty on all ranks but the first.
  std::vector<Vec3d> positions_;
  std::vector<Bond> copies_;  ///< each point that only ends a bond, and the one that it stands for
  std::optional<Molecules> molecules_;
};

}  // namespace myriad
