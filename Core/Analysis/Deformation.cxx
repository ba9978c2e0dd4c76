#include "Core/Analysis/Deformation.h"

#include <Eigen/LU>

#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {
namespace {

using Matrix3 = Eigen::Matrix3d;

Eigen::Vector3d columnOf(Vec3d v) { return {v.x, v.y, v.z}; }

/// The cell's own deformation, and what each particle has moved beyond that.
class CellDeformation {
 public:
  explicit CellDeformation(const Deformation& deformation)
      : now_(soundImagesOf(deformation.cell)),
        then_(soundImagesOf(deformation.referenceCell)),
        useMinimumImage_(deformation.useMinimumImage) {}

  Matrix3 gradient() const {
    Matrix3 gradient;
    for (int axis = 0; axis < 3; ++axis)
      gradient.col(axis) = columnOf(now_.cell().span(then_.toFractions().column(axis)));
    return gradient;
  }

  Vec3d excessOf(Vec3d position, Vec3d reference) const {
    const Vec3d change = now_.fractionsOf(position) - then_.fractionsOf(reference);
    return now_.cell().span(useMinimumImage_ ? change - now_.wholeCells(change).as<double>() : change);
  }

 private:
  PeriodicImages now_, then_;
  bool useMinimumImage_;
};

Strain invariantsOf(const Matrix3& gradient, double d2min, bool isFlat) {
  const Matrix3 e = (gradient.transpose() * gradient - Matrix3::Identity()) / 2;
  const auto square = [](double value) { return value * value; };
  const double shear =
      isFlat ? square(e(0, 1)) + square(e(0, 0) - e(1, 1)) / 2
             : square(e(0, 1)) + square(e(0, 2)) + square(e(1, 2)) +
                   (square(e(0, 0) - e(1, 1)) + square(e(1, 1) - e(2, 2)) + square(e(2, 2) - e(0, 0))) / 6;
  const double volumetric = isFlat ? (e(0, 0) + e(1, 1)) / 2 : e.trace() / 3;
  return {static_cast<float>(std::sqrt(shear)), static_cast<float>(volumetric),
          static_cast<float>(std::max(d2min, 0.0))};
}

/// The cell's deformation takes any vector exactly, so only the excesses need a least-squares fit.
Strain fitStrain(const Neighborhood& near, const Vec3d* excesses, const Matrix3& ofCell, bool isFlat) {
  const Vec3d own = excesses[near.particle()];
  Vec3d squares, products, x, y, z;
  double sum = 0;
  for (std::size_t k = 0; k < near.count; ++k) {
    const Vec3d d = near.vectorTo(k), excess = excesses[near.neighbor(k)] - own;
    squares = squares + d * d, products = products + d * Vec3d{d.y, d.z, d.x};
    x = x + d * excess.x, y = y + d * excess.y, z = z + d * excess.z, sum += dot(excess, excess);
  }
  const double mean = (squares.x + squares.y + squares.z) / 3;
  Matrix3 spread, mixed;
  spread << squares.x, products.x, products.z, products.x, squares.y, products.y, products.z, products.y,
      isFlat ? mean : squares.z;
  mixed << x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z;
  if (!(spread.determinant() > 1e-8 * mean * mean * mean)) return {0, 0, 0};
  const Matrix3 fit = mixed * spread.inverse();
  return invariantsOf(ofCell + fit, sum - fit.cwiseProduct(mixed).sum(), isFlat);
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
  const Matrix3 ofCell = cell.gradient();
  partition.setHalo(cutoff);
  const Buffer<Vec3d> excesses = partition.fetch([&](std::size_t i) {
    return cell.excessOf(deformation.positions.vectorAt(i), deformation.references[i]);
  });
  const Parts::Part part = partition.part();
  auto strains = Buffer<Strain>::filled(part.owned, kUnknown);
  const NeighborSearch search(part.positions, part.owned, partition.cell(), monitor);
  const bool doCoincide = search.forEachWithin(cutoff, [&](const Neighborhood& near, int) {
    strains[near.particle()] = fitStrain(near, excesses.data(), ofCell, isFlat);
  });
  if (doCoincide) warnOfCoinciding(monitor);
  return partition.giveBack(std::move(strains), kUnknown);
}

}  // namespace myriad
