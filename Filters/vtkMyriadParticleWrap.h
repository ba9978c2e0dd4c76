#ifndef vtkMyriadParticleWrap_h
#define vtkMyriadParticleWrap_h

#include <memory>

#include "vtkMyriadTimeFilter.h"

/// Moves particles by whole cell vectors, and then keeps a selection in the middle or holds it still.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleWrap : public vtkMyriadTimeFilter {
 public:
  static vtkMyriadParticleWrap* New();
  vtkTypeMacro(vtkMyriadParticleWrap, vtkMyriadTimeFilter);

  enum Modes { MOLECULES, PARTICLES, IN_TIME };

  /// One of `Modes`: whole molecules in the cell, each particle in the cell, or no jumps between frames.
  vtkSetClampMacro(Mode, int, MOLECULES, IN_TIME);
  vtkGetMacro(Mode, int);

  /// An expression for the particles whose mean goes to the middle of the cell; blank for none.
  vtkSetStdStringFromCharMacro(CenterOn);
  vtkGetCharFromStdStringMacro(CenterOn);

  /// Whether to turn everything so that those particles lie as in the first frame.
  vtkSetMacro(Fit, bool);
  vtkGetMacro(Fit, bool);

 protected:
  vtkMyriadParticleWrap();
  ~vtkMyriadParticleWrap() override;

#ifndef __VTK_WRAP__
  void Change(const myriad::FilterRun& run, vtkPolyData* data) override;
  std::optional<std::size_t> FrameToSee() const override;
  void See(const myriad::FilterRun& run, vtkPolyData* data, std::size_t frame) override;
  void Forget() override;
  std::optional<std::size_t> FrameToChange() const override;
#endif

 private:
#ifndef __VTK_WRAP__
  struct History;
  bool LacksReference() const;
  void Wrap(const myriad::FilterRun& run, vtkPolyData* data, std::size_t frame);
  std::unique_ptr<History> Past;
#endif

  int Mode = MOLECULES;
  std::string CenterOn;
  bool Fit = false;
};

#endif
