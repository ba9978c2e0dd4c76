#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "Core/Base/Geometry.h"

namespace myriad {

enum class ValueType : std::uint8_t {
  Float32,
  Float64,
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64
};

constexpr bool isReal(ValueType type) { return type == ValueType::Float32 || type == ValueType::Float64; }

template <class T>
constexpr ValueType valueTypeOf() {
  if (std::is_floating_point_v<T>) return sizeof(T) == 4 ? ValueType::Float32 : ValueType::Float64;
  constexpr int kWidthRank = sizeof(T) == 1 ? 0 : sizeof(T) == 2 ? 1 : sizeof(T) == 4 ? 2 : 3;
  return static_cast<ValueType>(static_cast<int>(ValueType::Int8) + 2 * kWidthRank + std::is_unsigned_v<T>);
}

/// Interleaved tuples of numbers that someone else owns.
struct ArrayView {
  const void* data = nullptr;
  ValueType type = ValueType::Float32;
  std::size_t count = 0;  ///< of tuples
  int components = 1;

  template <class T>
  static ArrayView of(const T* values, std::size_t count, int components = 1) {
    return {values, valueTypeOf<T>(), count, components};
  }

  static ArrayView ofVectors(const Vec3d* vectors, std::size_t count) {
    return {vectors, ValueType::Float64, count, 3};
  }

  explicit operator bool() const { return data != nullptr; }

  /// Calls `function` with a pointer of the values' own type.
  template <class Function>
  decltype(auto) visit(Function&& function) const {
    switch (type) {
      case ValueType::Float32:
        return function(static_cast<const float*>(data));
      case ValueType::Float64:
        return function(static_cast<const double*>(data));
      case ValueType::Int8:
        return function(static_cast<const std::int8_t*>(data));
      case ValueType::UInt8:
        return function(static_cast<const std::uint8_t*>(data));
      case ValueType::Int16:
        return function(static_cast<const std::int16_t*>(data));
      case ValueType::UInt16:
        return function(static_cast<const std::uint16_t*>(data));
      case ValueType::Int32:
        return function(static_cast<const std::int32_t*>(data));
      case ValueType::UInt32:
        return function(static_cast<const std::uint32_t*>(data));
      case ValueType::Int64:
        return function(static_cast<const std::int64_t*>(data));
      default:
        return function(static_cast<const std::uint64_t*>(data));
    }
  }

  /// The same for an array known to hold floats or doubles, such as positions.
  template <class Function>
  decltype(auto) visitReal(Function&& function) const {
    return type == ValueType::Float32 ? function(static_cast<const float*>(data))
                                      : function(static_cast<const double*>(data));
  }

  double at(std::size_t tuple, int component = 0) const {
    return visit([&](auto* values) { return static_cast<double>(values[tuple * components + component]); });
  }
  Vec3d vectorAt(std::size_t tuple) const {
    return visit([&](auto* values) {
      values += tuple * components;
      return Vec3d{static_cast<double>(values[0]), static_cast<double>(values[1]),
                   static_cast<double>(values[2])};
    });
  }
  /// The first component as a whole number, with all its 64 bits.
  std::int64_t wholeAt(std::size_t tuple) const {
    return visit([&](auto* values) -> std::int64_t {
      const auto value = values[tuple * components];
      if constexpr (std::is_floating_point_v<decltype(value)>) return std::llround(value);
      return static_cast<std::int64_t>(value);
    });
  }

  ArrayView first(std::size_t tuples) const { return {data, type, tuples, components}; }

  std::size_t valueBytes() const {
    return visit([](auto* values) { return sizeof(*values); });
  }
  const void* address(std::size_t tuple) const {
    return static_cast<const char*>(data) + tuple * components * valueBytes();
  }
};

}  // namespace myriad
