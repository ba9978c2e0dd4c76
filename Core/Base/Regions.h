#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Ranks.h"

namespace myriad {

/// Cuts all of space into disjoint boxes that hold about the same number of particles.
class Regions {
 public:
  /// The outer sides of the outer boxes.
  static constexpr double kFar = kLongest;

  struct Sample {
    Vec3d position;
    double weight = 1;  ///< how many particles it stands for
    int holder = 0;     ///< the part that has them now
  };

  /// At most `most` of the finite positions.
  static std::vector<Sample> samplesOf(const ArrayView& positions, std::size_t most, int holder);
  /// Of all ranks, the same on each, and enough to give each a region. Collective.
  static std::vector<Sample> samplesOver(const Ranks& ranks, const ArrayView& positions);

  /// Where the particles are already parted in space, each box goes to the part that holds its particles.
  Regions(std::vector<Sample> samples, int parts);

  const Box& box(int part) const { return boxes_[part]; }

  int partOf(Vec3d position) const {
    const Node* node = nodes_.data();
    while (node->part < 0) node = &nodes_[node->below + (position[node->axis] >= node->cut)];
    return node->part;
  }

  /// Calls `visit(part)` for each box within `reach` of the position along every axis.
  template <class Visit>
  void forEachNear(Vec3d position, double reach, Visit&& visit, int from = 0) const {
    const Node& node = nodes_[from];
    if (node.part >= 0) return visit(node.part);
    if (position[node.axis] - reach < node.cut) forEachNear(position, reach, visit, node.below);
    if (position[node.axis] + reach >= node.cut) forEachNear(position, reach, visit, node.below + 1);
  }

 private:
  struct Node {
    int part = -1, axis = 0, below = 0;  ///< the node above the cut follows the one below
    double cut = 0;
  };

  void split(int node, std::vector<Sample> samples, std::vector<int> parts, const Box& box);

  std::vector<Node> nodes_;
  std::vector<Box> boxes_;
};

}  // namespace myriad
