#include "Readers/Formats/RowScan.h"

#include "Readers/Formats/Tasks.h"

namespace myriad {
namespace {

constexpr std::size_t kBlockBytes = RowIndex::kBlockBytes, kOverlap = 1 << 12;

struct ScannedBlock {
  std::uint64_t start = 0;
  PlainPart part;
  bool isWhole = false;
};

/// Scans the lines that start in the block at `offset`, which is not 0.
ScannedBlock scanBlock(Input& input, std::uint64_t offset, const BlockScanner& scan, Workspace& workspace) {
  const std::string_view text(workspace.load(input, offset - 1, kBlockBytes + kOverlap),
                              kBlockBytes + kOverlap);
  const std::size_t start = text.find('\n'), end = text.find('\n', kBlockBytes);
  if (end == text.npos) return {};
  const PlainPart part = scan(text.substr(start + 1, end - start));
  return {offset + start, part, part.bytes == end - start};
}

}  // namespace

void scanAhead(LineReader& lines, RowIndex& index, std::uint64_t limit, const BlockScanner& scan) {
  Input& input = lines.input();
  if (input.isDecoded() || index.rows() == 0) return;
  const std::uint64_t bytesPerRow = (lines.offset() - index.marks[0].offset) / index.rows() + 1;
  // Rounds grow, so that little is read past the end of the run.
  for (std::uint64_t most = 8;; most = std::min<std::uint64_t>(2 * most, 1024)) {
    const std::uint64_t from = lines.offset(),
                        inFile = (input.size() - std::min(input.size(), from + kOverlap)) / kBlockBytes;
    std::vector<ScannedBlock> blocks(
        std::min({most, inFile, (limit - index.rows()) / (kBlockBytes / bytesPerRow + 1)}));
    if (blocks.size() < 2) return;
    runTasks(blocks.size(), {}, [&](std::size_t i, Workspace& workspace) {
      workspace.turn.unlock();
      blocks[i] = scanBlock(input, from + i * kBlockBytes, scan, workspace);
    });
    for (const ScannedBlock& block : blocks) {
      if (block.part.rows == 0 || block.part.rows > limit - index.rows()) return;
      index.marks.push_back({block.start + block.part.bytes, index.rows() + block.part.rows});
      lines.seek(index.marks.back().offset);
      if (!block.isWhole) return;
    }
  }
}

RowIndex indexRows(LineReader& lines, std::uint64_t count, RowKind kind) {
  constexpr std::uint64_t kFirstRows = 1000;  // which tell how long a row is
  RowIndex index = lines.skipRows(std::min(count, kFirstRows), kind);
  if (index.rows() == count || index.rows() < kFirstRows || lines.lineIsOpen()) return index;
  scanAhead(lines, index, count, [kind](std::string_view text) {
    std::uint64_t left = UINT64_MAX;
    const std::size_t bytes = passFilledLines(text.data(), bytesForRows(text, kind), left);
    return PlainPart{bytes, UINT64_MAX - left};
  });
  const std::uint64_t before = index.rows();
  for (const RowIndex::Mark mark : lines.skipRows(count - before, kind).marks) {
    if (mark.row > 0) index.marks.push_back({mark.offset, before + mark.row});
  }
  return index;
}

}  // namespace myriad
