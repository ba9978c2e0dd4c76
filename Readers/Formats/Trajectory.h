#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Cell.h"
#include "Core/Base/Monitor.h"
#include "Readers/Formats/Chunk.h"
#include "Readers/IO/Input.h"
#include "Readers/IO/Prefetch.h"

namespace myriad {

/// GROMACS writes nanometres.
constexpr double kAngstromsPerNanometre = 10;

struct Column {
  std::string name;
  /// The narrowest type to try. Float32 must give way to Float64 if any chunk is `precise`, and a whole
  /// type to a wider one if a value does not fit.
  ValueType type = ValueType::Float32;
  int components = 1;
  bool isText = false;                    ///< each chunk brings its own texts
  std::vector<std::string> valueNames{};  ///< entry i names value i, where the file says so
  bool isFromElements = false;            ///< `radius`, where the file gives none
};

struct FrameStamp {
  std::optional<double> time;
  std::optional<std::int64_t> step;
  std::optional<std::uint64_t> count{};  ///< of the particles in one file, where the index has it for nothing
};

struct FrameHeader {
  std::uint64_t count = 0;
  std::vector<Column> columns{};  ///< `kPosition` first
  std::optional<Cell> cell{};
  double angstrom = 1;          ///< in the units of the positions; 0 if they are reduced units
  std::string elementSource{};  ///< the text column, if any, whose names may tell the elements
  bool orderedById = false;     ///< ids, not rows, give the order of the particles in a coordinate-only file
  bool isUnwrapped = false;     ///< the positions already include the image flags
  bool isInFileOrder = true;    ///< false for a store, which sorts its particles in space
  bool hasPositions = true;     ///< false for a mere topology
  bool listsBonds = false;      ///< the rows are bonds, as in a local dump of LAMMPS
  bool hasAtomNames = false;    ///< where `element` is 0, `name` and `residue_name` may tell it
  std::array<bool, 3> unwrappedAxes{};  ///< those of x, y and z that include the flags, if only some do

  const Column* find(std::string_view name) const {
    for (const Column& column : columns) {
      if (column.name == name) return &column;
    }
    return nullptr;
  }
};

struct Request {
  RowRange rows;
  std::set<std::string> skipped;  ///< columns that need not be read
  Monitor monitor;

  bool wants(const std::string& column) const { return skipped.count(column) == 0; }
  /// A request for all rows of one column.
  static Request only(const std::string& column, const FrameHeader& header) {
    Request request;
    for (const Column& other : header.columns) request.skipped.insert(other.name);
    request.skipped.erase(column);
    return request;
  }
};

/// Called from several threads at once and in any order. It may change the chunk, and may throw.
using ChunkSink = std::function<void(Chunk&)>;
/// Gets the rows of two bonded particles, on the calling thread.
using BondSink = std::function<void(std::uint64_t, std::uint64_t)>;

/// The frames of a file, or of a set of files, in any order and as often as wanted. Memory does not grow
/// with a frame's size. One thread at a time may call it. Bad input throws `ReadError`.
class Trajectory {
 public:
  virtual ~Trajectory() = default;

  /// One for each frame; never empty.
  const std::vector<FrameStamp>& stamps() const { return stamps_; }
  std::size_t frameCount() const { return stamps_.size(); }

  virtual FrameHeader header(std::size_t frame) = 0;
  /// Gives each requested row to `sink` once, with at least the wanted columns. Positions may be non-finite.
  virtual void read(std::size_t frame, const Request& request, const ChunkSink& sink) = 0;
  virtual void readBonds(std::size_t /*frame*/, const BondSink& /*sink*/) {}
  /// About where a frame lies, for reading ahead.
  virtual std::vector<FileSpan> spansOf(std::size_t /*frame*/) const { return {}; }
  /// Gives back descriptors and buffers until the next call.
  virtual void rest() = 0;

 protected:
  std::vector<FrameStamp> stamps_;
};

using TrajectoryPtr = std::unique_ptr<Trajectory>;

/// The base of the parsers, each of which reads one file.
class FileTrajectory : public Trajectory {
 public:
  explicit FileTrajectory(InputPtr input) : input_(std::move(input)) {}
  void rest() override { input_->rest(); }
  std::vector<FileSpan> spansOf(std::size_t frame) const override {
    const std::uint64_t each = input_->size() / frameCount() + 1;
    return {{input_->name(), frame * each, each}};
  }

 protected:
  /// For a file that ends inside a frame: an error if that is the first, else a warning.
  void dropCutFrame(const std::string& message, const Monitor& monitor) const {
    if (stamps_.empty()) throw ReadError(message);
    monitor.warn(message + "; the last frame is cut off and is left out");
  }

  /// For a frame that cannot be read although later ones can, as when a run crashed and was restarted.
  static void skipDamagedFrame(const std::string& message, const Monitor& monitor) {
    monitor.warn(message + "; this frame is damaged and is left out");
  }

  InputPtr input_;
};

}  // namespace myriad
