#include "Readers/Store/Pack.h"

#include <cstring>
#include <utility>

#include "Readers/Frames/FrameLoader.h"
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
      const std::size_t bytes = bytesOf(i);
      const auto* values = static_cast<const char*>(piece.arrays[i].memory.get());
      Buffer<char> run(particles.size() * bytes);
#pragma omp parallel for
      for (std::size_t k = 0; k < particles.size(); ++k)
        std::memcpy(&run[k * bytes], values + particles[k] * bytes, bytes);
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
    most_ = std::max<std::size_t>(options.memoryBytes / bytes, 1024);
    pieces_ = std::max<std::size_t>(1, (header.count + most_ - 1) / most_);
  }

  Section write(StoreWriter& store) {
    return pieces_ == 1 ? writeFromMemory(store) : writeThroughScratch(store);
  }
  std::size_t nonFinite() const { return nonFinite_; }
  bool hasBonds() const { return hasBonds_; }

 private:
  Frame load(std::size_t piece, int pass) {
    const Monitor inPass = monitor_.step(pass, pieces_ == 1 ? 1 : 3);
    Frame frame = loader_.load(trajectory_, frame_,
                               {piece, pieces_, options_.skipped, false, inPass.step(piece, pieces_), {}});
    if (pass == 0) survey_.addInFirstPass(frame);
    nonFinite_ += pass == 0 ? frame.nonFinite : 0;
    hasBonds_ |= !frame.bonds.empty();
    return frame;
  }

  Section writeFromMemory(StoreWriter& store) {
    const Frame frame = load(0, 0);
    survey_.addInSecondPass(frame);
    FrameWriter writer(store, survey_.directory(), options_.lossless);
    std::vector<ArrayView> views;
    views.reserve(frame.arrays.size());
    for (const Array& array : frame.arrays) views.push_back(array.view());
    writer.addPart(views);
    return writer.finish();
  }

  Section writeThroughScratch(StoreWriter& store) {
    for (std::size_t piece = 0; piece < pieces_; ++piece) load(piece, 0);
    const int parts = static_cast<int>(pieces_ + pieces_ / 4 + 1);  // room for the sample's error
    const Regions regions(survey_.samples(), parts);
    std::vector<std::unique_ptr<Scratch>> scratch(parts);
    for (auto& part : scratch) part = std::make_unique<Scratch>(options_.output, survey_.arrays());
    for (std::size_t piece = 0; piece < pieces_; ++piece) {
      const Frame frame = load(piece, 1);
      survey_.addInSecondPass(frame);
      const std::vector<std::vector<std::uint32_t>> members =
          sortOut(ownedPart(frame, frame.arrays[0]), regions, parts);
      for (int part = 0; part < parts; ++part) scratch[part]->append(frame, members[part]);
    }
    FrameWriter writer(store, survey_.directory(), options_.lossless);
    for (int part = 0; part < parts; ++part) {
      std::exchange(scratch[part], nullptr)->writeTo(writer, most_);
      monitor_.progress((2 + (part + 1.0) / parts) / 3);
    }
    return writer.finish();
  }

  static std::vector<std::vector<std::uint32_t>> sortOut(const ArrayView& positions, const Regions& regions,
                                                         int parts) {
    Buffer<int> partOf(positions.count);
    positions.visitReal([&](auto* values) {
#pragma omp parallel for
      for (std::size_t i = 0; i < positions.count; ++i)
        partOf[i] = regions.partOf({values[3 * i], values[3 * i + 1], values[3 * i + 2]});
    });
    std::vector<std::vector<std::uint32_t>> members(parts);
    for (std::uint32_t i = 0; i < positions.count; ++i) members[partOf[i]].push_back(i);
    return members;
  }

  Trajectory& trajectory_;
  FrameLoader& loader_;
  std::size_t frame_;
  const PackOptions& options_;
  Monitor monitor_;
  std::size_t most_, pieces_, nonFinite_ = 0;
  bool hasBonds_ = false;
  FrameSurvey survey_;
};

}  // namespace

void pack(Trajectory& trajectory, const PackOptions& options) {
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
