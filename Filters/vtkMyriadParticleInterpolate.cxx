#include "vtkMyriadParticleInterpolate.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Core/Analysis/Blending.h"
#include "Core/Base/Homes.h"
#include "Data/RangedArray.h"
#include "Filters/BondedData.h"
#include "Filters/Identities.h"

namespace myriad {
namespace {

struct Whereabouts {
  std::int64_t id;
  int rank;
  std::uint32_t row;
};

constexpr std::uint32_t kGone = UINT32_MAX;

Buffer<Whereabouts> findInFrame(const Ranks& ranks, const ArrayView& ids, const Identities& frame) {
  const HomeRegister<Whereabouts> known(ranks, frame.owned, [&](std::size_t i) {
    return Whereabouts{frame.ids.wholeAt(i), ranks.self(), static_cast<std::uint32_t>(i)};
  });
  return known.lookUp(ranks, ids, [](const Whereabouts* one) {
    return one ? *one : Whereabouts{0, 0, kGone};
  });
}

/// For each point of `earlier`, its row in `later`, to which those of other ranks are added.
std::vector<std::uint32_t> matchRows(const FilterRun& run, vtkPolyData* earlier, vtkPolyData* later) {
  const Identities from(run, earlier), to(run, later);
  from.checkAgainst(to.rows);
  Buffer<Whereabouts> found = findInFrame(run.ranks, from.ids, to);
  Ranks::Lists<std::uint32_t> borrowed(run.ranks.count());
  for (Whereabouts& one : found) {
    if (one.row == kGone) one.rank = run.ranks.self();
    if (one.rank != run.ranks.self()) borrowed[one.rank].push_back(one.row);
  }
  std::vector<std::uint32_t> next{static_cast<std::uint32_t>(to.ids.count)}, rows(found.size());
  for (const auto& list : borrowed) next.push_back(static_cast<std::uint32_t>(next.back() + list.size()));
  for (std::size_t i = 0; i < rows.size(); ++i)
    rows[i] = found[i].rank == run.ranks.self() ? found[i].row : next[found[i].rank]++;
  // A rank that has lost all its particles still needs arrays to take the borrowed ones.
  if (to.ids.count == 0 && earlier->GetNumberOfPoints() > 0) {
    vtkNew<vtkPoints> points;
    points->SetDataType(earlier->GetPoints()->GetDataType());
    later->SetPoints(points);
    later->GetPointData()->CopyStructure(earlier->GetPointData());
  }
  appendBorrowedPoints(later, run.ranks, borrowed);
  return rows;
}

bool isCategory(vtkPolyData* data, const std::string& name) {
  static const std::set<std::string> kNames{"id",      "type",      "element", "molecule",
                                            "residue", "structure", "cluster"};
  return kNames.count(name) > 0 || data->GetFieldData()->HasArray((name + "_names").c_str());
}

void blendArrays(vtkPolyData* data, vtkPolyData* later, const std::vector<std::uint32_t>& rows,
                 double share) {
  for (int a = 0; a < data->GetPointData()->GetNumberOfArrays(); ++a) {
    vtkDataArray* array = data->GetPointData()->GetArray(a);
    const bool isReal = array && (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE);
    if (!isReal || !array->GetName() || isCategory(data, array->GetName())) continue;
    const std::string name = array->GetName();
    const VtkArray from(array), to(later->GetPointData()->GetArray(name.c_str()));
    const int width = from.view.components;
    if (!to.view || to.view.components != width || from.view.count != rows.size() ||
        to.view.count < static_cast<std::size_t>(later->GetNumberOfPoints()))
      continue;
    const bool isOrientation = name == "orientation" || name == "dipole";
    const int step = width <= 4 ? width : 1;
    data->GetPointData()->AddArray(mappedArray(from, [&](std::size_t i, double* result) {
      for (int first = 0; first < width; first += step) {
        double start[4], end[4];
        for (int c = 0; c < step; ++c) {
          start[c] = from.view.at(i, first + c);
          end[c] = rows[i] == kGone ? start[c] : to.view.at(rows[i], first + c);
        }
        blendTuples(start, end, step, isOrientation, share, result + first);
      }
    }));
  }
}

void blendPositions(vtkPolyData* data, const Cell& cell, vtkPolyData* later, const Cell& laterCell,
                    const std::vector<std::uint32_t>& rows, double share) {
  const VtkArray from = positionsOf(data), to = positionsOf(later);
  const PeriodicImages images(cell), laterImages(laterCell);
  vtkNew<vtkPoints> points;
  points->SetData(mappedArray(from, [&](std::size_t i, double* result) {
    const Vec3d start = from.view.vectorAt(i);
    Vec3d end = rows[i] == kGone ? start : to.view.vectorAt(rows[i]);
    const Vec3i cells = laterImages.wholeCells(images.fractionsOf(start) - laterImages.fractionsOf(end));
    end = isFinite(end) ? end + laterImages.cell().span(cells.as<double>()) : start;
    for (int axis = 0; axis < 3; ++axis) result[axis] = start[axis] + (end[axis] - start[axis]) * share;
  }));
  data->SetPoints(points);
}

void blendClocks(vtkFieldData* fields, vtkFieldData* later, double share) {
  for (const char* name : {"time", "timestep"}) {
    vtkDataArray *from = fields->GetArray(name), *to = later->GetArray(name);
    if (!from || !to || from->GetNumberOfValues() != 1 || to->GetNumberOfValues() != 1) continue;
    const auto between = vtk::TakeSmartPointer(from->NewInstance());
    between->SetName(name);
    between->InsertNextTuple1(from->GetTuple1(0) + (to->GetTuple1(0) - from->GetTuple1(0)) * share);
    fields->AddArray(between);
  }
}

}  // namespace
}  // namespace myriad

vtkStandardNewMacro(vtkMyriadParticleInterpolate);

bool vtkMyriadParticleInterpolate::IsBetweenFrames() const {
  return this->Frame + 1 < this->Times.size() && this->Time > this->Times[this->Frame];
}

std::optional<std::size_t> vtkMyriadParticleInterpolate::FrameToSee() const {
  for (const std::size_t frame : {this->Frame, this->Frame + 1}) {
    if (this->IsBetweenFrames() && this->Frames.count(frame) == 0) return frame;
  }
  return std::nullopt;
}

// With both frames at hand, the input stays where it is, and so reads nothing.
std::optional<std::size_t> vtkMyriadParticleInterpolate::FrameToChange() const {
  return this->IsBetweenFrames() || this->Frames.count(this->Frame) > 0 ? this->LastSeen : this->Frame;
}

void vtkMyriadParticleInterpolate::See(const myriad::FilterRun&, vtkPolyData* data, std::size_t frame) {
  this->Frames.erase(this->Frames.begin(), this->Frames.lower_bound(this->Frame));
  this->Frames.erase(this->Frames.upper_bound(this->Frame + 1), this->Frames.end());
  this->Frames[frame] = vtkSmartPointer<vtkPolyData>::New();
  this->Frames[frame]->ShallowCopy(data);
  this->LastSeen = frame;
}

void vtkMyriadParticleInterpolate::Change(const myriad::FilterRun& run, vtkPolyData* data) {
  using namespace myriad;
  if (this->Times.empty()) return;
  if (this->Frames.count(this->Frame) == 0) return this->See(run, data, this->Frame);
  data->ShallowCopy(this->Frames[this->Frame]);
  if (!this->IsBetweenFrames()) return;
  const double* times = &this->Times[this->Frame];
  const double share = (this->Time - times[0]) / (times[1] - times[0]);
  vtkNew<vtkPolyData> later;
  later->ShallowCopy(this->Frames[this->Frame + 1]);
  const Cell cell = run.commonCell(data), given = run.commonCell(later);
  const bool haveCells = cell.exists() && given.exists();
  const std::vector<std::uint32_t> rows = matchRows(run, data, later);
  run.monitor.progress(0.5);
  if (!rows.empty()) blendPositions(data, cell, later, haveCells ? given : cell, rows, share);
  blendArrays(data, later, rows, share);
  blendClocks(data->GetFieldData(), later->GetFieldData(), share);
  if (haveCells) setPeriodicCell(data, cell.towards(given, share));
}
