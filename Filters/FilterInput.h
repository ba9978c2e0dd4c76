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
  bool contains(std::size_t point) const { return flags_ && (flags_[point] & kFlag) != 0; }

  static constexpr unsigned char kFlag = 1;

 private:
  const unsigned char* flags_ = nullptr;
};

/// A value of an array of whole numbers, with all its 64 bits.
inline std::int64_t wholeAt(const ArrayView& array, std::size_t tuple) {
  return array.visit([&](auto* values) -> std::int64_t {
    const auto value = values[tuple * array.components];
    if constexpr (std::is_floating_point_v<decltype(value)>) return std::llround(value);
    return static_cast<std::int64_t>(value);
  });
}

inline bool isBlank(const std::string& text) { return text.find_first_not_of(" \t\r\n") == text.npos; }

/// The name in an algorithm's choice of input array; empty for none.
std::string chosenName(vtkInformation* choice);

}  // namespace myriad
