#include "Readers/Frames/FrameLoader.h"

#include <mutex>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// A chunk has values that its array's type cannot hold.
struct Misfit {
  std::string column;
  ValueType needed;
};

int widthRank(ValueType type) { return type == ValueType::Float64 ? 2 : type == ValueType::Int64 ? 1 : 0; }

/// The rows that a piece holds: its own, then the far ends of its bonds.
struct Share {
  RowRange own;
  std::vector<std::uint64_t> ghosts;
  std::vector<std::int64_t> bonds;
  bool bondsCrossPieces = false;
};

Share findShare(Trajectory& trajectory, std::size_t frame, std::uint64_t count, const LoadOptions& options) {
  const auto boundary = [&](std::size_t piece) {
    return (count * piece + options.pieces - 1) / options.pieces;
  };
  const auto pieceOf = [&](std::uint64_t row) { return row * options.pieces / count; };
  Share share{RowRange{boundary(options.piece), boundary(options.piece + 1)}.within({0, count}), {}, {}};
  trajectory.readBonds(frame, [&](std::uint64_t a, std::uint64_t b) {
    share.bondsCrossPieces |= options.pieces > 1 && pieceOf(a) != pieceOf(b);
    if (!share.own.contains(a)) return;
    share.bonds.push_back(static_cast<std::int64_t>(a));
    share.bonds.push_back(static_cast<std::int64_t>(b));
    if (!share.own.contains(b)) share.ghosts.push_back(b);
  });
  std::vector<std::uint64_t>& ghosts = share.ghosts;
  std::sort(ghosts.begin(), ghosts.end());
  ghosts.erase(std::unique(ghosts.begin(), ghosts.end()), ghosts.end());
  for (std::int64_t& row : share.bonds) {
    row = share.own.contains(row)
              ? row - share.own.begin
              : share.own.size() + (std::lower_bound(ghosts.begin(), ghosts.end(), row) - ghosts.begin());
  }
  return share;
}

/// Stores chunks, from any thread. Texts get provisional numbers in the order in which they arrive.
class Collector {
 public:
  Collector(const Share& share, std::vector<Array>& arrays) : share_(share), arrays_(arrays) {}

  void collect(Chunk& chunk) {
    const RowRange own = chunk.rows().within(share_.own);
    const auto firstGhost = std::lower_bound(share_.ghosts.begin(), share_.ghosts.end(), chunk.first);
    for (Array& array : arrays_) {
      ChunkColumn* column = chunk.find(array.column.name);
      if (!column || column->components != array.column.components) {
        throw ReadError("the file has changed while it was read; use Reload Files");
      }
      if (array.column.isText) renumber(*column, chunk.count);
      const auto store = [&](std::size_t place, RowRange rows) {
        const double* values = column->values + (rows.begin - chunk.first) * column->components;
        if (const auto needed = array.store(place, values, rows.size(), column->precise))
          throw Misfit{column->name, *needed};
        if (array.column.isText) return;  // its numbers are provisional
        const ArraySummary piece = ArraySummary::of(array.view(place, rows.size()));
        const std::lock_guard lock(mutex_);
        array.summary.add(piece);
      };
      if (own.size() > 0) store(own.begin - share_.own.begin, own);
      for (auto ghost = firstGhost; ghost != share_.ghosts.end() && chunk.rows().contains(*ghost); ++ghost) {
        store(share_.own.size() + (ghost - share_.ghosts.begin()), {*ghost, *ghost + 1});
      }
    }
  }

  void finish() {
    for (Array& array : arrays_) {
      if (array.column.isText) array.column.valueNames = texts_[array.column.name].names();
    }
  }

 private:
  void renumber(ChunkColumn& column, std::size_t count) {
    std::vector<int> codes;
    {
      const std::lock_guard lock(mutex_);
      NameCoder& coder = texts_[column.name];
      for (const std::string& name : column.texts.names()) codes.push_back(coder.code(asUtf8(name)));
    }
    for (std::size_t i = 0; i < count; ++i) column.values[i] = codes[static_cast<int>(column.values[i])];
  }

  const Share& share_;
  std::vector<Array>& arrays_;
  std::mutex mutex_;
  std::map<std::string, NameCoder> texts_;
};

std::vector<std::string> splitLines(std::string_view text) {
  std::vector<std::string> lines;
  for (std::size_t end; (end = text.find('\n')) != text.npos; text.remove_prefix(end + 1))
    lines.emplace_back(text.substr(0, end));
  return lines;
}

/// A line of the arrays' types, after one that must be the same on all ranks.
std::string describe(const Frame& frame, std::size_t index) {
  std::string identity = std::to_string(index), types;
  for (const Array& array : frame.arrays) {
    identity += " " + array.column.name;
    types += static_cast<char>('a' + static_cast<int>(array.column.type));
  }
  return identity + "\n" + types + "\n";
}

}  // namespace

bool FrameLoader::widen(const std::string& column, ValueType type) {
  if (widthRank(type) == 0) return false;
  const auto [entry, added] = widened_.emplace(column, type);
  if (!added && widthRank(type) <= widthRank(entry->second)) return false;
  entry->second = type;
  return true;
}

Frame FrameLoader::loadPiece(Trajectory& trajectory, std::size_t index, const LoadOptions& options) {
  const FrameHeader header = trajectory.header(index);
  Share share = findShare(trajectory, index, header.count, options);
  Request request{share.own, options.skipped, options.monitor};
  if (options.sortById) request.skipped.erase("id");
  if (!share.ghosts.empty()) {
    request.rows = {std::min(share.own.begin, share.ghosts.front()),
                    std::max(share.own.end, share.ghosts.back() + 1)};
  }
  for (;;) {
    Frame frame{share.own.size() + share.ghosts.size(),
                share.ghosts.size(),
                {},
                {},
                header.cell,
                trajectory.stamps()[index]};
    for (Column column : header.columns) {
      if (!request.wants(column.name)) continue;
      const auto wider = widened_.find(column.name);
      if (wider != widened_.end() && !column.isText && widthRank(wider->second) > widthRank(column.type))
        column.type = wider->second;
      frame.arrays.emplace_back(std::move(column), frame.count);
    }
    try {
      Collector collector(share, frame.arrays);
      trajectory.read(index, request, [&](Chunk& chunk) { collector.collect(chunk); });
      collector.finish();
      frame.bonds = std::move(share.bonds);
      frame.anyPieceHasGhosts = share.bondsCrossPieces;
      return frame;
    } catch (const Misfit& misfit) {
      widen(misfit.column, misfit.needed);  // nearly always in the first chunk, so little is read twice
    }
  }
}

void FrameLoader::numberNames(Array& array, const std::set<std::string>& names) {
  // New names are numbered in alphabetical order, from 1 as LAMMPS numbers its types.
  std::vector<std::string>& known = names_.try_emplace(array.column.name, 1).first->second;
  NameCoder coder;
  for (const std::string& name : known) coder.code(name);
  for (const std::string& name : names) coder.code(name);
  std::vector<std::int32_t> codes;
  for (const std::string& name : array.column.valueNames) codes.push_back(coder.code(name));
  auto* values = static_cast<std::int32_t*>(array.memory.get());

#pragma omp parallel for if (array.count > 1 << 16)
  for (std::size_t i = 0; i < array.count; ++i) values[i] = codes[values[i]];
  array.column.valueNames = known = coder.names();
  array.column.isText = false;
}

Frame FrameLoader::load(Trajectory& trajectory, std::size_t index, const LoadOptions& options) {
  Frame frame = loadPiece(trajectory, index, options);
  const std::vector<std::string> reports = options.ranks.gatherTexts(describe(frame, index));
  bool tooNarrow = false;
  for (const std::string& report : reports) {
    const std::vector<std::string> lines = splitLines(report);
    if (lines[0] != splitLines(reports[0])[0])
      throw ReadError("the ranks see different versions of the file; use Reload Files");
    for (std::size_t i = 0; i < std::min(frame.arrays.size(), lines[1].size()); ++i) {
      const auto type = static_cast<ValueType>(lines[1][i] - 'a');
      if (type != frame.arrays[i].column.type) tooNarrow |= widen(frame.arrays[i].column.name, type);
    }
  }
  if (tooNarrow) frame = {}, frame = loadPiece(trajectory, index, options);
  frame.nonFinite = options.ranks.offsets(frame.removeNonFinite()).back();
  if (options.sortById) frame.sortById();

  for (Array& array : frame.arrays) {
    if (!array.column.isText) continue;
    std::string own;
    for (const std::string& name : array.column.valueNames) own += name + '\n';
    std::set<std::string> names;
    for (const std::string& list : options.ranks.gatherTexts(own)) {
      for (std::string& name : splitLines(list)) names.insert(std::move(name));
    }
    numberNames(array, names);
  }
  const auto isSkipped = [&](const Array& array) { return options.skipped.count(array.column.name) > 0; };
  frame.arrays.erase(std::remove_if(frame.arrays.begin(), frame.arrays.end(), isSkipped), frame.arrays.end());
  return frame;
}

}  // namespace myriad
