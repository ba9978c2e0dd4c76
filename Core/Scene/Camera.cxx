#include "Core/Scene/Camera.h"

namespace myriad {
namespace {

Plane rowOf(const Matrix4& matrix, std::size_t row, double scale) {
  return {Vec3d{matrix[4 * row], matrix[4 * row + 1], matrix[4 * row + 2]} * scale,
          matrix[4 * row + 3] * scale};
}

Vec3d intersection(const Plane& a, const Plane& b, const Plane& c) {
  return Affine{{a.normal, b.normal, c.normal}, {a.offset, b.offset, c.offset}}.inverse().shift;
}

/// Gershgorin's bound on the largest singular value; exact for a scale followed by a rotation.
double mostStretch(const Affine& map) {
  double most = 0;
  for (int i = 0; i < 3; ++i) {
    double sum = 0;
    for (int j = 0; j < 3; ++j) sum += std::abs(dot(map.column(i), map.column(j)));
    most = std::max(most, sum);
  }
  return std::sqrt(most);
}

}  // namespace

Camera::Camera(const Matrix4& worldToClip, const Affine& dataToWorld, int width, int height)
    : viewport_{0, 0, width, height} {
  const double unit = unitFor(findViewSpace(worldToClip));
  worldScale_ = 1 / unit;
  if (unit != 1) {
    Matrix4 scaledToClip = worldToClip;
    for (std::size_t i = 0; i < scaledToClip.size(); ++i) scaledToClip[i] *= i % 4 < 3 ? unit : 1;
    findViewSpace(scaledToClip);
  }
  setDataTransform(
      Affine{{{worldScale_, 0, 0}, {0, worldScale_, 0}, {0, 0, worldScale_}}, {}}.after(dataToWorld));
  valid_ = !viewport_.empty() && std::isfinite(inverseStretch_) && inverseStretch_ > 0 &&
           isFinite(dataToView_.shift) && settings_.rays.z > 0 && settings_.rays.w > 0 &&
           settings_.farDepth > settings_.nearDepth;
}

// Stereo, tiled and off-axis views hide shears and rotations in the projection, so view space is read from
// the whole matrix: its origin is the eye, or in a parallel view a point of the near plane.
double Camera::findViewSpace(const Matrix4& worldToClip) {
  const double divisorSlope = length(rowOf(worldToClip, 3, 1).normal);
  const bool isPerspective = divisorSlope > 0;
  const double scale = 1 / (isPerspective ? divisorSlope : worldToClip[15]);
  const Plane x = rowOf(worldToClip, 0, scale), y = rowOf(worldToClip, 1, scale);
  const Plane z = rowOf(worldToClip, 2, scale), w = rowOf(worldToClip, 3, scale);

  const Vec3d origin = intersection(x, y, isPerspective ? w : Plane{z.normal, z.offset + 1});
  Vec3d forward = isPerspective ? w.normal : normalized(cross(x.normal, y.normal));
  if (!isPerspective && dot(forward, z.normal) < 0) forward = forward * -1;
  const Vec3d up = normalized(y.normal - forward * dot(y.normal, forward));
  Vec3d right = cross(forward, up);
  if (dot(right, x.normal) < 0) right = right * -1;
  worldToView_ = {{right, up, forward}, {}};
  worldToView_.shift = worldToView_.direction(origin) * -1;

  const Vec3d xRow = worldToView_.direction(x.normal), yRow = worldToView_.direction(y.normal);
  const double du = 2 / (xRow.x * viewport_.right), dv = 2 / (yRow.y * viewport_.top);
  const double u = (-1 - (isPerspective ? xRow.z : 0)) / xRow.x + du / 2;
  const double v = (-1 - (isPerspective ? yRow.z : 0)) / yRow.y + dv / 2;
  settings_.rays = Float4::of({u, v, du}, dv);
  settings_.perspective = isPerspective ? 1 : 0;

  const Vec3d zRow = worldToView_.direction(z.normal);
  const double zOffset = z.distance(origin);
  settings_.nearDepth = static_cast<float>(isPerspective ? zOffset / (-1 - zRow.z) : 0);
  const double farDepth = isPerspective ? zOffset / (1 - zRow.z) : 2 / zRow.z;
  settings_.farDepth = static_cast<float>(farDepth);
  settings_.windowDepth = isPerspective ? Float4::of((zRow + Vec3d{0, 0, 1}) / 2, zOffset / 2)
                                        : Float4::of(zRow / 2, (zOffset + 1) / 2);
  return farDepth;
}

void Camera::setDataTransform(const Affine& dataToWorld) {
  dataToView_ = worldToView_.after(dataToWorld);
  viewToData_ = dataToView_.inverse();
  const double stretch = mostStretch(dataToView_), perUnit = unitFor(stretch);
  for (int i = 0; i < 3; ++i) {
    rows_[i] = dataToView_.rows[i].as<float>();
    settings_.toView[i] = Float4::of(dataToView_.rows[i] / perUnit);
    settings_.toData[i] = Float4::of(viewToData_.rows[i] * perUnit);
  }
  settings_.stretch = static_cast<float>(stretch / perUnit);
  stretch_ = static_cast<float>(stretch);
  perUnit_ = static_cast<float>(perUnit);
  inverseStretch_ = static_cast<float>(mostStretch(viewToData_));
  settings_.keepsShapes = stretch_ * inverseStretch_ < 1.00001f;
}

void Camera::setMinimumSize(double pixels, int scale) {
  constexpr double kLargest = 256;
  constexpr float kHalfDiagonal = 0.75f;
  // Up to one pixel, covering the centre's own pixel is all that is needed.
  settings_.keepsOwnPixel = pixels > 0;
  settings_.leastRadius = pixels > 1 ? static_cast<float>(std::min(pixels, kLargest) * scale / 2) : 0;
  const float aspect = std::max(1.f, settings_.rays.z / settings_.rays.w);
  paddingInPixels_ = pixels > 0 ? std::max(settings_.leastRadius, kHalfDiagonal * aspect) : 0;
}

void Camera::setLeastRadius(float pixels) {
  settings_.keepsOwnPixel = 0;
  settings_.leastRadius = paddingInPixels_ = pixels;
}

void Camera::addClipPlane(const Plane& plane) {
  if (settings_.clipPlaneCount == kMostClipPlanes) return;
  clipPlanes_.push_back(plane);
  const Plane inView = plane.before(viewToData_).normalized();
  settings_.clipPlanes[settings_.clipPlaneCount++] = Float4::of(inView.normal, inView.offset);
}

Camera Camera::extrapolated(const Camera& earlier, int frames) const {
  const Affine move = worldToView_.after(earlier.worldToView_.inverse());
  Camera result = *this;
  for (int i = 0; i < frames; ++i) result.worldToView_ = move.after(result.worldToView_);
  result.setDataTransform(worldToView_.inverse().after(dataToView_));
  result.settings_.clipPlaneCount = 0;
  result.clipPlanes_.clear();
  for (const Plane& plane : clipPlanes_) result.addClipPlane(plane);
  return result;
}

Camera Camera::coarser(int factor) const {
  Camera result = *this;
  const auto times = static_cast<float>(factor);
  result.viewport_ = {0, 0, viewport_.right / factor + 1, viewport_.top / factor + 1};
  result.settings_.rays.x += settings_.rays.z * (times - 1) / 2;
  result.settings_.rays.y += settings_.rays.w * (times - 1) / 2;
  result.settings_.rays.z *= times;
  result.settings_.rays.w *= times;
  result.settings_.leastRadius /= times;
  result.settings_.keepsOwnPixel = 0;
  return result;
}

Camera Camera::finer(int factor, float shiftX, float shiftY) const {
  Camera result = *this;
  const auto times = static_cast<float>(factor);
  Float4& rays = result.settings_.rays;
  result.viewport_ = {0, 0, viewport_.right * factor, viewport_.top * factor};
  rays.z /= times, rays.w /= times;
  rays.x += rays.z * (shiftX - (times - 1) / 2);
  rays.y += rays.w * (shiftY - (times - 1) / 2);
  return result;
}

Camera Camera::cropped(const PixelRect& pixels) const {
  Camera result = *this;
  result.viewport_ = {0, 0, pixels.width(), pixels.height()};
  result.settings_.rays.x += static_cast<float>(pixels.left) * settings_.rays.z;
  result.settings_.rays.y += static_cast<float>(pixels.bottom) * settings_.rays.w;
  return result;
}

float Camera::depthAt(int x, int y, float windowDepth) const {
  const Float4 &rays = settings_.rays, &row = settings_.windowDepth;
  const double across =
      row.x * (rays.x + static_cast<float>(x) * rays.z) + row.y * (rays.y + static_cast<float>(y) * rays.w);
  const double window = windowDepth;
  return static_cast<float>(perspective() ? row.w / (window - across - row.z)
                                          : (window - across - row.w) / row.z);
}

bool Camera::isClippedAway(Vec3d centre, Vec3d halfSize) const {
  if (confines_ && confines_->within({centre - halfSize, centre + halfSize}).empty()) return true;
  return std::any_of(clipPlanes_.begin(), clipPlanes_.end(), [&](const Plane& plane) {
    return plane.distance(centre) + dot(absolute(plane.normal), halfSize) < 0;
  });
}

ProjectedBox Camera::project(const BrickNode& node, float radius, Vec3d shift) const {
  ProjectedBox box;
  const Vec3d centre = node.centre() + shift;
  box.centre = dataToView_.point(centre).as<float>();
  const Vec3f half = node.size * 0.5f, depthRow = absolute(rows_[2]);
  const float padding = paddingInPixels_ * pixelSize(box.centre.z + dot(depthRow, half)) * inverseStretch_;
  const float rounding = 2e-6f * (largest(absolute(box.centre)) * inverseStretch_ + largest(half));
  box.halfSize = half + (std::max(radius, padding) * 1.001f + rounding);
  const float reach = dot(depthRow, box.halfSize), back = box.centre.z + reach;
  const bool whole = box.centre.z - reach > settings_.nearDepth;
  box.front = whole ? box.centre.z - reach : settings_.nearDepth;
  if (back < settings_.nearDepth || box.front > settings_.farDepth) return box;
  if ((confines_ || !clipPlanes_.empty()) && isClippedAway(centre, box.halfSize.as<double>())) return box;

  // The same construction as `footprintOf` in Shaders/Shared/Glyph.glsl.
  const float atFront = perspective() ? 1 / box.front : 1, atBack = perspective() ? 1 / back : 1;
  const float atCentre = perspective() && whole ? 1 / box.centre.z : 0;
  const auto span = [&](int axis, float first, float step, int pixels, int& from, int& to) {
    const float slope = box.centre[axis] * atCentre, offset = atCentre > 0 ? 0 : box.centre[axis];
    const float extent = dot(absolute(rows_[axis] - rows_[2] * slope), box.halfSize);
    const float lo = slope + std::min((offset - extent) * atFront, (offset - extent) * atBack);
    const float hi = slope + std::max((offset + extent) * atFront, (offset + extent) * atBack);
    // Shifted by 2 to be positive, where truncation rounds down.
    const auto limited = [&](float pixel) { return std::min(pixels + 3.f, std::max(1.f, pixel + 2)); };
    from = static_cast<int>(limited((lo - first) / step + 0.99f)) - 2;
    to = static_cast<int>(limited((hi - first) / step + 1.01f)) - 2;
  };
  span(0, settings_.rays.x, settings_.rays.z, viewport_.right, box.pixels.left, box.pixels.right);
  span(1, settings_.rays.y, settings_.rays.w, viewport_.top, box.pixels.bottom, box.pixels.top);
  return box;
}

BrickFrame Camera::frameOf(const BrickNode& brick, Quantization quantization, Vec3d shift) const {
  BrickFrame frame;
  frame.origin = dataToView_.point(brick.lo + shift).as<float>();
  const Vec3f step = brick.size / stepsPerBrick(quantization);
  for (int axis = 0; axis < 3; ++axis) {
    frame.steps[axis] = Vec3f{rows_[0][axis], rows_[1][axis], rows_[2][axis]} * step[axis];
  }
  return frame;
}

}  // namespace myriad
