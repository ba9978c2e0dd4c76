#include "vtkMyriadParticleDensity.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cstring>
#include <stdexcept>

#include "Core/Density/GridLayout.h"
#include "Core/Density/ThrustDensity.h"
#include "Data/Ranks.h"
#include "Filters/FilterInput.h"

using namespace myriad;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

constexpr double kMostOutputVoxels = 1 << 28;

VtkArray withoutDuplicates(const VtkArray& held, const Duplicates& duplicates) {
  if (!held.owner || !duplicates.possible()) return held;
  ArrayView view = held.view;
  const auto copy = vtk::TakeSmartPointer(held.owner->NewInstance());
  if (!copy->SetNumberOfValues(held.owner->GetNumberOfValues())) throw std::bad_alloc();
  auto* kept = static_cast<char*>(copy->GetVoidPointer(0));
  const std::size_t bytes = view.components * view.valueBytes();
  view.data = kept, view.count = 0;
  for (std::size_t i = 0; i < held.view.count; ++i) {
    if (!duplicates.contains(i)) std::memcpy(kept + bytes * view.count++, held.view.address(i), bytes);
  }
  VtkArray result(copy);
  result.view = view;
  return result;
}

bool hasBadRadius(const Radii& radii) {
  const auto bad = [](double radius) { return !(radius >= 0 && radius <= Box::kFar); };
  if (bad(radii.scale)) return true;
  if (!radii.array) return bad(radii.constant);
  bool found = false;
#pragma omp parallel for reduction(|| : found)
  for (std::size_t i = 0; i < radii.array.count; ++i) found = found || bad(radii.array.at(i));
  return found;
}

/// Asks for this rank's piece of the particles, whichever part of the image is wanted.
void requestOwnPiece(vtkInformation* input, const Ranks& ranks) {
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), ranks.self());
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), ranks.count());
  input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  input->Remove(Pipeline::UPDATE_EXTENT());
  if (input->Has(Pipeline::WHOLE_EXTENT()))
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
}

/// Fills the image with the voxels of its extent, times `factor` and at most `ceiling`.
void fillImage(vtkImageData* image, const VoxelGrid& grid, const std::vector<float>& density, float factor,
               float ceiling) {
  image->SetOrigin(grid.origin.x, grid.origin.y, grid.origin.z);
  image->SetSpacing(grid.voxel, grid.voxel, grid.voxel);
  vtkNew<vtkFloatArray> array;
  array->SetName("density");
  if (!array->SetNumberOfValues(image->GetNumberOfPoints())) throw std::bad_alloc();
  float* value = array->GetPointer(0);
  const int* extent = image->GetExtent();
  for (int z = extent[4]; z <= extent[5]; ++z) {
    for (int y = extent[2]; y <= extent[3]; ++y) {
      const float* row = &density[(std::size_t{1} * z * grid.size.y + y) * grid.size.x];
      for (int x = extent[0]; x <= extent[1]; ++x) *value++ = std::min(row[x] * factor, ceiling);
    }
  }
  image->GetPointData()->SetScalars(array);
}

}  // namespace

/// One pass of the filter over its input. Every public step is collective.
class vtkMyriadParticleDensity::Execution {
  struct Block {
    VtkArray positions, radii;
  };

 public:
  Execution(vtkMyriadParticleDensity& filter, const Ranks& ranks, vtkDataObject* input)
      : Filter(filter), Group(ranks) {
    const std::string name = chosenName(filter.GetInputArrayInformation(0));
    std::size_t count = 0;
    ranks.together([&] {
      for (const DataBlock& block : blocksOf(input)) {
        vtkDataSet* data = block.data;
        if (data->GetNumberOfPoints() == 0) continue;
        const Duplicates duplicates(data);
        vtkDataArray* radii = name.empty() ? nullptr : data->GetPointData()->GetArray(name.c_str());
        if (!name.empty() && (!radii || radii->GetNumberOfComponents() != 1)) {
          this->Warning = "There is no point array '" + name + "' with one component; using Radius instead.";
          radii = nullptr;
        }
        this->Blocks.push_back({withoutDuplicates(positionsOf(data), duplicates),
                                withoutDuplicates(VtkArray(radii), duplicates)});
        count += this->Blocks.back().positions.view.count;
      }
    });
    this->Offsets = ranks.offsets(count);
  }

  Vec3i ChooseSize() const {
    const Box box = this->Bounds();
    const int asked = this->Filter.Resolution;
    const int resolution = asked > 0 ? asked : automaticResolution(box, this->Offsets.back());
    const Vec3i size = gridSize(box, resolution, this->GridFit());
    if (1.0 * size.x * size.y * size.z > kMostOutputVoxels) {
      throw std::runtime_error("Resolution " + std::to_string(asked) + " gives more than 2^28 voxels");
    }
    return size;
  }

  VoxelGrid Grid(Vec3i size) const { return fitGrid(this->Bounds(), size, this->GridFit()); }

  std::vector<float> Density(const VoxelGrid& grid) {
    std::vector<float> total;
    this->Group.together([&] {
      for (const Block& block : this->Blocks) {
        std::vector<float> density = this->DepositBlock(block, grid);
        for (std::size_t v = 0; v < total.size(); ++v) density[v] += total[v];
        total = std::move(density);
      }
      total.resize(grid.count());
    });
    this->Group.sum(total);
    return total;
  }

  std::string Warning, CudaError;

 private:
  Fit GridFit() const { return this->Filter.UseCustomBounds ? Fit::Exact : Fit::Padded; }

  Box Bounds() const {
    if (this->Filter.UseCustomBounds) {
      const double* b = this->Filter.CustomBounds;
      const Box box{{b[0], b[2], b[4]}, {b[1], b[3], b[5]}};
      if (box.empty() || !isFinite(box.size())) {
        throw std::runtime_error("CustomBounds must be finite, with each minimum before its maximum");
      }
      return box;
    }
    const Box fence = this->Filter.IgnoreStrayParticles ? strayFence(this->Sample()) : kEverywhere;
    Box box;
    for (const Block& block : this->Blocks) box.add(boundsWithin(block.positions.view, fence));
    return this->Group.unite(box);
  }

  /// The sample that one process would take from all the particles.
  std::vector<Vec3d> Sample() const {
    const std::vector<std::size_t> indices = sampleIndices(this->Offsets.back());
    std::size_t first = this->Offsets[this->Group.self()];
    auto index = std::lower_bound(indices.begin(), indices.end(), first);
    std::vector<Vec3d> own;
    for (const Block& block : this->Blocks) {
      const ArrayView& positions = block.positions.view;
      for (; index != indices.end() && *index < first + positions.count; ++index)
        own.push_back(positions.vectorAt(*index - first));
      first += positions.count;
    }
    return joined(this->Group.exchange(Ranks::Lists<Vec3d>(this->Group.count(), own)));
  }

  std::vector<float> DepositBlock(const Block& block, const VoxelGrid& grid) {
    const Radii radii{this->Filter.Radius, block.radii.view, this->Filter.RadiusScale};
    if (hasBadRadius(radii)) this->Warning = "Negative and non-finite radii count as 0.";
    const auto deposit = this->Filter.Deposit == SMOOTH ? myriad::Deposit::Smooth : myriad::Deposit::Nearest;
    if (this->Filter.Backend == CUDA && this->CudaError.empty()) {
      try {
        return depositDensityWithThrust(block.positions.view, radii, grid, deposit);
      } catch (const std::exception& error) {
        this->CudaError = error.what();
      }
    }
    return depositDensity(block.positions.view, radii, grid, deposit);
  }

  const vtkMyriadParticleDensity& Filter;
  const Ranks& Group;
  std::vector<Block> Blocks;
  std::vector<std::size_t> Offsets;
};

vtkStandardNewMacro(vtkMyriadParticleDensity);

int vtkMyriadParticleDensity::FillInputPortInformation(int, vtkInformation* information) {
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkMyriadParticleDensity::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  // VTK wants an image's extent now and keeps it for all time steps, but a good one depends on the particles.
  const Ranks ranks(vtkMultiProcessController::GetGlobalController());
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  const bool needsParticles = !this->UseCustomBounds || this->Resolution <= 0;
  if (needsParticles) {
    requestOwnPiece(input, ranks);
    this->GetInputExecutive(0, 0)->Update(vtkExecutive::PRODUCER()->GetPort(input));
  }
  Vec3i size;
  try {
    size = Execution(*this, ranks, needsParticles ? vtkDataObject::GetData(input) : nullptr).ChooseSize();
  } catch (const std::exception& error) {
    if (ranks.self() == 0) vtkErrorMacro("Cannot make the density volume: " << error.what() << ".");
  }
  vtkInformation* output = outputs->GetInformationObject(0);
  const int extent[6] = {0, size.x - 1, 0, size.y - 1, 0, size.z - 1};
  output->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  output->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(output, VTK_FLOAT, 1);
  return 1;
}

int vtkMyriadParticleDensity::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                                  vtkInformationVector*) {
  requestOwnPiece(inputs[0]->GetInformationObject(0),
                  Ranks(vtkMultiProcessController::GetGlobalController()));
  return 1;
}

int vtkMyriadParticleDensity::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  const Ranks ranks(vtkMultiProcessController::GetGlobalController());
  vtkInformation* output = outputs->GetInformationObject(0);
  vtkImageData* image = vtkImageData::GetData(output);
  const int* whole = output->Get(Pipeline::WHOLE_EXTENT());
  const Vec3i size{whole[1] + 1, whole[3] + 1, whole[5] + 1};
  if (size.x == 0) return 1;  // RequestInformation has said why.
  try {
    if (!(this->DensityFactor >= 0 && this->DensityFactor <= VTK_FLOAT_MAX)) {
      throw std::runtime_error("DensityFactor must be finite and not negative");
    }
    Execution execution(*this, ranks, vtkDataObject::GetData(inputs[0]));
    const VoxelGrid grid = execution.Grid(size);
    const std::vector<float> density = execution.Density(grid);
    image->SetExtent(output->Get(Pipeline::UPDATE_EXTENT()));
    ranks.together([&] {
      fillImage(image, grid, density, this->DensityFactor, this->ClampDensity ? 1 : VTK_FLOAT_MAX);
    });

    // An animation would repeat a warning for every frame.
    const std::string cudaError = ranks.firstText(execution.CudaError),
                      warning = ranks.firstText(execution.Warning);
    if (ranks.self() == 0 && !cudaError.empty() && !this->CudaFailed) {
      vtkWarningMacro("Cannot use CUDA (" << cudaError << "); using OpenMP instead.");
    }
    if (ranks.self() == 0 && !warning.empty() && warning != this->LastWarning) vtkWarningMacro(<< warning);
    this->CudaFailed = !cudaError.empty();
    this->LastWarning = warning;
  } catch (const std::exception& error) {
    image->Initialize();
    if (ranks.self() == 0) vtkErrorMacro("Cannot make the density volume: " << error.what() << ".");
  }
  return 1;
}
