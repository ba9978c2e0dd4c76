#include "Representations/Mappers/VtkView.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkPlaneCollection.h>
#include <vtkPolyData.h>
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

int keyLightOf(const ShadingSettings& shading) {
  const auto isDimmer = [](const Light& a, const Light& b) {
    return a.color.x + a.color.y + a.color.z < b.color.x + b.color.y + b.color.z;
  };
  return static_cast<int>(std::max_element(shading.lights, shading.lights + shading.lightCount, isDimmer) -
                          shading.lights);
}

std::vector<Line> linesOf(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport) {
  std::vector<Line> lines;
  auto* data = vtkPolyData::SafeDownCast(actor->GetMapper()->GetInput());
  const Camera camera = cameraOf(renderer, actor, viewport, nullptr);
  if (!data || !camera.valid()) return lines;
  const double* rgb = actor->GetProperty()->GetDiffuseColor();
  for (vtkIdType cell = 0; cell < data->GetNumberOfLines(); ++cell) {
    vtkIdType count = 0;
    const vtkIdType* ends = nullptr;
    data->GetLines()->GetCellAtId(cell, count, ends);
    const Vec3d start = vectorOf(data->GetPoint(ends[0])), end = vectorOf(data->GetPoint(ends[count - 1]));
    if (const auto line = Line::of(camera, start, end, actor->GetProperty()->GetLineWidth(),
                                   packColor(rgb[0], rgb[1], rgb[2], 1)))
      lines.push_back(*line);
  }
  return lines;
}

std::vector<vtkProp*> visiblePropsOf(vtkRenderer* renderer) {
  std::vector<vtkProp*> props;
  vtkCollectionSimpleIterator cursor = nullptr;
  renderer->GetViewProps()->InitTraversal(cursor);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(cursor)) {
    if (prop->GetVisibility()) props.push_back(prop);
  }
  return props;
}

bool hasOtherTranslucentProps(vtkRenderer* renderer, vtkActor* actor) {
  const std::vector<vtkProp*> props = visiblePropsOf(renderer);
  return std::any_of(props.begin(), props.end(),
                     [&](vtkProp* prop) { return prop != actor && prop->HasTranslucentPolygonalGeometry(); });
}

}  // namespace myriad
