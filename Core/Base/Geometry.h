#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace myriad {

template <class T>
struct Vector3 {
  T x{}, y{}, z{};

  T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  const T& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  template <class U>
  Vector3<U> as() const {
    return {static_cast<U>(x), static_cast<U>(y), static_cast<U>(z)};
  }

  friend Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vector3 operator+(Vector3 a, T b) { return {a.x + b, a.y + b, a.z + b}; }
  friend Vector3 operator-(Vector3 a, T b) { return {a.x - b, a.y - b, a.z - b}; }
  friend Vector3 operator*(Vector3 a, Vector3 b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
  friend Vector3 operator*(Vector3 a, T b) { return {a.x * b, a.y * b, a.z * b}; }
  friend Vector3 operator/(Vector3 a, T b) { return {a.x / b, a.y / b, a.z / b}; }
  friend bool operator==(Vector3 a, Vector3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
  friend bool operator!=(Vector3 a, Vector3 b) { return !(a == b); }

  friend T dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Vector3 cross(Vector3 a, Vector3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend T length(Vector3 a) { return std::sqrt(dot(a, a)); }
  friend Vector3 normalized(Vector3 a) { return a / length(a); }
  friend Vector3 absolute(Vector3 a) { return {std::abs(a.x), std::abs(a.y), std::abs(a.z)}; }
  friend Vector3 lower(Vector3 a, Vector3 b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
  }
  friend Vector3 upper(Vector3 a, Vector3 b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
  }
  friend T largest(Vector3 a) { return std::max(a.x, std::max(a.y, a.z)); }
  friend bool isFinite(Vector3 a) { return std::isfinite(a.x) && std::isfinite(a.y) && std::isfinite(a.z); }
};

using Vec3f = Vector3<float>;
using Vec3d = Vector3<double>;
using Vec3i = Vector3<int>;

constexpr double kPi = 3.14159265358979323846;

constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();
constexpr Vec3d kNowhere{kNotANumber, kNotANumber, kNotANumber};

/// No coordinate or length that is drawn reaches this, so that the sum of a few is still a float.
constexpr double kLongest = 8e37;

/// Not negative, and not too long.
inline bool isLength(double value) { return value >= 0 && value < kLongest; }

/// 1 for an ordinary size, else a power of two within a million times of it. Divided by that, the size has a
/// square and a cube that floats can hold.
inline double unitFor(double size) {
  return std::isnormal(size) ? std::exp2(40 * std::round(std::log2(std::abs(size)) / 40)) : 1;
}

/// An axis-aligned box; empty until something is added.
template <class T>
struct BasicBox {
  static constexpr T kFar = std::numeric_limits<T>::max();
  Vector3<T> lo{kFar, kFar, kFar}, hi{-kFar, -kFar, -kFar};

  bool empty() const { return lo.x > hi.x || lo.y > hi.y || lo.z > hi.z; }
  Vector3<T> size() const { return hi - lo; }
  Vector3<T> centre() const { return (lo + hi) / 2; }
  void add(Vector3<T> point) { lo = lower(lo, point), hi = upper(hi, point); }
  void add(const BasicBox& box) { lo = lower(lo, box.lo), hi = upper(hi, box.hi); }
  BasicBox grown(T margin) const { return empty() ? *this : BasicBox{lo - margin, hi + margin}; }
  BasicBox within(const BasicBox& box) const { return {upper(lo, box.lo), lower(hi, box.hi)}; }
  bool overlaps(const BasicBox& box) const { return !within(box).empty(); }
  bool contains(Vector3<T> point) const { return lower(lo, point) == lo && upper(hi, point) == hi; }
};

using Box = BasicBox<double>;

/// The map `p -> rows * p + shift`.
struct Affine {
  Vec3d rows[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  Vec3d shift;

  Vec3d direction(Vec3d v) const { return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)}; }
  Vec3d point(Vec3d p) const { return direction(p) + shift; }
  Vec3d column(int axis) const { return {rows[0][axis], rows[1][axis], rows[2][axis]}; }
  double determinant() const { return dot(rows[0], cross(rows[1], rows[2])); }

  Affine inverse() const {
    Affine result;
    for (int i = 0; i < 3; ++i) {
      result.rows[i] = cross(column((i + 1) % 3), column((i + 2) % 3)) / determinant();
    }
    result.shift = result.direction(shift) * -1;
    return result;
  }

  /// This map applied after `first`.
  Affine after(const Affine& first) const {
    Affine result;
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) result.rows[i][j] = dot(rows[i], first.column(j));
    }
    result.shift = point(first.shift);
    return result;
  }
};

}  // namespace myriad
