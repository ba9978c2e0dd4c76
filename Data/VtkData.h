#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <array>
#include <optional>
#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Cell.h"
#include "Core/Base/Ranks.h"
#include "vtkMyriadDataModule.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkDataSet;
class vtkMatrix4x4;

namespace myriad {

/// Modification times are unique across objects, so this also tells one object from another. 0 for null.
inline vtkMTimeType stampOf(vtkObject* object) { return object ? object->GetMTime() : 0; }

/// The values of a VTK array, and what keeps them alive.
struct VTKMYRIADDATA_EXPORT VtkArray {
  vtkSmartPointer<vtkDataArray> owner;
  ArrayView view;

  VtkArray() = default;
  /// Copies only an array that is not interleaved numbers, or not real if `mustBeReal`. May be null.
  explicit VtkArray(vtkDataArray* array, bool mustBeReal = false);
};

/// The points of any data set, as float or double triples.
VTKMYRIADDATA_EXPORT VtkArray positionsOf(vtkDataSet* data);

/// How many points are left when the copies of other pieces' points at the end are not counted.
VTKMYRIADDATA_EXPORT std::size_t countWithoutGhosts(vtkDataSet* data);

/// The two points of each segment of each line.
VTKMYRIADDATA_EXPORT std::vector<std::array<std::uint32_t, 2>> segmentsOf(vtkDataSet* data);

/// The simulation cell in the field arrays `cell`, `cell_origin` and `pbc`. An array with the wrong number of
/// values counts as missing or, if `mustBeSound`, throws `std::runtime_error`.
VTKMYRIADDATA_EXPORT std::optional<Cell> periodicCellOf(vtkDataSet* data, bool mustBeSound = false);

/// The same, or that of another rank if this piece has none, or else open space. Collective.
VTKMYRIADDATA_EXPORT Cell commonCellOf(const Ranks& ranks, vtkDataSet* data, bool mustBeSound);

VTKMYRIADDATA_EXPORT void setPeriodicCell(vtkDataSet* data, const Cell& cell);

VTKMYRIADDATA_EXPORT Affine affineOf(const vtkMatrix4x4* matrix);

/// A field array that the reader adds to a frame with under half the particles of its fullest: that one's
/// time.
constexpr const char* kFullerTimeArray = "fuller_time";
/// A field array that the reader adds if it has derived `radius` from `element`.
constexpr const char* kRadiusFromElementArray = "radius_from_element";

struct DataBlock {
  vtkDataSet* data;
  unsigned int flatIndex;
};

/// The leaves of a composite data set that have points, or a plain data set itself.
VTKMYRIADDATA_EXPORT std::vector<DataBlock> blocksOf(vtkDataObject* data);

/// The one with the most points; null if there is none.
VTKMYRIADDATA_EXPORT vtkDataSet* largestBlockOf(vtkDataObject* data);

/// What feeds an algorithm's first input, leaving out the filter that ParaView puts after each source.
VTKMYRIADDATA_EXPORT vtkAlgorithm* producerOf(vtkAlgorithm* consumer);

}  // namespace myriad
