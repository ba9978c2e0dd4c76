#include "Readers/Store/StoreTrajectory.h"

#include "Readers/Formats/Format.h"

namespace myriad {
namespace {

constexpr std::size_t kChunkRows = 16384;

/// Callers of a trajectory expect damage as a `ReadError`.
template <class Work>
auto asReading(Work work) {
  try {
    return work();
  } catch (const StoreError& error) {
    throw ReadError(error.what());
  }
}

class StoreTrajectory : public Trajectory {
 public:
  StoreTrajectory(std::shared_ptr<Store> store, const Box& region)
      : store_(std::move(store)), region_(region) {
    for (const FrameEntry& entry : store_->frames()) {
      stamps_.push_back({entry.hasTime ? std::optional(entry.time) : std::nullopt,
                         entry.hasStep ? std::optional(entry.step) : std::nullopt});
    }
  }

  FrameHeader header(std::size_t frame) override {
    const FrameDirectory directory = asReading([&] { return store_->directory(frame); });
    FrameHeader header{
        directory.count,
        {{kPosition, directory.hasDoublePositions ? ValueType::Float64 : ValueType::Float32, 3}}};
    if (!isWhole()) header.count = asReading([&] { return select(frame); });
    for (const StoredArray& array : directory.arrays) {
      if (array.name != kPosition)
        header.columns.push_back({array.name, array.type, static_cast<int>(array.components), false,
                                  array.valueNames,
                                  array.name == "radius" && directory.radiusIsFromElements != 0});
    }
    const auto& [x, y, z] = directory.periodic;
    if (directory.hasCell)
      header.cell = Cell{directory.cellVectors, directory.cellOrigin, {x != 0, y != 0, z != 0}};
    header.angstrom = directory.angstrom;
    header.isUnwrapped = directory.isUnwrapped != 0;
    std::copy_n(directory.unwrappedAxes.begin(), 3, header.unwrappedAxes.begin());
    header.orderedById = directory.orderedById != 0;
    header.isInFileOrder = false;
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    asReading([&] {
      const RowRange rows = request.rows.within({0, select(frame)});
      std::vector<Member> members;
      Chunk chunk;
      std::uint64_t row = 0;
      for (std::size_t i = 0; i < bricks_.size() && row < rows.end; ++i) {
        if (bricks_[i].endRow > rows.begin) listMembers(*bricks_[i].node, members);
        row = bricks_[i].endRow;
        if (members.empty() || (members.size() < kChunkRows && row < rows.end)) continue;
        chunk.reset({row - members.size(), row});
        fill(chunk, members, request);
        chunk.crop(rows);
        sink(chunk);
        members.clear();
        request.monitor.progress(static_cast<double>(std::min(row, rows.end) - rows.begin) /
                                 static_cast<double>(rows.size()));
      }
    });
  }

  void rest() override { frame_ = nullptr, bricks_ = {}; }

 private:
  struct Brick {
    const BrickNode* node;
    std::uint64_t endRow;
  };
  struct Member {
    std::uint32_t slot;
    Vec3d position;
  };

  bool isWhole() const { return region_.lo == kEverywhere.lo; }

  /// Lists the frame's bricks that reach into the region, and returns how many particles lie in it.
  std::uint64_t select(std::size_t frame) {
    if (region_.empty()) return 0;
    if (!frame_ || frame_->index() != frame) {
      rest();
      frame_ = store_->open(frame);
      try {
        if (!frame_->tree().empty()) selectBelow(frame_->tree().nodes()[0]);
      } catch (...) {
        rest();
        throw;
      }
    }
    return bricks_.empty() ? 0 : bricks_.back().endRow;
  }

  void selectBelow(const BrickNode& node) {
    if (node.box().within(region_).empty()) return;
    for (std::uint32_t i = 0; i < node.childCount; ++i)
      selectBelow(frame_->tree().nodes()[node.firstChild + i]);
    if (!node.isBrick()) return;
    std::vector<Member> members;
    if (!holds(node)) listMembers(node, members);
    bricks_.push_back(
        {&node, (bricks_.empty() ? 0 : bricks_.back().endRow) + (holds(node) ? node.count : members.size())});
  }

  bool holds(const BrickNode& node) const {
    return region_.contains(node.lo) && region_.contains(node.box().hi);
  }

  void listMembers(const BrickNode& brick, std::vector<Member>& members) const {
    const StoredColumn* exact = frame_->find(FrameDirectory::kExactPositions);
    Pins pins;
    pins.add(exact ? exact->paged.get() : frame_->offsets(), brick.first, brick.count);
    const bool all = holds(brick);
    for (std::uint32_t i = 0; i < brick.count; ++i) {
      const Vec3d position =
          exact ? exact->view.vectorAt(brick.first + i) : frame_->tree().position(brick, i);
      if (all || region_.contains(position)) members.push_back({brick.first + i, position});
    }
  }

  void fill(Chunk& chunk, const std::vector<Member>& members, const Request& request) const {
    auto* positions = reinterpret_cast<Vec3d*>(chunk.add(kPosition, 3).values);
    for (std::size_t i = 0; i < members.size(); ++i) positions[i] = members[i].position;
    for (const StoredColumn& array : frame_->arrays()) {
      if (array.stored->name == kPosition || !request.wants(array.stored->name)) continue;
      double* values = chunk.add(array.stored->name, array.view.components).values;
      Pins pins;
      for (const Member& member : members) {
        pins.add(array.paged.get(), member.slot, 1);
        for (int component = 0; component < array.view.components; ++component)
          *values++ = array.view.at(member.slot, component);
      }
    }
  }

  std::shared_ptr<Store> store_;
  Box region_;
  StoreFramePointer frame_;
  std::vector<Brick> bricks_;
};

bool looksLikeStore(std::string_view head) { return head.substr(0, kStoreMagic.size()) == kStoreMagic; }

TrajectoryPtr openWhole(const InputPtr& input, const ParserOptions&) {
  constexpr std::size_t kStreamingBudget = std::size_t{16} << 20;
  const auto store = asReading([&] { return std::make_shared<Store>(input->name()); });
  store->pager()->setBudget(kStreamingBudget);
  return openStoreRegion(store, kEverywhere);
}

}  // namespace

TrajectoryPtr openStoreRegion(std::shared_ptr<Store> store, const Box& region) {
  return std::make_unique<StoreTrajectory>(std::move(store), region);
}

extern const Format kStore{"Myriad Store", "myriad", true, looksLikeStore, openWhole};

}  // namespace myriad
