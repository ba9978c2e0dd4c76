#ifndef vtkMyriadRepresentation_h
#define vtkMyriadRepresentation_h

#include <vtkActor.h>
#include <vtkBoundingBox.h>
#include <vtkPVDataRepresentation.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>

#include <exception>

#include "vtkMyriadMapper.h"
#include "vtkMyriadRepresentationsModule.h"

class vtkImplicitFunction;

namespace myriad {
class Distribution;
class ExportStandIn;
class Ranks;
}  // namespace myriad

/// What Myriad's representations share: any input as points, an actor with ParaView's own colouring,
/// material and transform properties, clipping, and the outline of the simulation cell.
/// No setter marks the representation as modified, so none runs the pipeline.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadRepresentation : public vtkPVDataRepresentation {
 public:
  vtkTypeMacro(vtkMyriadRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;
  vtkDataObject* GetRenderedDataObject(int) override { return this->Particles; }

  /// Finds the usual distance between neighbouring points of the input. All ranks call it together.
  void MeasureInput();
  /// 0 if unknown.
  vtkGetMacro(InputSpacing, double);
  /// Finds the input's `myriad::FirstFacts`, as text. All ranks call it together.
  void SurveyInput();
  const char* GetInputFacts() { return this->InputFacts.c_str(); }
  /// The input is now a run's fullest frame: Reset Camera will leave room for it while a sparse one shows.
  void NoteFullerBounds();
  /// Of the glyphs and the cell on all ranks, in world coordinates.
  vtkGetVector6Macro(ShownBounds, double);
  /// The particles that this rank sent to others for the last data, halos included.
  vtkIdType GetParticlesSent() const;
  /// The OpenMP threads of this process.
  static int GetThreads();

  /// The mapper's properties, by name. An array comes as ParaView's five-part choice.
  virtual void SetProperty(const char* name, double value) { this->Mapper->SetProperty(name, value); }
  void AddToProperty(const char* name, double value) { this->Mapper->AddToProperty(name, value); }
  void AddToTable(const char* name, const char* key, const char* value) {
    this->Mapper->AddToTable(name, key, value);
  }
  void ClearProperty(const char* name) { this->Mapper->ClearProperty(name); }
  void SetArrayProperty(const char* name, int, int, int, int, const char* array) {
    this->Mapper->SetArrayProperty(name, array);
  }

  const char* GetLastBackend() { return this->Mapper->GetLastBackend(); }

  /// Takes ParaView's five-part choice of an array.
  void SetColorArray(int, int, int, int association, const char* name);
  void SetLookupTable(vtkScalarsToColors* table) { this->Mapper->SetLookupTable(table); }
  void SetMapScalars(int map) {
    this->Mapper->SetColorMode(map ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS);
  }

  void SetOpacity(double value) { this->Actor->GetProperty()->SetOpacity(value); }
  void SetAmbient(double value) { this->Actor->GetProperty()->SetAmbient(value); }
  void SetDiffuse(double value) { this->Actor->GetProperty()->SetDiffuse(value); }
  void SetSpecular(double value) { this->Actor->GetProperty()->SetSpecular(value); }
  void SetSpecularPower(double value) { this->Actor->GetProperty()->SetSpecularPower(value); }
  void SetAmbientColor(double r, double g, double b) { this->Actor->GetProperty()->SetAmbientColor(r, g, b); }
  void SetDiffuseColor(double r, double g, double b) { this->Actor->GetProperty()->SetDiffuseColor(r, g, b); }
  void SetSpecularColor(double r, double g, double b) {
    this->Actor->GetProperty()->SetSpecularColor(r, g, b);
  }

  void SetPosition(double x, double y, double z) { this->Actor->SetPosition(x, y, z); }
  void SetOrientation(double x, double y, double z) { this->Actor->SetOrientation(x, y, z); }
  void SetScale(double x, double y, double z) { this->Actor->SetScale(x, y, z); }
  void SetOrigin(double x, double y, double z) { this->Actor->SetOrigin(x, y, z); }
  void SetUserTransform(const double matrix[16]);
  void SetPickable(int pickable) { this->Actor->SetPickable(pickable); }

  void SetImages(int a, int b, int c) { this->Mapper->SetImageCounts(a, b, c); }
  void SetSamples(int count) { this->Mapper->SetSamples(count); }
  /// As the mapper's `SetRefineSeconds`. A frame that is only passing takes no samples.
  void SetRefinement(double seconds, int isPassing);
  double GetRefinement() { return this->Mapper->GetRefinement(); }
  void SetShowCell(bool show);
  void SetCellLineWidth(double pixels) {
    this->CellActor->GetProperty()->SetLineWidth(static_cast<float>(pixels));
  }
  void SetCellColor(double r, double g, double b) { this->CellActor->GetProperty()->SetColor(r, g, b); }

  vtkSetMacro(Clipping, bool);
  /// A plane, which keeps what is behind its normal, or a box, which keeps its inside.
  void SetClipFunction(vtkImplicitFunction* function);

 protected:
  explicit vtkMyriadRepresentation(vtkMyriadMapper* mapper);
  ~vtkMyriadRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

  vtkSmartPointer<vtkMyriadMapper> Mapper;
  vtkNew<vtkActor> Actor;

 private:
#ifndef __VTK_WRAP__
  /// Runs `work` on all ranks. If it fails on any, the first says that the particles `cannot` be, and why.
  bool Attempt(const char* cannot, const std::function<void()>& work);
#endif
  vtkDataObject* InputOrNull();
  void AnswerUpdate(vtkInformation* inInfo, vtkInformation* outInfo);
  bool StaysOnServer();
  vtkPolyData* ShareOut(vtkPolyData* piece);
  void ShareOrigins();
  void PublishBounds(vtkInformation* inInfo);
  void Show(vtkDataObject* particles);
  void UpdateClipPlanes();
  void PrepareFrame(vtkInformation* inInfo);

  vtkSmartPointer<vtkPolyData> Particles = vtkSmartPointer<vtkPolyData>::New();
  vtkSmartPointer<vtkActor> CellActor;
  vtkNew<vtkPolyDataMapper> CellMapper;
  std::unique_ptr<myriad::Ranks> Group;
  std::exception_ptr GatherError;                      ///< waits for the next call that all ranks make
  std::unique_ptr<myriad::Distribution> Distribution;  ///< only among several ranks
  std::unique_ptr<myriad::ExportStandIn> Export;
  double ShownTime = 0;
  double InputSpacing = 0;
  std::string InputFacts;
  vtkBoundingBox FullerBounds;
  double ShownBounds[6] = {1, -1, 1, -1, 1, -1};
  vtkMTimeType MeasuredTime = 0;
  std::string OutlineKey;
  bool ShowCell = true;
  bool IsPassing = false;
  bool Clipping = false;
  vtkSmartPointer<vtkImplicitFunction> ClipFunction;
};

#endif
