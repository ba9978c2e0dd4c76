// Bonds that a LAMMPS local dump lists anew for each step.
#include <map>

#include "Core/Base/IdIndex.h"
#include "Core/Base/Text.h"
#include "Readers/Frames/Frame.h"
#include "Readers/Frames/Layers.h"

namespace myriad {
namespace {

using BondColumns = std::array<std::string, 2>;

/// Nothing unless the values could be the ids of bonded atoms. Else the number of different ones in the
/// column that has fewer, which is low for a column of types.
std::optional<std::size_t> varietyAsIds(ArrayView a, ArrayView b) {
  std::set<double> seen[2];
  for (std::size_t i = 0; i < a.count; ++i) {
    const double ends[2] = {a.at(i, 0), b.at(i, 0)};
    for (int k = 0; k < 2; ++k) {
      if (!(ends[k] >= 1) || ends[k] != std::floor(ends[k]) || ends[0] == ends[1]) return std::nullopt;
      seen[k].insert(ends[k]);
    }
  }
  return std::min(seen[0].size(), seen[1].size());
}

/// A compute's columns have no names that tell, unless dump_modify gave them some.
std::optional<BondColumns> namedIdColumns(const FrameHeader& header) {
  for (std::size_t i = 2; i < header.columns.size(); ++i) {
    const BondColumns names{header.columns[i - 1].name, header.columns[i].name};
    const std::string first = lowerCase(names[0]);
    if (first.find("atom1") != first.npos || first.find("identifiers.1") != first.npos) return names;
  }
  return std::nullopt;
}

BondColumns guessIdColumns(const Frame& sample, const std::string& file, const Monitor& monitor) {
  std::multimap<std::size_t, BondColumns, std::greater<>> fitting;
  for (std::size_t i = 2; i < sample.arrays.size(); ++i) {
    const Array &a = sample.arrays[i - 1], &b = sample.arrays[i];
    const auto variety =
        lowerCase(a.column.name) == "index" ? std::nullopt : varietyAsIds(a.view(), b.view());
    if (variety) fitting.insert({*variety, {a.column.name, b.column.name}});
  }
  if (fitting.empty())
    throw ReadError(file + ": no two columns side by side look like the ids of atoms; set BondColumns");
  const auto& [variety, best] = *fitting.begin();
  if (fitting.size() > 1 && 2 * std::next(fitting.begin())->first >= variety)
    monitor.warn(file + ": " + best[0] + " and " + best[1] +
                 " are taken as the ids of the atoms; set BondColumns if they are not");
  return best;
}

class WithChangingBonds final : public TrajectoryLayer {
 public:
  WithChangingBonds(NamedTrajectory inner, NamedTrajectory bonds, const std::string& columns,
                    const Monitor& monitor)
      : TrajectoryLayer(std::move(inner.trajectory)), name_(std::move(inner.name)), bonds_(std::move(bonds)) {
    matchFrames(monitor);
    chooseColumns(splitWords(columns), monitor);
  }

  FrameHeader header(std::size_t frame) override { return inner_->header(frame); }
  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    inner_->read(frame, request, sink);
  }

  /// A bond to an atom that the frame lacks is left out, since a dump may be of a group.
  void readBonds(std::size_t frame, const BondSink& sink) override {
    if (!lists_[frame] || columns_[0].empty()) return;
    const Frame list =
        loadOnly(*bonds_.trajectory, *lists_[frame], {columns_.begin(), columns_.end()}, bonds_.name);
    const FrameHeader header = inner_->header(frame);
    std::optional<IdIndex> ids;
    if (header.find("id")) ids.emplace(loadOnly(*inner_, frame, {"id"}, name_).find("id")->view());
    const auto rowOf = [&](double id) -> std::uint64_t {
      if (!(id >= 1 && id < 9e18)) return UINT64_MAX;
      return ids ? ids->rowOf(static_cast<std::int64_t>(id)).value_or(UINT64_MAX)
                 : static_cast<std::uint64_t>(id) - 1;
    };
    std::vector<std::pair<std::uint64_t, std::uint64_t>> pairs;
    const ArrayView first = list.find(columns_[0])->view(), second = list.find(columns_[1])->view();
    for (std::size_t i = 0; i < list.count; ++i) {
      const std::uint64_t a = rowOf(first.at(i, 0)), b = rowOf(second.at(i, 0));
      if (a != b && std::max(a, b) < header.count) pairs.emplace_back(std::minmax(a, b));
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    for (const auto& [a, b] : pairs) sink(a, b);
  }

  void rest() override {
    inner_->rest();
    bonds_.trajectory->rest();
  }

 private:
  /// All rows of some columns, as doubles.
  static Frame loadOnly(Trajectory& trajectory, std::size_t frame, const std::set<std::string>& names,
                        const std::string& file, std::uint64_t most = UINT64_MAX) {
    const FrameHeader header = trajectory.header(frame);
    Request request = Request::only("", header);
    Frame result;
    request.rows.end = result.count = std::min(header.count, most);
    for (const Column& column : header.columns) {
      if (!names.count(column.name)) continue;
      request.skipped.erase(column.name);
      result.arrays.emplace_back(Column{column.name, ValueType::Float64, column.components}, result.count);
    }
    if (result.arrays.size() < names.size())
      throw ReadError(file + ", frame " + std::to_string(frame) +
                      ": lacks a column that holds the ids of the bonds");
    trajectory.read(frame, request, [&](Chunk& chunk) {
      for (Array& array : result.arrays) {
        const ChunkColumn& column = *chunk.find(array.column.name);
        std::copy_n(column.values, chunk.count * column.components,
                    static_cast<double*>(array.memory.get()) + chunk.first * column.components);
      }
    });
    return result;
  }

  /// By step: the list of that step, or else the latest before it. Without steps, one list for each frame.
  void matchFrames(const Monitor& monitor) {
    const std::vector<FrameStamp>& listed = bonds_.trajectory->stamps();
    std::map<std::int64_t, std::size_t> byStep;
    for (std::size_t i = 0; i < listed.size(); ++i) byStep[listed[i].step.value_or(0)] = i;
    std::size_t inexact = 0;
    for (const FrameStamp& stamp : stamps_) {
      const std::size_t frame = lists_.size();
      const bool isInStep = frame < listed.size() && listed[frame].step == stamp.step;
      if (!stamp.step && listed.size() != stamps_.size())
        throw ReadError(name_ + " states no steps, and has another number of frames than its TopologyFile " +
                        bonds_.name);
      const auto after = byStep.upper_bound(stamp.step.value_or(0));
      lists_.push_back(isInStep || !stamp.step   ? frame
                       : after == byStep.begin() ? std::optional<std::size_t>()
                                                 : std::prev(after)->second);
      inexact += stamp.step && !isInStep && !byStep.count(*stamp.step);
    }
    if (inexact > 0)
      monitor.warn(bonds_.name + ": lacks the steps of " + std::to_string(inexact) +
                   " frames, which get the latest bonds before them");
  }

  void chooseColumns(const Words& given, const Monitor& monitor) {
    constexpr std::uint64_t kSampleRows = 10000;
    if (!given.empty() && (given.size() != 2 || given[0] == given[1]))
      throw ReadError(bonds_.name + ": BondColumns must name two columns, such as \"c_1[2] c_1[3]\"");
    if (!given.empty()) columns_ = {std::string(given[0]), std::string(given[1])};
    const std::vector<FrameStamp>& listed = bonds_.trajectory->stamps();
    const auto fullest = std::max_element(listed.begin(), listed.end(),
                                          [](const auto& a, const auto& b) { return a.count < b.count; }) -
                         listed.begin();
    const FrameHeader header = bonds_.trajectory->header(fullest);
    if (!given.empty() || header.count == 0) return;
    std::set<std::string> all;
    for (const Column& column : header.columns) all.insert(column.name);
    const std::optional<BondColumns> named = namedIdColumns(header);
    columns_ = named ? *named
                     : guessIdColumns(loadOnly(*bonds_.trajectory, fullest, all, bonds_.name, kSampleRows),
                                      bonds_.name, monitor);
  }

  std::string name_;
  NamedTrajectory bonds_;
  std::vector<std::optional<std::size_t>> lists_;  // by frame
  BondColumns columns_;
};

}  // namespace

TrajectoryPtr withChangingBonds(NamedTrajectory inner, NamedTrajectory bonds, const std::string& columns,
                                const Monitor& monitor) {
  if (!inner.trajectory->header(0).isInFileOrder)
    throw ReadError(inner.name + ": a store holds no bonds, so cannot take those of " + bonds.name);
  return std::make_unique<WithChangingBonds>(std::move(inner), std::move(bonds), columns, monitor);
}

}  // namespace myriad
