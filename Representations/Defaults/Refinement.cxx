#include "Representations/Defaults/Refinement.h"

#include <dlfcn.h>
#include <vtkCallbackCommand.h>
#include <vtkClientServerStream.h>
#include <vtkPVSession.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>
#include <vtkSMViewProxy.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <utility>

#include "Representations/Defaults/Proxies.h"

namespace myriad {
namespace {

/// Python is looked up at run time, since a ParaView may have none.
bool isPythonRunning() {
  const auto isStarted = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "Py_IsInitialized"));
  const auto lock = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "PyGILState_Ensure"));
  const auto unlock = reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, "PyGILState_Release"));
  const auto frame = reinterpret_cast<void* (*)()>(dlsym(RTLD_DEFAULT, "PyEval_GetFrame"));
  if (!isStarted || !lock || !unlock || !frame || !isStarted()) return false;
  const int state = lock();
  const bool isRunning = frame() != nullptr;
  unlock(state);
  return isRunning;
}

/// Our representations that show in a view.
std::vector<vtkSMProxy*> shownPartsOf(vtkSMViewProxy* view) {
  std::vector<vtkSMProxy*> parts;
  const vtkSMPropertyHelper displays(view, "Representations");
  for (unsigned int i = 0; i < displays.GetNumberOfElements(); ++i) {
    vtkSMProxy* display = displays.GetAsProxy(i);
    if (!display || !showsParticles(display) || !vtkSMPropertyHelper(display, "Visibility").GetAsInt())
      continue;
    const bool isField = textOf(vtkSMPropertyHelper(display, "Representation").GetAsString()) != "Particles";
    parts.push_back(display->GetProperty(isField ? "ParticleVolumeMode" : "ParticleRadius")->GetParent());
  }
  return parts;
}

/// Calls go round the properties, so that no state, trace or undo stack hears of them.
void setTime(vtkSMProxy* part, double seconds, bool isPassing) {
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(part) << "SetRefinement" << seconds << int{isPassing}
         << vtkClientServerStream::End;
  part->GetSession()->ExecuteStream(part->GetLocation(), stream);
}

/// The client and the server each answer 0 if the other has drawn.
double progressOf(vtkSMProxy* part) {
  double most = 0;
  for (const vtkTypeUInt32 place : {vtkPVSession::CLIENT, vtkPVSession::RENDER_SERVER_ROOT}) {
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(part) << "GetRefinement"
           << vtkClientServerStream::End;
    part->GetSession()->ExecuteStream(place, stream);
    double progress = 0;
    part->GetSession()->GetLastResult(place).GetArgument(0, 0, &progress);
    most = std::max(most, progress);
  }
  return most;
}

/// Its view owns it, as an observer.
class Refiner : public vtkCommand {
 public:
  explicit Refiner(vtkSMViewProxy* view) : view_(view) {}
  ~Refiner() override {
    stopTimer();
    if (interactor_) interactor_->RemoveObserver(timerObserver_);
  }

  void Execute(vtkObject*, unsigned long event, void* details) override {
    const bool isDragged = details && *static_cast<int*>(details) != 0;
    event == StartEvent ? beforeFrame(isDragged) : afterFrame();
  }

 private:
  static constexpr double kStepSeconds = 0.04;
  static constexpr int kIdleMilliseconds = 150;

  void beforeFrame(bool isDragged) {
    stopTimer();
    const double time = vtkSMPropertyHelper(view_, "ViewTime").GetAsDouble();
    // After a move, no picture that is kept can serve, and the ordinary frame is the quickest.
    const bool hasMoved = std::exchange(wasDragged_, isDragged) | (std::exchange(time_, time) != time);
    vtkRenderWindow* window = view_->GetRenderWindow();
    // A screenshot is drawn without swapping, and the two eyes of a stereo view would each start afresh.
    if (isDragged || !isDrivenByHand(view_) || !window->GetSwapBuffers() || window->GetStereoRender()) return;
    for (vtkSMProxy* part : shownPartsOf(view_)) parts_.emplace_back(part);
    for (vtkSMProxy* part : parts_) setTime(part, isStep_ ? kStepSeconds : 0, hasMoved && !isStep_);
  }

  void afterFrame() {
    double progress = 1;
    for (vtkSMProxy* part : std::exchange(parts_, {})) {
      if (!part) continue;
      progress = std::min(progress, progressOf(part));
      setTime(part, -1, false);
    }
    const bool isStuck = isStep_ && progress <= progress_;  // as when the particles are out of view
    progress_ = progress;
    if (progress < 1 && !isStuck) startTimer(isStep_ ? 1 : kIdleMilliseconds);
  }

  void startTimer(int milliseconds) {
    if (interactor_ != view_->GetInteractor()) {
      if (interactor_) interactor_->RemoveObserver(timerObserver_);
      interactor_ = view_->GetInteractor();
      timerObserver_ = interactor_->AddObserver(TimerEvent, this, &Refiner::onTimer);
    }
    timer_ = interactor_->CreateOneShotTimer(milliseconds);
  }

  void stopTimer() {
    if (timer_ != 0 && interactor_) interactor_->DestroyTimer(timer_);
    timer_ = 0;
  }

  void onTimer(vtkObject*, unsigned long, void* details) {
    if (timer_ == 0 || *static_cast<int*>(details) != timer_) return;
    stopTimer();
    // Qt also runs timers while a filter reports its progress, or a script prints.
    if (view_->GetSession()->GetPendingProgress() || isPythonRunning()) return startTimer(kIdleMilliseconds);
    if (view_->GetNeedsUpdate()) return;
    isStep_ = true;
    view_->StillRender();
    isStep_ = false;
  }

  vtkSMViewProxy* view_;
  vtkWeakPointer<vtkRenderWindowInteractor> interactor_;
  std::vector<vtkWeakPointer<vtkSMProxy>> parts_;  ///< those that have a time limit
  unsigned long timerObserver_ = 0;
  int timer_ = 0;
  double time_ = 0, progress_ = 0;
  bool isStep_ = false, wasDragged_ = false;
};

}  // namespace

bool isDrivenByHand(vtkSMViewProxy* view) {
  vtkRenderWindowInteractor* interactor = view ? view->GetInteractor() : nullptr;
  return interactor && interactor->IsA("QVTKInteractor") && !isPythonRunning();
}

void refineWhenIdle(vtkSMViewProxy* view) {
  static std::vector<vtkWeakPointer<vtkSMViewProxy>> known;
  if (!view || !view->IsA("vtkSMRenderViewProxy") || std::count(known.begin(), known.end(), view) > 0) return;
  known.erase(std::remove(known.begin(), known.end(), static_cast<vtkSMViewProxy*>(nullptr)), known.end());
  known.emplace_back(view);
  const auto refiner = vtk::TakeSmartPointer(new Refiner(view));
  for (const auto event : {vtkCommand::StartEvent, vtkCommand::EndEvent}) view->AddObserver(event, refiner);
}

}  // namespace myriad
