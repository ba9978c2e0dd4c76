#pragma once

// All that the source must know about the versions of VTK and ParaView that Myriad builds with.

#include <vtkVersionMacros.h>

// VTK 9.4 (ParaView 6) loads OpenGL with glad in place of GLEW.
#if __has_include(<vtk_glad.h>)
#include <vtk_glad.h>
#else
#include <vtk_glew.h>
#endif

class vtkDataArray;

namespace myriad {

/// Of a `vtkUnstructuredGrid`. From VTK 9.6 (ParaView 6.1) on, cells of one type may have an implicit array,
/// for which the older call gives null.
template <class Grid>
vtkDataArray* cellTypesOf(Grid* grid) {
#if VTK_MAJOR_VERSION * 100 + VTK_MINOR_VERSION >= 906
  return grid->GetCellTypes();
#else
  return grid->GetCellTypesArray();
#endif
}

}  // namespace myriad
