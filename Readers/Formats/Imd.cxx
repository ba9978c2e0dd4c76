// The configuration files of IMD (Stadler, Mikulla and Trebin 1997): a text header, then text or binary rows.
#include "Readers/Formats/Format.h"
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

class Imd final : public FileTrajectory {
 public:
  Imd(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    LineReader lines(*input_, 0, options.monitor);
    parseHeader(lines);
    start_ = lines.offset();
    encoding_ == 'A' ? indexText(lines) : indexBinary();
    const std::vector<std::string> names = labels();
    const LammpsColumns columns(Words(names.begin(), names.end()), {}, LammpsColumns::Texts::Never);
    if (!columns.hasPositions()) input_->failAtLine(0, "the rows hold no positions");
    layout_ = columns.layout();
    layout_.hasComments = true;
    for (Column& column : layout_.columns) {
      if (isReal(column.type) && (encoding_ == 'B' || encoding_ == 'L')) column.type = ValueType::Float64;
    }
    stamps_.resize(1);
  }

  FrameHeader header(std::size_t) override { return {count_, layout_.columns, cell_}; }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    if (encoding_ == 'A') return readTextRows(*input_, rows_, layout_, request, sink);
    const ByteOrder order = encoding_ == 'B' || encoding_ == 'b' ? ByteOrder::Big : ByteOrder::Little;
    const auto fill = [&](Workspace& workspace) {
      Chunk& chunk = workspace.chunk;
      const char* bytes = workspace.load(*input_, start_ + chunk.first * rowBytes_, chunk.count * rowBytes_);
      layout_.unpack(bytes, types_, order, request, chunk);
    };
    readChunks({0, count_}, types_.size(), request, fill, sink);
  }

 private:
  void parseHeader(LineReader& lines) {
    double vectors[9] = {};
    bool ended = false, started = false;
    for (auto line = lines.peekFilled(); line && trimmed(*line)[0] == '#'; line = lines.peekFilled()) {
      const Words words = splitWords(*lines.next());
      const std::string key = lowerCase(words[0]);
      if (key == "#f") parseCounts(words, lines), started = true;
      if (key == "#c") names_.assign(words.begin() + 1, words.end());
      const std::size_t axis = key.size() == 2 ? std::string_view("xyz").find(key[1]) : key.npos;
      for (std::size_t i = 1; axis != key.npos && i < std::min<std::size_t>(words.size(), 4); ++i) {
        vectors[3 * axis + i - 1] = lines.real(words[i], "a cell vector");
      }
      if ((ended = key == "#e")) break;
    }
    if (started && !ended && encoding_ != 'A') lines.fail("the header does not end in #E");
    if (!started) counts_ = {1, 1, 1, 3, 3, kMaxFields};  // as far as the rows reach
    cell_ = Cell::fromRows(vectors);
  }

  void parseCounts(const Words& words, const LineReader& lines) {
    if (words.size() != 8 || words[1].size() != 1 ||
        std::string_view("AaBbLl").find(words[1]) == std::string_view::npos) {
      lines.fail("expected one of the letters A, B, b, L and l and six counts after #F");
    }
    encoding_ = words[1] == "a" ? 'A' : words[1][0];
    constexpr std::size_t kMost[6] = {1, 1, 1, 3, 3, kMaxFields};
    for (int i = 0; i < 6; ++i) {
      counts_[i] = lines.count(words[2 + i], "a count of columns");
      if (counts_[i] > kMost[i]) lines.fail("the count " + excerpt(words[2 + i]) + " after #F is too high");
    }
    if (counts_[3] < 2) lines.fail("the file holds no positions");
  }

  std::vector<std::string> labels() const {
    const std::vector<std::string> standard[5] = {
        {"id"}, {"type"}, {"mass"}, {"x", "y", "z"}, {"vx", "vy", "vz"}};
    std::vector<std::string> labels;
    for (int i = 0; i < 5; ++i)
      labels.insert(labels.end(), standard[i].begin(), standard[i].begin() + counts_[i]);
    for (std::size_t i = 0; i < counts_[5] && labels.size() < width_; ++i) {
      labels.push_back(labels.size() < names_.size() ? names_[labels.size()]
                                                     : "data" + std::to_string(i + 1));
    }
    labels.resize(std::min(labels.size(), width_));
    return labels;
  }

  void indexText(LineReader& lines) {
    while (const auto line = lines.nextFilled()) {
      if (trimmed(*line)[0] == '#') continue;
      // Programs that prepare input often leave out the velocities that their header announces.
      if (rows_.rows() == 0) width_ = splitWords(line->substr(0, line->find('#'))).size();
      addRows(lines, rows_, UINT64_MAX, numberedRow);
    }
    count_ = rows_.rows();
    if (count_ == 0 && !cell_) input_->failAtLine(lines.lineOffset(), "the file holds no atoms");
    if (count_ == 0) counts_[5] = 0;
  }

  void indexBinary() {
    if (input_->isDecoded())
      input_->failAtByte(0, "binary IMD cannot be read compressed; decompress the file");
    types_.assign(labels().size(), encoding_ < 'a' ? ValueType::Float64 : ValueType::Float32);
    std::fill_n(types_.begin(), counts_[0] + counts_[1], ValueType::Int32);
    for (const ValueType type : types_) rowBytes_ += bytesOf(type);
    count_ = (input_->size() - start_) / rowBytes_;
    const std::uint64_t end = start_ + count_ * rowBytes_;
    if (end != input_->size()) input_->failAtByte(end, "the file ends inside an atom");
  }

  char encoding_ = 'A';
  std::array<std::size_t, 6> counts_{};  // of the columns for id, type, mass, position, velocity and data
  std::vector<std::string> names_;
  std::optional<Cell> cell_;
  std::size_t width_ = kMaxFields, rowBytes_ = 0;
  std::uint64_t start_ = 0, count_ = 0;
  RowIndex rows_;
  RowLayout layout_;
  std::vector<ValueType> types_;
};

bool looksLikeImd(std::string_view head) {
  const auto lines = headLines(head);
  const Words words = lines.empty() ? Words() : splitWords(lines[0]);
  return words.size() == 8 && words[0] == "#F";
}

}  // namespace

extern const Format kImd{"IMD", "imd chkpt", false, looksLikeImd, openWith<Imd>};

}  // namespace myriad
