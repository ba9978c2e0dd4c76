#include "vtkMyriadParticleMapper.h"

#include <vtkActor.h>
#include <vtkObjectFactory.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <chrono>

#include "Core/Cpu/ReadAhead.h"
#include "Data/Memory.h"
#include "Representations/Mappers/ColorMapping.h"
#include "Representations/Mappers/MeshToPolyData.h"
#include "Representations/Mappers/OcclusionVolume.h"
#include "Representations/Mappers/ParticleFrame.h"
#include "Representations/Mappers/ParticleSubject.h"
#include "Representations/Mappers/TypeRadii.h"
#include "Representations/Mappers/VtkView.h"

using namespace myriad;

namespace {

std::string dipoleProperty(int part) {
  constexpr const char* kParts[] = {"Distance", "FrontRadius", "BackRadius", "BarRadius", "BarLength"};
  return std::string("ParticleDipole") + kParts[part];
}

}  // namespace

struct vtkMyriadParticleMapper::Internals {
  explicit Internals(vtkMyriadParticleMapper* mapper) : Self(*mapper) {}

  int OcclusionMode() const {
    if (this->Properties.occlusion() == ParticleProperties::kLocal)
      return this->Properties.occlusionPerGlyph() ? kLocalOcclusionPerGlyph : kLocalOcclusion;
    return this->Properties.occlusion() == ParticleProperties::kOff ? kNoOcclusion : kConeOcclusion;
  }

  void UpdateOcclusion(bool usesOpenGL) {
    const ColorMapping& coloring = *this->Self.Coloring;
    this->Occlusion.update(*this->Self.Input, this->Glyphs.particles(),
                           coloring.isTranslucent() ? &coloring.colors() : nullptr, this->Properties,
                           usesOpenGL, *this->Self.Group, this->Self.Warn);
  }

  /// Dims from the front of the particles to their back, or from the eye if it is among them.
  void SetDepthCue(Scene& scene) const {
    if (!(this->Properties.depthCue() > 0) || this->Self.Input->robustBounds().empty()) return;
    const Box bounds = this->Self.Images->cover(this->Self.Input->robustBounds());
    const Affine& toView = scene.camera.dataToView();
    const double middle = toView.point(bounds.centre()).z,
                 reach = dot(absolute(toView.rows[2]), bounds.size() / 2);
    const double front = std::max(middle - reach, 0.0), depth = middle + reach - front;
    scene.shading.cueStart = static_cast<float>(front);
    scene.shading.cueSlope = depth > 0 ? static_cast<float>(this->Properties.depthCue() / depth) : 0;
  }

  void SetShading(Scene& scene, bool translucent) const {
    // Translucent glyphs form no surface that their neighbours in the picture could describe.
    scene.shading.blendsNormals = this->Properties.normalBlending() && !translucent;
    scene.shading.drawsOutlines = this->Properties.outlines() && !translucent;
    this->SetDepthCue(scene);
    OccupancyPyramid* pyramid = this->Occlusion.pyramid();
    if (!pyramid) return;
    pyramid->clip(scene.camera.clipPlanes());
    pyramid->place(scene.camera, scene.shading);
    scene.occupancy = pyramid;
    scene.shading.occlusionMode = this->OcclusionMode();
    // Light passes through translucent neighbours.
    scene.shading.occlusionStrength =
        static_cast<float>(this->Properties.occlusionStrength()) * scene.opacity;
  }

  Scene SceneFor(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport) {
    Scene scene(cameraOf(renderer, actor, viewport, this->Self.ClippingPlanes));
    scene.camera.setMinimumSize(this->Properties.minimumSize());
    scene.glyphSets = this->Glyphs.sets();
    scene.colors = &this->Self.Coloring->colors();
    scene.opacity = static_cast<float>(actor->GetProperty()->GetOpacity());
    scene.culling = {(this->Properties.culling() & ParticleProperties::kCullsCells) != 0,
                     (this->Properties.culling() & ParticleProperties::kCullsGlyphs) != 0,
                     this->Properties.occlusionQueries()};
    scene.hasTranslucentColors = this->Self.Coloring->isTranslucent();
    const Box& region = this->Self.Input->share().region;
    if (region.empty()) return scene;
    // Where two processes keep the same opaque hit, nothing changes; where neither does, a crack shows.
    const double spacing = this->Self.Input->spacing();
    scene.limitTo(region.grown(actor->HasOpaqueGeometry() ? 0.05 * spacing : 0));
    scene.camera.confineTo(region.grown(2 * spacing));
    return scene;
  }

  bool WantsThinning(vtkRenderer* renderer) const {
    const double rate = renderer->GetRenderWindow()->GetDesiredUpdateRate();  // 0.002 for a still frame
    FrameTimer& timer = this->Frame->timer();
    if (rate < 1) timer.forget(true);  // try again in the next drag
    // Exact culling often leaves nothing to gain, and then the pixels should not be lost.
    const bool tooSlow =
        rate >= 1 && timer.seconds(false) * rate > 1 && timer.seconds(true) < 0.9 * timer.seconds(false);
    return !this->Glyphs.particles().empty() && !this->Self.Images->repeats() &&
           (this->Properties.thinning() == ParticleProperties::kAlways ||
            (this->Properties.thinning() == ParticleProperties::kWhileInteracting && tooSlow));
  }

  int OwnCoarsenessAt(double rate) const {
    return this->Properties.thinning() == ParticleProperties::kWhileInteracting
               ? this->Detail.coarsenessAt(rate)
               : 1;
  }

  /// Ranks that drew at different levels would leave cracks between them.
  int CoarsenessFor(vtkRenderer* renderer) {
    const double rate = renderer->GetRenderWindow()->GetDesiredUpdateRate();
    if (rate < 1) return 1;
    this->DragRate = rate;
    return this->Self.Group->count() > 1 ? this->CommonCoarseness : this->OwnCoarsenessAt(rate);
  }

  void ReadAheadOf(const Scene& scene) {
    if (!this->Glyphs.particles().stored) return this->Reading.reset();
    if (!this->Reading) this->Reading = std::make_unique<ReadAhead>();
    this->Reading->expectAfter(scene);
  }

  void Light(Scene& scene, vtkRenderer* renderer, vtkActor* actor, bool usesOpenGL) {
    if (this->Self.Group->count() == 1) this->UpdateOcclusion(usesOpenGL);
    setLighting(renderer, actor, scene.camera, this->Self.Coloring->isByArray(), scene.shading);
    this->SetShading(scene, !actor->HasOpaqueGeometry());
  }

  ParticleFrame& CurrentFrame() {
    if (!this->Frame) this->Frame = std::make_unique<ParticleFrame>();
    return *this->Frame;
  }

  FrameTarget TargetFor(const GlState& state, vtkActor* actor, int coarseness) const {
    const VideoBudget budget{static_cast<std::size_t>(this->Properties.cacheSize()) << 20,
                             this->Self.MemoryShortages};
    return {state,
            &this->Self,
            actor,
            this->Self.ChooseOpenGL(),
            budget,
            coarseness,
            this->Properties.minimumSize()};
  }

  /// Draws opaque particles, or makes the layers of translucent ones.
  void MakePicture(const FrameTarget& target, Scene& scene, vtkRenderer* renderer, vtkActor* actor) {
    constexpr std::size_t kInterleavedLayers = 8;
    const bool translucent = actor->IsRenderingTranslucentPolygonalGeometry();
    this->Light(scene, renderer, actor, target.usesOpenGL);
    if (!translucent && this->WantsThinning(renderer)) {
      this->Thinned.update(this->Glyphs.particles(), scene.camera);
      scene.thinning = &this->Thinned;
    }
    this->ReadAheadOf(scene);
    target.state.resumeTarget(scene.camera.viewport());
    const auto start = std::chrono::steady_clock::now();
    translucent ? this->Frame->makeLayers(target, scene,
                                          hasOtherTranslucentProps(renderer, actor) ? kInterleavedLayers : 1)
                : this->Frame->drawOpaque(target, scene);
    if (!this->Frame->usedOpenGL())
      this->Detail.note(target.coarseness,
                        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }

  /// Fetched only when asked for, since the device may have to be waited for.
  FrameStatistics Statistics() {
    FrameStatistics statistics;
    if (this->Frame) this->Self.InContext([&] { statistics = this->Frame->statistics(); });
    return statistics;
  }

  vtkMyriadParticleMapper& Self;
  ParticleProperties Properties;
  ParticleGlyphs Glyphs;
  OcclusionVolume Occlusion;
  std::array<std::uint64_t, 2> LastBuilds{};  ///< of the glyphs and the occlusion volume
  Thinning Thinned;
  DetailControl Detail;
  double DragRate = 5;  ///< ParaView's, until a drag has told
  int CommonCoarseness = 1;
  std::unique_ptr<ReadAhead> Reading;
  std::unique_ptr<ParticleFrame> Frame;
};

vtkStandardNewMacro(vtkMyriadParticleMapper);

vtkMyriadParticleMapper::vtkMyriadParticleMapper() : Parts(std::make_unique<Internals>(this)) {
  this->Adopt(this->Parts->Properties, this->Parts->Properties.backend);
}

vtkMyriadParticleMapper::~vtkMyriadParticleMapper() {
  this->vtkMyriadMapper::ReleaseGraphicsResources(nullptr);
}

void vtkMyriadParticleMapper::SetDipoleLength(int part, double length) {
  if (part >= DISTANCE && part <= BAR_LENGTH) this->SetProperty(dipoleProperty(part).c_str(), length);
}

void vtkMyriadParticleMapper::SetDipoleArray(int part, const char* name) {
  if (part >= DISTANCE && part <= BAR_LENGTH)
    this->SetArrayProperty((dipoleProperty(part) + "Array").c_str(), name);
}

vtkIdType vtkMyriadParticleMapper::GetCellsVisible() {
  return static_cast<vtkIdType>(this->Parts->Statistics().cellsVisible);
}

vtkIdType vtkMyriadParticleMapper::GetGlyphsDrawn() {
  return static_cast<vtkIdType>(this->Parts->Statistics().glyphsDrawn);
}

vtkIdType vtkMyriadParticleMapper::GetBytesUploaded() {
  return static_cast<vtkIdType>(this->Parts->Statistics().bytesUploaded);
}

vtkIdType vtkMyriadParticleMapper::GetOcclusionBuilds() const {
  return static_cast<vtkIdType>(this->Parts->Occlusion.builds());
}

void vtkMyriadParticleMapper::Prepare() {
  this->Parts->Glyphs.update(*this->Input, *this->Images, this->Parts->Properties, this->Warn);
  this->SetBoundsTo(this->Parts->Glyphs.bounds());
}

void vtkMyriadParticleMapper::Synchronize() {
  if (this->Group->count() == 1) return;
  this->PrepareTogether([this] {
    this->Parts->Glyphs.shareMeasures(*this->Group);
    this->Prepare();
    this->Parts->UpdateOcclusion(false);
    this->Parts->CommonCoarseness =
        static_cast<int>(this->Group->largest(this->Parts->OwnCoarsenessAt(this->Parts->DragRate)));
  });
  const std::array<std::uint64_t, 2> builds{this->Parts->Glyphs.particles().serial,
                                            this->Parts->Occlusion.builds()};
  if (std::exchange(this->Parts->LastBuilds, builds) != builds) returnFreedMemory();
}

bool vtkMyriadParticleMapper::UsesArray(const char* name) {
  return this->Superclass::UsesArray(name) ||
         (!this->Parts->Properties.typeRadii().empty() && TypeRadii::mayRead(name));
}

double vtkMyriadParticleMapper::GetHaloWidth() {
  double width = 0;
  if (!this->PrepareAll()) return width;
  for (const GlyphSet* glyphs : this->Parts->Glyphs.sets()) {
    if (glyphs->shape != kCylinder) width = 2.0 * glyphs->radiusIn(0);
  }
  // Secondary rays must find the particles of other ranks.
  const ParticleProperties& properties = this->Parts->Properties;
  if (properties.shadows()) return HUGE_VAL;
  if (properties.occlusion() != ParticleProperties::kTraced || this->Input->robustBounds().empty())
    return width;
  return width + OcclusionPlan::reachFor(this->Input->robustBounds(), width / 2, properties.occlusionReach());
}

void vtkMyriadParticleMapper::ImitateGlyphs(vtkMyriadParticleMapper* other, double enlargement) {
  ParticleProperties& own = this->Parts->Properties;
  const double minimumSize = own.minimumSize();
  own.copyGroup(other->Parts->Properties, own.shape.index);
  if (!(own.radius() > 0)) this->SetRadius(other->Input->spacing() / 2);
  this->SetRadiusScale(other->Parts->Glyphs.particles().scale * enlargement);
  this->Parts->Glyphs.takeMeasures(other->Parts->Glyphs);
  *this->Images = *other->Images;
  this->ImagesFollowInput = false;
  this->SetShowBonds(false);
  this->SetMinimumSize(minimumSize);
  this->SetBackend(other->GetBackend());
  this->SetClippingPlanes(other->GetClippingPlanes());
  this->Warn = [](const std::string&) {};  // the other has said it all
}

vtkSmartPointer<vtkPolyData> vtkMyriadParticleMapper::MeshFor(vtkActor* actor) {
  const Mesh mesh =
      Mesh::of(this->Parts->Glyphs.sets(), this->Coloring->colors(),
               planesInData(this->ClippingPlanes, actor ? affineOf(actor->GetMatrix()) : Affine()));
  if (mesh.triangles.empty() && !mesh.positions.empty()) {
    vtkWarningMacro("There are over " << Mesh::kMostSolids << " particles, so the exported scene has "
                                      << (mesh.stride == 1 ? "them" : "one in " + std::to_string(mesh.stride))
                                      << " as points.");
  }
  return polyDataOf(mesh, this->Coloring->isByArray());
}

void vtkMyriadParticleMapper::DeleteOpenGLObjects() { this->Parts->Frame = nullptr; }

vtkIdType vtkMyriadParticleMapper::GetBytesRead() const {
  const auto& stored = this->Parts->Glyphs.particles().stored;
  return stored ? static_cast<vtkIdType>(stored->store().pager()->bytesRead()) : 0;
}

void vtkMyriadParticleMapper::Draw(const GlState& state, vtkRenderer* renderer, vtkActor* actor,
                                   bool isRepeat) {
  ParticleFrame& frame = this->Parts->CurrentFrame();
  const FrameTarget target = this->Parts->TargetFor(state, actor, this->Parts->CoarsenessFor(renderer));
  Scene scene = this->Parts->SceneFor(renderer, actor, state.viewport());
  if (!scene.camera.valid() || scene.region().empty() || scene.opacity <= 0) {
    frame.drawNothing();
  } else if (renderer->GetSelector()) {
    if (this->Input->arePoints())
      frame.drawForSelector(target, scene, renderer->GetSelector(), this->Input->data());
  } else {
    const bool translucent = actor->IsRenderingTranslucentPolygonalGeometry();
    if (!translucent || !isRepeat) this->Parts->MakePicture(target, scene, renderer, actor);
    if (translucent) frame.drawLayers(target);
    this->NoteBackend(frame.usedOpenGL());
  }
}

bool vtkMyriadParticleMapper::WantsSamples() {
  const ParticleProperties& properties = this->Parts->Properties;
  return this->GetSamples() > 1 || properties.shadows() ||
         properties.occlusion() == ParticleProperties::kTraced;
}

Subject vtkMyriadParticleMapper::SubjectFor(const GlState& state, vtkRenderer* renderer, vtkActor* actor) {
  Internals& parts = *this->Parts;
  parts.CurrentFrame().drawNothing();
  const bool usesOpenGL = this->ChooseOpenGL();
  Scene scene = parts.SceneFor(renderer, actor, state.viewport());
  if (!scene.camera.valid() || scene.opacity <= 0) return {};
  parts.Light(scene, renderer, actor, usesOpenGL);
  parts.ReadAheadOf(scene);
  Subject subject =
      subjectOf(scene, parts.Properties, parts.Occlusion.reach(),
                [this, &state, actor](const Scene& samples, const float* ends, std::vector<Image>& images) {
                  this->DrawOrRecover([&] {
                    const FrameTarget target = this->Parts->TargetFor(state, actor, 1);
                    this->NoteBackend(this->Parts->CurrentFrame().drawSamples(target, samples, ends, images));
                  });
                });
  subject.isTranslucent = !actor->HasOpaqueGeometry();
  subject.key += usesOpenGL ? 'G' : 'C';
  this->NoteBackend(usesOpenGL && !subject.isSlow);
  return subject;
}
