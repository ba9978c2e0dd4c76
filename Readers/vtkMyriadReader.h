/**
 * @class vtkMyriadReader
 * @brief Reads particle trajectories of all formats that Myriad knows.
 *
 * The output has a point and a vertex for each particle and a line for each bond. The reader serves time
 * steps and pieces. When the pieces are the ranks of the global controller, all ranks must update together:
 * they then agree on arrays, names and errors, and only the first reports. An error leaves an empty output.
 */
#ifndef vtkMyriadReader_h
#define vtkMyriadReader_h

#include <vtkNew.h>
#include <vtkPolyDataAlgorithm.h>

#include <memory>

#include "vtkMyriadReadersModule.h"

class vtkDataArraySelection;

namespace myriad {
struct LoadOptions;
}

class VTKMYRIADREADERS_EXPORT vtkMyriadReader : public vtkPolyDataAlgorithm {
 public:
  static vtkMyriadReader* New();
  vtkTypeMacro(vtkMyriadReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Files follow one another in time. In a name, `*` stands for a series and `%` for the pieces of a frame.
  void AddFileName(VTK_FILEPATH const char* name);
  void RemoveAllFileNames();

  /// The name of a format, or "Auto".
  void SetFormat(const char* format);
  /// A file that supplies the arrays and bonds that the trajectory lacks.
  void SetTopologyFile(VTK_FILEPATH const char* name);
  /// Whether a trajectory without one takes the only fitting structure of the same stem.
  void SetFindTopology(bool find);
  /// The two columns of ids, if the topology is a local dump of LAMMPS; empty to work them out.
  void SetBondColumns(const char* names);
  /// The atom style of a LAMMPS data file, or "Auto".
  void SetAtomStyle(const char* style);
  /// The names of the columns of a LAMMPS dump, in the place of any that the file gives.
  void SetDumpColumns(const char* names);
  /// Whether to move particles by their image flags.
  void SetUnwrap(bool unwrap);

  /// Whether to order each piece by id instead of as in the file.
  vtkSetMacro(SortById, bool);
  vtkGetMacro(SortById, bool);

  /// Whether to add a copy of `id` as VTK's global ids.
  vtkSetMacro(GlobalIds, bool);
  vtkGetMacro(GlobalIds, bool);

  /// Which particles of a .myriad store enter the pipeline; the others are drawn from disk, except that a
  /// region is drawn alone. Automatic takes all of up to 20 million, else none.
  enum StoreSelections { AUTO_PARTICLES, ALL_PARTICLES, REGION_PARTICLES, NO_PARTICLES };
  vtkSetClampMacro(StoreParticles, int, AUTO_PARTICLES, NO_PARTICLES);
  vtkSetVector6Macro(StoreRegion, double);
  /// For the blocks of a store that is drawn from disk, in MiB.
  vtkSetClampMacro(StoreMemory, int, 0, VTK_INT_MAX);

  vtkDataArraySelection* GetPointDataArraySelection();

  int CanReadFile(VTK_FILEPATH const char* name);
  /// Whether there is a file of this name, or any that its `*` and `%` stand for.
  bool NamesFiles(VTK_FILEPATH const char* name);
  /// Whether this is one of its files, by whatever name.
  bool Reads(VTK_FILEPATH const char* name);
  vtkMTimeType GetMTime() override;

 protected:
  vtkMyriadReader();
  ~vtkMyriadReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;

 private:
  vtkMyriadReader(const vtkMyriadReader&) = delete;
  void operator=(const vtkMyriadReader&) = delete;

  void Open();
#ifndef __VTK_WRAP__
  void Load(vtkInformation* request, myriad::LoadOptions options, vtkPolyData* output);
#endif

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
  vtkNew<vtkDataArraySelection> PointDataArraySelection;
  bool SortById = false;
  bool GlobalIds = false;
  int StoreParticles = AUTO_PARTICLES;
  double StoreRegion[6] = {0, 1, 0, 1, 0, 1};
  int StoreMemory = 2048;
};

#endif
