#ifndef vtkMyriadParticleRepresentation_h
#define vtkMyriadParticleRepresentation_h

#include "vtkMyriadParticleMapper.h"
#include "vtkMyriadRepresentation.h"

namespace myriad {
class SelectionHighlight;
}

/// ParaView's `Particles` representation. Its settings are those of `vtkMyriadParticleMapper`; an array
/// comes as ParaView's five-part choice.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadParticleRepresentation : public vtkMyriadRepresentation {
 public:
  static vtkMyriadParticleRepresentation* New();
  vtkTypeMacro(vtkMyriadParticleRepresentation, vtkMyriadRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;

  void SetShape(int shape) { this->Glyphs()->SetShape(shape); }
  void SetRadius(double radius) { this->Glyphs()->SetRadius(radius); }
  void SetRadiusArray(int, int, int, int, const char* name) { this->Glyphs()->SetRadiusArray(name); }
  void SetRadiusScale(double scale) { this->Glyphs()->SetRadiusScale(scale); }
  void SetMinimumSize(double pixels) { this->Glyphs()->SetMinimumSize(pixels); }
  void SetOrientationArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetOrientationArray(name);
  }
  void SetAxesArray(int, int, int, int, const char* name) { this->Glyphs()->SetAxesArray(name); }
  void SetAxesAreDiameters(bool diameters) { this->Glyphs()->SetAxesAreDiameters(diameters); }

  void SetDipoleDistance(double length) { this->Glyphs()->SetDipoleLength(Parts::DISTANCE, length); }
  void SetDipoleFrontRadius(double length) { this->Glyphs()->SetDipoleLength(Parts::FRONT_RADIUS, length); }
  void SetDipoleBackRadius(double length) { this->Glyphs()->SetDipoleLength(Parts::BACK_RADIUS, length); }
  void SetDipoleBarRadius(double length) { this->Glyphs()->SetDipoleLength(Parts::BAR_RADIUS, length); }
  void SetDipoleBarLength(double length) { this->Glyphs()->SetDipoleLength(Parts::BAR_LENGTH, length); }
  void SetDipoleDistanceArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetDipoleArray(Parts::DISTANCE, name);
  }
  void SetDipoleFrontRadiusArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetDipoleArray(Parts::FRONT_RADIUS, name);
  }
  void SetDipoleBackRadiusArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetDipoleArray(Parts::BACK_RADIUS, name);
  }
  void SetDipoleBarRadiusArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetDipoleArray(Parts::BAR_RADIUS, name);
  }
  void SetDipoleBarLengthArray(int, int, int, int, const char* name) {
    this->Glyphs()->SetDipoleArray(Parts::BAR_LENGTH, name);
  }

  void SetShowBonds(bool show) { this->Glyphs()->SetShowBonds(show); }
  void SetBondRadius(double radius) { this->Glyphs()->SetBondRadius(radius); }

  void SetCulling(int levels) { this->Glyphs()->SetCulling(levels); }
  void SetProbabilisticCulling(int mode) { this->Glyphs()->SetProbabilisticCulling(mode); }
  void SetQuantization(int quantization) { this->Glyphs()->SetQuantization(quantization); }
  void SetCacheSize(int mebibytes) { this->Glyphs()->SetCacheSize(mebibytes); }

  void SetNormalBlending(bool blend) { this->Glyphs()->SetNormalBlending(blend); }
  void SetOutlines(bool draw) { this->Glyphs()->SetOutlines(draw); }
  void SetDepthCue(double strength) { this->Glyphs()->SetDepthCue(strength); }
  void SetAmbientOcclusion(int mode) { this->Glyphs()->SetAmbientOcclusion(mode); }
  void SetOcclusionPerGlyph(bool perGlyph) { this->Glyphs()->SetOcclusionPerGlyph(perGlyph); }
  void SetOcclusionReach(double reach) { this->Glyphs()->SetOcclusionReach(reach); }
  void SetOcclusionStrength(double strength) { this->Glyphs()->SetOcclusionStrength(strength); }
  void SetDensityMethod(int method) { this->Glyphs()->SetDensityMethod(method); }

  vtkIdType GetCellsVisible() { return this->Glyphs()->GetCellsVisible(); }
  vtkIdType GetGlyphsDrawn() { return this->Glyphs()->GetGlyphsDrawn(); }
  vtkIdType GetBytesUploaded() { return this->Glyphs()->GetBytesUploaded(); }
  vtkIdType GetBytesRead() { return this->Glyphs()->GetBytesRead(); }
  vtkIdType GetOcclusionBuilds() { return this->Glyphs()->GetOcclusionBuilds(); }

 protected:
  vtkMyriadParticleRepresentation();
  ~vtkMyriadParticleRepresentation() override;
  bool RemoveFromView(vtkView* view) override;

 private:
  using Parts = vtkMyriadParticleMapper::DipoleParts;
  vtkMyriadParticleMapper* Glyphs() { return static_cast<vtkMyriadParticleMapper*>(this->Mapper.Get()); }

  std::unique_ptr<myriad::SelectionHighlight> Highlight;
};

#endif
