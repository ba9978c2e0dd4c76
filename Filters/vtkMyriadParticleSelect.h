#ifndef vtkMyriadParticleSelect_h
#define vtkMyriadParticleSelect_h

#include "vtkMyriadFilter.h"

/// The particles for which an expression is true, with the bonds between them.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleSelect : public vtkMyriadFilter {
 public:
  static vtkMyriadParticleSelect* New();
  vtkTypeMacro(vtkMyriadParticleSelect, vtkMyriadFilter);

  enum Extents { PARTICLES, RESIDUES, MOLECULES };

  /// A blank one keeps all.
  vtkSetStdStringFromCharMacro(Expression);
  vtkGetCharFromStdStringMacro(Expression);

  /// Also keeps the particles that are at most this far from one of those.
  vtkSetMacro(Within, double);
  vtkGetMacro(Within, double);

  /// One of `Extents`: what is completed last.
  vtkSetClampMacro(Extend, int, PARTICLES, MOLECULES);
  vtkGetMacro(Extend, int);

 protected:
  vtkMyriadParticleSelect() : vtkMyriadFilter("select particles") {}

#ifndef __VTK_WRAP__
  void Change(const myriad::FilterRun& run, vtkPolyData* data) override;
#endif

 private:
  std::string Expression;
  double Within = 0;
  int Extend = PARTICLES;
};

#endif
