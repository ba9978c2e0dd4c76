// VASP's POSCAR and CONTCAR: one structure, perhaps with velocities.
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowScan.h"
#include "Readers/Formats/VaspHeader.h"

namespace myriad {
namespace {

class Poscar final : public FileTrajectory {
 public:
  Poscar(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    LineReader lines(*input_, 0, options.monitor);
    header_ = readVaspHeader(lines);
    vectors_.appendPosition();
    vectors_.ignoresExtraFields = true;
    layout_ = vectors_;
    std::string mode = lowerCase(trimmed(lines.requireFilled("Direct or Cartesian")));
    if (mode[0] == 's') {
      layout_.append(wholeColumn("selective_dynamics", 3));
      layout_.hasQuotes = true;  // and T and F
      mode = lines.requireFilled("Direct or Cartesian");
    }
    if (startsWithVector(mode)) lines.fail("expected Direct or Cartesian, found " + excerpt(trimmed(mode)));
    isCartesian_ = saysCartesian(mode);
    positions_ = indexRows(lines, header_.count());
    requireWholeSection(lines, positions_, header_.count());
    findVelocities(lines, options.monitor);
    stamps_.resize(1);
  }

  FrameHeader header(std::size_t) override {
    FrameHeader header = header_.frameHeader();
    header.columns.insert(header.columns.end(), layout_.columns.begin() + 1, layout_.columns.end());
    if (velocities_.rows() > 0) header.columns.push_back(realColumn("velocity", 3));
    return header;
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    const SectionReader positions = [&](const Request& part, const ChunkSink& next) {
      readTextRows(*input_, positions_, layout_, part, [&](Chunk& chunk) {
        header_.complete(chunk, isCartesian_);
        next(chunk);
      });
    };
    const SectionReader velocities = [&](const Request& part, const ChunkSink& next) {
      readTextRows(*input_, velocities_, vectors_, part, [&](Chunk& chunk) {
        if (hasDirectVelocities_) fromFractions(chunk.find(kPosition), chunk.count, header_.cell);
        next(chunk);
      });
    };
    velocities_.rows() > 0 ? readWithVelocities(header_.count(), positions, velocities, request, sink)
                           : positions(request, sink);
  }

 private:
  /// They follow a blank line or a mode. In a CHGCAR or LOCPOT, the size of a grid stands there.
  void findVelocities(LineReader& lines, const Monitor& monitor) {
    constexpr int kLinesOfCellVelocities = 8;
    std::uint64_t start = lines.offset();
    if (startsWithVector(lines.next().value_or("")))
      lines.fail("there are more rows than the " + std::to_string(header_.count()) +
                 " atoms that the header counts");
    lines.seek(start);
    if (startsWith(lowerCase(trimmed(lines.peekFilled().value_or(""))), "l"))
      lines.skipRows(kLinesOfCellVelocities);
    if (const auto line = lines.peekFilled(); line && !startsWithVector(*line))
      hasDirectVelocities_ = !saysCartesian(lines.requireFilled("velocities"));
    const std::string_view first = lines.peekFilled().value_or("");
    if (!startsWithVector(first) ||
        std::all_of(first.begin(), first.end(), [](char c) { return !isInk(c) || isDigit(c); }))
      return;
    try {
      RowIndex rows = indexRows(lines, header_.count());
      requireWholeSection(lines, rows, header_.count());
      velocities_ = std::move(rows);
    } catch (const CutOff& error) {
      monitor.warn(error.what() + std::string("; the velocities are left out"));
    }
  }

  VaspHeader header_;
  RowLayout layout_, vectors_;
  RowIndex positions_, velocities_;
  bool isCartesian_ = false, hasDirectVelocities_ = false;
};

bool looksLikePoscar(std::string_view head) {
  return std::string_view("sdck").find(lineAfterVaspHeaders(head)[0]) != head.npos;
}

}  // namespace

extern const Format kPoscar{"VASP POSCAR",   "poscar contcar vasp", false,
                            looksLikePoscar, openWith<Poscar>,      "POSCAR* CONTCAR*"};

}  // namespace myriad
