#include "Core/Store/StoreLayout.h"

#include <cstring>

namespace myriad {
namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "stores are little-endian, and are read in place");
static_assert(sizeof(StoreHeader) == 32 && sizeof(BrickNode) == 56 && offsetof(BrickNode, first) == 36);

/// Writes or reads records with one list of their fields.
class Archive {
 public:
  Archive() = default;
  Archive(std::string_view input, std::uint32_t version) : reading_(true), version_(version), input_(input) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }
  std::string output() { return std::move(output_); }

 private:
  void bytes(void* place, std::size_t count) {
    if (!reading_) return void(output_.append(static_cast<const char*>(place), count));
    if (count > input_.size()) throw std::out_of_range("a record ends too soon");
    std::memcpy(place, input_.data(), count);
    input_.remove_prefix(count);
  }

  template <class List>
  void list(List& items) {
    std::uint64_t count = items.size();
    field(count);
    if (reading_ && count > input_.size()) throw std::out_of_range("a list is longer than its record");
    // Item by item, so that a false count fails before it has taken much memory.
    for (std::uint64_t i = 0; i < count; ++i) {
      if (reading_) items.push_back({});
      field(items[i]);
    }
  }

  template <class T>
  void field(T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    bytes(&value, sizeof value);
  }
  template <class T>
  void field(std::vector<T>& items) {
    list(items);
  }
  void field(std::string& text) { list(text); }
  void field(VoxelGrid& grid) { (*this)(grid.origin, grid.voxel, grid.size); }
  void field(Section& s) { (*this)(s.offset, s.bytes, s.blockBytes, s.checksums); }
  void field(FrameEntry& e) { (*this)(e.hasTime, e.hasStep, e.time, e.step, e.directory); }
  void field(StoredArray& a) {
    (*this)(a.name, a.type, a.components, a.ranges, a.valueNames, a.values, a.constant, a.section);
  }
  void field(FrameDirectory& d) {
    (*this)(d.count, d.hasCell, d.hasDoublePositions, d.cellVectors, d.cellOrigin, d.periodic, d.spacing,
            d.bounds, d.meanRadius, d.grid, d.density, d.nodes, d.offsets, d.radii, d.nodeRadii, d.arrays);
    if (version_ >= 2)
      (*this)(d.angstrom, d.isUnwrapped, d.orderedById, d.radiusIsFromElements, d.unwrappedAxes);
  }

  bool reading_ = false;
  std::uint32_t version_ = kStoreVersion;
  std::string_view input_;
  std::string output_;
};

template <class Record>
std::string encodeCopy(Record record) {
  Archive archive;
  archive(record);
  return archive.output();
}

}  // namespace

std::string encode(const std::vector<FrameEntry>& index) { return encodeCopy(index); }
std::string encode(const FrameDirectory& directory) { return encodeCopy(directory); }
void decode(std::string_view bytes, std::uint32_t version, std::vector<FrameEntry>& index) {
  Archive{bytes, version}(index);
}
void decode(std::string_view bytes, std::uint32_t version, FrameDirectory& directory) {
  Archive{bytes, version}(directory);
}

}  // namespace myriad
