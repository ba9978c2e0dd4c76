#include "Core/Sampling/Line.h"

namespace myriad {
namespace {

/// The values of t that are left after each `keep`.
struct Interval {
  double lo, hi;

  void keep(double start, double slope, double least, double most) {
    if (slope == 0) {
      if (start < least || start > most) hi = -HUGE_VAL;
      return;
    }
    const double first = (least - start) / slope, second = (most - start) / slope;
    lo = std::max(lo, std::min(first, second));
    hi = std::min(hi, std::max(first, second));
  }
};

Vec3d onScreen(const ViewSettings& view, Vec3d point) {
  const double spread = view.perspective > 0 ? point.z : 1;
  const Float4& depth = view.windowDepth;
  return {(point.x / spread - view.rays.x) / view.rays.z, (point.y / spread - view.rays.y) / view.rays.w,
          (dot(Vec3d{depth.x, depth.y, depth.z}, point) + depth.w) / spread};
}

}  // namespace

std::optional<Line> Line::of(const Camera& camera, Vec3d start, Vec3d end, double width, Rgba color) {
  const ViewSettings& view = camera.settings();
  const Vec3d first = camera.dataToView().point(start), run = camera.dataToView().point(end) - first;
  Interval shown{0, 1};
  shown.keep(first.z, run.z, view.nearDepth, view.farDepth);
  const Line line{onScreen(view, first + run * shown.lo), onScreen(view, first + run * shown.hi), width / 2,
                  color};
  const bool isPoint = line.from.x == line.to.x && line.from.y == line.to.y;
  return shown.lo < shown.hi && !isPoint && isFinite(line.from + line.to) ? std::optional(line)
                                                                          : std::nullopt;
}

Line Line::in(const SampleGrid& grid) const {
  const auto place = [&](Vec3d end) {
    return Vec3d{(end.x - grid.patch.left + 0.5) * grid.across - 0.5 - grid.shiftX,
                 (end.y - grid.patch.bottom + 0.5) * grid.across - 0.5 - grid.shiftY, end.z};
  };
  return {place(from), place(to), halfWidth * grid.across, color};
}

PixelRect Line::pixelsIn(const PixelRect& window) const {
  const double margin = 1.5 * halfWidth + 1;
  const Vec3d run = to - from;
  Interval shown{0, 1};
  shown.keep(from.x, run.x, window.left - margin, window.right + margin);
  shown.keep(from.y, run.y, window.bottom - margin, window.top + margin);
  if (shown.lo > shown.hi) return {};
  const Vec3d first = from + run * shown.lo, last = from + run * shown.hi;
  const Vec3i lo = (lower(first, last) - margin).as<int>(), hi = (upper(first, last) + margin).as<int>();
  return window.within({lo.x, lo.y, hi.x + 1, hi.y + 1});
}

void Line::drawRow(int y, int left, int right, Rgba* colors, float* depths) const {
  const double size = std::hypot(to.x - from.x, to.y - from.y);
  const double cosine = (to.x - from.x) / size, sine = (to.y - from.y) / size;
  const double along = (y - from.y) * sine - from.x * cosine;  // at x = 0
  Interval columns{static_cast<double>(left), right - 1.0};
  columns.keep(along, cosine, -halfWidth, size + halfWidth);
  columns.keep((y - from.y) * cosine + from.x * sine, -sine, -halfWidth, halfWidth);
  if (columns.lo > columns.hi) return;
  for (int x = static_cast<int>(std::ceil(columns.lo)); x <= columns.hi; ++x) {
    const auto depth = static_cast<float>(
        std::max(0.0, from.z + (to.z - from.z) * std::clamp((along + x * cosine) / size, 0.0, 1.0)));
    if (depth < depths[x]) depths[x] = depth, colors[x] = color;
  }
}

}  // namespace myriad
