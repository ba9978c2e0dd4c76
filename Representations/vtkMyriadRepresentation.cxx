#include "vtkMyriadRepresentation.h"

#include <omp.h>
#include <vtkFieldData.h>
#include <vtkImplicitFunction.h>
#include <vtkInformation.h>
#include <vtkInformationDataObjectKey.h>
#include <vtkIntArray.h>
#include <vtkMatrix4x4.h>
#include <vtkPVRenderView.h>
#include <vtkProcessModule.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include "Core/Base/CacheKey.h"
#include "Data/Parallel/Controller.h"
#include "Data/Parallel/Distribution.h"
#include "Data/PointGathering.h"
#include "Data/UpstreamCell.h"
#include "Representations/CellOutline.h"
#include "Representations/ClipPlanes.h"
#include "Representations/ExportStandIn.h"
#include "Representations/FirstFacts.h"

namespace {

constexpr const char* kTicketArray = "MyriadTicket";

myriad::Vec3i imageCountsOf(vtkMyriadMapper* mapper) {
  const int* counts = mapper->GetImageCounts();
  return {counts[0], counts[1], counts[2]};
}

/// An empty data set that refers to `particles` for as long as it stays in this process. The view can cache
/// it as it would the particles, but when it delivers it, as to the client of a tile display, nothing moves.
vtkSmartPointer<vtkPolyData> ticketFor(vtkPolyData* particles) {
  vtkNew<vtkIntArray> array;
  array->SetName(kTicketArray);
  array->InsertNextValue(0);
  array->GetInformation()->Set(vtkDataObject::DATA_OBJECT(), particles);
  auto ticket = vtkSmartPointer<vtkPolyData>::New();
  ticket->GetFieldData()->AddArray(array);
  return ticket;
}

vtkPolyData* redeem(vtkDataObject* ticket) {
  vtkAbstractArray* array = ticket ? ticket->GetFieldData()->GetAbstractArray(kTicketArray) : nullptr;
  return array ? vtkPolyData::GetData(array->GetInformation()) : nullptr;
}

/// True in the frame that a view draws on all ranks before it picks. It tells only its subclasses.
bool isMakingSelection(vtkPVRenderView* view) {
  struct Subclass : vtkPVRenderView {
    using vtkPVRenderView::GetMakingSelection;
  };
  return (view->*&Subclass::GetMakingSelection)();
}

vtkBoundingBox worldBoundsOf(const myriad::Box& box, vtkActor* actor) {
  vtkBoundingBox world;
  for (int corner = 0; corner < 8 && !box.empty(); ++corner) {
    double point[4] = {corner & 1 ? box.hi.x : box.lo.x, corner & 2 ? box.hi.y : box.lo.y,
                       corner & 4 ? box.hi.z : box.lo.z, 1};
    actor->GetMatrix()->MultiplyPoint(point, point);
    world.AddPoint(point);
  }
  return world;
}

}  // namespace

vtkMyriadRepresentation::vtkMyriadRepresentation(vtkMyriadMapper* mapper)
    : Mapper(vtk::TakeSmartPointer(mapper)),
      CellActor(myriad::makeOutlineActor(mapper)),
      Group(std::make_unique<myriad::Ranks>(myriad::allRanks())) {
  this->Mapper->SetInputDataObject(this->Particles);
  this->Mapper->SetUseLookupTableScalarRange(true);
  this->Mapper->SetScalarVisibility(false);
  this->Actor->SetMapper(this->Mapper);
  this->CellMapper->SetInputData(myriad::cellOutlineOf(this->Particles, {1, 1, 1}));
  this->CellActor->SetMapper(this->CellMapper);
  this->Export = std::make_unique<myriad::ExportStandIn>(this->Actor, [this] {
    const bool isRemote = this->GetNumberOfInputConnections(0) == 0 && this->StaysOnServer();
    if (isRemote || this->Group->count() > 1)
      vtkWarningMacro("The exported scene lacks the particles that are on a server or on other ranks.");
    return this->Mapper->MakeMesh();
  });
}

vtkMyriadRepresentation::~vtkMyriadRepresentation() = default;

int vtkMyriadRepresentation::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);  // a client has none
  return 1;
}

int vtkMyriadRepresentation::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  // Lets go of one time step before the next is read, which then gets its memory.
  if (std::exchange(this->ShownTime, this->UpdateTime) != this->UpdateTime && this->GetNeedsUpdate()) {
    this->Particles = vtkSmartPointer<vtkPolyData>::New();
    this->Mapper->ReleaseInput();
    // ParaView puts this after each filter. Its output is only a shallow copy.
    if (this->InputOrNull() && this->GetInputAlgorithm()->IsA("vtkPVPostFilter"))
      this->InputOrNull()->ReleaseData();
  }
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkMyriadRepresentation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  try {
    this->Particles = myriad::gatherPoints(vtkDataObject::GetData(inputs[0], 0));
    myriad::followCell(this, this->Particles);
  } catch (const std::exception&) {
    this->Particles = vtkSmartPointer<vtkPolyData>::New();
    this->GatherError = std::current_exception();
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

bool vtkMyriadRepresentation::Attempt(const char* cannot, const std::function<void()>& work) {
  try {
    this->Group->together(work);
    return true;
  } catch (const std::exception& error) {
    if (this->Group->self() == 0)
      vtkErrorMacro("The particles cannot be " << cannot << ": " << myriad::causeOf(error));
    return false;
  }
}

vtkDataObject* vtkMyriadRepresentation::InputOrNull() {
  return this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
}

void vtkMyriadRepresentation::SurveyInput() {
  this->MeasureInput();
  this->Attempt("measured", [this] {
    this->InputFacts = myriad::FirstFacts::of(*this->Group, this->InputOrNull(), this->InputSpacing).text();
  });
}

void vtkMyriadRepresentation::NoteFullerBounds() {
  this->Attempt("measured", [this] {
    const myriad::Box box = myriad::Particles::of(myriad::largestBlockOf(this->InputOrNull()))
                                ->boundsOver(*this->Group)
                                .grown(this->InputSpacing / 2);
    this->FullerBounds.Reset();
    if (!box.empty())
      this->FullerBounds.SetBounds(box.lo.x, box.hi.x, box.lo.y, box.hi.y, box.lo.z, box.hi.z);
  });
}

void vtkMyriadRepresentation::MeasureInput() {
  vtkDataObject* input = this->InputOrNull();
  this->Attempt("measured", [&] {
    if (!this->Group->any(myriad::stampOf(input) != this->MeasuredTime)) return;
    this->MeasuredTime = myriad::stampOf(input);
    this->InputSpacing = myriad::spacingOf(*this->Group, input);
  });
}

vtkIdType vtkMyriadRepresentation::GetParticlesSent() const {
  return this->Distribution ? static_cast<vtkIdType>(this->Distribution->countSent()) : 0;
}

int vtkMyriadRepresentation::GetThreads() { return omp_get_max_threads(); }

// ParaView delivers the particles only where another process has to draw them: a client whose server
// cannot, a separate render server, or each wall of a CAVE.
bool vtkMyriadRepresentation::StaysOnServer() {
  auto* view = static_cast<vtkPVRenderView*>(this->GetView());
  const auto type = vtkProcessModule::GetProcessType();
  return view->GetRemoteRenderingAvailable() && !view->InCaveDisplayMode() &&
         type != vtkProcessModule::PROCESS_DATA_SERVER && type != vtkProcessModule::PROCESS_RENDER_SERVER;
}

int vtkMyriadRepresentation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                                vtkInformation* outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo)) return 0;
  auto* view = static_cast<vtkPVRenderView*>(this->GetView());
  const bool drawsOnServer = view->GetRemoteRenderingAvailable() && !view->InCaveDisplayMode();
  if (request == vtkPVView::REQUEST_UPDATE()) {
    if (drawsOnServer) vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
    this->AnswerUpdate(inInfo, outInfo);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD()) {
    if (drawsOnServer) vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    this->PrepareFrame(inInfo);
  }
  return 1;
}

void vtkMyriadRepresentation::PrepareFrame(vtkInformation* inInfo) {
  auto* view = static_cast<vtkPVRenderView*>(this->GetView());
  if (!this->StaysOnServer()) this->Show(vtkPVView::GetDeliveredPiece(inInfo, this));
  if (this->Distribution && this->Actor->GetPickable() && isMakingSelection(view)) this->ShareOrigins();
  this->UpdateClipPlanes();
  // For a tile display, the ranks draw different pixels at different times.
  this->Mapper->SetAllowsSamples(view->GetRenderWindow()->GetDesiredUpdateRate() < 1 && !this->IsPassing &&
                                 !isMakingSelection(view) && !view->InTileDisplayMode());
  this->Mapper->SetRanksAreOrdered(view->GetUseOrderedCompositing());
  this->Mapper->Synchronize();
  this->Export->reset();
}

void vtkMyriadRepresentation::SetRefinement(double seconds, int isPassing) {
  this->Mapper->SetRefineSeconds(seconds);
  this->IsPassing = isPassing != 0;
}

void vtkMyriadRepresentation::AnswerUpdate(vtkInformation* inInfo, vtkInformation* outInfo) {
  // During playback, the piece may come from the view's cache in place of the pipeline.
  const bool stays = this->StaysOnServer();
  vtkPVView::SetPiece(inInfo, this, stays ? ticketFor(this->Particles) : this->Particles,
                      this->Particles->GetActualMemorySize());
  vtkDataObject* piece = vtkPVView::GetPiece(inInfo, this);
  const bool isReady = this->Attempt("drawn", [&] {
    if (this->GatherError) std::rethrow_exception(std::exchange(this->GatherError, nullptr));
    this->Show(stays ? this->ShareOut(redeem(piece)) : piece);
  });
  if (!isReady) {
    this->Distribution = nullptr;
    this->Show(nullptr);
  }
  this->PublishBounds(inInfo);

  if (this->Group->any(this->Actor->HasTranslucentPolygonalGeometry()))
    outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), 1);
  // A frame of samples is collective, so a rank must draw even if it has nothing in view.
  if (this->Distribution) outInfo->Set(vtkPVRenderView::RENDER_EMPTY_IMAGES(), 1);
  // Another representation may ask for ordered compositing too, and then needs to know our regions.
  if (this->Distribution)
    vtkPVRenderView::SetOrderedCompositingConfiguration(inInfo, this,
                                                        vtkPVRenderView::USE_BOUNDS_FOR_REDISTRIBUTION);
}

vtkPolyData* vtkMyriadRepresentation::ShareOut(vtkPolyData* piece) {
  const myriad::Ranks& ranks = *this->Group;
  if (ranks.count() == 1 || !piece) return piece;
  if (!this->Distribution) this->Distribution = std::make_unique<myriad::Distribution>();
  this->Mapper->SetRanks(ranks);
  const auto isUsed = [this](const char* name) { return this->Mapper->UsesArray(name); };
  this->Distribution->setImageCounts(imageCountsOf(this->Mapper));
  // The mapper can tell the halo that it needs only from particles, and seldom needs more than the least.
  this->Show(this->Distribution->update(ranks, piece, 0, isUsed));
  return this->Distribution->update(ranks, piece, ranks.largest(this->Mapper->GetHaloWidth()), isUsed);
}

void vtkMyriadRepresentation::ShareOrigins() {
  // Better not at all than with wrong numbers.
  if (!this->Attempt("picked", [this] { this->Distribution->addOrigins(*this->Group); }))
    this->Actor->SetPickable(false);
}

void vtkMyriadRepresentation::PublishBounds(vtkInformation* inInfo) {
  vtkBoundingBox local(this->Mapper->GetOwnBounds());
  if (this->ShowCell) local.AddBounds(this->CellMapper->GetInput()->GetBounds());
  const auto onAllRanks = [this](const vtkBoundingBox& own) {
    myriad::Box box;
    if (own.IsValid()) own.GetMinPoint(&box.lo.x), own.GetMaxPoint(&box.hi.x);
    return this->Distribution ? this->Group->unite(box) : box;
  };
  worldBoundsOf(onAllRanks(local), this->Actor).GetBounds(this->ShownBounds);
  if (this->Particles->GetFieldData()->HasArray(myriad::kFullerTimeArray)) local.AddBox(this->FullerBounds);
  myriad::Box box = onAllRanks(local);
  // Ordered compositing sorts the ranks by these boxes, so they must not overlap. It applies no matrix.
  if (this->Distribution) box = box.within(this->Distribution->region());
  double bounds[6];
  worldBoundsOf(box, this->Actor).GetBounds(bounds);
  vtkPVRenderView::SetGeometryBounds(inInfo, this, bounds);
}

void vtkMyriadRepresentation::Show(vtkDataObject* particles) {
  vtkSmartPointer<vtkPolyData> data = vtkPolyData::SafeDownCast(particles);
  if (!data) data = vtkSmartPointer<vtkPolyData>::New();
  const bool isNew = data != this->Mapper->GetInputDataObject(0, 0);
  if (isNew) this->Mapper->SetInputDataObject(data);
  const myriad::Vec3i counts = imageCountsOf(this->Mapper);
  if (std::exchange(this->OutlineKey, myriad::keyOf(counts)) != myriad::keyOf(counts) || isNew)
    this->CellMapper->SetInputData(myriad::cellOutlineOf(data, counts));
  this->CellActor->SetUserMatrix(this->Actor->GetMatrix());
}

void vtkMyriadRepresentation::UpdateClipPlanes() {
  this->Mapper->SetClippingPlanes(myriad::clipPlanesOf(this->Clipping ? this->ClipFunction.Get() : nullptr));
}

void vtkMyriadRepresentation::SetClipFunction(vtkImplicitFunction* function) {
  this->ClipFunction = function;
}

bool vtkMyriadRepresentation::AddToView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) return false;
  renderView->GetRenderer()->AddActor(this->Actor);
  renderView->GetRenderer()->AddActor(this->CellActor);
  renderView->GetRenderer()->AddActor(this->Export->actor());
  renderView->RegisterPropForHardwareSelection(this, this->Actor);
  return this->Superclass::AddToView(view);
}

bool vtkMyriadRepresentation::RemoveFromView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) return false;
  renderView->GetRenderer()->RemoveActor(this->Actor);
  renderView->GetRenderer()->RemoveActor(this->CellActor);
  renderView->GetRenderer()->RemoveActor(this->Export->actor());
  renderView->UnRegisterPropForHardwareSelection(this, this->Actor);
  return this->Superclass::RemoveFromView(view);
}

void vtkMyriadRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  this->Actor->SetVisibility(visible);
  this->Export->actor()->SetVisibility(visible);
  this->SetShowCell(this->ShowCell);
  if (!visible) this->Mapper->ReleaseGraphicsResources(nullptr);
}

void vtkMyriadRepresentation::SetShowCell(bool show) {
  this->ShowCell = show;
  this->CellActor->SetVisibility(show && this->GetVisibility());
}

void vtkMyriadRepresentation::SetColorArray(int, int, int, int association, const char* name) {
  const bool onPoints = association == vtkDataObject::POINT || association == vtkDataObject::POINT_THEN_CELL;
  this->Mapper->SetScalarVisibility(name && *name);
  this->Mapper->SetScalarMode(onPoints ? VTK_SCALAR_MODE_USE_POINT_FIELD_DATA
                                       : VTK_SCALAR_MODE_USE_CELL_FIELD_DATA);
  this->Mapper->SelectColorArray(name ? name : "");
}

void vtkMyriadRepresentation::SetUserTransform(const double matrix[16]) {
  vtkNew<vtkMatrix4x4> transform;
  transform->DeepCopy(matrix);
  this->Actor->SetUserMatrix(transform);
}
