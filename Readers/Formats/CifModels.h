#pragma once

#include "Readers/Formats/CifBlocks.h"

namespace myriad {

struct CifModel {
  std::size_t block;
  RowRange rows;
};

struct CifModels {
  struct Damage {
    std::string message;
    bool endsFile;
  };

  std::vector<CifModel> whole;
  std::vector<Damage> damage;
};

/// Cuts the rows into models, and leaves out those that a crash has cut. Throws at a line that is no row.
CifModels findCifModels(Input& file, const std::vector<CifBlock>& blocks);

}  // namespace myriad
