// The trajectory of CHARMM, NAMD and X-PLOR: Fortran records, each between two copies of its length.
#include <charconv>

#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::uint64_t kHeaderBytes = 84, kCellBytes = 48;
constexpr double kPicosecondsPerAkma = 0.04888821;

struct Framing {
  ByteOrder order;
  std::size_t markerBytes;
};

std::optional<Framing> framingOf(std::string_view head) {
  for (const std::size_t bytes : {4, 8}) {
    if (slice(head, bytes, 4) != "CORD") continue;
    if (head[0] == kHeaderBytes) return Framing{ByteOrder::Little, bytes};
    if (head[bytes - 1] == kHeaderBytes) return Framing{ByteOrder::Big, bytes};
  }
  return std::nullopt;
}

/// The six numbers are a, gamma, b, beta, alpha, c with angles or cosines, or half a symmetric matrix.
/// cpptraj writes a, b, c, alpha, beta, gamma under version 21, and cosines under CHARMM's versions too.
std::optional<Cell> cellOf(const double* v, int charmmVersion, bool isOfCpptraj) {
  const Vec3d lengths{v[0], v[2], v[5]}, angles{v[4], v[3], v[1]};
  const bool mayBeCosines = largest(absolute(angles)) <= 1;
  if (charmmVersion == 21 && !mayBeCosines) return Cell::fromAngles({v[0], v[1], v[2]}, {v[3], v[4], v[5]});
  if (isOfCpptraj && mayBeCosines) return Cell::fromCosines(lengths, angles);
  const double matrix[9] = {v[0], v[1], v[3], v[1], v[2], v[4], v[3], v[4], v[5]};
  const bool dominant = v[0] * v[2] > v[1] * v[1] && v[0] * v[5] > v[3] * v[3] && v[2] * v[5] > v[4] * v[4];
  const bool rightAngles = angles == Vec3d{90, 90, 90};
  if (charmmVersion > 25 && dominant && !rightAngles) return Cell::fromRows(matrix);
  if (mayBeCosines) return Cell::fromCosines(lengths, angles);
  return largest(angles) < 180 && largest(angles * -1) < 0 ? Cell::fromAngles(lengths, angles)
                                                           : Cell::fromRows(matrix);
}

/// The number that was typed: 0.005, where the float is 0.00499999989.
double shortestDecimalOf(float value) {
  char text[32];
  const char* end = std::to_chars(text, text + sizeof(text), value).ptr;
  return toReal(std::string_view(text, end - text)).value_or(value);
}

class Dcd final : public FileTrajectory {
 public:
  Dcd(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    const auto framing = framingOf(input->head(12));
    if (!framing) input->failAtByte(0, "expected a record of 84 bytes that starts with CORD");
    framing_ = *framing;
    BinaryReader reader(*input_, 0, framing_.order);
    const std::string control = record(reader).substr(4);
    if (control.size() != kHeaderBytes - 4) reader.fail("the first record is not 84 bytes long");
    const auto field = [&](int i) { return loadValue<std::int32_t>(&control[4 * i], framing_.order); };
    version_ = field(19);
    hasCell_ = version_ != 0 && field(10) != 0;
    hasFourthAxis_ = version_ != 0 && field(11) == 1;
    hasCharges_ = version_ != 0 && field(12) == 1;
    const std::string title = readTitle(reader);
    const bool isOfLammps = title.find("Written by LAMMPS") != title.npos;
    isOfCpptraj_ = startsWith(title, "Cpptraj");
    isOfHoomd_ = startsWith(title, "Created by HOOMD");
    parseAtoms(reader, field(8));
    start_ = reader.offset();
    const double delta = version_ != 0 ? loadValue<float>(&control[36], framing_.order)
                                       : loadValue<double>(&control[36], framing_.order);
    // LAMMPS writes the time step in the units of its run, which the file does not name.
    const double stepTime = isOfLammps ? shortestDecimalOf(static_cast<float>(delta)) : delta;
    const double unit = isOfLammps ? 1 : kPicosecondsPerAkma;
    // The count in the header is often wrong, so the file's length decides.
    reader.skip(frameBytes(count_), 1, "bytes of the first frame");
    const std::uint64_t end = std::max(writtenBytes(), reader.offset()), later = frameBytes(movingCount());
    const std::uint64_t frames = 1 + (end - reader.offset()) / later;
    for (std::uint64_t frame = 0; frame < frames; ++frame) {
      const std::int64_t step = field(1) + static_cast<std::int64_t>(frame) * field(2);
      stamps_.push_back({static_cast<double>(step) * stepTime * unit, step});
    }
    const std::uint64_t whole = reader.offset() + (frames - 1) * later;
    if (whole < input_->size()) {
      const char* cause =
          end < input_->size() ? ": the file gives way to zero bytes" : ": the file ends inside a frame";
      dropCutFrame(input_->byteAt(whole) + cause, options.monitor);
    }
  }

  FrameHeader header(std::size_t frame) override {
    return {count_, {realColumn(kPosition, 3)}, locate(frame).cell};
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const Place place = locate(frame), whole = frame > 0 && hasFixed_ ? locate(0) : place;
    const auto fill = [&](Workspace& workspace) {
      Chunk& chunk = workspace.chunk;
      double* positions = chunk.add(kPosition, 3).values;
      for (int axis = 0; axis < 3; ++axis) {
        const char* bytes = workspace.load(*input_, whole.axes[axis] + 4 * chunk.first, 4 * chunk.count);
        PackedValues{bytes, ValueType::Float32, framing_.order, 4}.unpack(chunk.count, 1, positions + axis,
                                                                          3);
      }
      if (frame > 0 && hasFixed_) moveFreeAtoms(place, workspace, positions);
    };
    readChunks({0, count_}, 3, request, fill, sink);
  }

 private:
  struct Place {
    std::optional<Cell> cell;
    std::uint64_t axes[3] = {};
  };

  std::uint64_t marker(BinaryReader& reader) const {
    return framing_.markerBytes == 4 ? reader.get<std::uint32_t>() : reader.get<std::uint64_t>();
  }

  void expectMarker(BinaryReader& reader, std::uint64_t bytes) const {
    const std::uint64_t found = marker(reader);
    if (found != bytes)
      reader.fail("expected a record of " + std::to_string(bytes) + " bytes, found " + std::to_string(found));
  }

  std::string record(BinaryReader& reader) const {
    std::string bytes = reader.text(marker(reader));
    expectMarker(reader, bytes.size());
    if (bytes.size() < 4) reader.fail("a record of the header is too short");
    return bytes;
  }

  /// Older versions of MDAnalysis write three lines between markers that count two.
  std::string readTitle(BinaryReader& reader) const {
    constexpr std::uint64_t kLineBytes = 80;
    const std::uint64_t claimed = marker(reader);
    if (claimed < 4) reader.fail("the title's record is too short");
    BinaryReader ahead = reader;
    ahead.skip(claimed);
    const std::uint64_t lines = reader.get<std::uint32_t>();
    std::string title = reader.text(marker(ahead) == claimed ? claimed - 4 : lines * kLineBytes);
    expectMarker(reader, claimed);
    return title;
  }

  void parseAtoms(BinaryReader& reader, std::int32_t fixed) {
    const auto count = loadValue<std::int32_t>(record(reader).data(), framing_.order);
    if (count < 0 || fixed < 0 || fixed > count) {
      reader.fail("the header claims " + std::to_string(count) + " atoms, " + std::to_string(fixed) +
                  " of them fixed");
    }
    count_ = count;
    hasFixed_ = fixed > 0;
    if (!hasFixed_) return;
    const std::uint64_t moving = count - fixed;
    expectMarker(reader, 4 * moving);
    for (std::uint64_t i = 0; i < moving; ++i) {
      const std::uint32_t row = reader.get<std::uint32_t>() - 1;
      if (row >= count_ || (i > 0 && row <= free_.back()))
        reader.fail("the free atoms must be atoms of the file, in rising order");
      free_.push_back(row);
    }
    expectMarker(reader, 4 * moving);
  }

  /// Without the zeros that a crash leaves. A frame ends in a length, of which only some bytes are zero.
  std::uint64_t writtenBytes() const {
    constexpr std::uint64_t kLongestMarker = 8;
    if (movingCount() == 0) return input_->size();
    return std::min(input_->size(), input_->startOfZeros(input_->size()) + kLongestMarker);
  }

  std::uint64_t movingCount() const { return hasFixed_ ? free_.size() : count_; }

  std::uint64_t frameBytes(std::uint64_t atoms) const {
    const std::uint64_t markers = 2 * framing_.markerBytes;
    return hasCell_ * (kCellBytes + markers) + (3 + hasFourthAxis_) * (4 * atoms + markers) +
           hasCharges_ * (4 * count_ + markers);
  }

  std::optional<Cell> readCell(BinaryReader& reader) const {
    double values[6];
    expectMarker(reader, kCellBytes);
    for (double& value : values) {
      value = reader.get<double>();
      if (std::isnan(value)) value = 0;  // HOOMD's cosines beside an axis without a length
    }
    expectMarker(reader, kCellBytes);
    std::optional<Cell> cell = cellOf(values, version_, isOfCpptraj_);
    for (int axis = 0; cell && axis < 3; ++axis) cell->periodic[axis] = cell->repeatsAlong(axis);
    if (cell && isOfHoomd_) cell->origin = cell->span({-0.5, -0.5, -0.5});
    return cell;
  }

  Place locate(std::size_t frame) {
    const std::uint64_t offset =
        frame == 0 ? start_ : start_ + frameBytes(count_) + (frame - 1) * frameBytes(movingCount());
    const std::uint64_t bytes = 4 * (frame == 0 ? count_ : movingCount());
    BinaryReader reader(*input_, offset, framing_.order);
    Place place;
    if (hasCell_) place.cell = readCell(reader);
    for (std::uint64_t& axis : place.axes) {
      expectMarker(reader, bytes);
      axis = reader.offset();
      reader.skip(bytes);
      expectMarker(reader, bytes);
    }
    return place;
  }

  /// After the first frame, only the atoms that are not fixed are stored.
  void moveFreeAtoms(const Place& place, Workspace& workspace, double* positions) const {
    const RowRange rows = workspace.chunk.rows();
    const std::size_t first = std::lower_bound(free_.begin(), free_.end(), rows.begin) - free_.begin();
    const std::size_t count = std::lower_bound(free_.begin(), free_.end(), rows.end) - free_.begin() - first;
    for (int axis = 0; axis < 3; ++axis) {
      const char* bytes = workspace.load(*input_, place.axes[axis] + 4 * first, 4 * count);
      for (std::size_t i = 0; i < count; ++i) {
        positions[3 * (free_[first + i] - rows.begin) + axis] =
            loadValue<float>(bytes + 4 * i, framing_.order);
      }
    }
  }

  Framing framing_{};
  int version_ = 0;
  bool hasCell_ = false, hasFourthAxis_ = false, hasCharges_ = false, hasFixed_ = false, isOfCpptraj_ = false,
       isOfHoomd_ = false;
  std::uint64_t count_ = 0, start_ = 0;
  std::vector<std::uint32_t> free_;
};

bool looksLikeDcd(std::string_view head) { return framingOf(head).has_value(); }

}  // namespace

extern const Format kDcd{"DCD", "dcd", true, looksLikeDcd, openWith<Dcd>};

}  // namespace myriad
