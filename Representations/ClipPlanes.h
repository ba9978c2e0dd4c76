#pragma once

#include <vtkPlaneCollection.h>
#include <vtkSmartPointer.h>

namespace myriad {

/// The planes whose normals point into what ParaView's Clip filter would keep of a plane or a box.
/// None for any other function, or for null.
vtkSmartPointer<vtkPlaneCollection> clipPlanesOf(vtkImplicitFunction* function);

}  // namespace myriad
