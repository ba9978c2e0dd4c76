#pragma once

#include "Readers/Formats/Trajectory.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {

constexpr std::size_t kMaxFields = 1 << 14;

/// Where each field of a file's rows goes.
struct RowLayout {
  struct Field {
    std::string label;  ///< as the file calls it
    int column = -1;    ///< -1 if it is not kept
    int component = 0;
    double scale = 1;
  };

  std::vector<Column> columns{{kPosition, ValueType::Float32, 3}};
  std::vector<Field> fields;
  std::size_t optionalFields = 0;  ///< so many at the end may be missing together, and are then 0
  bool ignoresExtraFields = false;
  bool hasComments = false;        ///< from any "#" to the end of the line
  bool skipsCommentLines = false;  ///< lines that start with "#"
  bool hasQuotes = false;          ///< a text may stand in quotes
  bool hasNulls = false;           ///< CIF's "." and "?" stand for no value

  /// Returns the new column's index. A name that is taken gets a number.
  int addColumn(Column column);
  /// Adds a column, and a field for each of its components.
  void append(const Column& column, double scale = 1);
  void appendPosition(int dimensions = 3);
  void appendSkipped(const std::string& label) { fields.push_back({label}); }

  /// Adds the wanted columns to `chunk`. Returns them by index, with null for the others.
  std::vector<ChunkColumn*> addTo(Chunk& chunk, const Request& request) const;
  /// Adds the wanted columns to `chunk` from binary records whose fields have these types.
  void unpack(const char* records, const std::vector<ValueType>& types, ByteOrder order,
              const Request& request, Chunk& chunk) const;
};

inline Column realColumn(std::string name, int components = 1) {
  return {std::move(name), ValueType::Float32, components};
}
inline Column wholeColumn(std::string name, int components = 1) {
  return {std::move(name), ValueType::Int32, components};
}
inline Column textColumn(std::string name) { return {std::move(name), ValueType::Int32, 1, true}; }
inline Column elementColumn() { return {"element", ValueType::Int16}; }

}  // namespace myriad
