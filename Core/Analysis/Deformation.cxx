#include "Core/Analysis/Deformation.h"

#include "Core/Analysis/StrainSums.h"
#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {
namespace {

/// The cell's own deformation, and what each particle has moved beyond that.
class CellDeformation {
 public:
  explicit CellDeformation(const Deformation& deformation)
      : now_(soundImagesOf(deformation.cell)),
        then_(soundImagesOf(deformation.referenceCell)),
        useMinimumImage_(deformation.useMinimumImage) {}

  Affine gradient() const { return now_.toFractions().inverse().after(then_.toFractions()); }

  Vec3d excessOf(Vec3d position, Vec3d reference) const {
    const Vec3d change = now_.fractionsOf(position) - then_.fractionsOf(reference);
    return now_.cell().span(useMinimumImage_ ? change - now_.wholeCells(change).as<double>() : change);
  }

 private:
  PeriodicImages now_, then_;
  bool useMinimumImage_;
};

Strain invariantsOf(const Affine& gradient, double d2min, bool isFlat) {
  const Vec3d x = gradient.column(0), y = gradient.column(1), z = gradient.column(2);
  const Vec3d normal = (Vec3d{dot(x, x), dot(y, y), dot(z, z)} - 1) * 0.5,
              mixed = Vec3d{dot(x, y), dot(y, z), dot(z, x)} * 0.5;
  const Vec3d unequal = normal - Vec3d{normal.y, normal.z, normal.x};
  const double shear =
      isFlat ? mixed.x * mixed.x + unequal.x * unequal.x / 2 : dot(mixed, mixed) + dot(unequal, unequal) / 6;
  const double volumetric = isFlat ? (normal.x + normal.y) / 2 : (normal.x + normal.y + normal.z) / 3;
  return {std::sqrt(static_cast<float>(shear)), static_cast<float>(volumetric),
          static_cast<float>(std::max(d2min, 0.0))};
}

/// The cell's deformation takes any vector exactly, so only the excesses need a least-squares fit.
Strain fitStrain(StrainSums sums, Affine gradient, bool isFlat) {
  auto& [a, b, c] = sums.spread;
  const double mean = (a.x + b.y + c.z) / 3;
  if (isFlat) c.z = mean;
  const Affine adjugate{{cross(b, c), cross(c, a), cross(a, b)}, {}};
  const double determinant = dot(a, adjugate.rows[0]), inverse = 1 / determinant;
  if (!(determinant > 1e-8 * mean * mean * mean)) return {0, 0, 0};
  for (int row = 0; row < 3; ++row) {
    const Vec3d fit = adjugate.direction(sums.mixed[row]) * inverse;
    gradient.rows[row] = gradient.rows[row] + fit, sums.squares -= dot(fit, sums.mixed[row]);
  }
  return invariantsOf(gradient, sums.squares, isFlat);
}

/// In a tilted cell, a vector within half the cell may still be shortened by one of the cell's.
Vec3d shortened(Vec3d vector, const PeriodicImages& images) {
  const Cell& cell = images.cell();
  for (int axis = 0; axis < 3; ++axis) {
    const double times = dot(vector, cell.vectors[axis]) / dot(cell.vectors[axis], cell.vectors[axis]);
    if (cell.periodic[axis] && std::abs(times) > 0.5)
      vector = vector - cell.vectors[axis] * std::round(times);
  }
  return vector;
}

}  // namespace

Buffer<Vec3f> displacementsOf(const Deformation& deformation) {
  const PeriodicImages images =
      soundImagesOf(deformation.useMinimumImage ? deformation.referenceCell : Cell{});
  return Buffer<Vec3f>::generate(deformation.references.size(), [&](std::size_t i) {
    const Vec3d vector = deformation.positions.vectorAt(i) - deformation.references[i];
    const Vec3i cells = images.wholeCells(images.toFractions().direction(vector));
    return shortened(vector - images.cell().span(cells.as<double>()), images).as<float>();
  });
}

Buffer<Strain> strainsOf(const Deformation& deformation, Partition& partition, double cutoff, bool isFlat,
                         const Monitor& monitor) {
  constexpr Strain kUnknown{NAN, NAN, NAN};
  const CellDeformation cell(deformation);
  const Affine ofCell = cell.gradient();
  partition.setHalo(cutoff);
  const Buffer<Vec3d> excesses = partition.fetch([&](std::size_t i) {
    return cell.excessOf(deformation.positions.vectorAt(i), deformation.references[i]);
  });
  const Parts::Part part = partition.part();
  auto strains = Buffer<Strain>::filled(part.owned, kUnknown);
  const NeighborSearch search(part.positions, part.owned, partition.cell(), monitor);
  const bool doCoincide = search.forEachWithin(cutoff, [&](const Neighborhood& near, int) {
    strains[near.particle()] = fitStrain(strainSumsOf(near, excesses.data()), ofCell, isFlat);
  });
  if (doCoincide) warnOfCoinciding(monitor);
  return partition.giveBack(std::move(strains), kUnknown);
}

}  // namespace myriad
