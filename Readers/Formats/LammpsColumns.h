#pragma once

#include "Readers/Formats/RowLayout.h"
#include "Readers/IO/Text.h"

namespace myriad {

/// What the column names of a LAMMPS dump mean, in text and binary files alike.
class LammpsColumns {
 public:
  enum class Texts { Allowed, Never };

  /// `firstRow` tells text columns from numbers, and may be empty.
  LammpsColumns(const Words& labels, const Words& firstRow, Texts texts = Texts::Allowed);

  bool hasPositions() const { return dimensions_ > 0; }
  const RowLayout& layout() const { return layout_; }
  FrameHeader header(std::uint64_t count, const Cell& cell, std::string_view units) const;
  /// Turns scaled positions into Cartesian ones.
  void unscale(Chunk& chunk, const Cell& cell) const;

  static constexpr const char* kNoPositions = "the columns hold no positions (x y, xs ys, xu yu or xsu ysu)";

 private:
  int freeField(std::string_view label) const;
  int bind(const std::vector<std::string>& labels, int column, double scale = 1);
  void bindPositions();
  void bindVector(const char* name, const std::vector<std::string>& labels, double scale = 1);
  bool bindIndexed(std::size_t field);
  void bindScalar(std::size_t field, bool isText);

  RowLayout layout_;
  std::vector<std::string> keys_;  // the labels in lower case
  std::string elementSource_;
  Texts texts_;
  int dimensions_ = 0;
  bool scaled_ = false, unwrapped_ = false;
};

/// Labels for an old dump that has none, from the values of its first rows, with a warning; or else an error.
std::string guessDumpColumns(const std::vector<double>& values, std::size_t fields, const std::string& place,
                             const Monitor& monitor);

/// The cell of a dump, whose bounds enclose the tilted box. `tilt` is xy, xz, yz.
Cell cellFromDumpBounds(Vec3d lo, Vec3d hi, Vec3d tilt);

}  // namespace myriad
