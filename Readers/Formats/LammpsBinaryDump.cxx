// The binary dump of LAMMPS: a header, then a run of rows of doubles from each rank.
#include "Readers/Formats/BinaryFrames.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::size_t kLongestOldHeader = 256;

struct Run {
  std::uint64_t offset;
  RowRange rows;
};

struct Snapshot {
  FrameStamp stamp;
  std::uint64_t count = 0;
  Cell cell;
  std::size_t fields = 0;
  std::string units, labels;
  std::vector<Run> runs;
};

/// What differs between the files of old versions and machines, which have no mark to tell it.
struct DumpDialect {
  ByteOrder order = ByteOrder::Little;
  bool hasLongCounts = true, hasBoundaries = true;
};

Cell parseCell(BinaryReader& reader, DumpDialect dialect) {
  const auto triclinic = reader.get<std::uint32_t>();
  if (triclinic > 2) reader.fail("the triclinic flag is " + std::to_string(triclinic) + ", not 0, 1 or 2");
  std::array<bool, 3> periodic{true, true, true};
  for (int side = 0; dialect.hasBoundaries && side < 6; ++side) {
    const auto boundary = reader.get<std::uint32_t>();
    if (boundary > 3) reader.fail("the boundary flag is " + std::to_string(boundary) + ", not from 0 to 3");
    periodic[side / 2] = boundary == 0;
  }
  const auto vector = [&] { return Vec3d{reader.get<double>(), reader.get<double>(), reader.get<double>()}; };
  if (triclinic == 2) return {{vector(), vector(), vector()}, vector(), periodic};
  Vec3d lo, hi;
  for (int axis = 0; axis < 3; ++axis) lo[axis] = reader.get<double>(), hi[axis] = reader.get<double>();
  Cell cell = cellFromDumpBounds(lo, hi, triclinic ? vector() : Vec3d());
  cell.periodic = periodic;
  return cell;
}

/// All but the runs.
Snapshot parseSnapshotHeader(BinaryReader& reader, DumpDialect dialect) {
  Snapshot snapshot;
  std::int32_t revision = 0;
  const auto count = [&] {
    return dialect.hasLongCounts ? reader.get<std::int64_t>() : reader.get<std::int32_t>();
  };
  snapshot.stamp.step = count();
  if (*snapshot.stamp.step < 0) {
    if (*snapshot.stamp.step < -64 || !startsWith(reader.text(-*snapshot.stamp.step), "DUMP"))
      reader.fail("expected the start of a frame");
    reader.get<std::int32_t>();  // the byte order, which the first number has told
    revision = reader.get<std::int32_t>();
    if (revision > 2) reader.fail("revision " + std::to_string(revision) + " of the format is not supported");
    snapshot.stamp.step = count();
  }
  snapshot.count = count();
  snapshot.cell = parseCell(reader, dialect);
  snapshot.fields = reader.get<std::uint32_t>();
  if (snapshot.fields < 1 || snapshot.fields > kMaxFields)
    reader.fail("the frame claims " + std::to_string(snapshot.fields) + " columns");
  if (revision == 2) {
    snapshot.units = reader.text(reader.get<std::uint32_t>());
    if (reader.get<std::uint8_t>()) snapshot.stamp.time = reader.get<double>();
    snapshot.labels = reader.text(reader.get<std::uint32_t>());
  }
  return snapshot;
}

Snapshot parseSnapshot(BinaryReader& reader, DumpDialect dialect) {
  Snapshot snapshot = parseSnapshotHeader(reader, dialect);
  std::uint64_t rows = 0;
  for (auto runs = reader.get<std::uint32_t>(); runs > 0; --runs) {
    const auto values = reader.get<std::uint32_t>();
    if (values % snapshot.fields != 0) reader.fail(std::to_string(values) + " values do not make whole rows");
    if (values > 0) snapshot.runs.push_back({reader.offset(), {rows, rows + values / snapshot.fields}});
    rows += values / snapshot.fields;
    reader.skip(values, sizeof(double), "values");
  }
  if (rows != snapshot.count)
    reader.fail("the frame claims " + std::to_string(snapshot.count) + " atoms but holds " +
                std::to_string(rows));
  return snapshot;
}

bool startsWithOldHeader(Input& head, DumpDialect dialect) {
  constexpr std::uint32_t kMostRanks = 1 << 23;
  try {
    BinaryReader reader(head, 0, dialect.order);
    const Snapshot snapshot = parseSnapshotHeader(reader, dialect);
    const auto runs = reader.get<std::uint32_t>(), values = reader.get<std::uint32_t>();
    for (int axis = 0; axis < 3; ++axis) {
      if (!(snapshot.cell.vectors[axis][axis] > 0)) return false;
    }
    return *snapshot.stamp.step >> 48 == 0 && snapshot.count >> 40 == 0 && runs > 0 && runs < kMostRanks &&
           values % snapshot.fields == 0 && values / snapshot.fields <= snapshot.count;
  } catch (const ReadError&) {
    return false;
  }
}

std::optional<DumpDialect> dumpDialectOf(std::string_view head) {
  if (slice(head, 8, 8) == "DUMPATOM" || slice(head, 8, 10) == "DUMPCUSTOM")
    return DumpDialect{head[0] == '\xff' ? ByteOrder::Big : ByteOrder::Little};
  if (head.substr(0, 16).find('\0') == head.npos) return std::nullopt;
  const InputPtr input = memoryInput({}, std::string(head.substr(0, kLongestOldHeader)));
  for (const bool hasBoundaries : {true, false}) {
    for (const bool hasLongCounts : {true, false}) {
      for (const ByteOrder order : {ByteOrder::Little, ByteOrder::Big}) {
        const DumpDialect dialect{order, hasLongCounts, hasBoundaries};
        if (startsWithOldHeader(*input, dialect)) return dialect;
      }
    }
  }
  return std::nullopt;
}

class LammpsBinaryDump final : public FileTrajectory {
 public:
  LammpsBinaryDump(const InputPtr& input, const ParserOptions& options)
      : FileTrajectory(input),
        dialect_(dumpDialectOf(input->head(kLongestOldHeader)).value_or(DumpDialect())),
        labels_(options.dumpColumns),
        overridesLabels_(!labels_.empty()) {
    std::optional<Snapshot> unlabelled;
    const BinaryFrames frames =
        findBinaryFrames(*input_, dialect_.order, options.monitor, [&](BinaryReader& reader) {
          const Snapshot snapshot = parseSnapshot(reader, dialect_);
          if (!snapshot.units.empty()) units_ = snapshot.units;
          if (snapshot.labels.empty() && labels_.empty() && snapshot.count > 0 && !unlabelled)
            unlabelled = snapshot;
          stamps_.push_back(snapshot.stamp);
          return FrameEnd::MayBeZeros;
        });
    offsets_ = frames.offsets;
    stamps_.resize(offsets_.size());
    if (!frames.cut.empty()) dropCutFrame(frames.cut, options.monitor);
    if (unlabelled) guessLabels(*unlabelled, options.monitor);
  }

  FrameHeader header(std::size_t frame) override {
    const Snapshot snapshot = snapshotOf(frame);
    FrameHeader header = columnsOf(snapshot, frame).header(snapshot.count, snapshot.cell, units_);
    for (Column& column : header.columns) {
      if (isReal(column.type)) column.type = ValueType::Float64;
    }
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const Snapshot snapshot = snapshotOf(frame);
    const LammpsColumns columns = columnsOf(snapshot, frame);
    const Request sources = columns.withSources(request);
    const std::size_t rowBytes = snapshot.fields * sizeof(double);
    const auto fill = [&](Workspace& workspace) {
      Chunk& chunk = workspace.chunk;
      workspace.bytes.reserve(chunk.count * rowBytes);
      auto run = std::partition_point(snapshot.runs.begin(), snapshot.runs.end(),
                                      [&](const Run& r) { return r.rows.end <= chunk.first; });
      for (; run != snapshot.runs.end() && run->rows.begin < chunk.rows().end; ++run) {
        const RowRange rows = run->rows.within(chunk.rows());
        input_->readExactly(run->offset + (rows.begin - run->rows.begin) * rowBytes,
                            workspace.bytes.data() + (rows.begin - chunk.first) * rowBytes,
                            rows.size() * rowBytes);
      }
      const std::vector<ValueType> types(snapshot.fields, ValueType::Float64);
      columns.layout().unpack(workspace.bytes.data(), types, dialect_.order, sources, chunk);
      columns.complete(chunk, snapshot.cell);
    };
    readChunks({0, snapshot.count}, snapshot.fields, request, fill, sink);
  }

 private:
  Snapshot snapshotOf(std::size_t frame) {
    BinaryReader reader(*input_, offsets_[frame], dialect_.order);
    return parseSnapshot(reader, dialect_);
  }

  void guessLabels(const Snapshot& snapshot, const Monitor& monitor) {
    const Run& run = snapshot.runs[0];
    std::vector<double> sample(std::min<std::uint64_t>(run.rows.size(), 100) * snapshot.fields);
    BinaryReader reader(*input_, run.offset, dialect_.order);
    for (double& value : sample) value = reader.get<double>();
    labels_ = guessDumpColumns(sample, snapshot.fields, input_->byteAt(run.offset), monitor);
  }

  LammpsColumns columnsOf(const Snapshot& snapshot, std::size_t frame) const {
    const bool named = !snapshot.labels.empty() && !overridesLabels_;
    const Words labels = named             ? splitWords(snapshot.labels)
                         : labels_.empty() ? Words{"x", "y", "z"}
                                           : splitWords(labels_);
    if (labels.size() != snapshot.fields && (snapshot.count > 0 || labels.size() > kMaxFields)) {
      input_->failAtByte(offsets_[frame], "the frame has " + std::to_string(snapshot.fields) +
                                              " columns, but " + (named ? "its header" : "DumpColumns") +
                                              " names " + std::to_string(labels.size()));
    }
    LammpsColumns columns(labels, {}, LammpsColumns::Texts::Never);
    if (!columns.hasPositions()) input_->failAtByte(offsets_[frame], LammpsColumns::kNoPositions);
    return columns;
  }

  DumpDialect dialect_;
  std::vector<std::uint64_t> offsets_;
  std::string units_, labels_;
  bool overridesLabels_ = false;
};

bool looksLikeLammpsBinaryDump(std::string_view head) { return dumpDialectOf(head).has_value(); }

}  // namespace

extern const Format kLammpsBinaryDump{"LAMMPS Binary Dump", "bin lammpsbin", true, looksLikeLammpsBinaryDump,
                                      openWith<LammpsBinaryDump>};

}  // namespace myriad
