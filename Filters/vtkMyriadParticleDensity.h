#ifndef vtkMyriadParticleDensity_h
#define vtkMyriadParticleDensity_h

#include <vtkImageAlgorithm.h>

#include <set>
#include <string>

#include "vtkMyriadFiltersModule.h"

/// An image with the point array `density`: the share of each voxel that the input's spheres fill. Input
/// array 0, if chosen, holds the radii. All ranks of the global controller must update it together.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleDensity : public vtkImageAlgorithm {
 public:
  static vtkMyriadParticleDensity* New();
  vtkTypeMacro(vtkMyriadParticleDensity, vtkImageAlgorithm);

  enum Deposits { NEAREST, SMOOTH };
  enum Backends { OPENMP, CUDA };

  /// Voxels along the longest side; 0 chooses it from the number of particles.
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);

  vtkSetMacro(Radius, double);
  vtkGetMacro(Radius, double);
  vtkSetMacro(RadiusScale, double);
  vtkGetMacro(RadiusScale, double);

  /// Multiplies the density: g in Grottel et al. 2012.
  vtkSetMacro(DensityFactor, double);
  vtkGetMacro(DensityFactor, double);
  vtkSetMacro(ClampDensity, bool);
  vtkGetMacro(ClampDensity, bool);

  vtkSetClampMacro(Deposit, int, NEAREST, SMOOTH);
  vtkGetMacro(Deposit, int);
  vtkSetClampMacro(Backend, int, OPENMP, CUDA);
  vtkGetMacro(Backend, int);

  vtkSetMacro(IgnoreStrayParticles, bool);
  vtkGetMacro(IgnoreStrayParticles, bool);
  vtkSetMacro(UseCustomBounds, bool);
  vtkGetMacro(UseCustomBounds, bool);
  vtkSetVector6Macro(CustomBounds, double);
  vtkGetVector6Macro(CustomBounds, double);

 protected:
  vtkMyriadParticleDensity() = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

 private:
  class Execution;

  int Resolution = 0;
  double Radius = 0.5;
  double RadiusScale = 1;
  double DensityFactor = 1;
  bool ClampDensity = false;
  int Deposit = SMOOTH;
  int Backend = OPENMP;
  bool IgnoreStrayParticles = false;
  bool UseCustomBounds = false;
  double CustomBounds[6] = {0, 1, 0, 1, 0, 1};

  std::set<std::string> Warned;
};

#endif
