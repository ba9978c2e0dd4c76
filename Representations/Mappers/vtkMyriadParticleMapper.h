#ifndef vtkMyriadParticleMapper_h
#define vtkMyriadParticleMapper_h

#include "vtkMyriadMapper.h"

/// Draws each point of its input as a ray-cast glyph, and each line as a bond.
/// Lengths are in the data's units. Arrays are point arrays, given by name; null or "" is none.
/// docs/properties.md explains each setting under the name that ParaView shows.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadParticleMapper : public vtkMyriadMapper {
 public:
  static vtkMyriadParticleMapper* New();
  vtkTypeMacro(vtkMyriadParticleMapper, vtkMyriadMapper);

  enum Shapes { SPHERE, ELLIPSOID, DIPOLE };
  void SetShape(int shape);
  /// Serves where there is no radius array. 0, the default, is half the particles' spacing.
  void SetRadius(double radius);
  void SetRadiusArray(const char* name);
  /// Multiplies every length of a particle's glyph.
  void SetRadiusScale(double scale);
  /// In pixels; 0 is the exact ray cast.
  vtkSetMacro(MinimumSize, double);

  /// Quaternions (w, x, y, z), or directions.
  void SetOrientationArray(const char* name);
  void SetAxesArray(const char* name);
  void SetAxesAreDiameters(bool diameters);

  enum DipoleParts { DISTANCE, FRONT_RADIUS, BACK_RADIUS, BAR_RADIUS, BAR_LENGTH };
  void SetDipoleLength(int part, double length);
  void SetDipoleArray(int part, const char* name);

  void SetShowBonds(bool show);
  /// 0, the default, follows the particles' spacing.
  void SetBondRadius(double radius);

  enum CullingLevels { NO_CULLING, CULL_CELLS, CULL_GLYPHS, CULL_BOTH };
  vtkSetClampMacro(Culling, int, NO_CULLING, CULL_BOTH);
  /// Lossy. While interacting, it acts only if the last exact frame missed the window's desired update rate.
  enum ProbabilisticModes { NEVER, WHILE_INTERACTING, ALWAYS };
  vtkSetClampMacro(ProbabilisticCulling, int, NEVER, ALWAYS);
  enum Quantizations { BITS_16, BITS_10, NO_QUANTIZATION };
  void SetQuantization(int quantization);
  /// The video memory for glyphs, in MiB.
  vtkSetClampMacro(CacheSize, int, 1, VTK_INT_MAX);

  vtkSetMacro(NormalBlending, bool);
  vtkSetMacro(Outlines, bool);
  vtkSetClampMacro(DepthCue, double, 0, 1);
  enum OcclusionModes { NO_OCCLUSION, LOCAL_OCCLUSION, CONE_OCCLUSION };
  vtkSetClampMacro(AmbientOcclusion, int, NO_OCCLUSION, CONE_OCCLUSION);
  /// For local occlusion: six samples a glyph in place of one a pixel.
  vtkSetMacro(OcclusionPerGlyph, bool);
  /// 0, the default, suits the data's size.
  vtkSetMacro(OcclusionReach, double);
  vtkSetClampMacro(OcclusionStrength, double, 0, 10);
  enum DensityMethods { OPENMP_DENSITY, GLSL_DENSITY, CUDA_DENSITY };
  vtkSetClampMacro(DensityMethod, int, OPENMP_DENSITY, CUDA_DENSITY);

  /// Of the last frame, in this process.
  vtkGetMacro(CellsVisible, vtkIdType);
  vtkGetMacro(GlyphsDrawn, vtkIdType);
  vtkGetMacro(BytesUploaded, vtkIdType);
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
  void DeleteOpenGLObjects() override;
#endif

 private:
  struct Internals;
  std::unique_ptr<Internals> Parts;

  double MinimumSize = 1;
  int Culling = CULL_BOTH;
  int ProbabilisticCulling = WHILE_INTERACTING;
  int CacheSize = 1024;
  bool NormalBlending = true;
  bool Outlines = false;
  double DepthCue = 0;
  int AmbientOcclusion = CONE_OCCLUSION;
  bool OcclusionPerGlyph = false;
  double OcclusionReach = 0;
  double OcclusionStrength = 1;
  int DensityMethod = OPENMP_DENSITY;
  vtkIdType CellsVisible = 0, GlyphsDrawn = 0, BytesUploaded = 0;
};

#endif
