#pragma once

#include "Readers/Formats/PdbIndex.h"

namespace myriad::pdb {

/// What CONECT records call an atom, and its row.
using AtomKey = std::pair<std::int64_t, std::uint64_t>;

/// A serial as written, so that CONECT finds its atoms whatever the numbering.
std::int64_t keyOf(std::string_view serial);

/// One run of CONECT records.
class Connections {
 public:
  Connections(Input& input, Span span);

  Span span() const { return span_; }
  /// GROMACS and cpptraj wrap the atoms' serials around but let these fields grow. The keys are then ids.
  bool haveGrownFields() const { return haveGrownFields_; }
  /// Returns the number of bonds that could not be placed.
  std::size_t connect(std::vector<AtomKey> atoms, const BondSink& sink);

 private:
  void forEachRecord(const std::function<void(std::string_view fields)>& visit) const;
  void readPairs(std::int64_t highestKey);

  Input& input_;
  Span span_;
  bool haveGrownFields_ = false;
  std::optional<std::vector<std::pair<std::int64_t, std::int64_t>>> pairs_;  // in the file's order
};

}  // namespace myriad::pdb
