#include "Representations/Mappers/VtkView.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkMatrix4x4.h>
#include <vtkPlaneCollection.h>
#include <vtkPropCollection.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include "Data/VtkData.h"

namespace myriad {
namespace {

Vec3d vectorOf(const double* values) { return {values[0], values[1], values[2]}; }

Light lightOf(vtkLight* source, const Camera& camera) {
  const Affine& worldToView = camera.worldToView();
  const double scale = camera.worldScale();
  const Vec3d position = vectorOf(source->GetTransformedPosition());
  const Vec3d direction = normalized(vectorOf(source->GetTransformedFocalPoint()) - position);
  const bool spot = source->GetPositional() && source->GetConeAngle() < 90;
  return {
      Float4::of(vectorOf(source->GetDiffuseColor()) * source->GetIntensity()),
      Float4::of(worldToView.direction(direction), spot ? std::cos(source->GetConeAngle() * kPi / 180) : -2),
      Float4::of(worldToView.point(position * scale), source->GetPositional() ? 1 : 0),
      Float4::of(vectorOf(source->GetAttenuationValues()) * Vec3d{1, 1 / scale, 1 / scale / scale},
                 source->GetExponent())};
}

}  // namespace

std::vector<Plane> planesInData(vtkPlaneCollection* planes, const Affine& dataToWorld) {
  std::vector<Plane> result;
  for (int i = 0; planes && i < planes->GetNumberOfItems(); ++i) {
    const Vec3d normal = vectorOf(planes->GetItem(i)->GetNormal()),
                origin = vectorOf(planes->GetItem(i)->GetOrigin());
    if (isFinite(normal + origin) && normal != Vec3d{})
      result.push_back(Plane{normal, -dot(normal, origin)}.before(dataToWorld));
  }
  return result;
}

Camera cameraOf(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport,
                vtkPlaneCollection* clipPlanes) {
  vtkCamera* source = renderer->GetActiveCamera();
  Matrix4 worldToClip;
  vtkMatrix4x4::Multiply4x4(
      source->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1)->GetData(),
      source->GetModelViewTransformMatrix()->GetData(), worldToClip.data());
  const Affine dataToWorld = affineOf(actor->GetMatrix());
  Camera camera(worldToClip, dataToWorld, viewport.width(), viewport.height());
  for (const Plane& plane : planesInData(clipPlanes, dataToWorld)) camera.addClipPlane(plane);
  return camera;
}

void setLighting(vtkRenderer* renderer, vtkActor* actor, const Camera& camera, bool coloredByArray,
                 ShadingSettings& shading) {
  vtkProperty* material = actor->GetProperty();
  const Vec3d white{1, 1, 1};
  shading.ambient =
      Float4::of(coloredByArray ? white : vectorOf(material->GetAmbientColor()), material->GetAmbient());
  shading.diffuse =
      Float4::of(coloredByArray ? white : vectorOf(material->GetDiffuseColor()), material->GetDiffuse());
  shading.specular = Float4::of(vectorOf(material->GetSpecularColor()) * material->GetSpecular(),
                                material->GetSpecularPower());
  shading.lightCount = 0;
  if (!material->GetLighting()) {
    // Unlit, VTK adds the two terms as they are.
    const auto term = [](const Float4& color) { return Vec3d{color.x, color.y, color.z} * color.w; };
    shading.ambient = Float4::of(term(shading.ambient) + term(shading.diffuse), 1);
    return;
  }
  vtkCollectionSimpleIterator cursor = nullptr;
  renderer->GetLights()->InitTraversal(cursor);
  while (vtkLight* light = renderer->GetLights()->GetNextLight(cursor)) {
    if (light->GetSwitch() && shading.lightCount < kMostLights)
      shading.lights[shading.lightCount++] = lightOf(light, camera);
  }
}

bool hasOtherTranslucentProps(vtkRenderer* renderer, vtkActor* actor) {
  vtkCollectionSimpleIterator cursor = nullptr;
  renderer->GetViewProps()->InitTraversal(cursor);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(cursor)) {
    if (prop != actor && prop->GetVisibility() && prop->HasTranslucentPolygonalGeometry()) return true;
  }
  return false;
}

}  // namespace myriad
