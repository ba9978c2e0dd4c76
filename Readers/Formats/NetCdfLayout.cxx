#include "Readers/Formats/NetCdfLayout.h"

#include <vector>

#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

/// Counts have 64 bits in version 5, and offsets from version 2 on.
class ClassicHeader {
 public:
  explicit ClassicHeader(Input& input) : input_(input), reader_(input, 3, ByteOrder::Big) {
    version_ = reader_.get<std::uint8_t>();
    if (version_ != 1 && version_ != 2 && version_ != 5) reader_.fail("this version of NetCDF is unknown");
    records_ = number();
    for (std::uint64_t left = list("dimensions"); left > 0; --left) {
      skipName();
      dimensions_.push_back(number());
      if (dimensions_.back() > INT64_MAX) reader_.fail("a dimension has a negative length");
    }
    skipAttributes();
    for (std::uint64_t left = list("variables"); left > 0; --left) readVariable();
  }

  NetCdfExtent extent() const {
    if (recordBytes_ == 0) return {};
    // A file's last record may lack its padding.
    const std::uint64_t left = input_.size() + 3 - std::min(input_.size(), firstRecord_);
    const std::uint64_t whole = std::min(records_, left / recordBytes_);
    return {whole, whole < records_ ? std::optional(firstRecord_ + whole * recordBytes_) : std::nullopt};
  }

 private:
  std::uint64_t number() {
    return version_ == 5 ? reader_.get<std::uint64_t>() : reader_.get<std::uint32_t>();
  }

  std::uint64_t checkedCount(const char* what) {
    const std::uint64_t count = number();
    BinaryReader(reader_).skip(count, 4, what);
    return count;
  }

  std::uint64_t list(const char* what) {
    reader_.skip(4);
    return checkedCount(what);
  }

  void skipPadded(std::uint64_t count, std::uint64_t each) {
    reader_.skip(count, each, "values");
    reader_.skip(-(count * each) % 4);
  }

  void skipName() {
    constexpr std::uint64_t kLongestName = 256;
    const std::uint64_t length = number();
    if (length == 0 || length > kLongestName)
      reader_.fail("a name has " + std::to_string(length) + " letters");
    skipPadded(length, 1);
  }

  std::uint64_t valueBytes() {
    constexpr std::uint64_t kBytes[] = {1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    const std::uint32_t type = reader_.get<std::uint32_t>() - 1;
    if (type >= std::size(kBytes)) reader_.fail("this is no type of value");
    return kBytes[type];
  }

  void skipAttributes() {
    for (std::uint64_t left = list("attributes"); left > 0; --left) {
      skipName();
      const std::uint64_t each = valueBytes();
      skipPadded(number(), each);
    }
  }

  void readVariable() {
    constexpr std::uint64_t kMostDimensions = 1024;
    constexpr double kMostBytes = 1e15;
    skipName();
    const std::uint64_t rank = number();
    if (rank > kMostDimensions) reader_.fail("a variable has " + std::to_string(rank) + " dimensions");
    double bytes = 1;
    bool hasRecords = false;
    for (std::uint64_t i = 0; i < rank; ++i) {
      const std::uint64_t dimension = number();
      if (dimension >= dimensions_.size()) reader_.fail("a variable names a dimension that does not exist");
      hasRecords |= dimensions_[dimension] == 0;
      bytes *= static_cast<double>(std::max<std::uint64_t>(dimensions_[dimension], 1));
    }
    skipAttributes();
    bytes *= static_cast<double>(valueBytes());
    number();  // the size, which overflows
    const std::uint64_t start = version_ == 1 ? reader_.get<std::uint32_t>() : reader_.get<std::uint64_t>();
    if (bytes > kMostBytes) reader_.fail("a variable is larger than any file");
    const auto size = static_cast<std::uint64_t>(bytes);
    if (!hasRecords) return BinaryReader(input_, start).skip(size);
    firstRecord_ = std::min(firstRecord_, start);
    recordBytes_ += (size + 3) / 4 * 4;
  }

  Input& input_;
  BinaryReader reader_;
  int version_ = 0;
  std::vector<std::uint64_t> dimensions_;
  std::uint64_t records_ = 0, recordBytes_ = 0, firstRecord_ = UINT64_MAX;
};

}  // namespace

NetCdfExtent checkClassicNetCdf(Input& input) { return ClassicHeader(input).extent(); }

}  // namespace myriad
