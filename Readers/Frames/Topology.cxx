// Arrays and bonds from a second file.
#include "Core/Base/IdIndex.h"
#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/Layers.h"

namespace myriad {
namespace {

/// What stays the same while particles move.
bool isLasting(const std::string& column) {
  static const std::set<std::string> lasting{"id",       "type",           "species",      "element",
                                             "radius",   "mass",           "charge",       "name",
                                             "molecule", "residue",        "residue_name", "chain",
                                             "color",    "shape",          "blockiness",   "rounding_radius",
                                             "alt_loc",  "insertion_code", "molecule_name"};
  return lasting.count(column) > 0;
}

class WithTopology final : public TrajectoryLayer {
 public:
  WithTopology(NamedTrajectory inner, NamedTrajectory topology, const Monitor& monitor)
      : TrajectoryLayer(std::move(inner.trajectory)),
        name_(std::move(inner.name)),
        topologyName_(std::move(topology.name)) {
    const FrameHeader header = topology.trajectory->header(0);
    LoadOptions options;
    for (const Column& column : header.columns) {
      if (!isLasting(column.name)) options.skipped.insert(column.name);
    }
    // LAMMPS writes DCD and XTC by rising id, whatever the order of its other files.
    options.sortById = header.orderedById && header.find("id");
    options.monitor = monitor;
    topology_ = FrameLoader().load(*topology.trajectory, 0, options);
    if (options.sortById) ids_.emplace(topology_.find("id")->view());
    angstrom_ = header.angstrom;
    isInOrder_ = header.isInFileOrder || options.sortById;
    checked(inner_->header(0), 0);
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header = checked(inner_->header(frame), frame);
    for (const Array* array : additions(header)) header.columns.push_back(array->column);
    if (angstrom_ == 0) header.angstrom = 0;
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const FrameHeader header = checked(inner_->header(frame), frame);
    const std::vector<const Array*> arrays = additions(header);
    Request inner = request;
    inner.skipped.erase("id");
    inner_->read(frame, inner, [&](Chunk& chunk) {
      const std::vector<std::uint64_t> rows = topologyRows(chunk, matchesById(header));
      for (const Array* array : arrays) {
        if (request.wants(array->column.name)) copyRows(*array, rows, chunk);
      }
      sink(chunk);
    });
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    const std::vector<std::int64_t>& bonds = topology_.bonds;
    if (bonds.empty()) return inner_->readBonds(frame, sink);
    const FrameHeader header = checked(inner_->header(frame), frame);
    std::vector<std::uint64_t> rowOf(matchesById(header) ? header.count : 0, UINT64_MAX);
    if (!rowOf.empty()) {
      inner_->read(frame, Request::only("id", header), [&](Chunk& chunk) {
        std::uint64_t row = chunk.first;
        for (const std::uint64_t topologyRow : topologyRows(chunk, true)) rowOf[topologyRow] = row++;
      });
      if (std::count(rowOf.begin(), rowOf.end(), UINT64_MAX) > 0) {
        throw ReadError(name_ + ": frame " + std::to_string(frame) +
                        " has an id twice, so cannot be matched to " + topologyName_);
      }
    }
    const auto row = [&](std::uint64_t topologyRow) {
      return rowOf.empty() ? topologyRow : rowOf[topologyRow];
    };
    for (std::size_t i = 0; i < bonds.size(); i += 2) sink(row(bonds[i]), row(bonds[i + 1]));
  }

 private:
  FrameHeader checked(FrameHeader header, std::size_t frame) const {
    if (!matchesById(header) && !(isInOrder_ && header.isInFileOrder)) {
      throw ReadError(name_ + " cannot be matched to its TopologyFile " + topologyName_ +
                      ": a store does not keep the order of the particles; give the topology to myriad-pack");
    }
    if (header.count == topology_.count) return header;
    throw ReadError(name_ + " has " + std::to_string(header.count) + " particles in frame " +
                    std::to_string(frame) + ", but its TopologyFile " + topologyName_ + " has " +
                    std::to_string(topology_.count));
  }

  bool matchesById(const FrameHeader& header) const {
    return ids_ && header.orderedById && header.find("id");
  }

  std::vector<const Array*> additions(const FrameHeader& header) const {
    std::vector<const Array*> arrays;
    for (const Array& array : topology_.arrays) {
      if (!header.find(array.column.name)) arrays.push_back(&array);
    }
    return arrays;
  }

  std::vector<std::uint64_t> topologyRows(Chunk& chunk, bool byId) const {
    std::vector<std::uint64_t> rows(chunk.count);
    const double* ids = byId ? chunk.find("id")->values : nullptr;
    for (std::size_t i = 0; i < chunk.count; ++i) {
      const auto id = ids && std::abs(ids[i]) < 9e18 ? static_cast<std::int64_t>(ids[i]) : 0;
      const auto row = ids ? ids_->rowOf(id) : chunk.first + i;
      if (!row)
        throw ReadError(name_ + ": id " + std::to_string(id) + " is not in its TopologyFile " +
                        topologyName_);
      rows[i] = *row;
    }
    return rows;
  }

  static void copyRows(const Array& array, const std::vector<std::uint64_t>& rows, Chunk& chunk) {
    const int components = array.column.components;
    double* target = chunk.add(array.column.name, components).values;
    array.view().visit([&](const auto* values) {
      for (const std::uint64_t row : rows)
        target = std::copy_n(values + row * components, components, target);
    });
  }

  std::string name_, topologyName_;
  Frame topology_;
  std::optional<IdIndex> ids_;
  double angstrom_ = 1;
  bool isInOrder_ = true;
};

}  // namespace

TrajectoryPtr withTopology(NamedTrajectory inner, NamedTrajectory topology, const Monitor& monitor) {
  return std::make_unique<WithTopology>(std::move(inner), std::move(topology), monitor);
}

}  // namespace myriad
