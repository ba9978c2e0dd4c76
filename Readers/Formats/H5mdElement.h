#pragma once

#include "Readers/Formats/Hdf5File.h"

namespace myriad {

/// A quantity in an H5MD file: a dataset that holds at all times, or a group with a `value` for each `step`.
class H5mdElement {
 public:
  /// Nothing if the path is neither.
  static std::optional<H5mdElement> at(Hdf5File& file, const Input& input, const std::string& path);

  const Hdf5File::Dataset& values() const { return values_; }
  const std::string& unit() const { return unit_; }
  /// Of the values at one time.
  Shape shape() const { return {values_.shape.begin() + changes_, values_.shape.end()}; }
  /// One for each time; a single, blank one if it does not change.
  const std::vector<FrameStamp>& stamps() const { return stamps_; }

  /// Which of its times belongs to a frame of another element. With `orEarlier`, the latest up to then.
  std::optional<std::size_t> recordFor(const H5mdElement& other, std::size_t frame,
                                       bool orEarlier = false) const;
  void read(Hdf5File& file, std::size_t record, std::optional<RowRange> rows, double* values) const;

 private:
  Hdf5File::Dataset values_;
  std::string unit_;
  std::vector<FrameStamp> stamps_;
  bool changes_ = false;
};

}  // namespace myriad
