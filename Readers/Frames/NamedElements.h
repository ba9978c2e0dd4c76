#pragma once

#include <tuple>

#include "Readers/Formats/AtomNames.h"
#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// Applies `AtomNames` to chunks. The evidence comes from fixed rows of a frame, so the result is the same
/// for any chunks, threads and pieces.
class NamedElements {
 public:
  enum class Sample { Head, Wide };

  NamedElements(Trajectory& trajectory, std::size_t frame, const FrameHeader& header, Sample sample);

  /// Whether a frame has as many particles as the sampled one, and names them in the same columns.
  bool fits(const FrameHeader& header) const;
  bool areOfAtoms() const { return names_.areOfAtoms(); }

  /// Makes the request include the columns that `setElements` reads.
  void addNeeds(Request& request) const;
  /// Adds `element`, or fills in the zeros of the one that the parser gave. Safe on any thread.
  void setElements(Chunk& chunk) const;

 private:
  using Label = std::tuple<std::string, std::string, bool>;

  void addSample(Trajectory& trajectory, std::size_t frame, const FrameHeader& header, RowRange rows,
                 std::set<Label>& seen) const;

  std::uint64_t count_;
  bool hasAtomNames_;
  std::string nameColumn_;
  AtomNames names_;
  std::unordered_map<std::string, int> sampled_;  // the elements of the labels seen, which spares the rule
};

}  // namespace myriad
