#pragma once

#include <string>

#include "Data/VtkData.h"

class vtkInformation;

namespace myriad {

/// Tells the points that are only copies of another piece's.
class Duplicates {
 public:
  explicit Duplicates(vtkDataSet* data);
  bool possible() const { return flags_ != nullptr; }
  const unsigned char* flags() const { return flags_; }
  bool contains(std::size_t point) const { return flags_ && (flags_[point] & kFlag) != 0; }

  static constexpr unsigned char kFlag = 1;

 private:
  const unsigned char* flags_ = nullptr;
};

inline bool isBlank(const std::string& text) { return text.find_first_not_of(" \t\r\n") == text.npos; }

/// The name in an algorithm's choice of input array; empty for none.
std::string chosenName(vtkInformation* choice);

}  // namespace myriad
