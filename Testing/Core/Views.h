#pragma once

#include "Core/Scene/Camera.h"

namespace myriad {

/// A perspective camera with a 30 degree view angle and y up.
inline Camera lookAt(Vec3d eye, Vec3d target, int width, int height, double farDepth) {
  const Vec3d forward = normalized(target - eye), right = normalized(cross(forward, Vec3d{0, 1, 0}));
  const double focal = 1 / std::tan(kPi / 12), nearDepth = farDepth / 1000, span = farDepth - nearDepth;
  const Vec3d rows[4] = {right * (focal * height / width), cross(right, forward) * focal,
                         forward * ((farDepth + nearDepth) / span), forward};
  Matrix4 matrix;
  for (std::size_t row = 0; row < 4; ++row) {
    for (int column = 0; column < 3; ++column) matrix[4 * row + column] = rows[row][column];
    matrix[4 * row + 3] = -dot(rows[row], eye) - (row == 2 ? 2 * farDepth * nearDepth / span : 0);
  }
  return {matrix, {}, width, height};
}

}  // namespace myriad
