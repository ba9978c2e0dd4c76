#pragma once

#include <map>

#include "Readers/Formats/NamedArrays.h"

namespace myriad {

/// The HDF5 library's view of a file, which stays open from a call until `close`. Objects are named by their
/// paths. Safe on any thread.
class Hdf5File {
 public:
  struct Dataset {
    std::string path;
    Shape shape;
    ValueType type;
    std::optional<double> fill;           ///< if the writer chose one
    std::vector<std::string> valueNames;  ///< of an enumeration
  };

  explicit Hdf5File(std::string path);
  ~Hdf5File();

  /// The names in a group; none if the path is no group's.
  std::vector<std::string> members(const std::string& path);
  /// Nothing unless the path is that of a dataset of numbers.
  std::optional<Dataset> dataset(const std::string& path);
  /// The values of an attribute, as far as it has this kind.
  std::vector<std::string> texts(const std::string& path, const char* attribute);
  std::optional<double> number(const std::string& path, const char* attribute);
  /// The path of the object that an attribute refers to; else empty.
  std::string target(const std::string& path, const char* attribute);

  /// Reads a range of each leading dimension, and all of the others.
  void read(const Dataset& dataset, const std::vector<RowRange>& ranges, double* values);
  void close();

 private:
  class Handle;
  class Call;

  const Handle& object(const std::string& path);
  Handle attributeOf(const std::string& path, const char* name);
  [[noreturn]] void fail(const std::string& place) const;

  std::string path_;
  std::map<std::string, std::unique_ptr<Handle>> open_;  // the file has the empty path
};

}  // namespace myriad
