#pragma once

#include <bitset>

#include "Readers/Formats/NetCdfFile.h"

namespace myriad {

/// A variable of the atoms. LAMMPS gives each vector three components, but writes only those of its columns.
struct NetCdfVectors {
  const NetCdfFile::Variable* variable = nullptr;
  std::bitset<3> written = 0b111;

  /// Judges what was written by the first atoms of the first frame.
  static NetCdfVectors of(NetCdfFile& file, const NetCdfFile::Variable& variable);
  /// Components that are not `written` become 0.
  void read(NetCdfFile& file, std::size_t frame, RowRange rows, double* values) const;
};

/// The variable that holds a file's positions, which may be wrapped, unwrapped or scaled.
class NetCdfPositions {
 public:
  NetCdfPositions(NetCdfFile& file, std::string fileName);

  const NetCdfFile::Variable& variable() const { return *stored_.variable; }
  bool areScaled() const;
  bool areUnwrapped() const;
  bool areFlat() const { return !stored_.written[2]; }
  /// Adds the chunk's positions. `factor` converts those that are not fractions of the cell.
  void read(NetCdfFile& file, std::size_t frame, const std::optional<Cell>& cell, double factor,
            Chunk& chunk) const;

 private:
  void requireLengths(std::size_t frame, const std::optional<Cell>& cell) const;

  std::string fileName_;
  NetCdfVectors stored_;
};

}  // namespace myriad
