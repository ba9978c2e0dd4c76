#include "vtkMyriadMapper.h"

#include <vtkAlgorithmOutput.h>
#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkInformation.h>
#include <vtkMath.h>
#include <vtkMultiProcessController.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkPointSet.h>
#include <vtkRenderer.h>

#include "Representations/Mappers/ColorMapping.h"
#include "Representations/Passes/GlState.h"

vtkMyriadMapper::vtkMyriadMapper()
    : Input(std::make_unique<myriad::ParticleInput>()), Coloring(std::make_unique<myriad::ColorMapping>()) {
  this->Warn = [this](const std::string& text) {
    if (this->Reported.insert(text).second) vtkWarningMacro(<< text);
  };
}

vtkMyriadMapper::~vtkMyriadMapper() { this->Follow(nullptr); }

int vtkMyriadMapper::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkPointSet");
  return 1;
}

void vtkMyriadMapper::SetController(vtkMultiProcessController* controller) {
  this->Controller = controller && controller->GetNumberOfProcesses() > 1 ? controller : nullptr;
}

bool vtkMyriadMapper::Attempt(const std::function<void()>& work) {
  std::string cause;
  try {
    work();
    return true;
  } catch (const std::bad_alloc&) {
    cause = "out of memory";
  } catch (const std::exception& error) {
    cause = error.what();
  }
  if (this->Reported.insert(cause).second) vtkErrorMacro("The particles cannot be drawn: " << cause);
  return false;
}

bool vtkMyriadMapper::PrepareAll() {
  const bool connected = this->GetNumberOfInputConnections(0) > 0;
  if (connected && !this->Static)
    this->GetInputAlgorithm()->Update(this->GetInputConnection(0, 0)->GetIndex());
  auto* data = connected ? vtkPointSet::SafeDownCast(this->GetInputDataObject(0, 0)) : nullptr;
  vtkMath::UninitializeBounds(this->Bounds);
  return this->Attempt([&] {
    this->Input->update(data);
    this->Coloring->update(this, data, this->Warn);
    this->Prepare();
  });
}

void vtkMyriadMapper::SetBoundsTo(const myriad::Box& box) {
  for (int axis = 0; axis < 3 && !box.empty(); ++axis) {
    this->Bounds[2 * axis] = box.lo[axis];
    this->Bounds[2 * axis + 1] = box.hi[axis];
  }
}

double* vtkMyriadMapper::GetBounds() {
  this->PrepareAll();
  return this->Bounds;
}

bool vtkMyriadMapper::HasTranslucentPolygonalGeometry() {
  return this->PrepareAll() && this->Coloring->isTranslucent();
}

bool vtkMyriadMapper::ChooseOpenGL() {
  const bool openGL =
      this->Backend == AUTO_BACKEND ? !myriad::isSoftwareRenderer() : this->Backend == OPENGL_BACKEND;
  this->LastBackend = openGL ? "OpenGL" : "CPU";
  return openGL;
}

void vtkMyriadMapper::Follow(vtkRenderer* renderer) {
  if (renderer == this->Renderer) return;
  if (this->Renderer) this->Renderer->RemoveObserver(this->FrameObserver);
  this->Renderer = renderer;
  if (renderer)
    this->FrameObserver = renderer->AddObserver(vtkCommand::StartEvent, this, &vtkMyriadMapper::StartFrame);
  this->StartFrame();
}

void vtkMyriadMapper::Render(vtkRenderer* renderer, vtkActor* actor) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!window || !this->PrepareAll()) return;
  if (window != this->Window) this->ReleaseGraphicsResources(nullptr);
  this->Window = window;
  this->Follow(renderer);
  const vtkMTimeType projection = renderer->GetActiveCamera()->GetMTime();
  const bool isRepeat = projection == this->DrawnProjection && actor == this->DrawnActor;
  this->DrawnProjection = projection;
  this->DrawnActor = actor;
  const myriad::GlState state(window);
  this->Attempt([&] { this->Draw(state, renderer, actor, isRepeat); });
}

void vtkMyriadMapper::ReleaseGraphicsResources(vtkWindow*) {
  if (this->Window) this->Window->PushContext();
  this->DeleteOpenGLObjects();
  if (this->Window) this->Window->PopContext();
  this->Window = nullptr;
  this->StartFrame();
}
