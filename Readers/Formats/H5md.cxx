// H5MD (de Buyl, Colberg and Höfling 2014): groups of particles in an HDF5 file.
#include "Core/Base/IdIndex.h"
#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/H5mdElement.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"

namespace myriad {
namespace {

const char* const kH5mdImageFlags[] = {"ix", "iy", "iz"};

class H5md final : public FileTrajectory {
 public:
  H5md(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input), file_(input->name()) {
    chooseGroup(options.monitor);
    stamps_ = positions().stamps();
    checkCounts(*input_, group_ + "/position", stamps_.size(), count());
    findArrays();
    edges_ = element(group_ + "/box/edges");
    offset_ = element(group_ + "/box/offset");
    boundary_ = file_.texts(group_ + "/box", "boundary");
    for (const std::string& name : file_.members("/connectivity")) findBonds("/connectivity/" + name);
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header{count(), {}, cellAt(frame)};
    for (const Source& source : sources_) {
      if (!recordOf(source, frame)) continue;
      for (std::size_t axis = 0; isImage(source) && axis < dimensions(); ++axis)
        header.columns.push_back(wholeColumn(kH5mdImageFlags[axis]));
      if (!isImage(source)) header.columns.push_back(source.array.column);
    }
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    std::vector<std::pair<const Source*, std::size_t>> wanted;
    for (const Source& source : sources_) {
      const auto record = recordOf(source, frame);
      if (record && (request.wants(source.array.column.name) || marksGaps(source)))
        wanted.emplace_back(&source, *record);
    }
    const auto fill = [&](Workspace& workspace) {
      for (const auto& [source, record] : wanted) readArray(*source, record, workspace.chunk);
    };
    readChunks({0, count()}, 1, request, fill, sink);
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    if (bonds_.empty()) return;
    const std::optional<IdIndex> ids = idsAt(frame);
    for (const H5mdElement& list : bonds_) {
      const auto record = list.recordFor(positions(), frame, true);
      std::vector<double> ends(record ? 2 * list.shape()[0] : 0);
      if (record) list.read(file_, *record, {}, ends.data());
      for (std::size_t i = 0; i < ends.size(); i += 2) {
        if (ends[i] == list.values().fill || ends[i + 1] == list.values().fill) continue;
        sink(rowOf(ends[i], ids, list), rowOf(ends[i + 1], ids, list));
      }
    }
  }

  void rest() override {
    file_.close();
    input_->rest();
  }

 private:
  struct Source {
    H5mdElement element;
    NamedArray array;
  };

  std::optional<H5mdElement> element(const std::string& path) {
    return H5mdElement::at(file_, *input_, path);
  }
  const H5mdElement& positions() const { return sources_[0].element; }
  std::uint64_t count() const { return positions().shape()[0]; }
  std::size_t dimensions() const { return positions().shape()[1]; }
  bool isImage(const Source& source) const {
    return source.array.column.name == "image" && source.element.shape() == positions().shape();
  }
  /// Where an id is the filler, there is no particle.
  static bool marksGaps(const Source& source) {
    return source.array.column.name == "id" && source.element.values().fill;
  }

  std::optional<std::size_t> recordOf(const Source& source, std::size_t frame) const {
    static const std::set<std::string> lasting{"id", "type", "element", "mass", "charge"};
    return source.element.recordFor(positions(), frame, lasting.count(source.array.column.name));
  }

  /// Groups may overlap, so they cannot be joined.
  void chooseGroup(const Monitor& monitor) {
    std::size_t groups = 0;
    for (const std::string& name : file_.members("/particles")) {
      const auto found = element("/particles/" + name + "/position");
      const Shape shape = found ? found->shape() : Shape();
      if (shape.size() != 2 || shape[1] < 1 || shape[1] > 3 || (groups++ > 0 && shape[0] <= count()))
        continue;
      const ValueType type = isReal(found->values().type) ? found->values().type : ValueType::Float64;
      sources_ = {{*found, {{kPosition, type, 3}, angstromFactorOf(found->unit())}}};
      group_ = "/particles/" + name;
    }
    if (groups == 0) throw ReadError(input_->name() + ", /particles: no group holds positions");
    if (groups > 1)
      monitor.warn(input_->name() + ": of its " + std::to_string(groups) +
                   " groups only the largest is read, " + excerpt(group_));
  }

  void findArrays() {
    const bool hasElements = file_.texts("/h5md/creator", "name") == std::vector<std::string>{"ZnH5MD"};
    std::vector<Column> columns{sources_[0].array.column};
    for (const char* flag : kH5mdImageFlags) columns.push_back(wholeColumn(flag));
    for (const std::string& name : file_.members(group_)) {
      const auto found = name == "position" ? std::nullopt : element(group_ + "/" + name);
      const Shape shape = found ? found->shape() : Shape();
      if (shape.empty() || shape[0] != count()) continue;
      auto array = describeArray(hasElements && name == "species" ? "Z" : name, found->values().type,
                                 {shape.begin() + 1, shape.end()}, found->unit(), sources_[0].array.scale);
      if (!array) continue;
      if (shape == positions().shape()) array->column.components = 3;
      array->column.valueNames = found->values().valueNames;
      addUniquely(columns, array->column);
      sources_.push_back({*found, *array});
    }
  }

  void findBonds(const std::string& path) {
    const auto list = element(path);
    const Shape shape = list ? list->shape() : Shape();
    const std::string owner =
        shape.size() == 2 && shape[1] == 2 ? file_.target(path, "particles_group") : "none";
    if (!owner.empty() && owner != group_) return;
    checkCounts(*input_, path, 1, shape[0]);
    bonds_.push_back(*list);
  }

  void readArray(const Source& source, std::size_t record, Chunk& chunk) {
    ChunkColumn& column = chunk.add(source.array.column.name, source.array.column.components);
    source.element.read(file_, record, chunk.rows(), column.values);
    if (dimensions() < 3 && source.element.shape() == positions().shape()) {
      for (std::size_t i = 3 * chunk.count; i-- > 0;)
        column.values[i] = i % 3 < dimensions() ? column.values[i / 3 * dimensions() + i % 3] : 0;
    }
    for (std::size_t i = 0; i < chunk.count * column.components; ++i) column.values[i] *= source.array.scale;
    for (std::size_t axis = 0; isImage(source) && axis < dimensions(); ++axis) {
      double* flags = chunk.add(kH5mdImageFlags[axis]).values;
      for (std::size_t i = 0; i < chunk.count; ++i) flags[i] = column.values[3 * i + axis];
    }
    ChunkColumn* places = marksGaps(source) ? chunk.find(kPosition) : nullptr;
    for (std::size_t i = 0; places && i < chunk.count; ++i) {
      if (column.values[i] == source.element.values().fill) places->values[3 * i] = NAN;
    }
  }

  /// The values of a part of the box, if it has this shape.
  std::vector<double> boxValues(const std::optional<H5mdElement>& part, std::size_t frame,
                                const Shape& shape) {
    const auto record =
        part && part->shape() == shape ? part->recordFor(positions(), frame, true) : std::nullopt;
    std::vector<double> values(record ? shape[0] * (shape.size() == 2 ? shape[1] : 1) : 0);
    if (record) part->read(file_, *record, {}, values.data());
    for (double& value : values)
      value *= part->unit().empty() ? sources_[0].array.scale : angstromFactorOf(part->unit());
    return values;
  }

  std::optional<Cell> cellAt(std::size_t frame) {
    const std::size_t size = dimensions();
    const std::vector<double> sides = boxValues(edges_, frame, {size}),
                              rows = boxValues(edges_, frame, {size, size}),
                              corner = boxValues(offset_, frame, {size});
    Cell cell;
    for (std::size_t i = 0; i < sides.size(); ++i) cell.vectors[i][i] = sides[i];
    for (std::size_t i = 0; i < rows.size(); ++i) cell.vectors[i / size][i % size] = rows[i];
    for (std::size_t i = 0; i < corner.size(); ++i) cell.origin[i] = corner[i];
    for (std::size_t i = 0; i < 3; ++i)
      cell.periodic[i] = i < size && (i >= boundary_.size() || lowerCase(boundary_[i]) == "periodic");
    return cell.exists() ? std::optional(cell) : std::nullopt;
  }

  /// Bonds name the particles by these, if there are any, and else by their rows.
  std::optional<IdIndex> idsAt(std::size_t frame) {
    for (const Source& source : sources_) {
      const auto record = source.array.column.name == "id" ? recordOf(source, frame) : std::nullopt;
      if (!record) continue;
      std::vector<double> ids(3 * count());
      source.element.read(file_, *record, {}, ids.data());
      return IdIndex({ids.data(), ValueType::Float64, count()});
    }
    return std::nullopt;
  }

  std::uint64_t rowOf(double end, const std::optional<IdIndex>& ids, const H5mdElement& list) const {
    const auto whole = std::abs(end) < 1e18 ? static_cast<std::int64_t>(end) : -1;
    const std::optional<std::uint64_t> row = ids ? ids->rowOf(whole) : whole;
    if (row && *row < count()) return *row;
    throw ReadError(input_->name() + ", " + list.values().path + ": a bond names particle " +
                    std::to_string(whole) + ", which does not exist");
  }

  Hdf5File file_;
  std::string group_;
  std::vector<Source> sources_;  // the positions first
  std::optional<H5mdElement> edges_, offset_;
  std::vector<std::string> boundary_;
  std::vector<H5mdElement> bonds_;
};

bool looksLikeH5md(std::string_view head) {
  return startsWith(head, "\x89HDF") && head.find("h5md") != head.npos;
}

}  // namespace

extern const Format kH5md{"H5MD", "h5md h5", true, looksLikeH5md, openWith<H5md>};

}  // namespace myriad
