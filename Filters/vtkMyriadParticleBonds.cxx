#include "vtkMyriadParticleBonds.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <stdexcept>

#include "Filters/BondedData.h"
#include "Filters/FilterInput.h"

using namespace myriad;

namespace {

constexpr float kNoBonds = std::numeric_limits<float>::quiet_NaN();

/// A rank with an empty piece may lack the field data.
Cell commonCell(vtkPolyData* data, const Ranks& ranks) {
  Cell own;
  ranks.together([&] { own = periodicCellOf(data, true).value_or(Cell{}); });
  for (const Cell& cell : ranks.gather(own)) {
    if (cell.periodic[0] || cell.periodic[1] || cell.periodic[2]) return cell;
  }
  return {};
}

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

int vtkMyriadParticleBonds::FillInputPortInformation(int, vtkInformation* information) {
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkMyriadParticleBonds::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  const Ranks ranks(vtkMultiProcessController::GetGlobalController());
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  const bool covalent = this->Cutoff == 0;
  try {
    VtkArray positions;
    Reaches reaches;
    ranks.together([&] {
      copyParticles(vtkDataObject::GetData(inputs[0]), output);
      positions = positionsOf(output);
      reaches = covalent ? covalentReaches(output, this->Tolerance) : unlimitedReaches(output);
    });
    BondRule rule{this->Cutoff, reaches.values.data(), this->Periodic ? commonCell(output, ranks) : Cell{}};
    if (covalent) {
      rule.cutoff = covalentRadius(1);  // for when no atom has an element
      for (const float longest : ranks.gather(reaches.longest))
        rule.cutoff = std::max(rule.cutoff, 2.0 * longest);
    }
    const RankBonds found = findBondsAcrossRanks(ranks, positions.view, rule);

    // A failure from here on must leave the output whole.
    vtkNew<vtkPolyData> bonded;
    bonded->ShallowCopy(output);
    appendBorrowedPoints(bonded, ranks, found.borrowed);
    ranks.together([&] { setLines(bonded, found.bonds); });
    output->ShallowCopy(bonded);

    const std::size_t unknown = ranks.offsets(reaches.unknownElements).back();
    if (ranks.self() == 0 && unknown > 0 && !this->WarnedOfElements) {
      vtkWarningMacro(<< unknown
                      << " particles get no bonds because their 'element' is not an atomic number.");
    }
    this->WarnedOfElements = unknown > 0;
  } catch (const std::exception& error) {
    if (ranks.self() == 0) vtkErrorMacro("Cannot find bonds: " << error.what() << ".");
  }
  return 1;
}
