#pragma once

#include "Readers/Formats/Trajectory.h"
#include "Readers/IO/LineReader.h"

namespace myriad::pdb {

struct Model {
  RowIndex rows;
  std::optional<Cell> cell;
  FrameStamp stamp;
};

/// The bytes of some records.
struct Span {
  std::uint64_t start, end;
};

/// Why a model was left out.
struct Damage {
  std::uint64_t offset;
  std::string message;
  bool endsFile = false;
};

struct Index {
  std::vector<Model> models;
  std::vector<Span> connections;  ///< the runs of CONECT records
  std::vector<Damage> damage;
  unsigned traits = 0;  ///< of all atoms
};

Index indexModels(Input& input, const Monitor& monitor);

}  // namespace myriad::pdb
