#pragma once

#include <cstdint>
#include <vector>

#include "Core/Bricks/BrickTree.h"
#include "Core/Bricks/CellGrid.h"

namespace myriad {

/// Gives `nodes[parent]` children that hold the given numbers of its slots. Returns the first's index.
inline std::uint32_t addChildren(std::vector<BrickNode>& nodes, std::uint32_t parent,
                                 const std::vector<std::uint32_t>& counts) {
  const auto firstChild = static_cast<std::uint32_t>(nodes.size());
  nodes[parent].firstChild = firstChild;
  nodes[parent].childCount = static_cast<std::uint32_t>(counts.size());
  BrickNode child;
  child.first = nodes[parent].first;
  for (const std::uint32_t count : counts) {
    child.count = count;
    nodes.push_back(child);
    child.first += count;
  }
  return firstChild;
}

/// Grows the grid's octree below `nodes[node]`, whose particles are sorted by rank, down to single cells or
/// to regions of at most `enough` particles. Appends those ends to `ends`. A node that the grid cannot
/// part, as when its particles coincide, is halved by count.
inline void addRegions(std::vector<BrickNode>& nodes, std::uint32_t node, const CellGrid& grid,
                       const CellGrid::Region& region, const std::vector<std::uint32_t>& starts,
                       std::uint32_t enough, std::vector<std::uint32_t>& ends) {
  const std::vector<CellGrid::Region> children = grid.occupiedChildren(region, starts);
  std::vector<std::uint32_t> counts;
  counts.reserve(children.size());
  for (const CellGrid::Region& child : children) counts.push_back(starts[child.end] - starts[child.begin]);
  if (children.empty()) counts = {nodes[node].count / 2, (nodes[node].count + 1) / 2};
  const std::uint32_t firstChild = addChildren(nodes, node, counts);
  for (std::uint32_t i = 0; i < counts.size(); ++i) {
    if (children.empty() || counts[i] <= enough || grid.occupiedChildren(children[i], starts).empty()) {
      ends.push_back(firstChild + i);
    } else {
      addRegions(nodes, firstChild + i, grid, children[i], starts, enough, ends);
    }
  }
}

/// Puts `subtree` in the place of `nodes[node]`.
inline void graft(std::vector<BrickNode>& nodes, std::uint32_t node, std::vector<BrickNode> subtree) {
  for (BrickNode& part : subtree) {
    if (!part.isBrick()) part.firstChild += static_cast<std::uint32_t>(nodes.size()) - 1;
  }
  nodes[node] = subtree[0];
  nodes.insert(nodes.end(), subtree.begin() + 1, subtree.end());
}

/// A box for a grid over the given points: one that is more than a point.
inline Box divisible(const Box& box) {
  return !box.empty() && largest(box.size()) > 0 ? box : Box{{0, 0, 0}, {1, 1, 1}};
}

}  // namespace myriad
