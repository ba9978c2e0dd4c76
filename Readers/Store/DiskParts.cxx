#include "Readers/Store/DiskParts.h"

#include <utility>

#include "Core/Base/Threads.h"

namespace myriad {
namespace {

constexpr std::size_t kRowsAtOnce = 1 << 20;

std::size_t bytesOfValue(ValueType type) { return ArrayView{nullptr, type}.valueBytes(); }

}  // namespace

Buffer<char> tuplesAt(const void* tuples, std::size_t bytes, const std::vector<std::uint32_t>& rows) {
  Buffer<char> run(rows.size() * bytes);
#pragma omp parallel for
  for (std::size_t k = 0; k < rows.size(); ++k)
    std::memcpy(&run[k * bytes], static_cast<const char*>(tuples) + rows[k] * bytes, bytes);
  return run;
}

void DiskParts::Shelf::append(const ArrayView& positions, const Ranks::Lists<std::uint32_t>& rowsByZone) {
  for (std::size_t zone = 0; zone < rowsByZone.size(); ++zone) {
    if (rowsByZone[zone].empty()) continue;
    const Buffer<char> run = tuplesAt(positions.data, 3 * positions.valueBytes(), rowsByZone[zone]);
    runs[zone].push_back({end, rowsByZone[zone].size(), positions.type});
    file->write(std::exchange(end, end + run.size()), run.data(), run.size());
  }
}

std::size_t DiskParts::Shelf::countOf(int zone) const {
  std::size_t count = 0;
  for (const Run& run : runs[zone]) count += run.count;
  return count;
}

Vec3d* DiskParts::Shelf::read(int zone, Vec3d* positions) const {
  for (const Run& run : runs[zone]) {
    constexpr std::size_t kPart = 1 << 16;
    const std::size_t bytes = 3 * bytesOfValue(run.type);
    forEachInParallel((run.count + kPart - 1) / kPart, [&](std::size_t part, int) {
      const std::size_t first = part * kPart, count = std::min<std::size_t>(kPart, run.count - first);
      Buffer<char> stored(count * bytes);
      file->read(run.offset + first * bytes, stored.data(), stored.size());
      const ArrayView view{stored.data(), run.type, count, 3};
      for (std::size_t i = 0; i < count; ++i) positions[first + i] = view.vectorAt(i);
    });
    positions += run.count;
  }
  return positions;
}

DiskParts::DiskParts(std::string beside, const Cell& cell, std::vector<Regions::Sample> samples, int zones)
    : Parts({}, cell, std::move(samples), zones),
      beside_(std::move(beside)),
      own_(newShelf()),
      halo_(newShelf()) {}

std::unique_ptr<PendingFile> DiskParts::newFile() const {
  auto file = std::make_unique<PendingFile>(beside_);
  file->keepNameless();
  return file;
}

void DiskParts::add(const ArrayView& positions) {
  own_.append(positions, rowsByPart(positions, zones().count(),
                                    [&](Vec3d position) { return zones().zoneOf(position); }));
  total_ += positions.count;
}

void DiskParts::setHalo(double width) {
  constexpr std::size_t kChunk = 1 << 14;
  if (width <= haloWidth_) return;
  halo_ = newShelf(), haloWidth_ = width;
  for (int zone = 0; zone < zones().count(); ++zone) {
    const std::size_t count = own_.countOf(zone);
    loaded_.reserve(count);
    own_.read(zone, loaded_.data());
    Ranks::Lists<std::pair<int, std::uint32_t>> found(count / kChunk + 1);
    forEachInParallel(found.size(), [&](std::size_t chunk, int) {
      std::vector<int> near;
      for (std::size_t i = chunk * kChunk, end = std::min(count, i + kChunk); i < end; ++i) {
        zones().othersNear(loaded_[i], zone, width, near);
        for (const int other : near) found[chunk].emplace_back(other, i);
      }
    });
    Ranks::Lists<std::uint32_t> rows(zones().count());
    for (const auto& [other, row] : Ranks::joined(std::move(found))) rows[other].push_back(row);
    halo_.append(ArrayView::ofVectors(loaded_.data(), count), rows);
  }
}

Parts::Part DiskParts::load(int zone) {
  const std::size_t owned = own_.countOf(zone), all = owned + halo_.countOf(zone);
  if (all > loaded_.size()) loaded_ = {};
  loaded_.reserve(all);
  halo_.read(zone, own_.read(zone, loaded_.data()));
  return {ArrayView::ofVectors(loaded_.data(), all), owned};
}

void DiskParts::analyse(const LocalAnalysis& analysis, const Monitor& monitor) {
  Values& kept = values_.emplace_back(Values{newFile(), analysis.type(), {0}});
  for (int zone = 0; zone < zones().count(); ++zone)
    kept.next.push_back(kept.next.back() + own_.countOf(zone));
  const auto keep = [&](int zone, std::size_t row, const ArrayView& values) {
    kept.file->write((kept.next[zone] + row) * values.valueBytes(), values.data,
                     values.count * values.valueBytes());
  };
  analysis.run(*this, keep, monitor);
}

void DiskParts::forEachRun(std::size_t index, const std::function<void(const ArrayView&)>& visit) const {
  const Values& kept = values_[index];
  const std::size_t bytes = bytesOfValue(kept.type);
  Buffer<char> run(kRowsAtOnce * bytes);
  for (std::uint64_t first = 0; first < total_; first += kRowsAtOnce) {
    const std::size_t count = std::min<std::uint64_t>(kRowsAtOnce, total_ - first);
    kept.file->read(first * bytes, run.data(), count * bytes);
    visit({run.data(), kept.type, count});
  }
}

void DiskParts::takeValues(std::size_t index, const ArrayView& positions, void* values) {
  Values& kept = values_[index];
  const std::size_t bytes = bytesOfValue(kept.type);
  const auto rows =
      rowsByPart(positions, zones().count(), [&](Vec3d position) { return zones().zoneOf(position); });
  forEachInParallel(rows.size(), [&](std::size_t zone, int) {
    Buffer<char> run(rows[zone].size() * bytes);
    kept.file->read(std::exchange(kept.next[zone], kept.next[zone] + rows[zone].size()) * bytes, run.data(),
                    run.size());
    for (std::size_t k = 0; k < rows[zone].size(); ++k)
      std::memcpy(static_cast<char*>(values) + rows[zone][k] * bytes, &run[k * bytes], bytes);
  });
}

}  // namespace myriad
