#include "vtkMyriadParticleBonds.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <stdexcept>

#include "Data/Particles.h"
#include "Filters/BondedData.h"
#include "Filters/FilterInput.h"
#include "Filters/FilterRun.h"

using namespace myriad;

namespace {

constexpr float kNoBonds = std::numeric_limits<float>::quiet_NaN();

struct Reaches {
  Buffer<float> values;
  float longest = 0;
  std::size_t unknownElements = 0;
};

Reaches covalentReaches(vtkPolyData* data, double tolerance) {
  if (!(tolerance >= 0 && tolerance < 1e30))
    throw std::runtime_error("Tolerance must be finite and not negative");
  const std::size_t count = data->GetNumberOfPoints();
  const VtkArray elements = VtkArray(data->GetPointData()->GetArray("element"));
  if (elements.view.count < count || (count > 0 && elements.view.components != 1)) {
    throw std::runtime_error(
        "there is no point array 'element' of atomic numbers for covalent radii; set a Cutoff");
  }
  const Duplicates duplicates(data);
  Buffer<float> values(count);
  float longest = 0;
  std::size_t unknown = 0;
#pragma omp parallel for reduction(max : longest) reduction(+ : unknown)
  for (std::size_t i = 0; i < count; ++i) {
    values[i] = kNoBonds;
    if (duplicates.contains(i)) continue;
    values[i] = covalentRadius(elements.view.at(i)) + tolerance / 2;
    unknown += std::isnan(values[i]);
    if (values[i] > longest) longest = values[i];
  }
  return {std::move(values), longest, unknown};
}

/// Reaches that only keep duplicates out, if there may be any.
Reaches unlimitedReaches(vtkPolyData* data) {
  const Duplicates duplicates(data);
  if (!duplicates.possible()) return {};
  Buffer<float> values(data->GetNumberOfPoints());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = duplicates.contains(i) ? kNoBonds : std::numeric_limits<float>::infinity();
  }
  return {std::move(values)};
}

}  // namespace

vtkStandardNewMacro(vtkMyriadParticleBonds);

void vtkMyriadParticleBonds::Change(const FilterRun& run, vtkPolyData* particles) {
  const std::unique_ptr<Particles> input = Particles::of(particles);
  const ArrayView positions = input->positions();
  const bool covalent = this->Cutoff == 0;
  const Reaches reaches =
      covalent ? covalentReaches(particles, this->Tolerance) : unlimitedReaches(particles);
  NeighborRule rule{this->Cutoff, reaches.values.data(), this->Periodic ? run.commonCell(particles) : Cell{}};
  // With a floor, for when no atom has an element.
  if (covalent) rule.cutoff = std::max<double>(covalentRadius(1), 2 * run.ranks.largest(reaches.longest));

  const RankBonds found = findBondsAcrossRanks(run.ranks, positions, rule, run.monitor);
  appendBorrowedPoints(particles, run.ranks, found.borrowed);
  setLines(particles, found.bonds);
  if (const std::size_t unknown = run.ranks.offsets(reaches.unknownElements).back())
    run.monitor.warn(std::to_string(unknown) +
                     " particles get no bonds because their 'element' is not an atomic number.");
}
