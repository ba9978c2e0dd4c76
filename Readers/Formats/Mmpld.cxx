// MegaMol's particle lists, versions 1.0 to 1.3. A frame is several lists, each with its own kind of record.
#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::string_view kMmpldMagic("MMPLD\0", 6);

struct Packing {
  ValueType type;
  int components;
  double full = 1;  ///< the value of a colour channel that is fully on

  std::size_t bytes() const { return components * bytesOf(type); }
};

constexpr Packing kVertices[] = {{ValueType::Float32, 0},
                                 {ValueType::Float32, 3},
                                 {ValueType::Float32, 4},
                                 {ValueType::UInt16, 3},
                                 {ValueType::Float64, 3}};
constexpr Packing kColours[] = {{ValueType::UInt8, 0, 255},    {ValueType::UInt8, 3, 255},
                                {ValueType::UInt8, 4, 255},    {ValueType::Float32, 1},
                                {ValueType::Float32, 3},       {ValueType::Float32, 4},
                                {ValueType::UInt16, 4, 65535}, {ValueType::Float64, 1}};

struct List {
  Packing vertex, colour;
  double radius = 0;
  std::array<std::uint8_t, 4> sharedColour{192, 192, 192, 255};
  std::uint64_t offset = 0;
  RowRange rows{};

  bool hasIntensity() const { return colour.components == 1; }
  std::size_t recordBytes() const { return vertex.bytes() + colour.bytes(); }
};

struct Lists {
  FrameStamp stamp;
  std::vector<List> lists;
  std::uint64_t end = 0;

  std::uint64_t count() const { return lists.empty() ? 0 : lists.back().rows.end; }
};

List parseList(BinaryReader& reader, int version, std::uint64_t firstRow) {
  const auto vertex = reader.get<std::uint8_t>(), colour = reader.get<std::uint8_t>();
  if (vertex >= std::size(kVertices) || colour >= std::size(kColours))
    reader.fail("the list has an unknown type of vertex or colour");
  List list{kVertices[vertex], kColours[colour]};
  if (list.vertex.components == 3) list.radius = reader.get<float>();
  for (int i = 0; colour == 0 && i < 4; ++i) list.sharedColour[i] = reader.get<std::uint8_t>();
  if (list.hasIntensity()) reader.skip(8);  // its range
  const auto count = reader.get<std::uint64_t>();
  if (version == 103) reader.skip(24);  // the list's bounds
  list.offset = reader.offset();
  reader.skip(count, list.recordBytes(), "particles");
  list.rows = {firstRow, firstRow + (vertex == 0 ? 0 : count)};
  if (version == 101) {
    reader.skip(4);
    reader.skip(reader.get<std::uint64_t>());  // clusters
  }
  return list;
}

/// The columns that hold what any of the lists has, without loss.
std::vector<Column> columnsFor(const std::vector<List>& lists) {
  std::vector<Column> columns{realColumn(kPosition, 3), realColumn("radius")};
  Column colour{"color", ValueType::UInt8, 0}, intensity = realColumn("intensity", 0);
  for (const List& list : lists) {
    if (list.vertex.type == ValueType::Float64) columns[0].type = ValueType::Float64;
    if (list.hasIntensity()) {
      intensity.components = 1;
      if (list.colour.type == ValueType::Float64) intensity.type = ValueType::Float64;
    } else {
      colour.components =
          std::max({colour.components, list.colour.components, list.sharedColour[3] == 255 ? 3 : 4});
      if (list.colour.type != ValueType::UInt8) colour.type = ValueType::Float32;
    }
  }
  if (colour.components > 0) columns.push_back(colour);
  if (intensity.components > 0) columns.push_back(intensity);
  if (lists.size() > 1) columns.push_back(wholeColumn("type"));
  return columns;
}

/// Writes `count` records of list number `index` to `values`, as `column` wants them.
void unpack(const List& list, std::size_t index, const char* records, std::size_t count, const Column& column,
            double* values) {
  const auto packed = [&](const Packing& packing, std::size_t offset) {
    return PackedValues{records + offset, packing.type, ByteOrder::Little, list.recordBytes()};
  };
  if (column.name == kPosition) {
    packed(list.vertex, 0).unpack(count, 3, values, 3);
  } else if (column.name == "type") {
    std::fill_n(values, count, index);
  } else if (column.name == "radius") {
    if (list.vertex.components == 4) return packed(list.vertex, 12).unpack(count, 1, values, 1);
    std::fill_n(values, count, list.radius);
  } else if (column.name == "intensity") {
    if (list.hasIntensity()) return packed(list.colour, list.vertex.bytes()).unpack(count, 1, values, 1);
    std::fill_n(values, count, NAN);
  } else {
    const double full = column.type == ValueType::UInt8 ? 255 : 1;
    const int stored = list.hasIntensity() ? 0 : list.colour.components, stride = column.components;
    packed(list.colour, list.vertex.bytes()).unpack(count, stored, values, stride, full / list.colour.full);
    for (int k = stored; k < stride; ++k) {
      const double channel = list.sharedColour[k] * full / 255;
      for (std::size_t i = 0; i < count; ++i) values[i * stride + k] = channel;
    }
  }
}

class Mmpld final : public FileTrajectory {
 public:
  Mmpld(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    BinaryReader reader(*input_, 0);
    if (reader.text(kMmpldMagic.size()) != kMmpldMagic) reader.fail("expected MMPLD");
    version_ = reader.get<std::uint16_t>();
    if (version_ < 100 || version_ > 103)
      reader.fail("version " + std::to_string(version_) + " is not supported");
    const std::uint64_t frames = reader.get<std::uint32_t>();
    if (frames == 0) reader.fail("the file holds no frame");
    const auto corner = [&] { return Vec3d{reader.get<float>(), reader.get<float>(), reader.get<float>()}; };
    const Box box{corner(), corner()};
    if (!box.empty()) cell_ = Cell::fromBox(box.lo, box.hi), cell_->periodic = {};
    reader.skip(24);  // the clipping box
    BinaryReader(reader).skip(frames + 1, 8, "frame offsets");
    for (std::uint64_t i = 0; i <= frames; ++i) offsets_.push_back(reader.get<std::uint64_t>());
    try {
      for (std::size_t frame = 0; frame < frames; ++frame) {
        if (offsets_[frame] < reader.offset())
          throw CutOff(input_->byteAt(60 + 8 * frame) + ": the frame's offset points into the header");
        if (frame > 0 && offsets_[frame] <= offsets_[frame - 1])
          input_->failAtByte(60 + 8 * frame, "the frame offsets do not rise");
        stamps_.push_back(listsOf(frame).stamp);
        options.monitor.progress(input_->progressAt(offsets_[frame]));
      }
    } catch (const CutOff& cut) {
      dropCutFrame(cut.what(), options.monitor);
    }
  }

  FrameHeader header(std::size_t frame) override {
    const Lists lists = listsOf(frame);
    return {lists.count(), columnsFor(lists.lists), cell_};
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const std::vector<List> lists = listsOf(frame).lists;
    const std::vector<Column> columns = columnsFor(lists);
    for (std::size_t index = 0; index < lists.size(); ++index) {
      const List& list = lists[index];
      const auto fill = [&](Workspace& workspace) {
        Chunk& chunk = workspace.chunk;
        const std::uint64_t offset = list.offset + (chunk.first - list.rows.begin) * list.recordBytes();
        const char* records = workspace.load(*input_, offset, chunk.count * list.recordBytes());
        for (const Column& column : columns) {
          if (request.wants(column.name))
            unpack(list, index, records, chunk.count, column,
                   chunk.add(column.name, column.components).values);
        }
      };
      readChunks(list.rows, 8, {request.rows, {}, request.monitor.step(index, lists.size())}, fill, sink);
    }
  }

 private:
  Lists parseLists(std::size_t frame, bool hasTime) {
    BinaryReader reader(*input_, offsets_[frame]);
    const std::uint64_t end = offsets_[frame + 1];
    Lists result;
    if (hasTime) result.stamp.time = reader.get<float>();
    for (auto left = reader.get<std::uint32_t>(); left > 0; --left) {
      result.lists.push_back(parseList(reader, version_, result.count()));
      if (end > offsets_[frame] && reader.offset() > end)
        reader.fail("the list runs past the end of its frame");
    }
    result.end = reader.offset();
    return result;
  }

  Lists listsOf(std::size_t frame) {
    if (version_ < 102) return parseLists(frame, false);
    // Many writers leave out the time that these versions should have. The right reading ends at the next
    // frame.
    for (const bool hasTime : {true, false}) {
      try {
        Lists lists = parseLists(frame, hasTime);
        if (lists.end == offsets_[frame + 1]) return lists;
      } catch (const ReadError&) {
        continue;
      }
    }
    if (offsets_[frame + 1] > input_->size())
      throw CutOff(input_->byteAt(offsets_[frame]) + ": the frame ends after the file does");
    const Lists lists = parseLists(frame, true);
    input_->failAtByte(lists.end, "the frame's lists do not end where the next frame starts");
  }

  int version_ = 0;
  std::optional<Cell> cell_;
  std::vector<std::uint64_t> offsets_;
};

bool looksLikeMmpld(std::string_view head) { return startsWith(head, kMmpldMagic); }

}  // namespace

extern const Format kMmpld{"MMPLD", "mmpld", true, looksLikeMmpld, openWith<Mmpld>};

}  // namespace myriad
