#include "Representations/Distribution.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <sstream>

#include "Core/Base/Spacing.h"
#include "Data/Memory.h"

#include "Representations/GlobalMeasures.h"
#include "Representations/Mappers/Picking.h"

namespace myriad {
namespace {

struct ArraySpec {
  std::string name;
  int type = 0, components = 1;
};

bool isOrigin(const ArraySpec& spec) {
  return spec.name == kOriginalPointArray || spec.name == kOriginalBlockArray;
}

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

vtkSmartPointer<vtkDataArray> sendRecords(const Ranks& ranks, const Routes& routes, const ArraySpec& spec,
                                          const std::function<void(std::uint32_t, char*)>& read) {
  auto result = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(spec.type));
  result->SetName(spec.name.c_str());
  result->SetNumberOfComponents(spec.components);
  const std::size_t count = routes.countThrough(Routes::kBondEnd),
                    bytes = std::size_t{1} * spec.components * result->GetDataTypeSize();
  ranks.together([&] {
    result->SetVoidArray(allocateLarge(count * bytes), static_cast<vtkIdType>(count) * spec.components, 0,
                         vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  });
  routes.send(bytes, read, static_cast<char*>(result->GetVoidPointer(0)));
  return result;
}

/// A rank that lacks the array sends zeros.
vtkSmartPointer<vtkDataArray> sendArray(const Ranks& ranks, const Routes& routes, const ArraySpec& spec,
                                        vtkDataArray* own) {
  vtkSmartPointer<vtkDataArray> source =
      own && own->GetNumberOfComponents() == spec.components ? own : nullptr;
  if (source && source->GetDataType() != spec.type) {
    source.TakeReference(vtkDataArray::CreateDataArray(spec.type));
    source->DeepCopy(own);
  }
  const VtkArray values(source);
  const std::size_t bytes = values.view.components * values.view.valueBytes();
  return sendRecords(ranks, routes, spec, [&](std::uint32_t index, char* record) {
    if (index < values.view.count)
      std::memcpy(record, static_cast<const char*>(values.view.data) + index * bytes, bytes);
  });
}

}  // namespace

void Distribution::partition(const Ranks& ranks, vtkPolyData* piece) {
  constexpr std::size_t kSamplesPerRank = 512, kLeastSamples = 8192;
  const VtkArray all = positionsOf(piece);
  const ArrayView positions{all.view.data, all.view.type, countWithoutGhosts(piece), 3};
  share_.spacing = globalSpacing(ranks, positions);
  share_.bounds = globalBounds(ranks, positions);

  const std::size_t wanted =
      std::min(positions.count, std::max(kSamplesPerRank, kLeastSamples / ranks.count()));
  std::vector<Regions::Sample> own;
  for (std::size_t i = 0; i < wanted; ++i) {
    const Vec3d position = positions.vectorAt(wanted == positions.count ? i : probeIndex(i, positions.count));
    if (isFinite(position))
      own.push_back(
          {position, static_cast<double>(positions.count) / static_cast<double>(wanted), ranks.self()});
  }
  regions_.emplace(joined(ranks.exchange(Ranks::Lists<Regions::Sample>(ranks.count(), own))), ranks.count());
  share_.region = regions_->box(ranks.self());
}

// Each rank has the whole tree, and reads only the blocks that its region needs.
void Distribution::shareStore(const Ranks& ranks, const StoreFrame& frame, vtkPolyData* piece) {
  constexpr std::size_t kSamples = 16384;
  const std::vector<BrickNode>& nodes = frame.tree().nodes();
  std::vector<Regions::Sample> samples;
  for (std::size_t i = 0; i < std::min(kSamples, nodes.size()); ++i) {
    const BrickNode& node = nodes[nodes.size() <= kSamples ? i : probeIndex(i, nodes.size())];
    if (node.isBrick()) samples.push_back({node.centre(), static_cast<double>(node.count), -1});
  }
  share_ = {0, 0, Regions(samples, ranks.count()).box(ranks.self()), frame.directory().bounds,
            frame.directory().spacing};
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
  points->SetData(sendArray(ranks, routes, {"Points", precise ? VTK_DOUBLE : VTK_FLOAT, 3}, positions.owner));
  result_->SetPoints(points);

  vtkNew<vtkCellArray> lines;
  for (const Routes::Bond& bond : routes.sendBonds()) lines->InsertNextCell({bond[0], bond[1]});
  result_->SetLines(lines);

  share_.owned = routes.countThrough(Routes::kOwned);
  share_.drawn = routes.countThrough(Routes::kHalo);
  result_->GetFieldData()->ShallowCopy(piece->GetFieldData());
  share_.writeTo(result_);
  countSent_ = routes.countSent();
}

vtkPolyData* Distribution::update(const Ranks& ranks, vtkPolyData* piece, double halo,
                                  const ArrayFilter& isUsed) {
  // Normal blending looks at the pixels beside a border, which show the next few layers of particles.
  constexpr double kLeastHaloInSpacings = 3, kRoomToGrow = 1.25;
  if (const StoreFramePointer frame = storeFrameOf(piece); !ranks.any(!frame)) {
    if (std::exchange(piece_, piece) != piece) shareStore(ranks, *frame, piece);
    return result_;
  }
  if (ranks.any(piece != piece_)) {
    result_ = nullptr;
    piece_ = piece;
    partition(ranks, piece);
    halo_ = 0;
  }
  if (!result_ || halo > halo_) {
    result_ = nullptr;
    halo_ = std::max(kRoomToGrow * halo, kLeastHaloInSpacings * share_.spacing);
  }
  std::vector<ArraySpec> missing;
  for (const ArraySpec& spec : arraysOf(ranks, piece)) {
    const bool wanted = !isOrigin(spec) && isUsed(spec.name.c_str());
    if (wanted && !(result_ && result_->GetPointData()->HasArray(spec.name.c_str()))) missing.push_back(spec);
  }
  if (result_ && missing.empty()) return result_;

  withRoutes(ranks, [&](const Routes& routes) {
    if (!result_) sendGeometry(ranks, routes, piece);
    for (const ArraySpec& spec : missing) {
      result_->GetPointData()->AddArray(
          sendArray(ranks, routes, spec, piece->GetPointData()->GetArray(spec.name.c_str())));
    }
  });
  return result_;
}

void Distribution::addOrigins(const Ranks& ranks) {
  if (!result_ || storeFrameOf(result_) || result_->GetPointData()->HasArray(kOriginalProcessArray)) return;
  vtkPointData *own = piece_->GetPointData(), *received = result_->GetPointData();
  const std::vector<ArraySpec> specs = arraysOf(ranks, piece_);
  withRoutes(ranks, [&](const Routes& routes) {
    // Merged input says itself where its points came from.
    for (const ArraySpec& spec : specs) {
      if (isOrigin(spec))
        received->AddArray(sendArray(ranks, routes, spec, own->GetArray(spec.name.c_str())));
    }
    if (!received->HasArray(kOriginalPointArray)) {
      received->AddArray(
          sendRecords(ranks, routes, {kOriginalPointArray, VTK_TYPE_UINT32},
                      [](std::uint32_t index, char* record) { std::memcpy(record, &index, sizeof index); }));
    }
    const auto self = static_cast<std::uint16_t>(ranks.self());
    received->AddArray(
        sendRecords(ranks, routes, {kOriginalProcessArray, VTK_TYPE_UINT16},
                    [&](std::uint32_t, char* record) { std::memcpy(record, &self, sizeof self); }));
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
