#include "Core/Bricks/CellGrid.h"

#include <array>
#include <numeric>

namespace myriad {
namespace {

/// Cells along each axis. Thin axes go first, so that a sheet or a wire spends its cells on the long ones.
Vec3i cellsPerAxis(Vec3d extent, double cells) {
  std::array<int, 3> axes{0, 1, 2};
  std::sort(axes.begin(), axes.end(), [&](int a, int b) { return extent[a] < extent[b]; });
  const Vec3d shape = extent / largest(extent);
  Vec3i size;
  for (int i = 0; i < 3; ++i) {
    double volume = 1;
    for (int j = i; j < 3; ++j) volume *= shape[axes[j]];
    const double along = volume > 0 ? shape[axes[i]] * std::pow(cells / volume, 1.0 / (3 - i)) : 1;
    size[axes[i]] = std::max(i == 2 ? 2 : 1, static_cast<int>(std::lround(std::min(along, cells))));
    cells /= size[axes[i]];
  }
  return size;
}

}  // namespace

CellGrid::CellGrid(const Box& box, double cells) : lo_(box.lo), size_(cellsPerAxis(box.size(), cells)) {
  constexpr double kMostScale = 1e38;  // still a float
  for (int axis = 0; axis < 3; ++axis) {
    scale_[axis] = size_[axis] > 1 ? std::min(size_[axis] / box.size()[axis], kMostScale) : 0;
  }
  ranks_.resize(static_cast<std::size_t>(size_.x) * size_.y * size_.z);
  regions_.resize(1);
  std::uint32_t next = 0;
  rankCells(0, {}, size_, next);
}

void CellGrid::rankCells(std::uint32_t region, Vec3i lo, Vec3i hi, std::uint32_t& next) {
  regions_[region].begin = next;
  const Vec3i span = hi - lo;
  if (largest(span) == 1) {
    ranks_[lo.x + size_.x * (lo.y + size_.y * lo.z)] = next++;
  } else {
    // Only the long axes are halved, which keeps regions near-cubic.
    Vec3i parts;
    for (int axis = 0; axis < 3; ++axis)
      parts[axis] = 2 * span[axis] > largest(span) && span[axis] > 1 ? 2 : 1;
    const auto firstChild = static_cast<std::uint32_t>(regions_.size());
    const int childCount = parts.x * parts.y * parts.z;
    regions_[region].firstChild = firstChild;
    regions_[region].childCount = childCount;
    regions_.resize(firstChild + childCount);
    for (int child = 0; child < childCount; ++child) {
      const Vec3i part{child % parts.x, child / parts.x % parts.y, child / (parts.x * parts.y)};
      Vec3i from, to;
      for (int axis = 0; axis < 3; ++axis) {
        from[axis] = lo[axis] + span[axis] * part[axis] / parts[axis];
        to[axis] = lo[axis] + span[axis] * (part[axis] + 1) / parts[axis];
      }
      rankCells(firstChild + child, from, to, next);
    }
  }
  regions_[region].end = next;
}

std::vector<CellGrid::Region> CellGrid::occupiedChildren(Region region,
                                                         const std::vector<std::uint32_t>& starts) const {
  std::vector<Region> children;
  for (std::uint32_t i = 0; i < region.childCount; ++i) {
    const Region& child = regions_[region.firstChild + i];
    if (starts[child.end] > starts[child.begin]) children.push_back(child);
  }
  return children.size() == 1 ? occupiedChildren(children[0], starts) : children;
}

}  // namespace myriad
