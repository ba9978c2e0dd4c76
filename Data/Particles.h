#pragma once

#include <vtkDataSet.h>

#include <initializer_list>

#include "Core/Base/Monitor.h"
#include "Core/Base/Ranks.h"
#include "Core/Base/Regions.h"
#include "Core/Scene/GlyphSet.h"
#include "Data/Share.h"
#include "Data/VtkData.h"

namespace myriad {

struct StoredColumn;

/// The particles of a data set, whether they are in memory or stay in a store on disk. Mappers and filters
/// ask this, and need not know which.
class VTKMYRIADDATA_EXPORT Particles {
 public:
  /// Some consecutive particles, valid during one call.
  struct Batch {
    std::size_t first;
    ArrayView positions;
    std::vector<ArrayView> arrays;  ///< those asked for; empty where there is none of the name
  };

  /// `data` may be null.
  static std::unique_ptr<Particles> of(vtkDataSet* data);
  /// Makes `particles` those of `data`. It keeps what it has derived if the positions are the same.
  static void follow(std::unique_ptr<Particles>& particles, vtkDataSet* data);

  virtual ~Particles() = default;

  /// For the field data and the lines, and for the names, ranges and stamps of the arrays.
  vtkDataSet* data() const { return data_; }
  /// Changes with the positions.
  vtkMTimeType stamp() const { return stamp_; }
  vtkMTimeType stampOfArray(const std::string& name) const;
  const Share& share() const { return share_; }

  /// Whether each is a point of `data`. Only then can it be picked, bonded or sent to another rank.
  virtual bool arePoints() const = 0;
  /// Throws, with the remedy, unless `arePoints`.
  virtual ArrayView positions() const = 0;
  /// The ranks whose particles make up the whole: each has all of a store.
  Ranks holdersAmong(const Ranks& ranks) const { return arePoints() ? ranks : Ranks(); }
  /// Those that no other holder owns, which come first.
  virtual std::size_t owned() const = 0;

  /// Goes through the owned particles in their order, in bounded memory.
  void forEachBatch(const std::vector<std::string>& arrays,
                    const std::function<void(const Batch&)>& visit) const {
    forEachBatchIn(0, owned(), arrays, visit);
  }
  /// The same for the batches, or a store's bricks, that start from row `begin` and before row `end`.
  virtual void forEachBatchIn(std::size_t begin, std::size_t end, const std::vector<std::string>& arrays,
                              const std::function<void(const Batch&)>& visit) const = 0;

  /// All values of a numeric point array. Empty if `name` is. Also empty, with a warning that names the
  /// array's `purpose`, if it is missing, has none of the given numbers of components, or is too large.
  VtkArray array(const std::string& name, std::initializer_list<int> components, const std::string& purpose,
                 const Warn& warn) const;
  /// The values of an array of `data`, with the same warning if they are too many.
  virtual VtkArray valuesOf(vtkDataArray* array, const std::string& purpose, const Warn& warn) const = 0;
  /// The way to read a few of those values without the rest; null if all are at hand anyway.
  virtual const StoredColumn* pagedValuesOf(vtkDataArray*) const { return nullptr; }
  /// As `categoriesIn`, for `type`, `element` or an array of names.
  virtual std::vector<int> categoriesOf(vtkDataArray* array) const = 0;

  /// How many owned particles lie within `reach` of each point.
  virtual std::vector<float> countsNear(const std::vector<Vec3d>& points, double reach) const = 0;

  /// The tree over the drawn particles. All who have the same positions share it. An `earlier` time step's
  /// may be refitted.
  virtual GlyphPoints points(Quantization quantization, TreePointer earlier) = 0;
  /// The usual distance between neighbours; 1 if there are none.
  double spacing();
  /// Of the particles but strays.
  const Box& robustBounds();

  // For all holders' particles, without the copies that end bonds. Collective.

  /// 0 if there are no neighbours.
  virtual double spacingOver(const Ranks& ranks) const = 0;
  virtual Box boundsOver(const Ranks& ranks) const = 0;
  /// The same on each rank, and enough to cut space into regions with.
  virtual std::vector<Regions::Sample> samplesOver(const Ranks& ranks) const = 0;
  /// About `count` of the positions, which do not depend on how the particles are shared out.
  virtual std::vector<Vec3d> probesOver(const Ranks& ranks, std::size_t count) const = 0;

 protected:
  explicit Particles(vtkDataSet* data);

 private:
  vtkSmartPointer<vtkDataSet> data_;
  vtkMTimeType stamp_;
  Share share_;
  double spacing_ = 0;
  std::optional<Box> bounds_;
};

}  // namespace myriad
