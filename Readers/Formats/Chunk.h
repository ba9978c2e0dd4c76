#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "Core/Base/Buffer.h"

namespace myriad {

/// The name of the column of Cartesian positions, which every frame has first.
inline const std::string kPosition = "position";

/// The particles of a frame from `begin` up to `end`, counted in file order.
struct RowRange {
  std::uint64_t begin = 0, end = UINT64_MAX;

  std::uint64_t size() const { return end - begin; }
  bool contains(std::uint64_t row) const { return row >= begin && row < end; }
  RowRange within(RowRange other) const {
    const std::uint64_t first = std::max(begin, other.begin);
    return {first, std::max(first, std::min(end, other.end))};
  }
};

/// Numbers texts from 0 in the order in which they first come.
class NameCoder {
 public:
  /// White space around a name does not count.
  int code(std::string_view name);
  /// The same, but quicker, for a name in a padded block: most are a few letters, which need no string
  /// hashed.
  int codeInBlock(std::string_view name) {
    std::uint64_t key;
    if (name.size() >= sizeof(key)) return code(name);
    std::memcpy(&key, name.data(), sizeof(key));
    const std::uint64_t end = std::uint64_t{1} << 8 * name.size();
    key = (key & (end - 1)) | end;
    Recent& recent = recent_[key * 0x9e3779b97f4a7c15 >> 56];
    if (recent.key != key) recent = {key, code(name)};
    return recent.code;
  }
  const std::vector<std::string>& names() const { return names_; }
  void clear();

 private:
  struct Recent {
    std::uint64_t key;
    int code;
  };

  std::array<Recent, 256> recent_{};
  std::unordered_map<std::string, int> codes_;
  std::vector<std::string> names_;
};

/// One column of a chunk. Values are doubles whatever the file holds: a chunk stays in the cache, so this
/// costs little, and a consumer needs one loop instead of one a type.
struct ChunkColumn {
  std::string name;
  int components = 1;
  double* values = nullptr;  ///< interleaved tuples
  bool precise = false;      ///< a float would lose digits that the file has
  NameCoder texts;           ///< of a text column, whose values are indices into these, in this chunk only
  Buffer<double> storage;
};

/// Some consecutive particles of a frame.
class Chunk {
 public:
  std::uint64_t first = 0;  ///< the row of the first particle in the frame
  std::size_t count = 0;

  RowRange rows() const { return {first, first + count}; }
  /// Null if the column was not read.
  ChunkColumn* find(std::string_view name);

  /// Drops all columns but keeps their memory.
  void reset(RowRange rows);
  /// Adds a column of uninitialised values.
  ChunkColumn& add(std::string_view name, int components = 1);
  ChunkColumn& addFilled(std::string_view name, int components, double value);
  void crop(RowRange range);

 private:
  std::deque<ChunkColumn> columns_;
  std::size_t used_ = 0;
};

}  // namespace myriad
