#ifndef vtkMyriadMapper_h
#define vtkMyriadMapper_h

#include <vtkMapper.h>
#include <vtkWeakPointer.h>

#include <functional>
#include <memory>
#include <set>
#include <string>

#include "vtkMyriadMappersModule.h"

class vtkMultiProcessController;
class vtkOpenGLRenderWindow;
class vtkPointSet;

namespace myriad {
template <class T>
struct BasicBox;
class ColorMapping;
class GlState;
class ParticleInput;
}  // namespace myriad

/// What Myriad's mappers share: an input of points, colouring, the choice of back end, and the life of
/// OpenGL objects. Clipping planes and scalar settings are those of any VTK mapper.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadMapper : public vtkMapper {
 public:
  vtkTypeMacro(vtkMyriadMapper, vtkMapper);

  enum Backends { AUTO_BACKEND, OPENGL_BACKEND, CPU_BACKEND };
  /// The automatic choice is the CPU where OpenGL is a software renderer.
  vtkSetClampMacro(Backend, int, AUTO_BACKEND, CPU_BACKEND);
  vtkGetMacro(Backend, int);
  /// "OpenGL" or "CPU"; empty before the first frame.
  const char* GetLastBackend() const { return this->LastBackend; }

  /// The processes that each hold a share of the particles; null if this one holds them all.
  /// All of them must then call `Synchronize` together before each frame.
  void SetController(vtkMultiProcessController* controller);
  virtual void Synchronize() {}
  /// How far from its centre a particle of the current input affects the picture.
  virtual double GetHaloWidth() { return 0; }
  /// False if the current settings have no use for this point array.
  virtual bool UsesArray(const char*) { return true; }

  using Superclass::GetBounds;
  double* GetBounds() override;
  bool HasOpaqueGeometry() override { return !this->HasTranslucentPolygonalGeometry(); }
  bool HasTranslucentPolygonalGeometry() override;
  void Render(vtkRenderer* renderer, vtkActor* actor) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

 protected:
  vtkMyriadMapper();
  ~vtkMyriadMapper() override;
  int FillInputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  /// Brings what the subclass derives from `Input` up to date, and sets `Bounds`. May throw.
  virtual void Prepare() = 0;
  /// May throw. `isRepeat` is true when a translucent pass calls again for the same picture.
  virtual void Draw(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor, bool isRepeat) = 0;
  /// Deletes all OpenGL objects. A subclass's destructor must call `ReleaseGraphicsResources(nullptr)`.
  virtual void DeleteOpenGLObjects() = 0;

  /// Updates `Input`, `Coloring` and then the subclass. Returns false after an error.
  bool PrepareAll();
  /// Turns an exception into an error message. Returns whether there was none.
  bool Attempt(const std::function<void()>& work);
  void SetBoundsTo(const myriad::BasicBox<double>& box);
  /// Decides for the current context, and notes it as the last back end.
  bool ChooseOpenGL();

  std::unique_ptr<myriad::ParticleInput> Input;
  std::unique_ptr<myriad::ColorMapping> Coloring;
  /// Shows each text once.
  std::function<void(const std::string&)> Warn;
  vtkWeakPointer<vtkMultiProcessController> Controller;
#endif

 private:
  void Follow(vtkRenderer* renderer);
  void StartFrame() { this->DrawnProjection = 0; }

  int Backend = AUTO_BACKEND;
  const char* LastBackend = "";
  std::set<std::string> Reported;
  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  vtkWeakPointer<vtkRenderer> Renderer;
  unsigned long FrameObserver = 0;
  vtkMTimeType DrawnProjection = 0;
  vtkActor* DrawnActor = nullptr;
};

#endif
