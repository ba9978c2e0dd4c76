#include "vtkMyriadParticleDensity.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cstring>
#include <stdexcept>

#include "Core/Density/GridLayout.h"
#include "Core/Density/ThrustDensity.h"
#include "Data/Parallel/Controller.h"
#include "Data/Particles.h"
#include "Filters/FilterInput.h"
#include "Filters/FilterRun.h"

using namespace myriad;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

constexpr double kMostOutputVoxels = 1 << 28;

constexpr const char* kDensityTask = "make the density volume";

/// A view of the tuples that are not duplicates, in `storage` if any may be.
ArrayView withoutDuplicates(const ArrayView& all, const Duplicates& duplicates, Buffer<char>& storage) {
  if (!all || !duplicates.possible()) return all;
  const std::size_t bytes = all.components * all.valueBytes();
  storage.reserve(all.count * bytes);
  ArrayView kept{storage.data(), all.type, 0, all.components};
  for (std::size_t i = 0; i < all.count; ++i) {
    if (!duplicates.contains(i)) std::memcpy(&storage[bytes * kept.count++], all.address(i), bytes);
  }
  return kept;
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
void requestOwnPiece(vtkInformation* input) {
  const Ranks ranks = allRanks();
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
 public:
  Execution(vtkMyriadParticleDensity& filter, const FilterRun& run)
      : Filter(filter), Run(run), Group(run.ranks) {
    const std::string name = chosenName(filter.GetInputArrayInformation(0));
    std::size_t count = 0;
    for (const DataBlock& block : blocksOf(run.input)) {
      vtkDataArray* radii = name.empty() ? nullptr : block.data->GetPointData()->GetArray(name.c_str());
      const bool hasRadii = radii && radii->GetNumberOfComponents() == 1;
      if (!name.empty() && !hasRadii && block.data->GetNumberOfPoints() > 0)
        run.monitor.warn("There is no point array '" + name + "' with one component; using Radius instead.");
      const Particles& particles =
          *this->Blocks.emplace_back(Block{Particles::of(block.data), hasRadii ? name : ""}).particles;
      this->Group = particles.holdersAmong(this->Group);
      const Duplicates duplicates(block.data);
      count += particles.owned();
      for (std::size_t i = 0; duplicates.possible() && i < particles.owned(); ++i)
        count -= duplicates.contains(i);
    }
    this->Offsets = this->Group.offsets(count);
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
    const auto own =
        static_cast<double>(this->Offsets[this->Group.self() + 1] - this->Offsets[this->Group.self()]);
    double done = 0;
    this->ForEachPart([&](const ArrayView& positions, const ArrayView& radii) {
      addDensity(total, this->DepositPart(positions, radii, grid));
      this->Run.monitor.progress((done += static_cast<double>(positions.count)) / std::max(own, 1.0));
    });
    total.resize(grid.count());
    this->Group.sum(total);
    return total;
  }

 private:
  struct Block {
    std::unique_ptr<Particles> particles;
    std::string radiusArray;
  };

  /// Calls `visit(positions, radii)` for all of this rank's particles, in their order.
  template <class Visit>
  void ForEachPart(Visit visit) const {
    Buffer<char> positions, radii;
    for (const Block& block : this->Blocks) {
      const Duplicates duplicates(block.particles->data());
      block.particles->forEachBatch({block.radiusArray}, [&](const Particles::Batch& batch) {
        visit(
            withoutDuplicates(batch.positions, duplicates, positions),
            withoutDuplicates(block.radiusArray.empty() ? ArrayView() : batch.arrays[0], duplicates, radii));
      });
    }
  }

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
    this->ForEachPart(
        [&](const ArrayView& positions, const ArrayView&) { box.add(boundsWithin(positions, fence)); });
    return this->Group.unite(box);
  }

  /// The sample that one process would take from all the particles.
  std::vector<Vec3d> Sample() const {
    const std::vector<std::size_t> indices = sampleIndices(this->Offsets.back());
    std::size_t first = this->Offsets[this->Group.self()];
    auto index = std::lower_bound(indices.begin(), indices.end(), first);
    std::vector<Vec3d> own;
    this->ForEachPart([&](const ArrayView& positions, const ArrayView&) {
      for (; index != indices.end() && *index < first + positions.count; ++index)
        own.push_back(positions.vectorAt(*index - first));
      first += positions.count;
    });
    return this->Group.gatherAll(own);
  }

  std::vector<float> DepositPart(const ArrayView& positions, const ArrayView& values, const VoxelGrid& grid) {
    const Radii radii{this->Filter.Radius, values, this->Filter.RadiusScale};
    if (hasBadRadius(radii)) this->Run.monitor.warn("Negative and non-finite radii count as 0.");
    const auto deposit = this->Filter.Deposit == SMOOTH ? myriad::Deposit::Smooth : myriad::Deposit::Nearest;
    if (this->Filter.Backend == CUDA && !this->CudaFailed) {
      try {
        return depositDensityWithThrust(positions, radii, grid, deposit);
      } catch (const std::exception& error) {
        this->CudaFailed = true;
        this->Run.monitor.warn(std::string("Cannot use CUDA (") + error.what() + "); using OpenMP instead.");
      }
    }
    return depositDensity(positions, radii, grid, deposit);
  }

  const vtkMyriadParticleDensity& Filter;
  const FilterRun& Run;
  Ranks Group;  ///< those whose particles add up to the whole
  bool CudaFailed = false;
  std::vector<Block> Blocks;
  std::vector<std::size_t> Offsets;
};

vtkStandardNewMacro(vtkMyriadParticleDensity);

int vtkMyriadParticleDensity::FillInputPortInformation(int, vtkInformation* information) {
  return FilterRun::acceptParticles(information);
}

int vtkMyriadParticleDensity::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  // VTK wants an image's extent now and keeps it for all time steps, but a good one depends on the particles.
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  const bool needsParticles = !this->UseCustomBounds || this->Resolution <= 0;
  if (needsParticles) {
    requestOwnPiece(input);
    this->GetInputExecutive(0, 0)->Update(vtkExecutive::PRODUCER()->GetPort(input));
  }
  Vec3i size;
  std::set<std::string> none;
  FilterRun::attempt(this, needsParticles ? vtkDataObject::GetData(input) : nullptr, kDensityTask, none,
                     [&](FilterRun run) {
                       run.monitor.onWarning = nullptr;  // RequestData will give them
                       size = Execution(*this, run).ChooseSize();
                     });
  vtkInformation* output = outputs->GetInformationObject(0);
  const int extent[6] = {0, size.x - 1, 0, size.y - 1, 0, size.z - 1};
  output->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  output->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(output, VTK_FLOAT, 1);
  return 1;
}

int vtkMyriadParticleDensity::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                                  vtkInformationVector*) {
  requestOwnPiece(inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkMyriadParticleDensity::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  vtkImageData* image = vtkImageData::GetData(output);
  const int* whole = output->Get(Pipeline::WHOLE_EXTENT());
  const Vec3i size{whole[1] + 1, whole[3] + 1, whole[5] + 1};
  if (size.x == 0) return 1;  // RequestInformation has said why.
  const auto work = [&](const FilterRun& run) {
    if (!(this->DensityFactor >= 0 && this->DensityFactor <= VTK_FLOAT_MAX))
      throw std::runtime_error("DensityFactor must be finite and not negative");
    Execution execution(*this, run);
    const VoxelGrid grid = execution.Grid(size);
    const std::vector<float> density = execution.Density(grid);
    image->SetExtent(output->Get(Pipeline::UPDATE_EXTENT()));
    fillImage(image, grid, density, this->DensityFactor, this->ClampDensity ? 1 : VTK_FLOAT_MAX);
  };
  if (!FilterRun::attempt(this, vtkDataObject::GetData(inputs[0]), kDensityTask, this->Warned, work))
    image->Initialize();
  return 1;
}
