#pragma once

#include "Readers/Formats/NamedArrays.h"

namespace myriad {

/// The netCDF library's view of a file, which stays open from a read until `close`. Safe on any thread.
class NetCdfFile {
 public:
  struct Variable {
    int id;
    std::string name, unit;
    std::vector<std::string> dimensions;
    Shape shape;
    ValueType type;
    bool isText;
    double scale, offset;
    std::optional<double> fill;  ///< what stands where nothing was written

    bool changesInTime() const { return !shape.empty() && dimensions[0] == "frame"; }
    Shape shapeInFrame() const { return {shape.begin() + changesInTime(), shape.end()}; }
    bool isOfAtoms() const { return shape.size() > changesInTime() && dimensions[changesInTime()] == "atom"; }
    /// What `read` takes for a frame, or for some of its atoms.
    std::vector<RowRange> rangesIn(std::size_t frame, std::optional<RowRange> rows = {}) const;
  };

  explicit NetCdfFile(std::string path);
  NetCdfFile(const NetCdfFile&) = delete;
  NetCdfFile& operator=(const NetCdfFile&) = delete;
  ~NetCdfFile() { close(); }

  const std::vector<Variable>& variables() const { return variables_; }
  /// Null if there is none.
  const Variable* find(std::string_view name) const;
  /// An attribute of the file; empty if there is none.
  std::string attribute(const char* name);

  /// Reads a range of each leading dimension, and all of the others. Unwritten real values become NaN.
  void read(const Variable& variable, const std::vector<RowRange>& ranges, double* values);
  void read(const Variable& variable, const std::vector<RowRange>& ranges, char* letters);
  void close();

 private:
  int handle();
  void check(int status, const std::string& place = "") const;
  std::optional<Variable> describe(int id);
  std::string textAttribute(int id, const char* name);
  std::optional<double> numberAttribute(int id, const char* name);
  void enlargeCache(const Variable& variable);

  std::string path_;
  std::optional<int> handle_;
  std::vector<Variable> variables_;
};

}  // namespace myriad
