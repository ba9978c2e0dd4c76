#include "Filters/Wrapping.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "Data/RangedArray.h"
#include "Filters/Condition.h"
#include "Filters/FilterInput.h"
#include "Filters/WholeSystem.h"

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
  if (!isCentred_ && cell_.vectors == Cell{}.vectors && run.ranks.any(positions_.count > 0))
    throw std::runtime_error("the data has no cell (the field array 'cell')");
  if (!isCentred_ && cell_.vectors != Cell{}.vectors && images_.cell().periodic == std::array<bool, 3>{})
    run.monitor.warn("No axis of the cell is periodic (the field array 'pbc'), so nothing moves.");
  mean_ = middle_ = cell_.origin + cell_.span({0.5, 0.5, 0.5});
  if (!isCentred_) return;
  const Condition condition(centerOn, *particles_);
  particles_->forEachBatch(condition.arrays(), [&](const Particles::Batch& batch) {
    const Mask mask = condition.test(batch, run.monitor.step(0, 3));
    chosen_.assign(mask.data(), mask.data() + mask.size());
  });
}

void Wrapping::makeMoleculesWhole() {
  if (!WholeSystem::hasMolecules(run_.ranks, *particles_)) return;
  const WholeSystem system(run_.ranks, *particles_);
  run_.monitor.progress(0.6);
  placements_ = system.makeWhole(chosen_, images_);
}

void Wrapping::moveBy(const std::vector<Vec3i>& cells) {
  placements_.resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) placements_[i].cells = cells[i];
  staysInImage_ = true;
}

Vec3d Wrapping::positionOf(std::size_t i) const {
  const Vec3d given = positions_.vectorAt(i);
  return placements_.empty() ? given : given + images_.cell().span(placements_[i].cells.as<double>());
}

std::vector<Landmark> Wrapping::centre(const std::vector<std::int64_t>& ids) {
  if (!isCentred_) return {};
  const Duplicates duplicates(data_);
  std::vector<Landmark> landmarks;
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    if (chosen_[i] && !duplicates.contains(i) && isFinite(positionOf(i)))
      landmarks.push_back({ids.empty() ? 0 : ids[i], positionOf(i), anchorOf(i)});
  }
  if (!run_.ranks.any(!landmarks.empty())) {
    run_.monitor.warn("CenterOn selects no particle, so nothing is centred.");
    return {};
  }
  mean_ = gatherAboutMean(run_.ranks, landmarks, staysInImage_ ? PeriodicImages(Cell{}) : images_);
  for (Landmark& landmark : landmarks) landmark.position = landmark.position + (middle_ - mean_);
  return landmarks;
}

void Wrapping::finish(const std::optional<Motion>& motion) {
  run_.monitor.progress(0.8);
  if (positions_.count == 0) return;
  vtkNew<vtkPoints> points;
  points->SetData(mappedArray(positionsOf(data_), [&](std::size_t i, double* result) {
    Vec3d position = positionOf(i) + (middle_ - mean_);
    if (!staysInImage_) position = position + shiftTowards(mean_, anchorOf(i), images_);
    if (motion) position = motion->map.point(position);
    result[0] = position.x, result[1] = position.y, result[2] = position.z;
  }));
  data_->SetPoints(points);
  if (!motion) return;
  turnArrays(data_->GetPointData(), *motion);
  if (cell_.vectors != Cell{}.vectors) setPeriodicCell(data_, cell_.mappedBy(motion->map));
}

}  // namespace myriad
