#include "vtkMyriadMapper.h"

#include <vtkActor.h>
#include <vtkAlgorithmOutput.h>
#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkInformation.h>
#include <vtkMath.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>

#include "Core/Scene/Backend.h"
#include "Data/Parallel/Controller.h"
#include "Representations/Mappers/ColorMapping.h"
#include "Representations/Mappers/StillPicture.h"
#include "Representations/Mappers/VtkView.h"

vtkMyriadMapper::vtkMyriadMapper()
    : Input(myriad::Particles::of(nullptr)),
      Coloring(std::make_unique<myriad::ColorMapping>()),
      Images(std::make_unique<myriad::ImageGrid>()),
      Group(std::make_unique<myriad::Ranks>()) {
  this->Warn = [this](const std::string& text) {
    if (this->Reported.insert(text).second) vtkWarningMacro(<< text);
  };
}

vtkMyriadMapper::~vtkMyriadMapper() { this->Follow(nullptr); }

int vtkMyriadMapper::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkPointSet");
  return 1;
}

void vtkMyriadMapper::Adopt(myriad::PropertySet& properties, const myriad::Property<int>& backend) {
  this->Properties = &properties;
  this->Backend = &backend;
}

void vtkMyriadMapper::Edit(const char* name, const std::function<void()>& change) {
  try {
    if (!name) throw std::invalid_argument("it has no name");
    change();
    this->Modified();
  } catch (const std::invalid_argument& error) {
    vtkErrorMacro("Cannot set a property: " << error.what() << ".");
  }
}

void vtkMyriadMapper::SetProperty(const char* name, double value) {
  this->Edit(name, [&] { this->Properties->setNumber(name, value); });
}

void vtkMyriadMapper::SetArrayProperty(const char* name, const char* array) {
  this->Edit(name, [&] { this->Properties->setArray(name, array); });
}

void vtkMyriadMapper::AddToProperty(const char* name, double value) {
  this->Edit(name, [&] { this->Properties->addNumber(name, value); });
}

void vtkMyriadMapper::AddToTable(const char* name, const char* key, const char* value) {
  this->Edit(name, [&] { this->Properties->addRow(name, {key ? key : "", value ? value : ""}); });
}

void vtkMyriadMapper::ClearProperty(const char* name) {
  this->Edit(name, [&] { this->Properties->clear(name); });
}

void vtkMyriadMapper::SetBackend(int backend) {
  this->SetProperty(this->Properties->facts()[this->Backend->index].name.c_str(), backend);
}

int vtkMyriadMapper::GetBackend() { return (*this->Backend)(); }

void vtkMyriadMapper::SetController(vtkMultiProcessController* controller) {
  this->SetRanks(myriad::ranksOf(controller));
}

void vtkMyriadMapper::SetRanks(const myriad::Ranks& ranks) { *this->Group = ranks; }

void vtkMyriadMapper::ReleaseInput() {
  this->SetInputDataObject(vtkNew<vtkPolyData>());
  this->Input = myriad::Particles::of(nullptr);
}

bool vtkMyriadMapper::UsesArray(const char* name) {
  return this->Properties->usesArray(name) ||
         (this->ScalarVisibility && std::string(this->GetArrayName()) == name);
}

void vtkMyriadMapper::Report(const std::exception& error) {
  const std::string cause = myriad::causeOf(error);
  if (this->Reported.insert(cause).second) vtkErrorMacro("The particles cannot be drawn: " << cause);
}

void vtkMyriadMapper::PrepareOrThrow() {
  const bool connected = this->GetNumberOfInputConnections(0) > 0;
  if (connected && !this->Static)
    this->GetInputAlgorithm()->Update(this->GetInputConnection(0, 0)->GetIndex());
  vtkMath::UninitializeBounds(this->Bounds);
  myriad::Particles::follow(this->Input,
                            connected ? vtkPointSet::SafeDownCast(this->GetInputDataObject(0, 0)) : nullptr);
  this->Coloring->update(this, *this->Input, this->ReadsAllColors(), this->Warn);
  if (this->ImagesFollowInput) this->UpdateImages();
  this->Prepare();
}

void vtkMyriadMapper::UpdateImages() {
  const myriad::Vec3i wanted{this->ImageCounts[0], this->ImageCounts[1], this->ImageCounts[2]};
  vtkDataSet* data = this->Input->data();
  *this->Images = {};
  if (wanted == myriad::Vec3i{1, 1, 1} || !data) return;
  *this->Images = myriad::ImageGrid::of(myriad::periodicCellOf(data).value_or(myriad::Cell{}), wanted);
  if (this->Images->counts == wanted || data->GetNumberOfPoints() == 0) return;
  this->Warn("Periodic images need a vector of the cell (the field array 'cell') and a count from 1 to " +
             std::to_string(myriad::ImageGrid::kMostAlongAxis) + " for each axis, so fewer are drawn.");
}

bool vtkMyriadMapper::PrepareAll() {
  try {
    this->PrepareOrThrow();
    return true;
  } catch (const std::exception& error) {
    if (this->Group->count() == 1) this->Report(error);  // else `PrepareTogether` will, for all ranks
    return false;
  }
}

void vtkMyriadMapper::PrepareTogether(const std::function<void()>& work) {
  this->Stopped = false;
  try {
    this->Group->together([&] {
      this->PrepareOrThrow(), work();
      this->BoundsOfRanks.Reset();
      if (this->Group->count() == 1 || !this->AllowsSamples || !this->WantsSamples()) return;
      // A frame of samples is collective, so no rank's actor may be culled on its own.
      std::array<double, 6> own{};
      this->GetBounds(own.data());
      for (const auto& bounds : this->Group->gather(own)) this->BoundsOfRanks.AddBounds(bounds.data());
    });
  } catch (const std::exception& error) {
    this->Stopped = this->Group->count() > 1;
    if (this->Group->self() == 0) this->Report(error);
  }
}

vtkSmartPointer<vtkPolyData> vtkMyriadMapper::MakeMesh() {
  try {
    return this->PrepareAll() ? this->MeshFor(this->DrawnActor) : nullptr;
  } catch (const std::exception& error) {
    vtkErrorMacro("The particles cannot be exported: " << myriad::causeOf(error));
    return nullptr;
  }
}

vtkSmartPointer<vtkPolyData> vtkMyriadMapper::MeshFor(vtkActor*) {
  vtkWarningMacro(
      "A Particle Volume has no polygons, and is left out of the exported scene. For a surface that has, use "
      "the filters Particle Density and Contour.");
  return nullptr;
}

void vtkMyriadMapper::SetBoundsTo(const myriad::Box& box) {
  for (int axis = 0; axis < 3 && !box.empty(); ++axis) {
    this->Bounds[2 * axis] = box.lo[axis];
    this->Bounds[2 * axis + 1] = box.hi[axis];
  }
}

double* vtkMyriadMapper::GetOwnBounds() {
  this->PrepareAll();
  return this->Bounds;
}

double* vtkMyriadMapper::GetBounds() {
  vtkBoundingBox box(this->GetOwnBounds());
  if (!this->AllowsSamples || !this->WantsSamples()) return this->Bounds;
  box.AddBox(this->BoundsOfRanks);
  if (this->Outline && this->Outline->GetVisibility()) box.AddBounds(this->Outline->GetMapper()->GetBounds());
  if (box.IsValid()) box.GetBounds(this->Bounds);
  return this->Bounds;
}

bool vtkMyriadMapper::IsTranslucent() { return this->PrepareAll() && this->Coloring->isTranslucent(); }

bool vtkMyriadMapper::HasTranslucentPolygonalGeometry() {
  return this->IsTranslucent() || (this->Still && this->Still->hasVeilsFor(this));
}

void vtkMyriadMapper::SetOutline(vtkActor* lines) { this->Outline = lines; }

bool vtkMyriadMapper::TakesSamples(vtkRenderer* renderer) {
  return this->AllowsSamples && !this->Stopped && this->WantsSamples() && !renderer->GetSelector() &&
         renderer->GetRenderWindow()->GetDesiredUpdateRate() < 1;
}

double vtkMyriadMapper::GetRefinement() {
  return !this->WantsSamples() ? 1 : this->Still && this->AllowsSamples ? this->Still->progress() : 0;
}

myriad::Subject vtkMyriadMapper::JoinStill(const myriad::GlState& state, vtkRenderer* renderer,
                                           vtkActor* actor) {
  this->Attach(renderer);
  this->Still = myriad::StillPicture::of(renderer);
  this->DrawnActor = actor;
  myriad::Subject subject;
  if (this->PrepareAll()) this->DrawOrRecover([&] { subject = this->SubjectFor(state, renderer, actor); });
  subject.samples = this->Samples;
  if (this->Outline && this->Outline->GetVisibility())
    subject.lines = myriad::linesOf(renderer, this->Outline, state.viewport());
  return subject;
}

bool vtkMyriadMapper::ChooseOpenGL() {
  const bool wanted = this->GetBackend() == myriad::kAutoBackend
                          ? !myriad::isSoftwareRenderer()
                          : this->GetBackend() == myriad::kOpenGLBackend;
  this->NoteBackend(wanted && !this->DriverHasFailed);
  return wanted && !this->DriverHasFailed;
}

void vtkMyriadMapper::DrawOrRecover(const std::function<void()>& draw) {
  for (;;) {
    try {
      return draw();
    } catch (const myriad::DriverError& error) {
      this->DeleteOpenGLObjects();
      if (!this->ChooseOpenGL()) throw;
      const bool isFull = dynamic_cast<const myriad::OutOfVideoMemory*>(&error) != nullptr;
      if (isFull && this->MemoryShortages++ < myriad::VideoBudget::kMostShrinks) continue;
      this->DriverHasFailed = true;
      this->Warn(std::string("The CPU draws the particles, since OpenGL cannot: ") + error.what());
    }
  }
}

void vtkMyriadMapper::Follow(vtkRenderer* renderer) {
  if (renderer == this->Renderer) return;
  if (this->Renderer) this->Renderer->RemoveObserver(this->FrameObserver);
  this->Renderer = renderer;
  if (renderer)
    this->FrameObserver = renderer->AddObserver(vtkCommand::StartEvent, this, &vtkMyriadMapper::StartFrame);
  this->StartFrame();
}

bool vtkMyriadMapper::Attach(vtkRenderer* renderer) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!window) return false;
  if (window != this->Window) this->ReleaseGraphicsResources(nullptr);
  this->Window = window;
  this->Follow(renderer);
  return true;
}

void vtkMyriadMapper::Render(vtkRenderer* renderer, vtkActor* actor) {
  if (this->Stopped || !this->PrepareAll() || !this->Attach(renderer)) return;
  const vtkMTimeType projection = renderer->GetActiveCamera()->GetMTime();
  bool isRepeat = projection == this->DrawnProjection && actor == this->DrawnActor;
  this->DrawnProjection = projection;
  this->DrawnActor = actor;
  if (!isRepeat) myriad::ageSpareBlocks();
  if (!this->WantsSamples()) this->Still = nullptr;
  try {
    if (this->TakesSamples(renderer)) return myriad::StillPicture::of(renderer)->render(this, actor);
    const myriad::GlState state(this->Window);
    this->DrawOrRecover([&] { this->Draw(state, renderer, actor, std::exchange(isRepeat, false)); });
  } catch (const std::exception& error) {
    this->Report(error);
  }
}

void vtkMyriadMapper::InContext(const std::function<void()>& work) {
  if (this->Window) this->Window->PushContext();
  work();
  if (this->Window) this->Window->PopContext();
}

void vtkMyriadMapper::ReleaseGraphicsResources(vtkWindow*) {
  this->InContext([this] { this->DeleteOpenGLObjects(), this->Still = nullptr; });
  this->MemoryShortages = 0;
  this->DriverHasFailed = false;
  this->Window = nullptr;
  this->StartFrame();
}
