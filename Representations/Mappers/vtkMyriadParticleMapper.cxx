#include "vtkMyriadParticleMapper.h"

#include <vtkActor.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <chrono>

#include "Core/Cpu/ReadAhead.h"
#include "Data/Memory.h"

#include "Representations/Mappers/ColorMapping.h"
#include "Representations/Mappers/OcclusionVolume.h"
#include "Representations/Mappers/ParticleFrame.h"
#include "Representations/Mappers/VtkView.h"

using namespace myriad;

struct vtkMyriadParticleMapper::Internals {
  explicit Internals(vtkMyriadParticleMapper* mapper) : Self(*mapper) {}

  /// For a setter: the style, with the mapper marked as changed.
  GlyphStyle& EditStyle() {
    this->Self.Modified();
    return this->Style;
  }

  int OcclusionMode() const {
    if (this->Self.AmbientOcclusion == LOCAL_OCCLUSION)
      return this->Self.OcclusionPerGlyph ? kLocalOcclusionPerGlyph : kLocalOcclusion;
    return this->Self.AmbientOcclusion == CONE_OCCLUSION ? kConeOcclusion : kNoOcclusion;
  }

  void UpdateOcclusion(bool usesOpenGL) {
    auto method = static_cast<myriad::DensityMethod>(this->Self.DensityMethod);
    if (method == myriad::DensityMethod::GLSL && !usesOpenGL) method = myriad::DensityMethod::OpenMP;
    this->Occlusion.update(*this->Self.Input, this->Glyphs.particles(),
                           {this->OcclusionMode(), this->Self.OcclusionReach, method}, this->Self.Controller,
                           this->Self.Warn);
  }

  /// Dims from the front of the particles to their back, or from the eye if it is among them.
  void SetDepthCue(Scene& scene) const {
    if (!(this->Self.DepthCue > 0) || this->Self.Input->robustBounds().empty()) return;
    const Box& bounds = this->Self.Input->robustBounds();
    const Affine& toView = scene.camera.dataToView();
    const double middle = toView.point(bounds.centre()).z,
                 reach = dot(absolute(toView.rows[2]), bounds.size() / 2);
    const double front = std::max(middle - reach, 0.0), depth = middle + reach - front;
    scene.shading.cueStart = static_cast<float>(front);
    scene.shading.cueSlope = depth > 0 ? static_cast<float>(this->Self.DepthCue / depth) : 0;
  }

  void SetShading(Scene& scene, bool translucent) const {
    // Translucent glyphs form no surface that their neighbours in the picture could describe.
    scene.shading.blendsNormals = this->Self.NormalBlending && !translucent;
    scene.shading.drawsOutlines = this->Self.Outlines && !translucent;
    this->SetDepthCue(scene);
    OccupancyPyramid* pyramid = this->Occlusion.pyramid();
    if (!pyramid) return;
    pyramid->clip(scene.camera.clipPlanes());
    pyramid->place(scene.camera, scene.shading);
    scene.occupancy = pyramid;
    scene.shading.occlusionMode = this->OcclusionMode();
    // Light passes through translucent neighbours.
    scene.shading.occlusionStrength = static_cast<float>(this->Self.OcclusionStrength) * scene.opacity;
  }

  Scene SceneFor(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport) {
    Scene scene(cameraOf(renderer, actor, viewport, this->Self.ClippingPlanes));
    scene.camera.setMinimumSize(this->Self.MinimumSize);
    scene.glyphSets = this->Glyphs.sets();
    scene.colors = &this->Self.Coloring->colors();
    scene.opacity = static_cast<float>(actor->GetProperty()->GetOpacity());
    scene.culling = {(this->Self.Culling & CULL_CELLS) != 0, (this->Self.Culling & CULL_GLYPHS) != 0};
    const Box& region = this->Self.Input->share().region;
    if (region.empty()) return scene;
    // Where two processes keep the same opaque hit, nothing changes; where neither does, a crack shows.
    const double spacing = this->Self.Input->spacing();
    scene.limitTo(region.grown(actor->IsRenderingTranslucentPolygonalGeometry() ? 0 : 0.05 * spacing));
    scene.camera.confineTo(region.grown(2 * spacing));
    return scene;
  }

  bool WantsThinning(vtkRenderer* renderer) const {
    const double rate = renderer->GetRenderWindow()->GetDesiredUpdateRate();  // 0.002 for a still frame
    // Exact culling often leaves nothing to gain, and then the pixels should not be lost.
    const bool tooSlow =
        rate >= 1 && this->ExactSeconds * rate > 1 && this->ThinnedSeconds < 0.9 * this->ExactSeconds;
    return !this->Glyphs.particles().empty() &&
           (this->Self.ProbabilisticCulling == ALWAYS ||
            (this->Self.ProbabilisticCulling == WHILE_INTERACTING && tooSlow));
  }

  void ReadAheadOf(const Scene& scene) {
    const StoreFramePointer& frame = this->Self.Input->stored();
    if (!frame) return this->Reading.reset();
    if (!this->Reading) this->Reading = std::make_unique<ReadAhead>();
    const GlyphSet& glyphs = this->Glyphs.particles();
    const std::string colorArray = scene.colors->paged ? this->Self.GetArrayName() : "";
    this->Reading->expectAfter(
        {frame, scene.camera, glyphs.pagedRadii ? 0 : glyphs.commonRadius, glyphs.scale, colorArray});
  }

  /// Draws opaque particles, or makes the layers of translucent ones.
  void MakePicture(const FrameTarget& target, Scene& scene, vtkRenderer* renderer, vtkActor* actor) {
    constexpr std::size_t kInterleavedLayers = 8;
    const bool translucent = actor->IsRenderingTranslucentPolygonalGeometry();
    if (!this->Self.Controller) this->UpdateOcclusion(target.usesOpenGL);
    setLighting(renderer, actor, scene.camera, this->Self.Coloring->isByArray(), scene.shading);
    this->SetShading(scene, translucent);
    const auto start = std::chrono::steady_clock::now();
    if (!translucent && this->WantsThinning(renderer)) {
      this->Thinned.update(this->Glyphs.particles(), scene.camera);
      scene.thinning = &this->Thinned;
    }
    this->ReadAheadOf(scene);
    this->Frame->setBudget(static_cast<std::size_t>(this->Self.CacheSize) << 20);
    target.state.resumeTarget(scene.camera.viewport());

    const FrameStatistics statistics =
        translucent ? this->Frame->makeLayers(
                          target, scene, hasOtherTranslucentProps(renderer, actor) ? kInterleavedLayers : 1)
                    : this->Frame->drawOpaque(target, scene);
    (scene.thinning ? this->ThinnedSeconds : this->ExactSeconds) =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (renderer->GetRenderWindow()->GetDesiredUpdateRate() < 1)
      this->ThinnedSeconds = 0;  // try again in the next drag
    this->Self.CellsVisible = static_cast<vtkIdType>(statistics.cellsVisible);
    this->Self.GlyphsDrawn = static_cast<vtkIdType>(statistics.glyphsDrawn);
    this->Self.BytesUploaded = static_cast<vtkIdType>(statistics.bytesUploaded);
  }

  vtkMyriadParticleMapper& Self;
  GlyphStyle Style;
  ParticleGlyphs Glyphs;
  OcclusionVolume Occlusion;
  std::array<std::uint64_t, 2> LastBuilds{};  ///< of the glyphs and the occlusion volume
  Thinning Thinned;
  double ExactSeconds = 0, ThinnedSeconds = 0;
  std::unique_ptr<ReadAhead> Reading;
  std::unique_ptr<ParticleFrame> Frame;
};

vtkStandardNewMacro(vtkMyriadParticleMapper);

vtkMyriadParticleMapper::vtkMyriadParticleMapper() : Parts(std::make_unique<Internals>(this)) {}

vtkMyriadParticleMapper::~vtkMyriadParticleMapper() {
  this->vtkMyriadMapper::ReleaseGraphicsResources(nullptr);
}

void vtkMyriadParticleMapper::SetShape(int shape) {
  this->Parts->EditStyle().shape = std::clamp(shape, kSphere, kDipole);
}
void vtkMyriadParticleMapper::SetRadius(double radius) { this->Parts->EditStyle().radius.constant = radius; }
void vtkMyriadParticleMapper::SetRadiusArray(const char* name) {
  this->Parts->EditStyle().radius.array = name ? name : "";
}
void vtkMyriadParticleMapper::SetRadiusScale(double scale) { this->Parts->EditStyle().scale = scale; }
void vtkMyriadParticleMapper::SetOrientationArray(const char* name) {
  this->Parts->EditStyle().orientationArray = name ? name : "";
}
void vtkMyriadParticleMapper::SetAxesArray(const char* name) {
  this->Parts->EditStyle().axesArray = name ? name : "";
}
void vtkMyriadParticleMapper::SetAxesAreDiameters(bool diameters) {
  this->Parts->EditStyle().axesAreDiameters = diameters;
}
void vtkMyriadParticleMapper::SetShowBonds(bool show) { this->Parts->EditStyle().showsBonds = show; }
void vtkMyriadParticleMapper::SetBondRadius(double radius) { this->Parts->EditStyle().bondRadius = radius; }

void vtkMyriadParticleMapper::SetDipoleLength(int part, double length) {
  if (part >= DISTANCE && part <= BAR_LENGTH) this->Parts->EditStyle().dipole[part].constant = length;
}

void vtkMyriadParticleMapper::SetDipoleArray(int part, const char* name) {
  if (part >= DISTANCE && part <= BAR_LENGTH) this->Parts->EditStyle().dipole[part].array = name ? name : "";
}

void vtkMyriadParticleMapper::SetQuantization(int quantization) {
  this->Parts->EditStyle().quantization =
      static_cast<Quantization>(std::clamp<int>(quantization, BITS_16, NO_QUANTIZATION));
}

vtkIdType vtkMyriadParticleMapper::GetOcclusionBuilds() const {
  return static_cast<vtkIdType>(this->Parts->Occlusion.builds());
}

void vtkMyriadParticleMapper::Prepare() {
  this->Parts->Glyphs.update(*this->Input, this->Parts->Style, this->Warn);
  this->SetBoundsTo(this->Parts->Glyphs.bounds());
}

void vtkMyriadParticleMapper::Synchronize() {
  if (!this->Controller) return;
  this->PrepareAll();
  this->Attempt([this] { this->Parts->UpdateOcclusion(false); });
  const std::array<std::uint64_t, 2> builds{this->Parts->Glyphs.particles().serial,
                                            this->Parts->Occlusion.builds()};
  if (std::exchange(this->Parts->LastBuilds, builds) != builds) returnFreedMemory();
}

double vtkMyriadParticleMapper::GetHaloWidth() {
  double width = 0;
  if (!this->PrepareAll()) return width;
  for (const GlyphSet* glyphs : this->Parts->Glyphs.sets()) {
    if (glyphs->shape != kCylinder) width = 2.0 * glyphs->radiusIn(0);
  }
  return width;
}

bool vtkMyriadParticleMapper::UsesArray(const char* name) {
  const GlyphStyle& style = this->Parts->Style;
  const auto isIt = [&](const GlyphStyle::Length& length) { return length.array == name; };
  const bool forShape = style.orientationArray == name || style.axesArray == name ||
                        std::any_of(style.dipole.begin(), style.dipole.end(), isIt);
  return isIt(style.radius) || (style.shape != kSphere && forShape) ||
         (this->ScalarVisibility && std::string(this->GetArrayName()) == name);
}

void vtkMyriadParticleMapper::ImitateGlyphs(vtkMyriadParticleMapper* other, double enlargement) {
  GlyphStyle& style = this->Parts->Style = other->Parts->Style;
  if (!(style.radius.constant > 0)) style.radius.constant = other->Input->spacing() / 2;
  style.scale = other->Parts->Glyphs.particles().scale * enlargement;
  style.showsBonds = false;
  this->SetBackend(other->GetBackend());
  this->SetClippingPlanes(other->GetClippingPlanes());
  this->Warn = [](const std::string&) {};  // the other has said it all
}

void vtkMyriadParticleMapper::DeleteOpenGLObjects() { this->Parts->Frame = nullptr; }

vtkIdType vtkMyriadParticleMapper::GetBytesRead() const {
  return this->Input->stored() ? static_cast<vtkIdType>(this->Input->stored()->store().pager()->bytesRead())
                               : 0;
}

void vtkMyriadParticleMapper::Draw(const GlState& state, vtkRenderer* renderer, vtkActor* actor,
                                   bool isRepeat) {
  if (!this->Parts->Frame) this->Parts->Frame = std::make_unique<ParticleFrame>();
  ParticleFrame& frame = *this->Parts->Frame;
  const FrameTarget target{state, this, actor, this->ChooseOpenGL()};
  Scene scene = this->Parts->SceneFor(renderer, actor, state.viewport());
  if (!scene.camera.valid() || scene.region().empty() || scene.opacity <= 0) {
    this->CellsVisible = this->GlyphsDrawn = this->BytesUploaded = 0;
  } else if (renderer->GetSelector()) {
    // Particles that stay on disk are not in the pipeline, so there is nothing to select.
    if (!this->Input->stored())
      frame.drawForSelector(target, scene, renderer->GetSelector(), this->Input->data());
  } else {
    const bool translucent = actor->IsRenderingTranslucentPolygonalGeometry();
    if (!translucent || !isRepeat) this->Parts->MakePicture(target, scene, renderer, actor);
    if (translucent) frame.drawLayers(target);
  }
}
