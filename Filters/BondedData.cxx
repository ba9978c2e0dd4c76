#include "Filters/BondedData.h"

#include <vtkAppendPolyData.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <stdexcept>

#include "Data/PointGathering.h"
#include "Filters/FilterInput.h"

namespace myriad {
namespace {

using Array = vtkSmartPointer<vtkAbstractArray>;

template <class Ids, class PointAt>
vtkSmartPointer<vtkCellArray> cellsOfType(std::size_t count, int size, PointAt pointAt) {
  vtkNew<Ids> offsets, points;
  if (!offsets->SetNumberOfValues(count + 1) || !points->SetNumberOfValues(count * size))
    throw std::bad_alloc();
  auto *offset = offsets->GetPointer(0), *point = points->GetPointer(0);
#pragma omp parallel for
  for (std::size_t c = 0; c < count; ++c) {
    offset[c] = c * size;
    for (int k = 0; k < size; ++k) point[c * size + k] = pointAt(c, k);
  }
  offset[count] = count * size;
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(offsets.Get(), points.Get());
  return cells;
}

/// `count` cells of `size` points each, where point k of cell c is `pointAt(c, k)`.
template <class PointAt>
vtkSmartPointer<vtkCellArray> makeCells(std::size_t count, int size, std::size_t points, PointAt pointAt) {
  return std::max(count * size, points) <= VTK_INT_MAX ? cellsOfType<vtkTypeInt32Array>(count, size, pointAt)
                                                       : cellsOfType<vtkTypeInt64Array>(count, size, pointAt);
}

void addMissingArrays(vtkFieldData* from, vtkFieldData* to) {
  for (int a = 0; from && a < from->GetNumberOfArrays(); ++a) {
    if (!to->HasArray(from->GetArrayName(a))) to->AddArray(from->GetAbstractArray(a));
  }
}

/// Without the field data, in which a composite's own arrays come first.
vtkSmartPointer<vtkPolyData> pointsOf(vtkDataSet* block) {
  auto data = gatherPoints(block);
  data->GetFieldData()->Initialize();
  return data;
}

/// The points' ghost flags, which are added if there are none.
unsigned char* ghostFlags(vtkPolyData* data) {
  if (!Duplicates(data).possible()) {
    vtkNew<vtkUnsignedCharArray> flags;
    flags->SetName(vtkDataSetAttributes::GhostArrayName());
    if (!flags->SetNumberOfValues(data->GetNumberOfPoints())) throw std::bad_alloc();
    std::fill_n(flags->GetPointer(0), data->GetNumberOfPoints(), 0);
    data->GetPointData()->AddArray(flags);
  }
  return static_cast<unsigned char*>(
      data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName())->GetVoidPointer(0));
}

/// The size of a tuple that can be copied as bytes, else 0.
std::size_t tupleBytes(vtkAbstractArray* array) {
  return array->IsNumeric() && array->GetDataType() != VTK_BIT
             ? array->GetDataTypeSize() * array->GetNumberOfComponents()
             : 0;
}

/// A copy in which `added` blank tuples take the place of the `removed` ones from `first` on.
Array spliced(vtkAbstractArray* array, vtkIdType first, vtkIdType removed, vtkIdType added) {
  auto result = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(array->GetDataType()));
  result->SetName(array->GetName());
  result->SetNumberOfComponents(array->GetNumberOfComponents());
  result->CopyComponentNames(array);
  const vtkIdType rest = array->GetNumberOfTuples() - first - removed;
  if (rest < 0) throw std::runtime_error("an array of the input has too few values");
  if (!result->SetNumberOfValues((first + added + rest) * array->GetNumberOfComponents()))
    throw std::bad_alloc();
  if (const std::size_t bytes = tupleBytes(array)) {
    const auto* from = static_cast<const char*>(array->GetVoidPointer(0));
    char* to = std::copy_n(from, first * bytes, static_cast<char*>(result->GetVoidPointer(0)));
    std::copy_n(from + (first + removed) * bytes, rest * bytes, std::fill_n(to, added * bytes, 0));
    return result;
  }
  if (auto* bits = vtkDataArray::SafeDownCast(result)) bits->Fill(0);
  for (vtkIdType i = 0; i < first; ++i) result->SetTuple(i, i, array);
  for (vtkIdType i = 0; i < rest; ++i) result->SetTuple(first + added + i, first + removed + i, array);
  return result;
}

void spliceAll(vtkDataSetAttributes* arrays, vtkIdType first, vtkIdType removed, vtkIdType added) {
  mapArrays(arrays, arrays, [&](vtkAbstractArray* array) { return spliced(array, first, removed, added); });
}

/// The positions, then the named point arrays by name, so that the order is the same on all ranks.
std::vector<vtkAbstractArray*> travellingArrays(vtkPolyData* data) {
  std::vector<vtkAbstractArray*> arrays{data->GetPoints()->GetData()};
  for (int a = 0; a < data->GetPointData()->GetNumberOfArrays(); ++a) {
    if (data->GetPointData()->GetArrayName(a)) arrays.push_back(data->GetPointData()->GetAbstractArray(a));
  }
  std::sort(arrays.begin() + 1, arrays.end(),
            [](auto* a, auto* b) { return std::strcmp(a->GetName(), b->GetName()) < 0; });
  return arrays;
}

std::string layoutOf(const std::vector<vtkAbstractArray*>& arrays) {
  std::string layout;
  for (vtkAbstractArray* array : arrays) {
    layout += layout.empty() ? std::string("points") : std::string(", ") + array->GetName();
    layout += ": " + std::to_string(array->GetNumberOfComponents()) + ' ' + array->GetDataTypeAsString();
  }
  return layout;
}

void pack(vtkAbstractArray* array, const std::vector<std::uint32_t>& points, std::vector<char>& message) {
  if (const std::size_t bytes = tupleBytes(array)) {
    const auto* values = static_cast<const char*>(array->GetVoidPointer(0));
    for (const std::size_t i : points)
      message.insert(message.end(), values + i * bytes, values + (i + 1) * bytes);
    return;
  }
  const vtkIdType components = array->GetNumberOfComponents();
  for (const vtkIdType i : points) {
    for (vtkIdType c = 0; c < components; ++c) {
      const std::string text = array->GetVariantValue(i * components + c).ToString();
      message.insert(message.end(), text.c_str(), text.c_str() + std::strlen(text.c_str()) + 1);
    }
  }
}

const char* unpack(const char* message, vtkAbstractArray* array, vtkIdType first, vtkIdType count) {
  if (const std::size_t bytes = tupleBytes(array)) {
    std::copy_n(message, count * bytes, static_cast<char*>(array->GetVoidPointer(0)) + first * bytes);
    return message + count * bytes;
  }
  const vtkIdType components = array->GetNumberOfComponents();
  for (vtkIdType v = first * components; v < (first + count) * components; ++v) {
    array->SetVariantValue(v, message);
    message += std::strlen(message) + 1;
  }
  return message;
}

void appendMessages(vtkPolyData* data, const Ranks::Lists<char>& messages,
                    const Ranks::Lists<std::uint32_t>& borrowed) {
  const vtkIdType own = data->GetNumberOfPoints();
  vtkIdType added = 0, next = own;
  for (const auto& points : borrowed) added += points.size();
  if (added == 0) return;
  spliceAll(data->GetPointData(), own, 0, added);
  vtkNew<vtkPoints> points;
  points->SetData(vtkDataArray::SafeDownCast(spliced(data->GetPoints()->GetData(), own, 0, added)));
  data->SetPoints(points);
  for (std::size_t rank = 0; rank < messages.size(); ++rank) {
    const char* message = messages[rank].data();
    for (vtkAbstractArray* array : travellingArrays(data))
      message = unpack(message, array, next, borrowed[rank].size());
    next += borrowed[rank].size();
  }
  std::fill_n(ghostFlags(data) + own, added, Duplicates::kFlag);
}

}  // namespace

void mapArrays(vtkDataSetAttributes* from, vtkDataSetAttributes* to, const ArrayMap& map) {
  int roles[vtkDataSetAttributes::NUM_ATTRIBUTES];
  from->GetAttributeIndices(roles);
  std::vector<Array> results;
  for (int a = 0; a < from->GetNumberOfArrays(); ++a) {
    const Array& array = results.emplace_back(map(from->GetAbstractArray(a)));
    array->SetName(from->GetArrayName(a));
    array->CopyComponentNames(from->GetAbstractArray(a));
  }
  to->Initialize();
  for (const Array& array : results) to->AddArray(array);
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
    if (roles[role] >= 0) to->SetActiveAttribute(roles[role], role);
  }
}

void copyParticles(vtkDataObject* input, vtkPolyData* output) {
  if (vtkPolyData::SafeDownCast(input)) {
    output->ShallowCopy(input);
    return;
  }
  std::vector<vtkDataSet*> blocks;
  for (const DataBlock& block : blocksOf(input)) {
    if (block.data->GetNumberOfPoints() > 0) blocks.push_back(block.data);
  }
  if (blocks.size() == 1) {
    output->ShallowCopy(pointsOf(blocks[0]));
  } else if (!blocks.empty()) {
    const bool ghosts =
        std::any_of(blocks.begin(), blocks.end(), [](auto* block) { return Duplicates(block).possible(); });
    vtkNew<vtkAppendPolyData> append;
    for (vtkDataSet* block : blocks) {
      const auto points = pointsOf(block);
      if (ghosts) ghostFlags(points);  // Appending keeps only the arrays that all blocks have.
      append->AddInputData(points);
    }
    append->Update();
    output->ShallowCopy(append->GetOutput());
  }
  setVertices(output, output->GetNumberOfPoints());
  addMissingArrays(input->GetFieldData(), output->GetFieldData());
  for (vtkDataSet* block : blocks) addMissingArrays(block->GetFieldData(), output->GetFieldData());
}

void setVertices(vtkPolyData* data, std::size_t count) {
  data->SetVerts(makeCells(count, 1, count, [](std::size_t cell, int) { return cell; }));
}

void setLines(vtkPolyData* data, const Buffer<Bond>& bonds) {
  spliceAll(data->GetCellData(), data->GetNumberOfVerts(), data->GetNumberOfLines(), bonds.size());
  data->SetLines(makeCells(bonds.size(), 2, data->GetNumberOfPoints(), [&](std::size_t b, int end) {
    return end == 0 ? bonds[b].first : bonds[b].second;
  }));
  data->DeleteCells();  // The table of cell types and the links were copied from the input.
}

void appendBorrowedPoints(vtkPolyData* data, const Ranks& ranks,
                          const Ranks::Lists<std::uint32_t>& borrowed) {
  if (ranks.count() == 1) return;
  const Ranks::Lists<std::uint32_t> lent = ranks.exchange(borrowed);
  ghostFlags(data);
  const bool takesPart =
      data->GetNumberOfPoints() > 0 ||
      std::any_of(borrowed.begin(), borrowed.end(), [](auto& rows) { return !rows.empty(); });
  const auto arrays = takesPart ? travellingArrays(data) : std::vector<vtkAbstractArray*>();
  const std::string layout = layoutOf(arrays), common = ranks.firstText(layout);
  if (!layout.empty() && layout != common)
    throw std::runtime_error("the ranks have different point arrays (" + common + "; and " + layout + ")");
  Ranks::Lists<char> messages(ranks.count());
  for (int rank = 0; rank < ranks.count(); ++rank) {
    for (vtkAbstractArray* array : arrays) pack(array, lent[rank], messages[rank]);
  }
  appendMessages(data, ranks.exchange(std::move(messages)), borrowed);
}

}  // namespace myriad
