// HOOMD-blue's GSD: named arrays and an index of them. What a frame lacks comes from frame 0, then from
// defaults.
#include <map>

#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/GsdShapes.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::uint64_t kGsdMagic = 0x65df65df65df65df;

struct Entry {
  std::uint64_t rows, offset;
  std::uint32_t components;
  ValueType type;

  std::size_t rowBytes() const { return components * bytesOf(type); }
};

/// An array of the file, or one component of it, as a column.
struct Source {
  std::string array;
  Column column;
  double fallback = 0;  ///< of the first component
  double scale = 1;
  int component = -1;
  std::vector<double> byType{};  ///< if any, the array holds types, and these are the tuples of each

  int storedComponents() const { return !byType.empty() ? 1 : component < 0 ? column.components : 3; }
};

std::vector<Source> standardSources() {
  return {{"particles/position", realColumn(kPosition, 3)},
          {"particles/typeid", wholeColumn("type")},
          {"particles/diameter", realColumn("radius"), 0.5, 0.5},
          {"particles/mass", realColumn("mass"), 1},
          {"particles/charge", realColumn("charge")},
          {"particles/body", wholeColumn("body"), -1},
          {"particles/velocity", realColumn("velocity", 3)},
          {"particles/orientation", realColumn("orientation", 4), 1},
          {"particles/angmom", realColumn("angmom", 4)},
          {"particles/moment_inertia", realColumn("moment_inertia", 3)},
          {"particles/image", wholeColumn("ix"), 0, 1, 0},
          {"particles/image", wholeColumn("iy"), 0, 1, 1},
          {"particles/image", wholeColumn("iz"), 0, 1, 2}};
}

/// Gives each particle the semi-axes of its type, its blockiness, or a radius.
Source sourceFromShapes(const std::vector<GsdShape>& shapes, Column column, double fallback) {
  Source source{"particles/typeid", std::move(column), fallback};
  for (const GsdShape& shape : shapes) {
    const Vec3d axes = shape.semiAxes;
    if (source.column.components == 3) {
      source.byType.insert(source.byType.end(), {axes.x, axes.y, axes.z});
    } else if (source.column.components == 2) {
      source.byType.insert(source.byType.end(), 2, shape.blockiness);
    } else if (source.column.name != "radius") {
      source.byType.push_back(-largest(axes * -1));
    } else {
      source.byType.push_back(shape.kind == GsdShape::Kind::Undefined ? fallback : largest(axes));
    }
  }
  return source;
}

/// Replaces the type at the start of each tuple.
void lookUpTypes(const Source& source, double* values, std::size_t count) {
  const std::size_t components = source.column.components, types = source.byType.size() / components;
  for (double* tuple = values; tuple < values + count * components; tuple += components) {
    if (*tuple >= 0 && *tuple < static_cast<double>(types)) {
      std::copy_n(&source.byType[static_cast<std::size_t>(*tuple) * components], components, tuple);
    } else {
      std::fill_n(tuple, components, source.fallback);
    }
  }
}

class Gsd final : public FileTrajectory {
 public:
  Gsd(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    BinaryReader reader(*input_, 0);
    if (reader.get<std::uint64_t>() != kGsdMagic) reader.fail("expected the magic number of GSD");
    const auto indexOffset = reader.get<std::uint64_t>(), indexSize = reader.get<std::uint64_t>();
    const auto namesOffset = reader.get<std::uint64_t>(), namesSize = reader.get<std::uint64_t>();
    reader.skip(4);
    const std::uint32_t version = reader.get<std::uint32_t>() >> 16;
    if (version > 2) reader.fail("version " + std::to_string(version) + " of GSD is not supported");
    reader.skip(64);
    const std::string schema = reader.text(64).c_str();  // NOLINT: ends at the first zero
    if (schema != "hoomd") reader.fail("the schema is " + excerpt(schema) + ", not \"hoomd\"");
    parseIndex(indexOffset, indexSize, parseNames(namesOffset, namesSize, version), options.monitor);
    if (stamps_.empty()) input_->failAtByte(indexOffset, "the file holds no frame");
    for (std::size_t frame = 0; frame < stamps_.size(); ++frame) {
      const double step = scalar("configuration/step", frame, 0);
      if (std::abs(step) < 9e18) stamps_[frame].step = static_cast<std::int64_t>(step);
    }
    parseShapes(options.monitor);
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header{countOf("particles/N", frame), {}, cellOf(frame), 0};
    for (const Source& source : sourcesOf(frame)) {
      Column& column = header.columns.emplace_back(source.column);
      const Entry* entry = particleEntry(source, frame, header.count);
      if (entry && entry->type == ValueType::Float64) column.type = ValueType::Float64;
      if (column.name == "type") column.valueNames = typeNames(frame);
    }
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const std::uint64_t count = countOf("particles/N", frame);
    std::vector<std::pair<Source, const Entry*>> wanted;
    std::size_t values = 0;
    for (const Source& source : sourcesOf(frame)) {
      if (request.wants(source.column.name)) wanted.emplace_back(source, particleEntry(source, frame, count));
      values += source.column.components;
    }
    const auto fill = [&](Workspace& workspace) {
      for (const auto& [source, entry] : wanted) addColumn(source, entry, workspace);
    };
    readChunks({0, count}, values, request, fill, sink);
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    const Entry* entry = find("bonds/group", frame);
    const std::uint64_t bonds = countOf("bonds/N", frame), count = countOf("particles/N", frame);
    if (!entry || bonds == 0) return;
    if (entry->rows != bonds || entry->components != 2 || bytesOf(entry->type) != 4)
      input_->failAtByte(entry->offset, "bonds/group does not fit bonds/N");
    BinaryReader reader(*input_, entry->offset);
    for (std::uint64_t i = 0; i < bonds; ++i) {
      const auto a = reader.get<std::uint32_t>(), b = reader.get<std::uint32_t>();
      if (std::max(a, b) >= count)
        reader.fail("a bond names particle " + std::to_string(std::max(a, b)) + ", which does not exist");
      sink(a, b);
    }
  }

 private:
  std::vector<std::string> parseNames(std::uint64_t offset, std::uint64_t slots, std::uint32_t version) {
    constexpr std::size_t kSlotBytes = 64;
    BinaryReader(*input_, offset).skip(slots, kSlotBytes, "names");
    const std::string text = BinaryReader(*input_, offset).text(slots * kSlotBytes);
    std::vector<std::string> names;
    for (std::size_t at = 0; at < text.size() && text[at] != 0;
         at += version < 2 ? kSlotBytes : names.back().size() + 1) {
      names.emplace_back(text.c_str() + at);
    }
    return names;
  }

  void parseIndex(std::uint64_t offset, std::uint64_t size, const std::vector<std::string>& names,
                  const Monitor& monitor) {
    constexpr ValueType kTypes[] = {ValueType::UInt8,   ValueType::UInt16, ValueType::UInt32,
                                    ValueType::UInt64,  ValueType::Int8,   ValueType::Int16,
                                    ValueType::Int32,   ValueType::Int64,  ValueType::Float32,
                                    ValueType::Float64, ValueType::UInt8};
    BinaryReader reader(*input_, offset);
    for (std::uint64_t i = 0; i < size; ++i) {
      const auto frame = reader.get<std::uint64_t>();
      Entry entry{reader.get<std::uint64_t>(), reader.get<std::uint64_t>(), reader.get<std::uint32_t>(), {}};
      const auto name = reader.get<std::uint16_t>();
      const std::size_t type = reader.get<std::uint8_t>() - std::size_t{1};
      reader.skip(1);
      if (entry.offset == 0) break;
      if (name >= names.size() || type >= std::size(kTypes) || frame >= input_->size() / 8)
        reader.fail("the entry of the index is damaged");
      entry.type = kTypes[type];
      try {
        BinaryReader(*input_, entry.offset).skip(entry.rows, entry.rowBytes(), "rows");
      } catch (const CutOff& cut) {
        stamps_.resize(std::min<std::uint64_t>(stamps_.size(), frame));
        return dropCutFrame(cut.what(), monitor);
      }
      if (entry.components > 0) arrays_[names[name]][frame] = entry;
      stamps_.resize(std::max<std::uint64_t>(stamps_.size(), frame + 1));
    }
  }

  const Entry* findIn(const std::string& name, std::size_t frame) const {
    const auto array = arrays_.find(name);
    if (array == arrays_.end()) return nullptr;
    const auto entry = array->second.find(frame);
    return entry == array->second.end() ? nullptr : &entry->second;
  }

  const Entry* find(const std::string& name, std::size_t frame) const {
    const Entry* own = findIn(name, frame);
    return own ? own : findIn(name, 0);
  }

  const Entry* particleEntry(const Source& source, std::size_t frame, std::uint64_t count) const {
    const Entry* entry = find(source.array, frame);
    if (!entry || (entry->rows != count && !findIn(source.array, frame))) return nullptr;
    if (entry->rows != count || static_cast<int>(entry->components) != source.storedComponents()) {
      input_->failAtByte(entry->offset, excerpt(source.array) + " has the wrong shape for " +
                                            std::to_string(count) + " particles");
    }
    return entry;
  }

  /// The first values of a small array; those that it lacks stay as they are.
  void readValues(const std::string& name, std::size_t frame, double* values, std::size_t count) const {
    const Entry* entry = find(name, frame);
    if (!entry) return;
    count = std::min<std::uint64_t>(count, entry->rows * entry->components);
    const std::string bytes = BinaryReader(*input_, entry->offset).text(count * bytesOf(entry->type));
    PackedValues{bytes.data(), entry->type, ByteOrder::Little, bytesOf(entry->type)}.unpack(count, 1, values,
                                                                                            1);
  }

  double scalar(const std::string& name, std::size_t frame, double fallback) const {
    readValues(name, frame, &fallback, 1);
    return fallback;
  }

  std::uint64_t countOf(const std::string& name, std::size_t frame) const {
    const double count = scalar(name, frame, 0);
    if (!(count >= 0 && count <= static_cast<double>(input_->size())))
      input_->failAtByte(find(name, frame)->offset, name + " is more than the file can hold");
    return static_cast<std::uint64_t>(count);
  }

  Cell cellOf(std::size_t frame) const {
    double box[6] = {1, 1, 1, 0, 0, 0};
    readValues("configuration/box", frame, box, 6);
    Cell cell =
        Cell::fromBox({}, {box[0], box[1], box[2]}, {box[3] * box[1], box[4] * box[2], box[5] * box[2]});
    cell.origin = cell.span({-0.5, -0.5, -0.5});
    cell.periodic[2] = box[2] != 0 && scalar("configuration/dimensions", frame, 3) != 2;
    return cell;
  }

  std::vector<std::string> typeNames(std::size_t frame) const {
    const Entry* entry = find("particles/types", frame);
    return entry ? readTexts(entry) : std::vector<std::string>{"A"};
  }

  std::vector<std::string> readTexts(const Entry* entry) const {
    const std::string text = BinaryReader(*input_, entry->offset).text(entry->rows * entry->rowBytes());
    std::vector<std::string> names;
    for (std::size_t at = 0; at < text.size(); at += entry->rowBytes()) {
      const std::string_view padded = std::string_view(text).substr(at, entry->rowBytes());
      names.push_back(asUtf8(padded.substr(0, padded.find('\0'))));
    }
    return names;
  }

  void parseShapes(const Monitor& monitor) {
    std::string problem;
    std::vector<std::string> latest;
    for (const auto& [frame, entry] : arrays_["particles/type_shapes"]) {
      const std::vector<std::string> texts = readTexts(&entry);
      // Writers may repeat the shapes in every frame, and meshes are slow to parse.
      if (!shapes_.empty() && texts == latest) {
        shapes_[frame] = shapes_.rbegin()->second;
        continue;
      }
      latest = texts;
      std::vector<GsdShape>& shapes = shapes_[frame];
      for (const std::string& text : texts) shapes.push_back(parseGsdShape(text).value_or(GsdShape()));
      for (std::size_t i = 0; i < texts.size() && problem.empty(); ++i) {
        const char* standIn = standInFor(shapes[i], shapes);
        if (!standIn && parseGsdShape(texts[i])) continue;
        problem = input_->byteAt(entry.offset) + ": the shape " + excerpt(texts[i]) +
                  (standIn ? std::string(" is read as ") + standIn + " of the same extents"
                           : " is not understood and is left out");
      }
    }
    if (!problem.empty()) monitor.warn(problem);
  }

  /// The shapes of the types give radii unless the particles have diameters, and `shape` unless all are
  /// round.
  void addShapes(std::size_t frame, std::vector<Source>& sources) const {
    const auto found = shapes_.find(shapes_.count(frame) ? frame : 0);
    if (found == shapes_.end()) return;
    const std::vector<GsdShape>& shapes = found->second;
    Source& radius = sources[2];
    if (!find(radius.array, frame)) radius = sourceFromShapes(shapes, radius.column, radius.fallback);
    const auto isRound = [](const GsdShape& shape) { return shape.kind <= GsdShape::Kind::Sphere; };
    if (!std::all_of(shapes.begin(), shapes.end(), isRound))
      sources.push_back(sourceFromShapes(shapes, realColumn("shape", 3), 0));
    if (hasKind(shapes, GsdShape::Kind::Box))
      sources.push_back(sourceFromShapes(shapes, realColumn("blockiness", 2), 2));
    if (areCapsules(shapes)) sources.push_back(sourceFromShapes(shapes, realColumn("rounding_radius"), 0));
  }

  /// Positions, types and radii always; the others if any frame has them; and the frame's logged quantities.
  std::vector<Source> sourcesOf(std::size_t frame) const {
    std::vector<Source> sources = standardSources();
    const auto isAbsent = [&](const Source& source) { return arrays_.count(source.array) == 0; };
    sources.erase(std::remove_if(sources.begin() + 3, sources.end(), isAbsent), sources.end());
    addShapes(frame, sources);
    const std::uint64_t count = countOf("particles/N", frame);
    for (const auto& [name, entries] : arrays_) {
      const Entry* entry = startsWith(name, "log/particles/") ? find(name, frame) : nullptr;
      if (!entry || entry->rows != count || entry->components > kMaxFields) continue;
      const int components = static_cast<int>(entry->components);
      sources.push_back({name, isReal(entry->type) ? realColumn(asUtf8(name), components)
                                                   : wholeColumn(asUtf8(name), components)});
    }
    return sources;
  }

  void addColumn(const Source& source, const Entry* entry, Workspace& workspace) const {
    Chunk& chunk = workspace.chunk;
    const int components = source.column.components;
    const bool isByType = !source.byType.empty();
    double* values = nullptr;
    if (entry) {
      values = chunk.add(source.column.name, components).values;
      const char* bytes = workspace.load(*input_, entry->offset + chunk.first * entry->rowBytes(),
                                         chunk.count * entry->rowBytes());
      PackedValues{bytes + std::max(source.component, 0) * bytesOf(entry->type), entry->type,
                   ByteOrder::Little, entry->rowBytes()}
          .unpack(chunk.count, isByType ? 1 : components, values, components, source.scale);
    } else {
      values = chunk.addFilled(source.column.name, components, 0).values;
      for (std::size_t i = 0; i < chunk.count && !isByType; ++i) values[i * components] = source.fallback;
    }
    if (isByType) lookUpTypes(source, values, chunk.count);
  }

  std::map<std::string, std::map<std::uint64_t, Entry>> arrays_;
  std::map<std::uint64_t, std::vector<GsdShape>> shapes_;  // by frame, then by type
};

bool looksLikeGsd(std::string_view head) {
  return head.size() >= 8 && loadValue<std::uint64_t>(head.data()) == kGsdMagic;
}

}  // namespace

extern const Format kGsd{"GSD", "gsd", true, looksLikeGsd, openWith<Gsd>};

}  // namespace myriad
