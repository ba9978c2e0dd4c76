// Several files as one trajectory.
#include <map>
#include <numeric>

#include "Readers/Frames/Layers.h"

namespace myriad {
namespace {

class Series final : public Trajectory {
 public:
  explicit Series(std::vector<NamedTrajectory> parts) : parts_(std::move(parts)) {
    for (const NamedTrajectory& part : parts_) {
      firstFrames_.push_back(stamps_.size());
      stamps_.insert(stamps_.end(), part.trajectory->stamps().begin(), part.trajectory->stamps().end());
    }
  }

  FrameHeader header(std::size_t frame) override {
    Trajectory& part = enter(frame);
    return part.header(frame - firstFrames_[current_]);
  }
  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    Trajectory& part = enter(frame);
    part.read(frame - firstFrames_[current_], request, sink);
  }
  void readBonds(std::size_t frame, const BondSink& sink) override {
    Trajectory& part = enter(frame);
    part.readBonds(frame - firstFrames_[current_], sink);
  }
  std::vector<FileSpan> spansOf(std::size_t frame) const override {
    return parts_[partOf(frame)].trajectory->spansOf(frame - firstFrames_[partOf(frame)]);
  }
  void rest() override { parts_[current_].trajectory->rest(); }

 private:
  std::size_t partOf(std::size_t frame) const {
    return std::upper_bound(firstFrames_.begin(), firstFrames_.end(), frame) - firstFrames_.begin() - 1;
  }

  /// Only one part is open at a time.
  Trajectory& enter(std::size_t frame) {
    const std::size_t part = partOf(frame);
    if (part != current_) rest();
    current_ = part;
    return *parts_[part].trajectory;
  }

  std::vector<NamedTrajectory> parts_;
  std::vector<std::size_t> firstFrames_;
  std::size_t current_ = 0;
};

bool sameColumns(const FrameHeader& a, const FrameHeader& b) {
  const auto same = [](const Column& x, const Column& y) {
    return x.name == y.name && x.components == y.components && x.isText == y.isText;
  };
  return std::equal(a.columns.begin(), a.columns.end(), b.columns.begin(), b.columns.end(), same);
}

class WithTime final : public TrajectoryLayer {
 public:
  WithTime(TrajectoryPtr inner, double time) : TrajectoryLayer(std::move(inner)) { stamps_[0].time = time; }

  FrameHeader header(std::size_t frame) override { return inner_->header(frame); }
  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    inner_->read(frame, request, sink);
  }
};

/// A step, and how often it comes again. A crash damages the earlier frames of a step that a restart repeats.
using StepKey = std::pair<std::optional<std::int64_t>, std::size_t>;

std::vector<StepKey> stepKeysOf(const std::vector<FrameStamp>& stamps) {
  std::map<std::optional<std::int64_t>, std::size_t> later;
  std::vector<StepKey> keys(stamps.size());
  for (std::size_t i = stamps.size(); i-- > 0;) keys[i] = {stamps[i].step, later[stamps[i].step]++};
  return keys;
}

constexpr std::size_t kNoFrame = SIZE_MAX;

/// For each of the `wanted` frames, the one of the same step among `own`, or `kNoFrame`.
std::vector<std::size_t> matchingFrames(const std::vector<FrameStamp>& wanted,
                                        const std::vector<FrameStamp>& own) {
  std::vector<std::size_t> frames(wanted.size());
  std::iota(frames.begin(), frames.end(), 0);
  const auto isSameStep = [](const FrameStamp& a, const FrameStamp& b) { return a.step == b.step; };
  if (std::equal(wanted.begin(), wanted.end(), own.begin(), isSameStep)) return frames;
  std::map<StepKey, std::size_t> places;
  for (const StepKey& key : stepKeysOf(own)) places.emplace(key, places.size());
  const std::vector<StepKey> keys = stepKeysOf(wanted);
  for (std::size_t& frame : frames) frame = places.count(keys[frame]) ? places[keys[frame]] : kNoFrame;
  return frames;
}

class Pieces final : public Trajectory {
 public:
  Pieces(std::vector<NamedTrajectory> parts, const Monitor& monitor) : parts_(std::move(parts)) {
    const auto fewerFrames = [](auto& a, auto& b) {
      return a.trajectory->frameCount() < b.trajectory->frameCount();
    };
    const auto [shortest, longest] = std::minmax_element(parts_.begin(), parts_.end(), fewerFrames);
    const std::vector<FrameStamp>& stamps = shortest->trajectory->stamps();
    std::vector<bool> isWhole(stamps.size(), true);
    const NamedTrajectory* lacking = &*shortest;
    for (const NamedTrajectory& part : parts_) {
      frames_.push_back(matchingFrames(stamps, part.trajectory->stamps()));
      for (std::size_t frame = 0; frame < stamps.size(); ++frame) {
        if (frames_.back()[frame] == kNoFrame) isWhole[frame] = false, lacking = &part;
      }
    }
    for (std::size_t frame = 0; frame < stamps.size(); ++frame) {
      if (!isWhole[frame]) continue;
      for (std::vector<std::size_t>& frames : frames_) frames[stamps_.size()] = frames[frame];
      stamps_.push_back(stamps[frame]);
    }
    if (stamps_.empty()) throw ReadError(lacking->name + ": is of other time steps than " + shortest->name);
    if (stamps_.size() < longest->trajectory->frameCount()) {
      monitor.warn(lacking->name + ": lacks frames that other pieces have; only the " +
                   std::to_string(stamps_.size()) + " that all have are read");
    }
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader whole;
    visit(frame, [&](const NamedTrajectory& part, const FrameHeader& header, RowRange rows) {
      // A piece without rows cannot tell which of its columns are text.
      if (rows.begin == 0) whole = header;
      if (header.count > 0 && !sameColumns(whole, header))
        throw ReadError(part.name + ": has other columns than the pieces before it");
      whole.count = rows.end;
    });
    return whole;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    visit(frame, [&](const NamedTrajectory& part, const FrameHeader&, RowRange rows) {
      const RowRange wanted = rows.within(request.rows);
      if (wanted.size() == 0) return;
      const Request own{{wanted.begin - rows.begin, wanted.end - rows.begin},
                        request.skipped,
                        request.monitor.step(&part - parts_.data(), parts_.size())};
      part.trajectory->read(frameIn(part, frame), own, [&](Chunk& chunk) {
        chunk.first += rows.begin;
        sink(chunk);
      });
    });
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    visit(frame, [&](const NamedTrajectory& part, const FrameHeader&, RowRange rows) {
      part.trajectory->readBonds(frameIn(part, frame), [&](std::uint64_t a, std::uint64_t b) {
        sink(rows.begin + a, rows.begin + b);
      });
    });
  }

  std::vector<FileSpan> spansOf(std::size_t frame) const override {
    std::vector<FileSpan> spans;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      for (FileSpan& span : parts_[i].trajectory->spansOf(frames_[i][frame]))
        spans.push_back(std::move(span));
    }
    return spans;
  }

  void rest() override {
    for (const NamedTrajectory& part : parts_) part.trajectory->rest();
  }

 private:
  std::size_t frameIn(const NamedTrajectory& part, std::size_t frame) const {
    return frames_[&part - parts_.data()][frame];
  }

  template <class Visitor>
  void visit(std::size_t frame, const Visitor& visitor) {
    constexpr std::size_t kMostOpenFiles = 256;
    RowRange rows{0, 0};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const FrameHeader header = parts_[i].trajectory->header(frames_[i][frame]);
      rows = {rows.end, rows.end + header.count};
      visitor(parts_[i], header, rows);
      if (i >= kMostOpenFiles) parts_[i].trajectory->rest();
    }
  }

  std::vector<NamedTrajectory> parts_;
  std::vector<std::vector<std::size_t>> frames_;  // by part, its own number for each frame
};

}  // namespace

TrajectoryPtr joinSeries(std::vector<NamedTrajectory> parts) {
  if (parts.size() == 1) return std::move(parts[0].trajectory);
  return std::make_unique<Series>(std::move(parts));
}

TrajectoryPtr withTime(TrajectoryPtr inner, double time) {
  return std::make_unique<WithTime>(std::move(inner), time);
}

TrajectoryPtr joinPieces(std::vector<NamedTrajectory> parts, const Monitor& monitor) {
  if (parts.size() == 1) return std::move(parts[0].trajectory);
  return std::make_unique<Pieces>(std::move(parts), monitor);
}

}  // namespace myriad
