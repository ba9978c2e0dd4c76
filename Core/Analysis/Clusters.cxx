#include "Core/Analysis/Clusters.h"

#include "Core/Analysis/Fragments.h"

namespace myriad {
namespace {

/// Sums over some particles. The moments are about one of them, which keeps their digits.
struct Lump {
  std::uint64_t firstRow;
  Vec3d anchor;
  std::int64_t size = 0;
  double mass = 0, secondMoment = 0;
  Vec3d moment{};

  void add(Vec3d position, double weight) {
    const Vec3d offset = position - anchor;
    ++size, mass += weight, moment = moment + offset * weight, secondMoment += weight * dot(offset, offset);
  }

  void add(const Lump& other, Vec3d shift) {
    const Vec3d offset = other.anchor + shift - anchor;
    firstRow = std::min(firstRow, other.firstRow), size += other.size, mass += other.mass;
    secondMoment += other.secondMoment + 2 * dot(offset, other.moment) + other.mass * dot(offset, offset);
    moment = moment + other.moment + offset * other.mass;
  }

  Cluster cluster(const PeriodicImages& images, bool isEndless) const {
    if (isEndless) return {size, true, kNowhere, kNotANumber};
    const Vec3d mean = moment / mass;
    return {size, false, images.wrap(anchor + mean).value_or(kNowhere),
            std::sqrt(std::max(secondMoment / mass - dot(mean, mean), 0.0))};
  }
};

/// Disjoint sets of fragments, each of which knows the image of it that touches its root.
class Assembly {
 public:
  Assembly(std::size_t count, const std::vector<FragmentLink>& links) : nodes_(count) {
    for (std::size_t i = 0; i < count; ++i) nodes_[i].parent = i;
    for (const FragmentLink& link : links) join(link);
  }

  struct Place {
    std::uint64_t root;
    Vec3i cells;
  };

  Place placeOf(std::uint64_t fragment) {
    Vec3i cells;
    for (; nodes_[fragment].parent != fragment; fragment = nodes_[fragment].parent) {
      Node& node = nodes_[fragment];
      node.cells = node.cells + nodes_[node.parent].cells, node.parent = nodes_[node.parent].parent;
      cells = cells + node.cells;
    }
    return {fragment, cells};
  }

  bool isEndless(std::uint64_t root) const { return nodes_[root].isEndless; }

 private:
  struct Node {
    std::uint64_t parent;
    Vec3i cells;
    bool isEndless = false;
  };

  void join(const FragmentLink& link) {
    const Place a = placeOf(link.first), b = placeOf(link.second);
    const Vec3i cells = a.cells + link.cells - b.cells;
    if (a.root != b.root) nodes_[b.root].parent = a.root, nodes_[b.root].cells = cells;
    nodes_[a.root].isEndless |= nodes_[b.root].isEndless || (a.root == b.root && cells != Vec3i{});
  }

  std::vector<Node> nodes_;
};

struct Label {
  std::int64_t number, size;
};

/// Fills the table, and returns each fragment's place in it.
std::vector<Label> assemble(std::vector<Lump> lumps, const std::vector<FragmentLink>& links, const Cell& cell,
                            std::vector<Cluster>& table) {
  const PeriodicImages images = PeriodicImages::alongEdgesOf(cell);
  Assembly assembly(lumps.size(), links);
  std::vector<std::uint64_t> roots;
  for (std::size_t i = 0; i < lumps.size(); ++i) {
    const auto [root, cells] = assembly.placeOf(i);
    root == i ? roots.push_back(i) : lumps[root].add(lumps[i], images.cell().span(cells.as<double>()));
  }
  std::stable_sort(roots.begin(), roots.end(), [&](std::uint64_t a, std::uint64_t b) {
    return std::tie(lumps[b].size, lumps[a].firstRow) < std::tie(lumps[a].size, lumps[b].firstRow);
  });
  std::vector<Label> labels(lumps.size());
  table.reserve(roots.size());
  for (const std::uint64_t root : roots) {
    table.push_back(lumps[root].cluster(images, assembly.isEndless(root)));
    labels[root] = {static_cast<std::int64_t>(table.size()), lumps[root].size};
  }
  for (std::size_t i = 0; i < lumps.size(); ++i) labels[i] = labels[assembly.placeOf(i).root];
  return labels;
}

std::vector<Lump> lumpsOf(const Partition& partition, const Sites& sites, const Fragments& fragments,
                          const std::optional<ArrayView>& masses) {
  const Ranks& ranks = partition.ranks();
  const std::uint64_t firstRow = ranks.offsets(partition.rows())[ranks.self()];
  const auto rows = ranks.count() > 1 ? partition.fetch([&](std::size_t i) { return firstRow + i; })
                                      : Buffer<std::uint64_t>();
  const auto weights =
      masses ? partition.fetch([&](std::size_t i) { return masses->at(i); }) : Buffer<double>();
  std::vector<Lump> lumps;
  lumps.reserve(fragments.count);
  for (std::uint32_t i = 0; i < fragments.numbers.size(); ++i) {
    if (fragments.numbers[i] == lumps.size()) lumps.push_back({rows.empty() ? i : rows[i], sites.at(i)});
    lumps[fragments.numbers[i]].add(sites.at(i), masses ? weights[i] : 1);
  }
  return lumps;
}

/// Makes the links join fragments, in the numbering of all ranks.
void renumberLinks(const Partition& partition, std::uint64_t first, Fragments& fragments) {
  const std::size_t owned = fragments.numbers.size();
  const auto numberOf = [&](std::size_t i) { return first + fragments.numbers[i]; };
  Buffer<std::uint64_t> withHalo;
  if (partition.ranks().count() > 1) {
    const auto byRow = partition.giveBack(Buffer<std::uint64_t>::generate(owned, numberOf));
    withHalo = partition.fetch([&](std::size_t i) { return byRow[i]; });
  }
  for (FragmentLink& link : fragments.links)
    link = {numberOf(link.first), link.second < owned ? numberOf(link.second) : withHalo[link.second],
            link.cells};
  removeRepeats(fragments.links);
}

}  // namespace

Clusters findClusters(Partition& partition, double cutoff, const std::optional<ArrayView>& masses,
                      const Monitor& monitor) {
  const Ranks& ranks = partition.ranks();
  partition.setHalo(cutoff);
  const Parts::Part part = partition.part();
  const NeighborSearch search(part.positions, part.owned, partition.cell(), monitor);
  Fragments fragments = findFragments(search, part.owned, cutoff, monitor);
  const std::vector<std::size_t> starts = ranks.offsets(fragments.count);
  renumberLinks(partition, starts[ranks.self()], fragments);

  Clusters clusters;
  std::vector<Lump> lumps = ranks.collect(lumpsOf(partition, search.sites(), fragments, masses));
  const std::vector<FragmentLink> links = ranks.collect(std::move(fragments.links));
  const std::vector<Label> all = assemble(std::move(lumps), links, partition.cell(), clusters.table);
  Ranks::Lists<Label> dealt(ranks.count());
  for (int rank = 0; ranks.self() == 0 && rank < ranks.count(); ++rank)
    dealt[rank].assign(all.data() + starts[rank], all.data() + starts[rank + 1]);
  const std::vector<Label> labels = std::move(ranks.exchange(std::move(dealt))[0]);

  const auto byRow = [&](std::int64_t Label::*member) {
    return partition.giveBack(Buffer<std::int64_t>::generate(
        part.owned, [&](std::size_t i) { return labels[fragments.numbers[i]].*member; }));
  };
  clusters.numbers = byRow(&Label::number), clusters.sizes = byRow(&Label::size);
  return clusters;
}

}  // namespace myriad
