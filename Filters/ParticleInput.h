#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "Core/ArrayView.h"

class vtkDataObject;
class vtkDataSet;
class vtkInformation;

namespace myriad {

/// A view, and the array that keeps it alive.
struct HeldArray {
  vtkSmartPointer<vtkDataArray> array;
  ArrayView view;
};

/// Copies only what is not interleaved in memory already. A null array gives an empty view.
HeldArray hold(vtkDataArray* array);

/// The points of any data set, as float or double triples.
HeldArray positionsOf(vtkDataSet* data);

/// The data set itself or the leaves of a composite one, without those that have no points.
std::vector<vtkDataSet*> blocksOf(vtkDataObject* data);

/// Tells the points that are only copies of another piece's.
class Duplicates {
 public:
  explicit Duplicates(vtkDataSet* data);
  bool possible() const { return flags_ != nullptr; }
  bool contains(std::size_t point) const { return flags_ && (flags_[point] & kFlag) != 0; }

  static constexpr unsigned char kFlag = 1;

 private:
  const unsigned char* flags_ = nullptr;
};

/// The name in an algorithm's choice of input array; empty for none.
std::string chosenName(vtkInformation* choice);

}  // namespace myriad
