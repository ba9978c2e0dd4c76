#ifndef vtkMyriadMapper_h
#define vtkMyriadMapper_h

#include <vtkBoundingBox.h>
#include <vtkMapper.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <functional>
#include <memory>
#include <set>
#include <string>

#include "vtkMyriadMappersModule.h"

class vtkMultiProcessController;
class vtkOpenGLRenderWindow;
class vtkPolyData;

namespace myriad {
template <class T>
struct BasicBox;
class ColorMapping;
class GlState;
struct ImageGrid;
class Particles;
template <class T>
struct Property;
class PropertySet;
class Ranks;
class StillPicture;
struct Subject;
}  // namespace myriad

/// What Myriad's mappers share: an input of points, colouring, the choice of back end, and the life of
/// OpenGL objects. Clipping planes and scalar settings are those of any VTK mapper.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadMapper : public vtkMapper {
 public:
  vtkTypeMacro(vtkMyriadMapper, vtkMapper);

  /// Each sets any property by the name that ParaView gives it, such as "ParticleRadius". A choice takes its
  /// number, and an array its name.
  void SetProperty(const char* name, double value);
  void SetArrayProperty(const char* name, const char* array);
  /// For a property that is a list.
  void AddToProperty(const char* name, double value);
  /// For a table, such as "ParticleTypeRadii".
  void AddToTable(const char* name, const char* key, const char* value);
  void ClearProperty(const char* name);

  /// The copies along each vector of the input's cell, from the original onwards.
  vtkSetVector3Macro(ImageCounts, int);
  vtkGetVector3Macro(ImageCounts, int);

  /// The rays for each pixel of a still frame. The mappers of one renderer that take samples all take the
  /// most.
  vtkSetClampMacro(Samples, int, 1, 1024);
  vtkGetMacro(Samples, int);
  /// A frame works on its samples for about so long, and the next goes on if nothing has changed. Until then,
  /// pixels have one ray. Negative, the default, finishes each frame. The renderer gets a `ProgressEvent`
  /// after each step.
  void SetRefineSeconds(double seconds) { this->RefineSeconds = seconds; }
  /// How much of the last frame had all its samples, from 0 to 1.
  double GetRefinement();
  /// False makes still frames as quick as those of a drag.
  void SetAllowsSamples(bool allows) { this->AllowsSamples = allows; }
  /// Whether the renderer's current frame takes several samples, or secondary rays.
  bool TakesSamples(vtkRenderer* renderer);
  /// An actor of lines that such a frame draws with its samples. The actor itself must then draw nothing.
  void SetOutline(vtkActor* lines);
  /// Whether the pictures of the ranks are blended in order, and not merged by depth.
  void SetRanksAreOrdered(bool ordered) { this->RanksAreOrdered = ordered; }
  /// Those of this process's particles. For a frame of samples, `GetBounds` adds other ranks' and the
  /// outline's.
  double* GetOwnBounds() VTK_SIZEHINT(6);

  enum Backends { AUTO_BACKEND, OPENGL_BACKEND, CPU_BACKEND };
  /// The automatic choice is the CPU where OpenGL is a software renderer. Where the driver fails, the CPU
  /// takes over with a warning.
  virtual void SetBackend(int backend);
  virtual int GetBackend();
  /// "OpenGL" or "CPU"; empty before the first frame.
  const char* GetLastBackend() const { return this->LastBackend; }

  /// The processes that each hold a share of the particles; null if this one holds them all.
  /// All of them must then call `Synchronize` together before each frame.
  void SetController(vtkMultiProcessController* controller);
#ifndef __VTK_WRAP__
  void SetRanks(const myriad::Ranks& ranks);
#endif
  virtual void Synchronize() {}
  /// How far from its centre a particle of the current input affects the picture.
  virtual double GetHaloWidth() { return 0; }
  /// False if the current settings have no use for this point array.
  virtual bool UsesArray(const char* name);

#ifndef __VTK_WRAP__
  /// What the last frame showed, as polygons for an exporter. Null, with a message, if that cannot be.
  vtkSmartPointer<vtkPolyData> MakeMesh();
#endif

  /// Takes an empty input, so that the last can be freed. What was derived from it stays until the next
  /// frame.
  void ReleaseInput();

  using Superclass::GetBounds;
  double* GetBounds() override;
  bool HasOpaqueGeometry() override { return !this->IsTranslucent(); }
  bool HasTranslucentPolygonalGeometry() override;
  void Render(vtkRenderer* renderer, vtkActor* actor) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

 protected:
  vtkMyriadMapper();
  ~vtkMyriadMapper() override;
  int FillInputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  /// For a subclass's constructor: its properties, which it keeps alive.
  void Adopt(myriad::PropertySet& properties, const myriad::Property<int>& backend);
  /// Whether it needs the colours of all particles at once, and not only of those that show.
  virtual bool ReadsAllColors() const { return false; }
  /// Brings what the subclass derives from `Input` up to date, and sets `Bounds`. May throw.
  virtual void Prepare() = 0;
  /// May throw. `isRepeat` is true when a translucent pass calls again for the same picture.
  virtual void Draw(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor, bool isRepeat) = 0;
  /// Its part in a frame of samples, but for the lines and their number. May throw.
  virtual myriad::Subject SubjectFor(const myriad::GlState& state, vtkRenderer* renderer,
                                     vtkActor* actor) = 0;
  virtual bool WantsSamples() { return this->Samples > 1; }
  virtual bool IsTranslucent();
  /// `actor` is that of the last frame. May throw.
  virtual vtkSmartPointer<vtkPolyData> MeshFor(vtkActor* actor);
  /// Deletes all OpenGL objects. A subclass's destructor must call `ReleaseGraphicsResources(nullptr)`.
  virtual void DeleteOpenGLObjects() = 0;

  /// Updates `Input`, `Coloring` and then the subclass. Returns false after an error.
  bool PrepareAll();
  /// The same, and then `work`, on all ranks together. After an error on any, none draws until the next call.
  void PrepareTogether(const std::function<void()>& work);
  void SetBoundsTo(const myriad::BasicBox<double>& box);
  /// Decides for the current context, and notes it as the last back end.
  bool ChooseOpenGL();
  void NoteBackend(bool openGL) { this->LastBackend = openGL ? "OpenGL" : "CPU"; }
  /// Where the driver fails, it tries with less memory, and then with the CPU.
  void DrawOrRecover(const std::function<void()>& draw);
  /// Runs `work` with the context of the last frame current.
  void InContext(const std::function<void()>& work);

  std::unique_ptr<myriad::Particles> Input;
  std::unique_ptr<myriad::ColorMapping> Coloring;
  std::unique_ptr<myriad::ImageGrid> Images;
  bool ImagesFollowInput = true;
  int MemoryShortages = 0;  ///< how often the video memory has run out
  /// Shows each text once.
  std::function<void(const std::string&)> Warn;
  std::unique_ptr<myriad::Ranks> Group;
#endif

 private:
#ifndef __VTK_WRAP__
  void PrepareOrThrow();
  void UpdateImages();
  friend class myriad::StillPicture;
  myriad::Subject JoinStill(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor);
  /// Shows each cause once.
  void Report(const std::exception& error);
  void Edit(const char* name, const std::function<void()>& change);
#endif
  void Follow(vtkRenderer* renderer);
  /// Returns false if the renderer has no OpenGL window.
  bool Attach(vtkRenderer* renderer);
  void StartFrame() { this->DrawnProjection = 0; }

  myriad::PropertySet* Properties = nullptr;
  const myriad::Property<int>* Backend = nullptr;
  int ImageCounts[3] = {1, 1, 1};
  int Samples = 1;
  double RefineSeconds = -1;
  bool AllowsSamples = true, RanksAreOrdered = false;
  vtkWeakPointer<vtkActor> Outline;
  vtkBoundingBox BoundsOfRanks;
#ifndef __VTK_WRAP__
  std::shared_ptr<myriad::StillPicture> Still;
#endif
  bool Stopped = false, DriverHasFailed = false;
  const char* LastBackend = "";
  std::set<std::string> Reported;
  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  vtkWeakPointer<vtkRenderer> Renderer;
  unsigned long FrameObserver = 0;
  vtkMTimeType DrawnProjection = 0;
  vtkWeakPointer<vtkActor> DrawnActor;
};

#endif
