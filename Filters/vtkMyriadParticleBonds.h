#ifndef vtkMyriadParticleBonds_h
#define vtkMyriadParticleBonds_h

#include "vtkMyriadFilter.h"

/// The input's points with a line cell between each pair of neighbours, in place of any lines that it had.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleBonds : public vtkMyriadFilter {
 public:
  static vtkMyriadParticleBonds* New();
  vtkTypeMacro(vtkMyriadParticleBonds, vtkMyriadFilter);

  /// The longest bond; 0 takes it from the covalent radii of the atomic numbers in the `element` array.
  vtkSetMacro(Cutoff, double);
  vtkGetMacro(Cutoff, double);

  /// Added to the sum of two covalent radii, in angstroms.
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);

  /// Whether to use the field arrays `cell`, `cell_origin` and `pbc`.
  vtkSetMacro(Periodic, bool);
  vtkGetMacro(Periodic, bool);

 protected:
  vtkMyriadParticleBonds() : vtkMyriadFilter("find bonds") {}

#ifndef __VTK_WRAP__
  void Change(const myriad::FilterRun& run, vtkPolyData* particles) override;
#endif

 private:
  double Cutoff = 0;
  double Tolerance = 0.4;
  bool Periodic = true;
};

#endif
