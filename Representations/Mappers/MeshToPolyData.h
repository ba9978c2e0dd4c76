#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Core/Scene/Mesh.h"

namespace myriad {

vtkSmartPointer<vtkPolyData> polyDataOf(const Mesh& mesh, bool withColors);

}  // namespace myriad
