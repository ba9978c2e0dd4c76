#include "Filters/Subset.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cstring>
#include <numeric>

#include "Core/Base/IdNumbers.h"
#include "Core/Base/Threads.h"
#include "Core/Store/Store.h"
#include "Data/RangedArray.h"
#include "Filters/BondedData.h"

namespace myriad {
namespace {

constexpr std::size_t kRowsPerTask = 1 << 16;

template <class Work>
void forEachRange(std::size_t count, const Work& work) {
  forEachInParallel((count + kRowsPerTask - 1) / kRowsPerTask, [&](std::size_t task, int) {
    work(task * kRowsPerTask, std::min(count, (task + 1) * kRowsPerTask));
  });
}

Buffer<std::uint32_t> rowsIn(const Mask& chosen, std::size_t first) {
  std::vector<std::size_t> starts(chosen.size() / kRowsPerTask + 2);
  forEachRange(chosen.size(), [&](std::size_t begin, std::size_t end) {
    starts[begin / kRowsPerTask + 1] = std::accumulate(&chosen[begin], chosen.data() + end, 0U);
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<std::uint32_t> rows(starts.back());
  forEachRange(chosen.size(), [&](std::size_t begin, std::size_t) {
    const std::size_t task = begin / kRowsPerTask;
    // No branch on the mask, which may be random.
    for (std::size_t i = begin, next = starts[task]; next < starts[task + 1]; next += chosen[i++])
      rows[next] = static_cast<std::uint32_t>(first + i);
  });
  return rows;
}

/// `paged` is null for values in memory. Row `first` is the first of `from`.
void copyRows(const ArrayView& from, const PagedArray* paged, const Buffer<std::uint32_t>& rows,
              std::size_t first, void* to) {
  from.visit([&](auto* values) {
    auto* target = static_cast<std::decay_t<decltype(*values)>*>(to);
    const std::size_t width = from.components;
    forEachRange(rows.size(), [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end;) {
        Pins pins;
        pins.add(paged, rows[i], 1);
        const std::size_t limit =
            paged ? (rows[i] / kSlotsPerBlock + std::size_t{1}) * kSlotsPerBlock : SIZE_MAX;
        for (; i < end && rows[i] < limit; ++i) {
          for (std::size_t c = 0; c < width; ++c)
            target[i * width + c] = values[(rows[i] - first) * width + c];
        }
      }
    });
  });
}

vtkSmartPointer<vtkAbstractArray> emptyLike(vtkAbstractArray* array) {
  auto copy = vtk::TakeSmartPointer(array->NewInstance());
  copy->SetNumberOfComponents(array->GetNumberOfComponents());
  return copy;
}

}  // namespace

void Subset::add(const Particles::Batch& batch, const Mask& chosen) {
  checkCountOfRank(batch.first + chosen.size());
  Part part{size_, rowsIn(chosen, batch.first), nullptr};
  part.positions = newArray(batch.positions.type, 3, part.rows.size());
  copyRows(batch.positions, nullptr, part.rows, batch.first, part.positions->GetVoidPointer(0));
  size_ += part.rows.size();
  parts_.push_back(std::move(part));
}

vtkSmartPointer<vtkDataArray> Subset::joinedPositions() const {
  if (parts_.size() == 1) return parts_[0].positions;
  auto all =
      newArray(parts_.empty() ? ValueType::Float32 : VtkArray(parts_[0].positions).view.type, 3, size_);
  for (const Part& part : parts_) {
    if (part.rows.empty()) continue;
    std::memcpy(all->GetVoidPointer(3 * part.first), part.positions->GetVoidPointer(0),
                3 * part.rows.size() * all->GetDataTypeSize());
  }
  return all;
}

std::vector<Vec3d> Subset::positions() const {
  const VtkArray all(joinedPositions());
  std::vector<Vec3d> positions(size_);
  for (std::size_t i = 0; i < size_; ++i) positions[i] = all.view.vectorAt(i);
  return positions;
}

vtkSmartPointer<vtkAbstractArray> Subset::valuesOf(const Particles& particles,
                                                   vtkAbstractArray* array) const {
  auto* numbers = vtkDataArray::SafeDownCast(array);
  const StoredColumn* column = particles.pagedValuesOf(numbers);
  if (!column && array->GetNumberOfTuples() < static_cast<vtkIdType>(particles.owned()))
    throw std::runtime_error("an array of the input has too few values");
  if (!numbers || array->GetDataType() == VTK_BIT) {
    auto copy = emptyLike(array);
    for (const Part& part : parts_) {
      for (std::size_t i = 0; i < part.rows.size(); ++i) copy->InsertNextTuple(part.rows[i], array);
    }
    return copy;
  }
  const VtkArray held(column ? nullptr : numbers);
  const ArrayView& view = column ? column->view : held.view;
  auto copy = column ? newArray(view.type, view.components, size_)
                     : newArray(held.owner->GetDataType(), view.components, size_);
  for (const Part& part : parts_) {
    copyRows(view, column ? column->paged.get() : nullptr, part.rows, 0,
             copy->GetVoidPointer(static_cast<vtkIdType>(part.first) * view.components));
  }
  return copy;
}

void Subset::keepCells(vtkPolyData* from, vtkPolyData* to) const {
  constexpr auto kGone = ~std::uint32_t{0};
  const std::size_t owned = countWithoutGhosts(to);
  setVertices(to, owned);
  const auto segments = segmentsOf(from);
  const auto vertices = static_cast<std::size_t>(from->GetNumberOfVerts());
  // Cell arrays carry over where each particle has its vertex and each bond its line.
  const bool keepsArrays = from->GetCellData()->GetNumberOfArrays() > 0 &&
                           vertices == countWithoutGhosts(from) &&
                           static_cast<std::size_t>(from->GetNumberOfCells()) == vertices + segments.size();
  if (parts_.empty() || (segments.empty() && !keepsArrays)) return;

  const Buffer<std::uint32_t>& rows = parts_[0].rows;  // what has cells is in memory, and comes as one batch
  std::vector<std::uint32_t> places(from->GetNumberOfPoints(), kGone);
  for (std::uint32_t i = 0; i < rows.size(); ++i) places[rows[i]] = i;
  std::vector<std::size_t> cells(rows.data(), rows.data() + (keepsArrays ? owned : 0));
  std::vector<Bond> bonds;
  for (std::size_t s = 0; s < segments.size(); ++s) {
    const Bond bond{places[segments[s][0]], places[segments[s][1]]};
    if (bond.first == kGone || bond.second == kGone) continue;
    bonds.push_back(bond);
    if (keepsArrays) cells.push_back(vertices + s);
  }
  setLines(to, Buffer<Bond>::borrow(bonds.data(), bonds.size()));
  if (!keepsArrays) return;
  mapArrays(from->GetCellData(), to->GetCellData(), [&](vtkAbstractArray* array) {
    auto copy = emptyLike(array);
    for (const std::size_t cell : cells) copy->InsertNextTuple(static_cast<vtkIdType>(cell), array);
    return copy;
  });
}

void Subset::keepIn(const Particles& particles, vtkPolyData* data) const {
  if (particles.arePoints() && size_ == particles.owned()) return;
  vtkNew<vtkPolyData> kept;
  vtkNew<vtkPoints> points;
  points->SetData(joinedPositions());
  points->GetData()->SetName("Points");
  kept->SetPoints(points);
  kept->GetFieldData()->ShallowCopy(data->GetFieldData());
  mapArrays(data->GetPointData(), kept->GetPointData(),
            [&](auto* array) { return valuesOf(particles, array); });
  keepCells(data, kept);
  data->ShallowCopy(kept);
}

}  // namespace myriad
