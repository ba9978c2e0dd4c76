#pragma once

#include <vtkSmartPointer.h>

#include "Filters/DistributedBonds.h"

class vtkAbstractArray;
class vtkDataObject;
class vtkDataSetAttributes;
class vtkPolyData;

// The steps from any input to poly data with bonds.

namespace myriad {

using ArrayMap = std::function<vtkSmartPointer<vtkAbstractArray>(vtkAbstractArray*)>;

/// Replaces the arrays of `to`, which may be `from`, by what `map` makes of each of `from`. They keep their
/// names and their roles, such as active scalars.
void mapArrays(vtkDataSetAttributes* from, vtkDataSetAttributes* to, const ArrayMap& map);

/// Makes `output` a shallow copy of poly data. Of anything else it gets the points, each as a vertex, with
/// the point arrays that all blocks have, the lines and the field data.
void copyParticles(vtkDataObject* input, vtkPolyData* output);

/// Gives each of the first `count` points a vertex, in place of the old ones.
void setVertices(vtkPolyData* data, std::size_t count);

/// Replaces the line cells. Cell arrays are zero on the new ones.
void setLines(vtkPolyData* data, const Buffer<Bond>& bonds);

/// Appends other ranks' points with their arrays, marked as duplicates. Collective.
void appendBorrowedPoints(vtkPolyData* data, const Ranks& ranks, const Ranks::Lists<std::uint32_t>& borrowed);

}  // namespace myriad
