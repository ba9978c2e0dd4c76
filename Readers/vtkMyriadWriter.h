/**
 * @class vtkMyriadWriter
 * @brief Writes particles as a LAMMPS dump, extended XYZ or GRO.
 *
 * It takes any data set with points, composite ones too. All ranks of the global controller must call Write
 * together, and the first writes one file. After an error, a file that had the name is as it was.
 */
#ifndef vtkMyriadWriter_h
#define vtkMyriadWriter_h

#include <vtkAlgorithm.h>

#include <string>
#include <vector>

#include "vtkMyriadReadersModule.h"

class VTKMYRIADREADERS_EXPORT vtkMyriadWriter : public vtkAlgorithm {
 public:
  static vtkMyriadWriter* New();
  vtkTypeMacro(vtkMyriadWriter, vtkAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The extension chooses the format.
  void SetFileName(VTK_FILEPATH const char* name) { this->FileName = name ? name : ""; }

  /// Whether to write all time steps, and not only the current one.
  vtkSetMacro(WriteTimeSteps, bool);
  vtkGetMacro(WriteTimeSteps, bool);

  /// If there are any, just these times are written.
  void AddTime(double time) { this->Times.push_back(time); }
  void RemoveAllTimes() { this->Times.clear(); }

  /// Returns 1 if the file was written.
  int Write();

 protected:
  vtkMyriadWriter();
  int FillInputPortInformation(int port, vtkInformation* information) override;

 private:
  vtkMyriadWriter(const vtkMyriadWriter&) = delete;
  void operator=(const vtkMyriadWriter&) = delete;

  std::string FileName;
  bool WriteTimeSteps = false;
  std::vector<double> Times;
};

#endif
