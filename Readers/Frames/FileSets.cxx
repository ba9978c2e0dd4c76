// Several files as one trajectory.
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
  void rest() override { parts_[current_].trajectory->rest(); }

 private:
  /// Only one part is open at a time.
  Trajectory& enter(std::size_t frame) {
    const std::size_t part =
        std::upper_bound(firstFrames_.begin(), firstFrames_.end(), frame) - firstFrames_.begin() - 1;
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

class Pieces final : public Trajectory {
 public:
  Pieces(std::vector<NamedTrajectory> parts, const Monitor& monitor) : parts_(std::move(parts)) {
    const auto fewerFrames = [](auto& a, auto& b) {
      return a.trajectory->frameCount() < b.trajectory->frameCount();
    };
    const auto [shortest, longest] = std::minmax_element(parts_.begin(), parts_.end(), fewerFrames);
    stamps_ = shortest->trajectory->stamps();
    if (fewerFrames(*shortest, *longest)) {
      monitor.warn(shortest->name + ": has fewer frames than " + longest->name + "; only the first " +
                   std::to_string(stamps_.size()) + " are whole");
    }
    for (const NamedTrajectory& part : parts_) {
      for (std::size_t frame = 0; frame < stamps_.size(); ++frame) {
        if (part.trajectory->stamps()[frame].step == stamps_[frame].step) continue;
        throw ReadError(part.name + ": frame " + std::to_string(frame) + " is of another time step than in " +
                        shortest->name);
      }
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
      part.trajectory->read(frame, own, [&](Chunk& chunk) {
        chunk.first += rows.begin;
        sink(chunk);
      });
    });
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    visit(frame, [&](const NamedTrajectory& part, const FrameHeader&, RowRange rows) {
      part.trajectory->readBonds(
          frame, [&](std::uint64_t a, std::uint64_t b) { sink(rows.begin + a, rows.begin + b); });
    });
  }

  void rest() override {
    for (const NamedTrajectory& part : parts_) part.trajectory->rest();
  }

 private:
  template <class Visitor>
  void visit(std::size_t frame, const Visitor& visitor) {
    constexpr std::size_t kMostOpenFiles = 256;
    RowRange rows{0, 0};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const FrameHeader header = parts_[i].trajectory->header(frame);
      rows = {rows.end, rows.end + header.count};
      visitor(parts_[i], header, rows);
      if (i >= kMostOpenFiles) parts_[i].trajectory->rest();
    }
  }

  std::vector<NamedTrajectory> parts_;
};

}  // namespace

TrajectoryPtr joinSeries(std::vector<NamedTrajectory> parts) {
  if (parts.size() == 1) return std::move(parts[0].trajectory);
  return std::make_unique<Series>(std::move(parts));
}

TrajectoryPtr joinPieces(std::vector<NamedTrajectory> parts, const Monitor& monitor) {
  if (parts.size() == 1) return std::move(parts[0].trajectory);
  return std::make_unique<Pieces>(std::move(parts), monitor);
}

}  // namespace myriad
