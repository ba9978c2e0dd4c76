#include "Representations/ClipPlanes.h"

#include <vtkAbstractTransform.h>
#include <vtkBox.h>

#include "Core/Base/Geometry.h"

namespace myriad {
namespace {

void addPlane(vtkPlaneCollection* planes, Vec3d origin, Vec3d normal) {
  vtkNew<vtkPlane> plane;
  plane->SetOrigin(&origin.x);
  plane->SetNormal(&normal.x);
  planes->AddItem(plane);
}

void addFaces(vtkPlaneCollection* planes, vtkBox* box) {
  for (int face = 0; face < 6; ++face) {
    Vec3d origin, normal;
    origin[face / 2] = box->GetBounds()[face];
    normal[face / 2] = face % 2 ? -1 : 1;
    if (box->GetTransform()) {
      vtkAbstractTransform* toWorld = box->GetTransform()->GetInverse();
      toWorld->TransformNormalAtPoint(&origin.x, &normal.x, &normal.x);
      toWorld->TransformPoint(&origin.x, &origin.x);
    }
    addPlane(planes, origin, normal);
  }
}

}  // namespace

vtkSmartPointer<vtkPlaneCollection> clipPlanesOf(vtkImplicitFunction* function) {
  auto planes = vtkSmartPointer<vtkPlaneCollection>::New();
  if (auto* box = vtkBox::SafeDownCast(function)) addFaces(planes, box);
  if (auto* plane = vtkPlane::SafeDownCast(function)) {
    // ParaView's plane has an offset that only its value shows.
    Vec3d origin, normal;
    plane->GetOrigin(&origin.x);
    plane->GetNormal(&normal.x);
    addPlane(planes, origin - normal * (plane->EvaluateFunction(&origin.x) / dot(normal, normal)),
             normal * -1);
  }
  return planes;
}

}  // namespace myriad
