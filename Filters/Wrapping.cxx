#include "Filters/Wrapping.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "Data/RangedArray.h"
#include "Filters/Condition.h"
#include "Filters/FilterInput.h"

namespace myriad {
namespace {

using Quaternion = std::array<double, 4>;

Quaternion productOf(const Quaternion& a, const Quaternion& b) {
  const Vec3d u{a[1], a[2], a[3]}, v{b[1], b[2], b[3]}, axis = v * a[0] + u * b[0] + cross(u, v);
  return {a[0] * b[0] - dot(u, v), axis.x, axis.y, axis.z};
}

void turnArrays(vtkPointData* arrays, const Motion& motion) {
  for (const char* name :
       {"velocity", "force", "dipole", "orientation", "displacement", "omega", "torque", "angmom"}) {
    const VtkArray given(arrays->GetArray(name), true);
    const ArrayView& view = given.view;
    if (view.components == 3) {
      arrays->AddArray(mappedArray(given, [&](std::size_t i, double* result) {
        const Vec3d turned = motion.map.direction(view.vectorAt(i));
        result[0] = turned.x, result[1] = turned.y, result[2] = turned.z;
      }));
    } else if (view.components == 4) {
      arrays->AddArray(mappedArray(given, [&](std::size_t i, double* result) {
        const Quaternion turned =
            productOf(motion.turn, {view.at(i, 0), view.at(i, 1), view.at(i, 2), view.at(i, 3)});
        std::copy(turned.begin(), turned.end(), result);
      }));
    }
  }
}

}  // namespace

Wrapping::Wrapping(const FilterRun& run, vtkPolyData* data, const std::string& centerOn)
    : run_(run),
      data_(data),
      particles_(Particles::of(data)),
      positions_(particles_->positions()),
      cell_(run.commonCell(data)),
      images_(PeriodicImages::alongEdgesOf(cell_)),
      isCentred_(!isBlank(centerOn)) {
  if (!images_.isSound())
    throw std::runtime_error("the cell's periodic vectors are not finite or not independent");
  if (!isCentred_ && !cell_.exists() && run.ranks.any(positions_.count > 0))
    throw std::runtime_error("the data has no cell (the field array 'cell')");
  if (!isCentred_ && cell_.exists() && images_.cell().periodic == std::array<bool, 3>{})
    run.monitor.warn("No axis of the cell is periodic (the field array 'pbc'), so nothing moves.");
  mean_ = middle_ = cell_.origin + cell_.span({0.5, 0.5, 0.5});
  if (!isCentred_) return;
  const Condition condition(centerOn, *particles_);
  particles_->forEachBatch(condition.arrays(), [&](const Particles::Batch& batch) {
    chosen_ = condition.test(batch, run.monitor.step(0, 3));
  });
}

void Wrapping::makeMoleculesWhole(WholeSystem& system) {
  if (!WholeSystem::hasMolecules(run_.ranks, *particles_)) return;
  system.update(run_.ranks, *particles_);
  run_.monitor.progress(0.6);
  placements_ = system.makeWhole(positions_, isCentred_ ? &chosen_ : nullptr, middle_, images_);
  staysInImage_ = !isCentred_;
}

void Wrapping::moveBy(Buffer<Vec3i> cells) {
  placements_.cells = std::move(cells);
  staysInImage_ = true;
}

Vec3d Wrapping::positionOf(std::size_t i) const {
  const Vec3d given = positions_.vectorAt(i);
  return placements_.cells.empty() ? given : given + images_.cell().span(placements_.cells[i].as<double>());
}

std::vector<Landmark> Wrapping::centre(const ArrayView& ids) {
  if (!isCentred_) return {};
  const Duplicates duplicates(data_);
  std::vector<Landmark> landmarks;
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    if (chosen_[i] && !duplicates.contains(i) && isFinite(positionOf(i)))
      landmarks.push_back({ids ? ids.wholeAt(i) : 0, positionOf(i), anchorOf(i)});
  }
  if (!run_.ranks.any(!landmarks.empty())) {
    run_.monitor.warn("CenterOn selects no particle, so nothing is centred.");
    return {};
  }
  mean_ = gatherAboutMean(run_.ranks, landmarks, staysInImage_ ? PeriodicImages(Cell{}) : images_);
  for (Landmark& landmark : landmarks) landmark.position = landmark.position + (middle_ - mean_);
  return landmarks;
}

template <class Real>
void Wrapping::move(const Real* from, Real* to, const std::optional<Motion>& motion) const {
  const PeriodicImages images = images_;  // copies, which no store can change
  const Vec3d mean = mean_, shift = middle_ - mean_;
  const Vec3i* placed = placements_.cells.empty() ? nullptr : placements_.cells.data();
  const Vec3d* anchors = placements_.anchors.empty() ? nullptr : placements_.anchors.data();
#pragma omp parallel for firstprivate(images, mean, shift)
  for (std::size_t i = 0; i < positions_.count; ++i) {
    Vec3d position{from[3 * i], from[3 * i + 1], from[3 * i + 2]};
    Vec3i cells = placed ? placed[i] : Vec3i{};
    if (!staysInImage_) cells = cells + cellsTowards(mean, anchors ? anchors[i] : position, images);
    if (cells != Vec3i{}) position = position + images.cell().span(cells.as<double>());
    position = motion ? motion->map.point(position + shift) : position + shift;
    for (int axis = 0; axis < 3; ++axis) to[3 * i + axis] = static_cast<Real>(position[axis]);
  }
}

void Wrapping::finish(const std::optional<Motion>& motion) {
  run_.monitor.progress(0.8);
  if (positions_.count == 0) return;
  const auto moved = newArray(positions_.type, 3, positions_.count);
  positions_.visitReal([&](auto* from) {
    move(from, static_cast<std::decay_t<decltype(*from)>*>(moved->GetVoidPointer(0)), motion);
  });
  vtkNew<vtkPoints> points;
  points->SetData(moved);
  data_->SetPoints(points);
  if (!motion) return;
  turnArrays(data_->GetPointData(), *motion);
  if (cell_.exists()) setPeriodicCell(data_, cell_.mappedBy(motion->map));
}

}  // namespace myriad
