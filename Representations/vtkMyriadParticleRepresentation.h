#ifndef vtkMyriadParticleRepresentation_h
#define vtkMyriadParticleRepresentation_h

#include "vtkMyriadParticleMapper.h"
#include "vtkMyriadRepresentation.h"

namespace myriad {
class SelectionHighlight;
}

/// ParaView's `Particles` representation. Its properties are those of `vtkMyriadParticleMapper`.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadParticleRepresentation : public vtkMyriadRepresentation {
 public:
  static vtkMyriadParticleRepresentation* New();
  vtkTypeMacro(vtkMyriadParticleRepresentation, vtkMyriadRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;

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
  vtkMyriadParticleMapper* Glyphs() { return static_cast<vtkMyriadParticleMapper*>(this->Mapper.Get()); }

  std::unique_ptr<myriad::SelectionHighlight> Highlight;
};

#endif
