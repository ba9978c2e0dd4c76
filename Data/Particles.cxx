#include "Data/Particles.h"

#include <vtkPointData.h>
#include <vtkPointSet.h>

#include "Core/Base/Categories.h"
#include "Core/Base/GlobalMeasures.h"
#include "Core/Base/Spacing.h"
#include "Core/Volume/Field.h"
#include "Data/RangedArray.h"
#include "Data/SharedTrees.h"
#include "Data/StoredParticles.h"

namespace myriad {
namespace {

vtkMTimeType stampOfPositions(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  return pointSet ? stampOf(pointSet->GetPoints()) : stampOf(data);
}

class PointParticles final : public Particles {
 public:
  explicit PointParticles(vtkDataSet* data)
      : Particles(data), positions_(data ? positionsOf(data) : VtkArray()) {}

  bool arePoints() const override { return true; }
  ArrayView positions() const override { return positions_.view; }
  std::size_t owned() const override { return share().owned; }

  void forEachBatchIn(std::size_t begin, std::size_t end, const std::vector<std::string>& names,
                      const std::function<void(const Batch&)>& visit) const override {
    if (begin > 0 || end == 0) return;
    Batch batch{0, first(owned()), {}};
    std::vector<VtkArray> held;
    for (const std::string& name : names)
      batch.arrays.push_back(held.emplace_back(data()->GetPointData()->GetArray(name.c_str())).view);
    visit(batch);
  }

  VtkArray valuesOf(vtkDataArray* array, const std::string&, const Warn&) const override {
    return VtkArray(array);
  }
  std::vector<int> categoriesOf(vtkDataArray* array) const override {
    const VtkArray values(array);
    // Only our own arrays know their range without a slow pass.
    if (!dynamic_cast<SummarizedArray*>(array)) return categoriesIn(values.view);
    const double* range = array->GetRange(0);
    return categoriesIn(values.view, range[0], range[1]);
  }

  std::vector<float> countsNear(const std::vector<Vec3d>& points, double reach) const override {
    const ArrayView all = withoutGhosts();
    std::vector<float> counts(points.size());
    all.visitReal([&](auto* values) {
#pragma omp parallel for
      for (std::size_t i = 0; i < all.count; ++i) {
        for (std::size_t k = 0; k < points.size(); ++k) {
          if (!(std::abs(values[3 * i] - points[k].x) <= reach &&
                length(all.vectorAt(i) - points[k]) <= reach))
            continue;
#pragma omp atomic
          ++counts[k];
        }
      }
    });
    return counts;
  }

  GlyphPoints points(Quantization quantization, TreePointer earlier) override {
    if (!tree_ || tree_->quantization() != quantization)
      tree_ = sharedTree(positions_.owner, first(share().drawn), stamp(), quantization, std::move(earlier));
    return {tree_};
  }

  double spacingOver(const Ranks& ranks) const override { return globalSpacing(ranks, withoutGhosts()); }
  Box boundsOver(const Ranks& ranks) const override {
    // The tree's root saves a pass over the positions, unless it holds strays.
    if (ranks.count() == 1 && tree_ && !tree_->empty() && tree_->size() == withoutGhosts().count &&
        share().drawn == tree_->size()) {
      const Box all = tree_->nodes()[0].box(), fence = strayFence(withoutGhosts());
      if (fence.contains(all.lo) && fence.contains(all.hi)) return all;
    }
    return globalBounds(ranks, withoutGhosts());
  }

  std::vector<Regions::Sample> samplesOver(const Ranks& ranks) const override {
    return Regions::samplesOver(ranks, withoutGhosts());
  }

  std::vector<Vec3d> probesOver(const Ranks& ranks, std::size_t count) const override {
    const double all = std::max(1.0, static_cast<double>(ranks.offsets(owned()).back()));
    std::vector<Vec3d> own = samplePositions(first(owned()), static_cast<double>(count) / all);
    own.resize(std::min(own.size(), 4 * count));  // particles may coincide
    return ranks.gatherAll(own);
  }

 private:
  ArrayView first(std::size_t count) const { return {positions_.view.data, positions_.view.type, count, 3}; }
  ArrayView withoutGhosts() const {
    return first(data() ? std::min(owned(), countWithoutGhosts(data())) : 0);
  }

  VtkArray positions_;
  TreePointer tree_;
};

}  // namespace

Particles::Particles(vtkDataSet* data)
    : data_(data), stamp_(stampOfPositions(data)), share_(Share::of(data)) {
  if (!share_.region.empty()) spacing_ = share_.spacing, bounds_ = share_.bounds;
}

std::unique_ptr<Particles> Particles::of(vtkDataSet* data) {
  if (std::unique_ptr<Particles> stored = storedParticlesOf(data)) return stored;
  return std::make_unique<PointParticles>(data);
}

void Particles::follow(std::unique_ptr<Particles>& particles, vtkDataSet* data) {
  if (particles && particles->stamp_ == stampOfPositions(data)) {
    particles->data_ = data;
    particles->share_ = Share::of(data);
  } else {
    particles = of(data);
  }
}

vtkMTimeType Particles::stampOfArray(const std::string& name) const {
  return data_ ? stampOf(data_->GetPointData()->GetAbstractArray(name.c_str())) : 0;
}

double Particles::spacing() {
  if (spacing_ == 0) spacing_ = spacingOver(Ranks());
  if (spacing_ == 0) spacing_ = 1;
  return spacing_;
}

const Box& Particles::robustBounds() {
  if (!bounds_) bounds_ = boundsOver(Ranks());
  return *bounds_;
}

VtkArray Particles::array(const std::string& name, std::initializer_list<int> components,
                          const std::string& purpose, const Warn& warn) const {
  if (name.empty() || !data_ || data_->GetNumberOfPoints() == 0) return {};
  vtkDataArray* array = data_->GetPointData()->GetArray(name.c_str());
  const std::string subject = "The " + purpose + " array \"" + name + "\" ";
  if (!array || array->GetNumberOfTuples() < data_->GetNumberOfPoints()) {
    warn(subject + "is not among the input's numeric point arrays, so it is not used.");
    return {};
  }
  std::string wanted;
  for (const int count : components) {
    if (count == array->GetNumberOfComponents()) return valuesOf(array, purpose, warn);
    wanted += (wanted.empty() ? "" : " or ") + std::to_string(count);
  }
  warn(subject + "has " + std::to_string(array->GetNumberOfComponents()) + " components where it needs " +
       wanted + ", so it is not used.");
  return {};
}

}  // namespace myriad
