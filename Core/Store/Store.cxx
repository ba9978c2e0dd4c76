#include "Core/Store/Store.h"

#include <utility>

namespace myriad {
namespace {

/// Checksums catch damage; this keeps a store that was written wrongly from leading us out of bounds.
bool isSoundTree(const std::vector<BrickNode>& nodes, std::uint64_t count) {
  constexpr int kMostDepth = 1000;
  if (nodes.empty()) return count == 0;
  if (nodes[0].first != 0 || nodes[0].count != count) return false;
  std::vector<std::uint16_t> depths(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const BrickNode& node = nodes[i];
    if ((i > 0 && depths[i] == 0) || depths[i] > kMostDepth || node.count == 0 || !isFinite(node.centre()))
      return false;
    if (node.isBrick() ? node.count > BrickTree::kMostPerBrick
                       : node.childCount > 8 || node.firstChild <= i ||
                             std::size_t{node.firstChild} + node.childCount > nodes.size()) {
      return false;
    }
    std::uint64_t next = node.first;
    for (std::uint32_t child = node.firstChild; child < node.firstChild + node.childCount; ++child) {
      if (nodes[child].first != next || std::exchange(depths[child], depths[i] + 1) != 0) return false;
      next += nodes[child].count;
    }
    if (!node.isBrick() && next != std::uint64_t{node.first} + node.count) return false;
  }
  return true;
}

bool isSound(const FrameDirectory& directory) {
  constexpr std::uint32_t kMostComponents = 65536;
  return directory.count <= BrickTree::kMostParticles && directory.angstrom >= 0 &&
         std::all_of(directory.arrays.begin(), directory.arrays.end(), [](const StoredArray& array) {
           const bool isPositions = array.name == FrameDirectory::kExactPositions;
           return array.type <= ValueType::UInt64 && array.components > 0 &&
                  array.components <= kMostComponents && array.ranges.size() == 2 * array.components + 2 &&
                  (!isPositions || array.components == 3);
         });
}

template <class Record>
Record readRecord(const StoreFile& file, std::uint32_t version, const Section& section) {
  const std::vector<char> bytes = file.readAll<char>(section);
  Record record;
  try {
    decode({bytes.data(), bytes.size()}, version, record);
  } catch (const std::out_of_range& error) {
    file.fail(section.offset, error.what());
  }
  return record;
}

}  // namespace

Store::Store(const std::string& path) : pager_(std::make_shared<Pager>(path)) {
  const StoreFile& file = pager_->file();
  StoreHeader header;
  file.read(0, &header, sizeof header);
  if (std::string_view(header.magic.data(), header.magic.size()) != kStoreMagic)
    file.fail(0, "this is not a Myriad store");
  version_ = header.version;
  if (version_ == 0 || version_ > kStoreVersion) {
    file.fail(
        8, "the store has format version " + std::to_string(header.version) + ", which needs a newer Myriad");
  }
  if (header.indexOffset > file.size() || header.indexBytes > file.size() - header.indexOffset) {
    file.fail(file.size(), "the store is cut off");
  }
  index_ = readRecord<std::vector<FrameEntry>>(
      file, version_, {header.indexOffset, header.indexBytes, header.indexBytes, {header.indexChecksum}});
  if (index_.empty()) file.fail(header.indexOffset, "the store has no frames");
}

FrameDirectory Store::directory(std::size_t frame) const {
  auto result = readRecord<FrameDirectory>(pager_->file(), version_, index_[frame].directory);
  if (!isSound(result))
    pager_->file().fail(index_[frame].directory.offset, "the frame's directory is impossible");
  return result;
}

StoreFramePointer Store::open(std::size_t frame) {
  const std::lock_guard<std::mutex> lock(opening_);
  StoreFramePointer result = open_[frame].lock();
  if (!result)
    open_[frame] = result = std::make_shared<StoreFrame>(shared_from_this(), frame, directory(frame));
  return result;
}

StoreFrame::StoreFrame(std::shared_ptr<Store> store, std::size_t index, FrameDirectory directory)
    : store_(std::move(store)), index_(index), directory_(std::move(directory)) {
  const std::shared_ptr<Pager>& pager = store_->pager();
  const std::size_t count = directory_.count;
  offsets_ = std::make_unique<PagedArray>(pager, directory_.offsets, count, 3 * sizeof(std::uint16_t));
  std::vector<BrickNode> nodes = pager->file().readAll<BrickNode>(directory_.nodes);
  const bool hasRadii = directory_.radii.bytes > 0;
  if (!isSoundTree(nodes, count) ||
      (hasRadii && directory_.nodeRadii.bytes != nodes.size() * sizeof(float))) {
    pager->file().fail(directory_.nodes.offset, "the frame's tree is impossible");
  }
  tree_ = BrickTree(std::move(nodes), offsets_->data());
  if (hasRadii) radii_ = std::make_unique<PagedArray>(pager, directory_.radii, count, sizeof(float));
  for (const StoredArray& array : directory_.arrays) {
    auto paged =
        std::make_unique<PagedArray>(pager, array.section, count, array.tupleBytes(), array.constant);
    const ArrayView view{paged->data(), array.type, count, static_cast<int>(array.components)};
    arrays_.push_back({&array, std::move(paged), view});
  }
}

const StoredColumn* StoreFrame::find(const std::string& name) const {
  const auto found = std::find_if(arrays_.begin(), arrays_.end(),
                                  [&](const StoredColumn& array) { return array.stored->name == name; });
  return found == arrays_.end() ? nullptr : &*found;
}

}  // namespace myriad
