#ifndef vtkMyriadParticleMapper_h
#define vtkMyriadParticleMapper_h

#include "vtkMyriadMapper.h"

/// Draws each point of its input as a ray-cast glyph, and each line as a bond.
/// Lengths are in the data's units. Arrays are point arrays, given by name; null or "" is none.
/// docs/properties.md explains each setting under the name that ParaView shows, by which `SetProperty` sets
/// any of them.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadParticleMapper : public vtkMyriadMapper {
 public:
  static vtkMyriadParticleMapper* New();
  vtkTypeMacro(vtkMyriadParticleMapper, vtkMyriadMapper);

  enum Shapes { SPHERE, ELLIPSOID, DIPOLE, ARROW = 4, CAPSULE, SUPERQUADRIC };
  void SetShape(int shape) { this->SetProperty("ParticleShape", shape); }
  /// Serves where there is no radius array. 0, the default, is half the particles' spacing.
  void SetRadius(double radius) { this->SetProperty("ParticleRadius", radius); }
  void SetRadiusArray(const char* name) { this->SetArrayProperty("ParticleRadiusArray", name); }
  /// Multiplies every length of a particle's glyph.
  void SetRadiusScale(double scale) { this->SetProperty("ParticleRadiusScale", scale); }
  /// In pixels; 0 is the exact ray cast.
  virtual void SetMinimumSize(double value) { this->SetProperty("ParticleMinimumSize", value); }

  /// Quaternions (w, x, y, z), or directions.
  void SetOrientationArray(const char* name) { this->SetArrayProperty("ParticleOrientationArray", name); }
  void SetAxesArray(const char* name) { this->SetArrayProperty("ParticleAxesArray", name); }
  void SetAxesAreDiameters(bool diameters) { this->SetProperty("ParticleAxesAreDiameters", diameters); }

  enum DipoleParts { DISTANCE, FRONT_RADIUS, BACK_RADIUS, BAR_RADIUS, BAR_LENGTH };
  void SetDipoleLength(int part, double length);
  void SetDipoleArray(int part, const char* name);

  void SetShowBonds(bool show) { this->SetProperty("ParticleShowBonds", show); }
  /// 0, the default, follows the particles' spacing.
  void SetBondRadius(double radius) { this->SetProperty("ParticleBondRadius", radius); }

  enum CullingLevels { NO_CULLING, CULL_CELLS, CULL_GLYPHS, CULL_BOTH };
  virtual void SetCulling(int value) { this->SetProperty("ParticleCulling", value); }
  /// Lossy. While interacting, it acts only if the last exact frame missed the window's desired update rate.
  enum ProbabilisticModes { NEVER, WHILE_INTERACTING, ALWAYS };
  virtual void SetProbabilisticCulling(int value) {
    this->SetProperty("ParticleProbabilisticCulling", value);
  }
  enum Quantizations { BITS_16, BITS_10, NO_QUANTIZATION };
  void SetQuantization(int quantization) { this->SetProperty("ParticleQuantization", quantization); }
  /// The video memory for glyphs, in MiB. 0, the default, suits the device.
  virtual void SetCacheSize(int value) { this->SetProperty("ParticleCacheSize", value); }

  virtual void SetNormalBlending(bool value) { this->SetProperty("ParticleNormalBlending", value); }
  virtual void SetOutlines(bool value) { this->SetProperty("ParticleOutlines", value); }
  virtual void SetDepthCue(double value) { this->SetProperty("ParticleDepthCue", value); }
  enum OcclusionModes { NO_OCCLUSION, LOCAL_OCCLUSION, CONE_OCCLUSION, TRACED_OCCLUSION };
  virtual void SetAmbientOcclusion(int value) { this->SetProperty("ParticleAmbientOcclusion", value); }
  /// For local occlusion: six samples a glyph in place of one a pixel.
  virtual void SetOcclusionPerGlyph(bool value) { this->SetProperty("ParticleOcclusionPerGlyph", value); }
  /// 0, the default, suits the data's size.
  virtual void SetOcclusionReach(double value) { this->SetProperty("ParticleOcclusionReach", value); }
  virtual void SetOcclusionStrength(double value) { this->SetProperty("ParticleOcclusionStrength", value); }
  void SetShadows(bool value) { this->SetProperty("ParticleShadows", value); }
  enum DensityMethods { OPENMP_DENSITY, GLSL_DENSITY, CUDA_DENSITY };
  virtual void SetDensityMethod(int value) { this->SetProperty("ParticleDensityMethod", value); }

  /// Of the last frame, in this process.
  virtual vtkIdType GetCellsVisible();
  virtual vtkIdType GetGlyphsDrawn();
  virtual vtkIdType GetBytesUploaded();
  /// From a store that is drawn from disk, since it was opened.
  vtkIdType GetBytesRead() const;
  /// How often the occlusion volume has been made.
  vtkIdType GetOcclusionBuilds() const;

  /// Takes another mapper's glyphs, back end and clipping, with the glyphs this many times as large.
  void ImitateGlyphs(vtkMyriadParticleMapper* other, double enlargement);

  void Synchronize() override;
  double GetHaloWidth() override;
  bool UsesArray(const char* name) override;
  bool GetSupportsSelection() override { return true; }

 protected:
  vtkMyriadParticleMapper();
  ~vtkMyriadParticleMapper() override;

#ifndef __VTK_WRAP__
  void Prepare() override;
  void Draw(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor, bool isRepeat) override;
  myriad::Subject SubjectFor(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor) override;
  bool WantsSamples() override;
  vtkSmartPointer<vtkPolyData> MeshFor(vtkActor* actor) override;
  void DeleteOpenGLObjects() override;
#endif

 private:
  struct Internals;
  std::unique_ptr<Internals> Parts;
};

#endif
