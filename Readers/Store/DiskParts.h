#pragma once

#include "Core/Analysis/LocalAnalysis.h"
#include "Readers/Store/StoreWriter.h"

namespace myriad {

/// The positions of a frame that is too large for memory, zone by zone in scratch files.
class DiskParts : public Parts {
 public:
  /// `beside` gives the folder of the files.
  DiskParts(std::string beside, const Cell& cell, std::vector<Regions::Sample> samples, int zones);

  /// The next piece of the frame.
  void add(const ArrayView& positions);
  void setSpacing(double spacing) { spacing_ = spacing; }

  double spacing() const override { return spacing_; }
  void setHalo(double width) override;
  Part load(int zone) override;

  /// Runs it on all pieces, and keeps its values.
  void analyse(const LocalAnalysis& analysis, const Monitor& monitor);
  /// Frees the positions' disk space.
  void endAnalyses() { own_ = {}, halo_ = {}, loaded_ = {}; }

  /// Gives all values of the `index`th analysis, in runs.
  void forEachRun(std::size_t index, const std::function<void(const ArrayView&)>& visit) const;
  /// The values of the `index`th analysis for the next piece, in the order in which they were added.
  void takeValues(std::size_t index, const ArrayView& positions, void* values);

 private:
  /// Positions in one file, as runs for each zone.
  struct Shelf {
    struct Run {
      std::uint64_t offset, count;
      ValueType type;
    };
    std::unique_ptr<PendingFile> file;
    std::uint64_t end = 0;
    Ranks::Lists<Run> runs;

    void append(const ArrayView& positions, const Ranks::Lists<std::uint32_t>& rowsByZone);
    std::size_t countOf(int zone) const;
    /// Returns the end of what it has written.
    Vec3d* read(int zone, Vec3d* positions) const;
  };

  struct Values {
    std::unique_ptr<PendingFile> file;
    ValueType type;
    std::vector<std::uint64_t> next;  ///< the row in the file, for each zone
  };

  std::unique_ptr<PendingFile> newFile() const;
  Shelf newShelf() const { return {newFile(), 0, Ranks::Lists<Shelf::Run>(zones().count())}; }

  std::string beside_;
  double spacing_ = 0, haloWidth_ = -1;
  Shelf own_, halo_;
  Buffer<Vec3d> loaded_;
  std::vector<Values> values_;
  std::uint64_t total_ = 0;
};

/// For each of `count` parts, the rows for which `partOf(position)` gives it.
template <class PartOf>
Ranks::Lists<std::uint32_t> rowsByPart(const ArrayView& positions, int count, const PartOf& partOf) {
  const auto parts =
      Buffer<int>::generate(positions.count, [&](std::size_t i) { return partOf(positions.vectorAt(i)); });
  Ranks::Lists<std::uint32_t> rows(count);
  for (std::uint32_t i = 0; i < positions.count; ++i) rows[parts[i]].push_back(i);
  return rows;
}

/// The tuples in some rows, one after another.
Buffer<char> tuplesAt(const void* tuples, std::size_t bytes, const std::vector<std::uint32_t>& rows);

}  // namespace myriad
