#pragma once

#include <bitset>

#include "Core/Base/Text.h"
#include "Readers/Formats/RowLayout.h"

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
  /// What to read of the layout's columns so that `complete` can give the requested ones.
  Request withSources(Request request) const;
  /// Turns scaled positions into Cartesian ones, and adds the columns that come from others.
  void complete(Chunk& chunk, const Cell& cell) const;

  static constexpr const char* kNoPositions = "the columns hold no positions (x y, xs ys, xu yu or xsu ysu)";

 private:
  /// A column that repeats another in this project's convention.
  struct Conversion {
    std::string source, name;
    std::vector<int> components;  // of the source, for each of its own
    double (*convert)(double);
  };

  int freeField(std::string_view label) const;
  int bind(const std::vector<std::string>& labels, int column, double scale = 1);
  void bindPositions();
  void bindShapes();
  void addConversions();
  void bindVector(const char* name, const std::vector<std::string>& labels, double scale = 1);
  bool bindIndexed(std::size_t field);
  void bindScalar(std::size_t field, bool isText);
  void unscale(Chunk& chunk, const Cell& cell) const;
  bool hasColumn(std::string_view name) const;

  RowLayout layout_;
  std::vector<std::string> keys_;  // the labels in lower case, without points
  std::vector<Conversion> conversions_;
  std::string elementSource_;
  Texts texts_;
  int dimensions_ = 0;
  std::bitset<3> scaled_, unwrapped_;  // by axis
};

/// Labels for an old dump that has none, from the values of its first rows, with a warning; or else an error.
std::string guessDumpColumns(const std::vector<double>& values, std::size_t fields, const std::string& place,
                             const Monitor& monitor);

/// The cell of a dump, whose bounds enclose the tilted box. `tilt` is xy, xz, yz.
Cell cellFromDumpBounds(Vec3d lo, Vec3d hi, Vec3d tilt);

}  // namespace myriad
