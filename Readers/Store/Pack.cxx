#include "Readers/Store/Pack.h"

#include <utility>

#include "Readers/Frames/FrameLoader.h"
#include "Readers/Store/DiskParts.h"
#include "Readers/Store/FrameSurvey.h"
#include "Readers/Store/FrameWriter.h"

namespace myriad {
namespace {

/// The particles of one region of space, on disk: for each piece of the input, a run of each array.
class Scratch {
 public:
  Scratch(const std::string& beside, const std::vector<StoredArray>& arrays)
      : file_(beside), arrays_(arrays) {
    file_.keepNameless();
  }

  void append(const Frame& piece, const std::vector<std::uint32_t>& particles) {
    if (particles.empty()) return;
    runs_.push_back(particles.size());
    for (std::size_t i = 0; i < arrays_.size(); ++i) {
      if (piece.arrays[i].column.type != arrays_[i].type)
        throw StoreError("the input changed while it was being packed");
      const Buffer<char> run = tuplesAt(piece.arrays[i].memory.get(), bytesOf(i), particles);
      file_.write(std::exchange(end_, end_ + run.size()), run.data(), run.size());
    }
  }

  /// In parts of at most `most` particles. A region has more only if its particles coincide.
  void writeTo(FrameWriter& writer, std::size_t most) const {
    std::uint64_t offset = 0;
    for (std::size_t first = 0, end = 0; first < runs_.size(); first = end) {
      std::size_t count = 0;
      do count += runs_[end++];
      while (end < runs_.size() && count + runs_[end] <= most);
      std::vector<Buffer<char>> columns;
      std::vector<ArrayView> views;
      for (std::size_t i = 0; i < arrays_.size(); ++i) {
        views.push_back({columns.emplace_back(count * bytesOf(i)).data(), arrays_[i].type, count,
                         static_cast<int>(arrays_[i].components)});
      }
      for (std::size_t run = first, at = 0; run < end; at += runs_[run++]) {
        for (std::size_t i = 0; i < arrays_.size(); offset += runs_[run] * bytesOf(i++)) {
          file_.read(offset, &columns[i][at * bytesOf(i)], runs_[run] * bytesOf(i));
        }
      }
      writer.addPart(views);
    }
  }

 private:
  std::size_t bytesOf(std::size_t array) const {
    return arrays_[array].constant.empty() ? arrays_[array].tupleBytes() : 0;
  }

  PendingFile file_;
  const std::vector<StoredArray>& arrays_;
  std::vector<std::size_t> runs_;
  std::uint64_t end_ = 0;
};

Column columnOf(const LocalAnalysis& analysis) {
  return {analysis.name(), analysis.type(), 1, false, analysis.valueNames()};
}

class FramePacker {
 public:
  FramePacker(Trajectory& trajectory, FrameLoader& loader, std::size_t frame, const PackOptions& options)
      : trajectory_(trajectory),
        loader_(loader),
        frame_(frame),
        options_(options),
        monitor_(options.monitor.step(frame, trajectory.frameCount())),
        survey_(trajectory.header(frame)) {
    constexpr std::size_t kWorkingBytes = 24;  // of a particle, for the tree and for sorting
    const FrameHeader header = trajectory.header(frame);
    if (header.count > BrickTree::kMostParticles)
      throw StoreError("a frame of a store holds at most 4.29 billion particles");
    std::size_t bytes = kWorkingBytes;
    for (const Column& column : header.columns)
      bytes += options.skipped.count(column.name) ? 0 : sizeof(double) * column.components;
    for (const LocalAnalysis& analysis : options.analyses)
      bytes = std::max(bytes + sizeof(float), sizeof(Vec3d) + analysis.workingBytes());
    most_ = std::max<std::size_t>(options.memoryBytes / bytes, 1024);
    pieces_ = std::max<std::size_t>(1, (header.count + most_ - 1) / most_);
  }

  Section write(StoreWriter& store) {
    return pieces_ == 1 ? writeFromMemory(store) : writeThroughScratch(store);
  }
  std::size_t nonFinite() const { return nonFinite_; }
  bool hasBonds() const { return hasBonds_; }

 private:
  /// The share of the progress that a pass over the pieces has.
  Monitor nextPass() {
    const std::size_t analyses = options_.analyses.size();
    return monitor_.step(passesDone_++, pieces_ == 1 ? 1 + analyses : 3 + (analyses > 0) + analyses);
  }

  void forEachPiece(const std::function<void(Frame&)>& visit) {
    const bool isFirst = passesDone_ == 0;
    const Monitor pass = nextPass();
    for (std::size_t piece = 0; piece < pieces_; ++piece) {
      Frame frame = loader_.load(trajectory_, frame_,
                                 {piece, pieces_, options_.skipped, false, pass.step(piece, pieces_), {}});
      if (isFirst) survey_.addInFirstPass(frame);
      nonFinite_ += isFirst ? frame.nonFinite : 0;
      hasBonds_ |= !frame.bonds.empty();
      cell_ = frame.cell.value_or(cell_);
      if (options_.isTwoDimensional) cell_.periodic[2] = false;
      visit(frame);
    }
  }

  Section writeFromMemory(StoreWriter& store) {
    Frame frame;
    forEachPiece([&](Frame& whole) { frame = std::move(whole); });
    survey_.addInSecondPass(frame);
    for (const LocalAnalysis& analysis : options_.analyses) {
      Partition whole({}, frame.arrays[0].view(), cell_);
      const Array& result = frame.arrays.emplace_back(columnOf(analysis), frame.count);
      analysis.run(whole, result.memory.get(), nextPass());
      survey_.addComputed(result.column, result.view());
    }
    FrameWriter writer(store, survey_.directory(), options_.lossless);
    std::vector<ArrayView> views;
    views.reserve(frame.arrays.size());
    for (const Array& array : frame.arrays) views.push_back(array.view());
    writer.addPart(views);
    return writer.finish();
  }

  /// Zones are cut in the periodic cell, and so are not the store's regions where positions are unwrapped.
  std::unique_ptr<DiskParts> analyseOnDisk(int zones) {
    auto parts = std::make_unique<DiskParts>(options_.output, cell_, survey_.samples(), zones);
    forEachPiece([&](const Frame& piece) {
      survey_.addInSecondPass(piece), parts->add(ownedPart(piece, piece.arrays[0]));
    });
    parts->setSpacing(survey_.spacing());
    for (std::size_t i = 0; i < options_.analyses.size(); ++i) {
      const Column column = columnOf(options_.analyses[i]);
      parts->analyse(options_.analyses[i], nextPass());
      survey_.addComputed(column, {nullptr, column.type});
      parts->forEachRun(i, [&](const ArrayView& values) { survey_.addComputed(column, values); });
    }
    parts->endAnalyses();
    return parts;
  }

  Section writeThroughScratch(StoreWriter& store) {
    forEachPiece([](const Frame&) {});
    const int parts = static_cast<int>(pieces_ + pieces_ / 4 + 1);  // room for the sample's error
    const std::unique_ptr<DiskParts> analysed = options_.analyses.empty() ? nullptr : analyseOnDisk(parts);
    const Regions regions(survey_.samples(), parts);
    std::vector<std::unique_ptr<Scratch>> scratch(parts);
    for (auto& part : scratch) part = std::make_unique<Scratch>(options_.output, survey_.arrays());
    forEachPiece([&](Frame& piece) {
      const ArrayView positions = ownedPart(piece, piece.arrays[0]);
      if (!analysed) survey_.addInSecondPass(piece);
      for (std::size_t i = 0; i < options_.analyses.size(); ++i)
        analysed->takeValues(
            i, positions,
            piece.arrays.emplace_back(columnOf(options_.analyses[i]), piece.count).memory.get());
      const auto members =
          rowsByPart(positions, parts, [&](Vec3d position) { return regions.partOf(position); });
      for (int part = 0; part < parts; ++part) scratch[part]->append(piece, members[part]);
    });
    FrameWriter writer(store, survey_.directory(), options_.lossless);
    const Monitor writing = nextPass();
    for (int part = 0; part < parts; ++part) {
      std::exchange(scratch[part], nullptr)->writeTo(writer, most_);
      writing.progress((part + 1.0) / parts);
    }
    return writer.finish();
  }

  Trajectory& trajectory_;
  FrameLoader& loader_;
  std::size_t frame_;
  const PackOptions& options_;
  Monitor monitor_;
  std::size_t most_, pieces_, nonFinite_ = 0, passesDone_ = 0;
  bool hasBonds_ = false;
  Cell cell_;
  FrameSurvey survey_;
};

}  // namespace

void pack(Trajectory& trajectory, PackOptions options) {
  for (const LocalAnalysis& analysis : options.analyses) options.skipped.insert(analysis.name());
  StoreWriter store(options.output);
  FrameLoader loader;
  std::vector<FrameEntry> index;
  std::size_t nonFinite = 0;
  bool hasBonds = false;
  for (const FrameStamp& stamp : trajectory.stamps()) {
    FramePacker packer(trajectory, loader, index.size(), options);
    index.push_back({stamp.time.has_value(), stamp.step.has_value(), stamp.time.value_or(0),
                     stamp.step.value_or(0), packer.write(store)});
    nonFinite += packer.nonFinite();
    hasBonds |= packer.hasBonds();
  }
  if (nonFinite > 0)
    options.monitor.warn("left out " + std::to_string(nonFinite) +
                         " particles whose positions are not finite");
  if (hasBonds) options.monitor.warn("a store holds no bonds, so the input's are left out");
  store.finish(index, options.mayReplace);
}

}  // namespace myriad
