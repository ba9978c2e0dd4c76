#pragma once

#include "Core/Base/Text.h"
#include "Readers/Formats/RowLayout.h"

namespace myriad {

/// The meaning of the fields of an XYZ frame, from its first row and any `Properties`.
struct XyzColumns {
  RowLayout layout;
  std::string elementSource;
  std::optional<std::size_t> numberedSpecies;  ///< the field of species that start with a number

  void addPlainFields(const Words& row, bool hasSpecies);
  /// Takes the triples with spaces between their parts. Returns what is wrong, if anything.
  std::string addProperties(const std::string& properties, const Words& row);
  /// Reads numbered species as texts, for a file that mixes them with symbols.
  void nameSpecies();

 private:
  void addSpecies(const char* name, const Words& row);
  void addProperty(const std::string& name, char kind, int components);
};

}  // namespace myriad
