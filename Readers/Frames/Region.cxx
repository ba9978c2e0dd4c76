#include "Readers/Frames/Region.h"

#include <mutex>

namespace myriad {
namespace {

class WithinRegion final : public Trajectory {
 public:
  WithinRegion(Trajectory& whole, const Box& region, Monitor monitor)
      : whole_(whole), region_(region), monitor_(std::move(monitor)) {
    stamps_ = whole.stamps();
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header = whole_.header(frame);
    header.count = rowsOf(frame).size();
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const std::vector<std::uint64_t>& rows = rowsOf(frame);
    const RowRange wanted = request.rows.within({0, rows.size()});
    if (wanted.size() == 0) return;
    const FrameHeader header = whole_.header(frame);
    const Request outer{{rows[wanted.begin], rows[wanted.end - 1] + 1}, request.skipped, request.monitor};
    whole_.read(frame, outer, [&](Chunk& chunk) {
      const RowRange kept{placeOf(chunk.first), placeOf(chunk.first + chunk.count)};
      for (const Column& declared : header.columns) {
        if (ChunkColumn* column = chunk.find(declared.name)) closeUp(*column, chunk.first, kept);
      }
      chunk.first = kept.begin, chunk.count = kept.size();
      if (chunk.count > 0) sink(chunk);
    });
  }

  void readBonds(std::size_t frame, const BondSink& sink) override {
    const std::vector<std::uint64_t>& rows = rowsOf(frame);
    const auto isKept = [&](std::uint64_t row) { return std::binary_search(rows.begin(), rows.end(), row); };
    whole_.readBonds(frame, [&](std::uint64_t a, std::uint64_t b) {
      if (isKept(a) && isKept(b)) sink(placeOf(a), placeOf(b));
    });
  }

  void rest() override { whole_.rest(); }

 private:
  const std::vector<std::uint64_t>& rowsOf(std::size_t frame) {
    if (frame_ == frame) return rows_;
    frame_.reset();
    rows_.clear();
    Request request = Request::only(kPosition, whole_.header(frame));
    request.monitor = monitor_;
    std::mutex adding;
    whole_.read(frame, request, [&](Chunk& chunk) {
      const double* xyz = chunk.find(kPosition)->values;
      const std::lock_guard lock(adding);
      for (std::size_t i = 0; i < chunk.count; ++i, xyz += 3) {
        if (region_.contains({xyz[0], xyz[1], xyz[2]})) rows_.push_back(chunk.first + i);
      }
    });
    std::sort(rows_.begin(), rows_.end());
    frame_ = frame;
    return rows_;
  }

  std::uint64_t placeOf(std::uint64_t row) const {
    return std::lower_bound(rows_.begin(), rows_.end(), row) - rows_.begin();
  }

  /// Moves the kept tuples to the front of a column that starts at row `first`.
  void closeUp(ChunkColumn& column, std::uint64_t first, RowRange kept) const {
    double* next = column.values;
    for (std::uint64_t place = kept.begin; place < kept.end; ++place) {
      for (int k = 0; k < column.components; ++k)
        *next++ = column.values[(rows_[place] - first) * column.components + k];
    }
  }

  Trajectory& whole_;
  Box region_;
  Monitor monitor_;
  std::optional<std::size_t> frame_;
  std::vector<std::uint64_t> rows_;  ///< of that frame, ascending
};

}  // namespace

TrajectoryPtr withinRegion(Trajectory& whole, const Box& region, const Monitor& monitor) {
  return std::make_unique<WithinRegion>(whole, region, monitor);
}

}  // namespace myriad
