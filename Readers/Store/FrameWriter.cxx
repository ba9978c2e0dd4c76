#include "Readers/Store/FrameWriter.h"

#include <cstring>

#include "Core/Bricks/Subdivision.h"
#include "Readers/Store/FrameSurvey.h"

namespace myriad {
namespace {

constexpr std::size_t kOffsetBytes = 6;

void appendInSlotOrder(SectionWriter& section, const BrickTree& tree, const ArrayView& values) {
  constexpr std::size_t kBatch = 1 << 16;
  const std::size_t bytes = values.components * values.valueBytes();
  Buffer<char> batch(kBatch * bytes);
  for (std::size_t first = 0; first < tree.size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, tree.size() - first);
#pragma omp parallel for
    for (std::size_t i = 0; i < count; ++i) {
      std::memcpy(&batch[i * bytes], static_cast<const char*>(values.data) + tree.order()[first + i] * bytes,
                  bytes);
    }
    section.append(batch.data(), count * bytes);
  }
}

}  // namespace

FrameWriter::FrameWriter(StoreWriter& store, FrameDirectory directory, bool lossless)
    : store_(store),
      directory_(std::move(directory)),
      lossless_(lossless),
      offsets_(
          store.reserve(directory_.offsets, directory_.count * kOffsetBytes, kSlotsPerBlock * kOffsetBytes)),
      arrays_(directory_.arrays.size()),
      density_(directory_.grid.count()) {
  const auto reserve = [&](Section& section, std::size_t bytes) {
    return store.reserve(section, directory_.count * bytes, kSlotsPerBlock * bytes);
  };
  for (std::size_t i = lossless ? 0 : 1; i < arrays_.size(); ++i) {
    StoredArray& array = directory_.arrays[i];
    if (!array.constant.empty()) continue;
    arrays_[i] = reserve(array.section, array.tupleBytes());
    if (array.name != "radius") continue;
    radiusArray_ = i;
    radii_ = reserve(directory_.radii, sizeof(float));
  }
}

void FrameWriter::addDensity(const ArrayView& positions, const Radii& radii) {
  if (density_.empty()) return;
  myriad::addDensity(density_, depositDensity(positions, radii, directory_.grid, Deposit::Smooth));
}

void FrameWriter::addRadii(const BrickTree& tree, const ArrayView& given, const ArrayView& positions) {
  Buffer<float> radii(given.count);
#pragma omp parallel for
  for (std::size_t i = 0; i < given.count; ++i)
    radii[i] = static_cast<float>(isLength(given.at(i)) ? given.at(i) : directory_.meanRadius);
  const ArrayView view = ArrayView::of(radii.data(), radii.size());
  appendInSlotOrder(*radii_, tree, view);
  addDensity(positions, {0, view});
  const std::size_t before = brickRadii_.size();
  for (const BrickNode& node : tree.nodes()) {
    if (!node.isBrick()) continue;
    float most = 0;
    for (std::uint32_t slot = node.first; slot < node.first + node.count; ++slot)
      most = std::max(most, radii[tree.order()[slot]]);
    brickRadii_.emplace_back(written_ + node.first, most);
  }
  std::sort(brickRadii_.begin() + before, brickRadii_.end());
}

void FrameWriter::addPart(const std::vector<ArrayView>& arrays) {
  const BrickTree tree(arrays[0], Quantization::Bits16);
  if (tree.size() != arrays[0].count)
    throw StoreError("a particle lies beyond 8e37, which a store cannot hold");
  if (tree.empty()) return;
  offsets_.append(tree.offsets(tree.nodes()[0]), tree.size() * kOffsetBytes);
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (arrays_[i]) appendInSlotOrder(*arrays_[i], tree, arrays[i]);
  }
  radii_ ? addRadii(tree, arrays[radiusArray_], arrays[0])
         : addDensity(arrays[0], {directory_.meanRadius, {}});
  parts_.push_back(tree.nodes());
  for (BrickNode& node : parts_.back()) node.first += written_;
  written_ += tree.size();
}

// The parts come in the order of the cuts that made them, so halving the list keeps neighbours together.
void FrameWriter::joinParts(std::uint32_t node, std::size_t first, std::size_t end) {
  if (end - first == 1) return graft(nodes_, node, std::move(parts_[first]));
  const std::size_t middle = (first + end) / 2;
  const std::uint32_t before = parts_[middle][0].first - nodes_[node].first;
  const std::uint32_t child = addChildren(nodes_, node, {before, nodes_[node].count - before});
  joinParts(child, first, middle);
  joinParts(child + 1, middle, end);
}

Section FrameWriter::finish() {
  if (written_ != directory_.count) throw StoreError("the input changed while it was being packed");
  std::size_t nodeCount = parts_.size();
  for (const auto& part : parts_) nodeCount += part.size();
  nodes_.reserve(nodeCount);
  if (!parts_.empty()) {
    nodes_.emplace_back().count = written_;
    joinParts(0, 0, parts_.size());
    fitInnerNodes(nodes_);
  }
  std::vector<float> nodeRadii(radii_ ? nodes_.size() : 0);
  for (std::size_t i = 0; i < nodeRadii.size(); ++i) {
    if (nodes_[i].isBrick())
      nodeRadii[i] =
          std::lower_bound(brickRadii_.begin(), brickRadii_.end(), std::pair{nodes_[i].first, -1.f})->second;
  }
  passMaximaUp(nodes_, nodeRadii);
  directory_.nodes = store_.write(nodes_);
  directory_.nodeRadii = store_.write(nodeRadii);
  directory_.density = store_.write(density_);
  if (!lossless_) directory_.arrays.erase(directory_.arrays.begin());
  return store_.write(encode(directory_));
}

}  // namespace myriad
