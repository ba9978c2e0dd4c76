#ifndef vtkMyriadParticleBonds_h
#define vtkMyriadParticleBonds_h

#include <vtkPolyDataAlgorithm.h>

#include "vtkMyriadFiltersModule.h"

/// The input's points with a line cell between each pair of neighbours, in place of any lines that it had.
/// All ranks of the global controller must update it together.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleBonds : public vtkPolyDataAlgorithm {
 public:
  static vtkMyriadParticleBonds* New();
  vtkTypeMacro(vtkMyriadParticleBonds, vtkPolyDataAlgorithm);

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
  vtkMyriadParticleBonds() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

 private:
  double Cutoff = 0;
  double Tolerance = 0.4;
  bool Periodic = true;

  bool WarnedOfElements = false;
};

#endif
