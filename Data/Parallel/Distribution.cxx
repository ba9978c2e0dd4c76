#include "Data/Parallel/Distribution.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <sstream>

#include "Core/Base/Hash.h"
#include "Data/Memory.h"
#include "Data/Origins.h"
#include "Data/RangedArray.h"

namespace myriad {
namespace {

struct ArraySpec {
  std::string name;
  int type = 0, components = 1;
};

/// The numeric point arrays of the first rank that has points.
std::vector<ArraySpec> arraysOf(const Ranks& ranks, vtkPolyData* piece) {
  std::string text;
  for (int i = 0; piece->GetNumberOfPoints() > 0 && i < piece->GetPointData()->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = piece->GetPointData()->GetArray(i);
    if (!array || !array->GetName() || array == piece->GetPointGhostArray()) continue;
    const int type = array->GetDataType() == VTK_BIT ? VTK_DOUBLE : array->GetDataType();
    text += std::to_string(type) + ' ' + std::to_string(array->GetNumberOfComponents()) + ' ' +
            array->GetName() + '\0';
  }
  std::istringstream list(ranks.firstText(text));
  std::vector<ArraySpec> specs;
  for (ArraySpec spec; list >> spec.type >> spec.components && std::getline(list.ignore(), spec.name, '\0');)
    specs.push_back(spec);
  return specs;
}

vtkSmartPointer<vtkDataArray> sendRecords(const Routes& routes, const ArraySpec& spec,
                                          const std::function<void(std::uint32_t, char*)>& read) {
  auto result = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(spec.type));
  result->SetName(spec.name.c_str());
  result->SetNumberOfComponents(spec.components);
  const std::size_t count = routes.countThrough(Routes::kBondEnd),
                    bytes = std::size_t{1} * spec.components * result->GetDataTypeSize();
  giveMemoryTo(result, allocateLarge(count * bytes), count * spec.components);
  routes.send(bytes, read, static_cast<char*>(result->GetVoidPointer(0)));
  return result;
}

/// A rank that lacks the array sends zeros.
vtkSmartPointer<vtkDataArray> sendArray(const Routes& routes, const ArraySpec& spec, vtkDataArray* own) {
  vtkSmartPointer<vtkDataArray> source =
      own && own->GetNumberOfComponents() == spec.components ? own : nullptr;
  if (source && source->GetDataType() != spec.type) {
    source.TakeReference(vtkDataArray::CreateDataArray(spec.type));
    source->DeepCopy(own);
  }
  const VtkArray values(source);
  const std::size_t bytes = std::size_t{1} * spec.components * vtkDataArray::GetDataTypeSize(spec.type);
  return sendRecords(routes, spec, [&](std::uint32_t index, char* record) {
    index < values.view.count
        ? std::memcpy(record, static_cast<const char*>(values.view.data) + index * bytes, bytes)
        : std::memset(record, 0, bytes);
  });
}

/// Merged input says itself where its points came from. `otherwise(index)` serves for any other.
template <class Value, class Otherwise>
vtkSmartPointer<vtkDataArray> sendOrigins(const Routes& routes, vtkPolyData* piece, const char* name,
                                          Otherwise otherwise) {
  const VtkArray given(piece->GetPointData()->GetArray(name));
  return sendRecords(
      routes, {name, vtkTypeTraits<Value>::VTKTypeID()}, [&](std::uint32_t index, char* record) {
        const auto value = static_cast<Value>(given.view ? given.view.at(index) : otherwise(index));
        std::memcpy(record, &value, sizeof value);
      });
}

/// Puts each sample in some image. A cell of few particles still needs enough of them.
std::vector<Regions::Sample> spreadOver(const ImageGrid& images, std::vector<Regions::Sample> samples) {
  constexpr std::size_t kLeast = 4096;
  if (!images.repeats() || samples.empty()) return samples;
  for (std::size_t i = 0, given = samples.size(); samples.size() < kLeast || i % given > 0; ++i)
    samples.push_back(samples[i]);
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i].position =
        samples[i].position + images.shiftOf(images.imageAt(scramble(i, 0) % images.size()));
  return samples;
}

}  // namespace

void Distribution::partition(const Ranks& ranks, vtkPolyData* piece) {
  const std::unique_ptr<Particles> particles = Particles::of(piece);
  piece_ = piece;
  result_ = nullptr;
  halo_ = 0;
  travels_ = ranks.any(particles->arePoints());
  const Cell cell = commonCellOf(ranks, piece, false);
  const ImageGrid images = ImageGrid::of(cell, imageCounts_);
  repeatedCell_ = images.repeats() ? std::optional(cell) : std::nullopt;
  regions_.emplace(spreadOver(images, particles->samplesOver(ranks)), ranks.count());
  share_ = {0, 0, regions_->box(ranks.self()), particles->boundsOver(ranks), particles->spacingOver(ranks)};
  if (travels_) return;
  // Each rank has them all, and reads only what its region needs.
  result_ = vtkSmartPointer<vtkPolyData>::New();
  result_->ShallowCopy(piece);
  share_.writeTo(result_);
  countSent_ = 0;
}

void Distribution::sendGeometry(const Ranks& ranks, const Routes& routes, vtkPolyData* piece) {
  const VtkArray positions = positionsOf(piece);
  const bool precise = ranks.any(positions.view.type == ValueType::Float64);
  result_ = vtkSmartPointer<vtkPolyData>::New();
  vtkNew<vtkPoints> points;
  points->SetData(sendArray(routes, {"Points", precise ? VTK_DOUBLE : VTK_FLOAT, 3}, positions.owner));
  result_->SetPoints(points);

  vtkNew<vtkCellArray> lines;
  for (const Routes::Bond& bond : routes.sendBonds()) lines->InsertNextCell({bond[0], bond[1]});
  result_->SetLines(lines);

  share_.owned = routes.countThrough(Routes::kOwned);
  share_.drawn = routes.countThrough(Routes::kHalo);
  result_->GetFieldData()->ShallowCopy(piece->GetFieldData());
  if (repeatedCell_) setPeriodicCell(result_, *repeatedCell_);
  share_.writeTo(result_);
  countSent_ = routes.countSent();
}

vtkPolyData* Distribution::update(const Ranks& ranks, vtkPolyData* piece, double halo,
                                  const ArrayFilter& isUsed) {
  // Normal blending looks at the pixels beside a border, which show the next few layers of particles.
  constexpr double kLeastHaloInSpacings = 3, kRoomToGrow = 1.25;
  if (ranks.any(piece != piece_)) partition(ranks, piece);
  if (!travels_) return result_;
  if (!result_ || halo > halo_) {
    result_ = nullptr;
    halo_ = repeatedCell_ ? HUGE_VAL : std::max(kRoomToGrow * halo, kLeastHaloInSpacings * share_.spacing);
  }
  std::vector<ArraySpec> missing;
  for (const ArraySpec& spec : arraysOf(ranks, piece)) {
    const bool wanted =
        spec.name != kOriginalPointArray && spec.name != kOriginalBlockArray && isUsed(spec.name.c_str());
    if (wanted && !(result_ && result_->GetPointData()->HasArray(spec.name.c_str()))) missing.push_back(spec);
  }
  if (result_ && missing.empty()) return result_;

  withRoutes(ranks, [&](const Routes& routes) {
    if (!result_) sendGeometry(ranks, routes, piece);
    for (const ArraySpec& spec : missing) {
      result_->GetPointData()->AddArray(
          sendArray(routes, spec, piece->GetPointData()->GetArray(spec.name.c_str())));
    }
  });
  return result_;
}

void Distribution::addOrigins(const Ranks& ranks) {
  if (!result_ || !travels_ || result_->GetPointData()->HasArray(kOriginalProcessArray)) return;
  vtkPointData* received = result_->GetPointData();
  const bool hasBlocks = ranks.any(piece_->GetPointData()->HasArray(kOriginalBlockArray));
  withRoutes(ranks, [&](const Routes& routes) {
    received->AddArray(sendOrigins<std::uint32_t>(routes, piece_, kOriginalPointArray,
                                                  [](std::uint32_t index) { return index; }));
    if (hasBlocks)
      received->AddArray(
          sendOrigins<std::uint32_t>(routes, piece_, kOriginalBlockArray, [](std::uint32_t) { return 0; }));
    received->AddArray(sendOrigins<std::uint16_t>(routes, piece_, kOriginalProcessArray,
                                                  [&](std::uint32_t) { return ranks.self(); }));
  });
}

// Routes take as much memory as an array, and so are worked out anew for each exchange.
void Distribution::withRoutes(const Ranks& ranks, const std::function<void(const Routes&)>& work) const {
  const VtkArray positions = positionsOf(piece_);
  vtkUnsignedCharArray* ghosts = piece_->GetPointGhostArray();
  work(Routes(ranks, *regions_, halo_, positions.view, ghosts ? ghosts->GetPointer(0) : nullptr,
              segmentsOf(piece_)));
  returnFreedMemory();
}

}  // namespace myriad
