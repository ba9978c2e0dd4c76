#include "vtkMyriadVolumeMapper.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkObjectFactory.h>
#include <vtkPiecewiseFunction.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

#include "Core/Base/CacheKey.h"
#include "Core/Sampling/Subject.h"
#include "Core/Volume/CpuVolume.h"
#include "Representations/Mappers/ColorMapping.h"
#include "Representations/Mappers/VolumeField.h"
#include "Representations/Mappers/VolumePalette.h"
#include "Representations/Mappers/VtkView.h"
#include "Representations/Passes/VolumeRenderer.h"

using namespace myriad;

namespace {

void setIsoValues(const std::vector<double>& given, VolumeSettings& volume, const Warn& warn) {
  std::set<float> values;
  for (const double value : given) {
    const bool usable = std::abs(value) > 1e-30 && std::abs(value) < 1e30;
    usable ? void(values.insert(static_cast<float>(value)))
           : warn("An isovalue is 0, which all empty space has, or is not finite; it is left out.");
  }
  if (values.size() > kMostIsoValues)
    warn("Only the lowest " + std::to_string(kMostIsoValues) + " isovalues are drawn.");
  for (const float value : values) {
    if (volume.isoValueCount < kMostIsoValues) volume.isoValues[volume.isoValueCount++].x = value;
  }
}

bool isInteractive(vtkRenderer* renderer) { return renderer->GetRenderWindow()->GetDesiredUpdateRate() >= 1; }

/// Rays at the corners of a wide view go farther from slice to slice, so it needs the slices closer. The
/// camera's angle, unlike the viewport's, is the same for each tile of a picture.
double slantOf(vtkCamera* camera) {
  const double slope = std::tan(std::clamp(camera->GetViewAngle(), 0.0, 120.0) * kPi / 360);
  return camera->GetParallelProjection() ? 1 : std::sqrt(1 + 2 * slope * slope);
}

}  // namespace

struct vtkMyriadVolumeMapper::Internals {
  struct OpenGLObjects {
    std::optional<VolumeRenderer> renderer;
    CompositePass composite;
    std::vector<Layer> layers;
    GlTexture ends;
  };

  explicit Internals(vtkMyriadVolumeMapper* mapper) : Self(*mapper) {}

  const Palette& CurrentPalette(double opacity, double perUnit) {
    if (this->Properties.mode() == ISOSURFACE)
      return this->Palettes.ofParticles(this->Self.Coloring->colors(), this->Field.field().kernels);
    if (this->Self.Group->count() == 1) this->Field.measureRange(Ranks(), *this->Self.Input);
    const double given = this->Properties.opacityUnitDistance();
    return this->Palettes.ofDensity(this->Colors, this->Opacities, this->Field.range(),
                                    (given > 1e-30 ? given : 4 * this->Field.usualRadius()) * perUnit,
                                    opacity);
  }

  double Step(bool usesOpenGL, vtkRenderer* renderer) {
    // Each few slices cost OpenGL several passes over the view. On the CPU, the limit is what floats resolve.
    const double mostSlices = usesOpenGL ? 1 << 13 : 1 << 20;
    const double step = this->Field.step(this->Self.Warn) * (isInteractive(renderer) ? 2 : 1) /
                        slantOf(renderer->GetActiveCamera());
    return stepWithin(mostSlices, step, this->Self.Images->cover(this->Self.Input->robustBounds()),
                      this->Self.Warn);
  }

  void DrawOnCpu(const VolumeScene& scene, const SceneDepth& sceneDepth) {
    const std::vector<float> depths = sceneDepth.read();
    const PixelRect& viewport = scene.camera.viewport();
    const bool fits = depths.size() == static_cast<std::size_t>(viewport.width()) * viewport.height();
    this->Images.resize(this->OpenGL->layers.size());
    this->Self.KernelsDrawn =
        static_cast<vtkIdType>(drawFieldOnCpu(scene, fits ? depths.data() : nullptr, this->Images));
    for (std::size_t i = 0; i < this->Images.size(); ++i)
      this->OpenGL->layers[i].upload(this->Images[i], viewport);
  }

  /// Nothing if nothing shows.
  std::optional<VolumeScene> SceneFor(const Camera& camera, vtkRenderer* renderer, vtkActor* actor,
                                      bool usesOpenGL) {
    const bool surfaces = this->Properties.mode() == ISOSURFACE;
    const double opacity = actor->GetProperty()->GetOpacity();
    if (!camera.valid() || this->Field.empty() || opacity <= 0) return std::nullopt;
    VolumeScene scene(camera, this->Field.field(), this->CurrentPalette(opacity, camera.perUnit()),
                      this->Self.Input->share().region, this->Step(usesOpenGL, renderer));
    if (surfaces) setIsoValues(this->Properties.isoValues(), scene.volume, this->Self.Warn);
    if (scene.region.empty() || (surfaces && scene.volume.isoValueCount == 0)) return std::nullopt;
    scene.volume.opacity = static_cast<float>(opacity);
    scene.volume.endsRaysEarly = this->Properties.earlyTermination();
    scene.volume.endsRaysThatEnterInside = surfaces && actor->HasOpaqueGeometry() &&
                                           !this->Self.Input->share().region.empty() &&
                                           raysStartOutside(camera, this->Field.wholeBounds());
    setLighting(renderer, actor, camera, scene.volume.tint != kNoTint, scene.shading);
    return scene;
  }

  OpenGLObjects& Objects() {
    if (!this->OpenGL) this->OpenGL = std::make_unique<OpenGLObjects>();
    return *this->OpenGL;
  }

  void DrawWithOpenGL(const GlState& state, const VolumeScene& scene, const SceneDepth& sceneDepth,
                      bool isStill) {
    OpenGLObjects& objects = this->Objects();
    VolumeRenderer& device = objects.renderer ? *objects.renderer : objects.renderer.emplace();
    device.draw({state, sceneDepth, {0, this->Self.MemoryShortages}, isStill, objects.layers}, scene);
    this->Self.KernelsDrawn += static_cast<vtkIdType>(device.kernelsDrawn());
    this->Self.StacksDrawn += device.stacksDrawn();
  }

  /// Returns false if nothing shows.
  bool MakeLayers(const GlState& state, vtkRenderer* renderer, vtkActor* actor, bool translucent) {
    const bool usesOpenGL = this->Self.ChooseOpenGL(), surfaces = this->Properties.mode() == ISOSURFACE;
    const Camera camera = cameraOf(renderer, actor, state.viewport(), this->Self.ClippingPlanes);
    const std::optional<VolumeScene> scene = this->SceneFor(camera, renderer, actor, usesOpenGL);
    if (!scene) return false;
    OpenGLObjects& objects = this->Objects();
    objects.layers.resize(surfaces && translucent && hasOtherTranslucentProps(renderer, actor) ? 2 : 1);
    state.resumeTarget(camera.viewport());
    const SceneDepth sceneDepth =
        translucent ? objects.composite.findSceneDepth(state, &this->Self, actor) : SceneDepth{};
    usesOpenGL ? this->DrawWithOpenGL(state, *scene, sceneDepth, !isInteractive(renderer))
               : this->DrawOnCpu(*scene, sceneDepth);
    return true;
  }

  void DrawSamples(const GlState& state, const VolumeScene& scene, bool usesOpenGL, const float* ends,
                   std::vector<Image>& images) {
    images.resize(std::min<std::size_t>(images.size(), 2));
    if (!usesOpenGL) {
      this->Self.KernelsDrawn += static_cast<vtkIdType>(drawFieldOnCpu(scene, ends, images));
      return;
    }
    OpenGLObjects& objects = this->Objects();
    objects.layers.resize(images.size());
    this->DrawWithOpenGL(state, scene, SceneDepth::of(ends, scene.camera.viewport(), objects.ends), true);
    for (std::size_t i = 0; i < images.size(); ++i) objects.layers[i].download(images[i]);
  }

  vtkMyriadVolumeMapper& Self;
  VolumeProperties Properties;
  VolumeField Field;
  VolumePalette Palettes;
  vtkSmartPointer<vtkScalarsToColors> Colors;
  vtkSmartPointer<vtkPiecewiseFunction> Opacities;
  std::vector<Image> Images;
  std::unique_ptr<OpenGLObjects> OpenGL;
  bool HasLayers = false;
};

vtkStandardNewMacro(vtkMyriadVolumeMapper);

vtkMyriadVolumeMapper::vtkMyriadVolumeMapper() : Parts(std::make_unique<Internals>(this)) {
  this->Adopt(this->Parts->Properties, this->Parts->Properties.backend);
}

vtkMyriadVolumeMapper::~vtkMyriadVolumeMapper() { this->vtkMyriadMapper::ReleaseGraphicsResources(nullptr); }

int vtkMyriadVolumeMapper::GetMode() { return this->Parts->Properties.mode(); }

void vtkMyriadVolumeMapper::SetDensityColors(vtkScalarsToColors* colors) {
  if (this->Parts->Colors != colors) this->Modified();
  this->Parts->Colors = colors;
}

void vtkMyriadVolumeMapper::SetDensityOpacities(vtkPiecewiseFunction* opacities) {
  if (this->Parts->Opacities != opacities) this->Modified();
  this->Parts->Opacities = opacities;
}

const double* vtkMyriadVolumeMapper::GetDensityRange() { return this->Parts->Field.range().data(); }

void vtkMyriadVolumeMapper::Prepare() {
  this->Parts->Field.update(*this->Input, *this->Images, this->Parts->Properties, this->Warn);
  this->SetBoundsTo(this->Parts->Field.field().kernels.bounds());
}

void vtkMyriadVolumeMapper::Synchronize() {
  this->PrepareTogether([this] {
    this->Parts->Field.synchronize(*this->Group);
    if (this->GetMode() == VOLUME) this->Parts->Field.measureRange(*this->Group, *this->Input);
  });
}

double vtkMyriadVolumeMapper::GetHaloWidth() {
  // A ray's last slice may lie a step beyond the region, or more towards the edge of the view.
  const VolumeField& field = this->Parts->Field;
  return this->PrepareAll() && !field.empty() ? field.largestRadius() + 1.5 * field.step(this->Warn) : 0;
}

void vtkMyriadVolumeMapper::DeleteOpenGLObjects() { this->Parts->OpenGL = nullptr; }

void vtkMyriadVolumeMapper::Draw(const GlState& state, vtkRenderer* renderer, vtkActor* actor,
                                 bool isRepeat) {
  if (renderer->GetSelector()) return;  // a field has no points to select
  Internals& parts = *this->Parts;
  const bool translucent = actor->IsRenderingTranslucentPolygonalGeometry();
  if (!translucent || !isRepeat) {
    this->KernelsDrawn = this->StacksDrawn = 0;
    parts.HasLayers = false;  // in case of an exception
    parts.HasLayers = parts.MakeLayers(state, renderer, actor, translucent);
  }
  std::vector<Layer>& layers = parts.Objects().layers;
  for (auto layer = layers.rbegin(); parts.HasLayers && layer != layers.rend(); ++layer)
    parts.OpenGL->composite.draw(state, this, actor, *layer, translucent);
}

Subject vtkMyriadVolumeMapper::SubjectFor(const GlState& state, vtkRenderer* renderer, vtkActor* actor) {
  this->KernelsDrawn = this->StacksDrawn = 0;
  const Camera camera = cameraOf(renderer, actor, state.viewport(), this->ClippingPlanes);
  const std::optional<VolumeScene> whole =
      this->Parts->SceneFor(camera, renderer, actor, this->ChooseOpenGL());
  Subject subject;
  if (!whole) return subject;
  const GlyphSet& kernels = whole->field.kernels;
  subject.region = whole->region;
  subject.isTranslucent = !actor->HasOpaqueGeometry();
  subject.key = keyOf(camera.settings(), camera.dataToView(), whole->volume, whole->shading, kernels.serial,
                      kernels.scale, kernels.images.vectors, kernels.images.counts, whole->field.weightSerial,
                      whole->palette.tintSerial, this->ChooseOpenGL());
  subject.draw = [=, &state](const SampleGrid& grid, const float* ends, std::vector<Image>& images) {
    this->DrawOrRecover([&] {
      const bool usesOpenGL = this->ChooseOpenGL();
      if (const auto scene = this->Parts->SceneFor(grid.viewOf(camera), renderer, actor, usesOpenGL))
        this->Parts->DrawSamples(state, *scene, usesOpenGL, ends, images);
    });
  };
  return subject;
}
