// In the pipeline, a frame that stays on disk is a data set of one point. Only this file knows that.

#include "Data/StoredParticles.h"

#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cstring>

#include "Core/Base/Spacing.h"
#include "Core/Base/Threads.h"
#include "Core/Volume/Field.h"
#include "Data/RangedArray.h"

namespace myriad {
namespace {

/// An array that has the ranges of the values on disk, for colour maps and widgets. It holds one tuple of
/// NaN, since ParaView lists no arrays of a data set without points.
class StandIn final : public vtkDoubleArray {
 public:
  static vtkSmartPointer<StandIn> make(const std::string& name, std::vector<double> ranges) {
    auto array = vtkSmartPointer<StandIn>::Take(new StandIn);
    array->InitializeObjectBase();
    array->SetName(name.c_str());
    array->SetNumberOfComponents(static_cast<int>(ranges.size()) / 2 - 1);
    array->SetNumberOfTuples(1);
    array->Fill(NAN);
    array->ranges_ = std::move(ranges);
    return array;
  }

  StoreFramePointer frame;  ///< only on the positions

 protected:
  using Ghosts = const unsigned char*;
  bool ComputeScalarRange(double* target, Ghosts, unsigned char) override {
    std::copy(ranges_.begin(), ranges_.end() - 2, target);
    return true;
  }
  bool ComputeVectorRange(double* target, Ghosts, unsigned char) override {
    std::copy(ranges_.end() - 2, ranges_.end(), target);
    return true;
  }
  bool ComputeFiniteScalarRange(double* target, Ghosts, unsigned char) override {
    return ComputeScalarRange(target, nullptr, 0);
  }
  bool ComputeFiniteVectorRange(double* target, Ghosts, unsigned char) override {
    return ComputeVectorRange(target, nullptr, 0);
  }

 private:
  std::vector<double> ranges_;
};

class StoredParticles final : public Particles {
 public:
  StoredParticles(vtkDataSet* data, StoreFramePointer frame) : Particles(data), frame_(std::move(frame)) {}

  bool arePoints() const override { return false; }
  ArrayView positions() const override {
    throw std::runtime_error(
        "the particles stay on disk; set the reader's Store Particles to Region or All, or for an analysis "
        "use myriad-pack --analyze");
  }
  std::size_t owned() const override { return frame_->tree().size(); }

  void forEachBatchIn(std::size_t begin, std::size_t end, const std::vector<std::string>& names,
                      const std::function<void(const Batch&)>& visit) const override {
    constexpr std::size_t kBatch = std::size_t{1} << 22;
    std::vector<const BrickNode*> bricks, waiting{frame_->tree().nodes().data()};
    while (!waiting.empty()) {
      const BrickNode* node = waiting.back();
      waiting.pop_back();
      for (std::uint32_t i = node->childCount; i-- > 0;)
        waiting.push_back(&frame_->tree().nodes()[node->firstChild + i]);
      if (!node->isBrick() || node->first < begin || node->first >= end) continue;
      bricks.push_back(node);
      if (node->first - bricks[0]->first < kBatch) continue;
      visitBricks(bricks, names, visit);
      bricks.clear();
    }
    if (!bricks.empty()) visitBricks(bricks, names, visit);
  }

  VtkArray valuesOf(vtkDataArray* array, const std::string& purpose, const Warn& warn) const override {
    const StoredColumn* column = pagedValuesOf(array);
    if (!column) return {};
    const std::size_t tupleBytes = column->stored->tupleBytes();
    // What is derived from it takes several times as much.
    if (owned() * tupleBytes > frame_->store().pager()->budget() / 4) {
      warn("The " + purpose + " array \"" + column->stored->name +
           "\" is not used, since it would take over a quarter of the reader's Store Memory. Raise that, or "
           "set Store Particles to Region.");
      return {};
    }
    const auto whole = newArray(column->view.type, column->view.components, owned());
    auto* bytes = static_cast<char*>(whole->GetVoidPointer(0));
    forEachInParallel((owned() + kSlotsPerBlock - 1) / kSlotsPerBlock, [&](std::size_t block, int) {
      const std::size_t first = block * kSlotsPerBlock,
                        count = std::min<std::size_t>(kSlotsPerBlock, owned() - first);
      Pins pins;
      pins.add(column->paged.get(), first, count);
      std::memcpy(bytes + first * tupleBytes, column->view.address(first), count * tupleBytes);
    });
    return VtkArray(whole);
  }

  const StoredColumn* pagedValuesOf(vtkDataArray* array) const override {
    // A filter may have put an array of its own under the name.
    return dynamic_cast<StandIn*>(array) && array->GetName() ? frame_->find(array->GetName()) : nullptr;
  }

  std::vector<int> categoriesOf(vtkDataArray* array) const override {
    const StoredColumn* column = pagedValuesOf(array);
    return column ? column->stored->values : std::vector<int>();
  }

  std::vector<float> countsNear(const std::vector<Vec3d>& points, double reach) const override {
    std::vector<float> counts(points.size());
    for (std::size_t k = 0; k < points.size(); ++k)
      counts[k] = countNear(frame_->tree().nodes()[0], points[k], reach);
    return counts;
  }

  GlyphPoints points(Quantization, TreePointer) override { return {{frame_, &frame_->tree()}, frame_}; }

  double spacingOver(const Ranks&) const override { return frame_->directory().spacing; }
  Box boundsOver(const Ranks&) const override { return frame_->directory().bounds; }

  std::vector<Regions::Sample> samplesOver(const Ranks&) const override {
    constexpr std::size_t kSamples = 16384;
    const std::vector<BrickNode>& nodes = frame_->tree().nodes();
    std::vector<Regions::Sample> samples;
    for (std::size_t i = 0; i < std::min(kSamples, nodes.size()); ++i) {
      const BrickNode& node = nodes[nodes.size() <= kSamples ? i : probeIndex(i, nodes.size())];
      if (node.isBrick()) samples.push_back({node.centre(), static_cast<double>(node.count), -1});
    }
    return samples;
  }

  std::vector<Vec3d> probesOver(const Ranks&, std::size_t count) const override {
    return sampleSlots(GlyphSet({{frame_, &frame_->tree()}, frame_}), count);
  }

 private:
  float countNear(const BrickNode& node, Vec3d point, double reach) const {
    if (!node.box().grown(reach).contains(point)) return 0;
    // In the wrong units, the reach may hold the whole store.
    if (length(node.centre() - point) + length(node.box().size()) / 2 <= reach)
      return static_cast<float>(node.count);
    float count = 0;
    for (std::uint32_t i = 0; i < node.childCount; ++i)
      count += countNear(frame_->tree().nodes()[node.firstChild + i], point, reach);
    if (!node.isBrick()) return count;
    Pins pins;
    pins.add(frame_->offsets(), node.first, node.count);
    for (std::uint32_t i = 0; i < node.count; ++i)
      count += length(frame_->tree().position(node, i) - point) <= reach;
    return count;
  }

  void visitBricks(const std::vector<const BrickNode*>& bricks, const std::vector<std::string>& names,
                   const std::function<void(const Batch&)>& visit) const {
    const std::size_t first = bricks[0]->first, count = bricks.back()->first + bricks.back()->count - first;
    Buffer<Vec3d> positions(count);
    forEachInParallel(bricks.size(), [&](std::size_t b, int) {
      const BrickNode& brick = *bricks[b];
      Pins pins;
      pins.add(frame_->offsets(), brick.first, brick.count);
      for (std::uint32_t i = 0; i < brick.count; ++i)
        positions[brick.first - first + i] = frame_->tree().position(brick, i);
    });
    Batch batch{first, {positions.data(), ValueType::Float64, count, 3}, {}};
    Pins pins;
    for (const std::string& name : names) {
      ArrayView& view = batch.arrays.emplace_back();
      const StoredColumn* column = pagedValuesOf(data()->GetPointData()->GetArray(name.c_str()));
      if (!column) continue;
      pins.add(column->paged.get(), first, count);
      view = {column->view.address(first), column->view.type, count, column->view.components};
    }
    visit(batch);
  }

  StoreFramePointer frame_;
};

}  // namespace

void standInFor(const StoreFramePointer& frame, vtkPolyData* output) {
  const Box box = frame->tree().nodes()[0].box();
  const auto positions = StandIn::make("Points", {box.lo.x, box.hi.x, box.lo.y, box.hi.y, box.lo.z, box.hi.z,
                                                  0, length(upper(absolute(box.lo), absolute(box.hi)))});
  positions->frame = frame;
  output->GetPoints()->SetData(positions);
  for (const StoredArray& array : frame->directory().arrays) {
    // Each takes the place of the empty one.
    if (output->GetPointData()->HasArray(array.name.c_str()))
      output->GetPointData()->AddArray(StandIn::make(array.name, array.ranges));
  }
}

std::unique_ptr<Particles> storedParticlesOf(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  const auto* positions =
      pointSet && pointSet->GetPoints() ? dynamic_cast<StandIn*>(pointSet->GetPoints()->GetData()) : nullptr;
  return positions && positions->frame ? std::make_unique<StoredParticles>(data, positions->frame) : nullptr;
}

}  // namespace myriad
