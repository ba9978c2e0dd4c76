#include "Readers/Formats/TextRows.h"

#include "Readers/Formats/Tasks.h"

namespace myriad {
namespace {

const RowIndex::Mark* blockOf(const RowIndex& index, std::uint64_t row) {
  const auto isBefore = [&](RowIndex::Mark mark) { return mark.row <= row; };
  return &*std::partition_point(index.marks.begin(), index.marks.end(), isBefore) - 1;
}

std::uint64_t offsetOfRow(Input& input, const RowIndex& index, std::uint64_t row) {
  const RowIndex::Mark block = *blockOf(index, row);
  LineReader lines(input, block.offset);
  for (std::uint64_t next = block.row; next <= row;)
    next += trimmed(lines.requireFilled("the row"))[0] != '#';
  return lines.lineOffset();
}

}  // namespace

void readTextBlocks(Input& input, const RowIndex& index, const Request& request, const BlockParser& parse,
                    const ChunkSink& sink, PunctuationBlanker blank) {
  const RowRange rows = request.rows.within({0, index.rows()});
  if (rows.size() == 0) return;
  const RowIndex::Mark* first = blockOf(index, rows.begin);
  struct BadLine {
    std::uint64_t offset;
    std::string cause;
  };
  try {
    runTasks(blockOf(index, rows.end - 1) + 1 - first, request.monitor,
             [&](std::size_t block, Workspace& workspace) {
               const RowIndex::Mark start = first[block], end = first[block + 1];
               std::size_t bytes = end.offset - start.offset;
               if (!input.isDecoded()) workspace.turn.unlock();
               char* text = workspace.load(input, start.offset, bytes);
               if (workspace.turn) workspace.turn.unlock();
               if (text[bytes - 1] != '\n') text[bytes++] = '\n';
               if (blank) blank(text, bytes);
               workspace.chunk.reset({start.row, end.row});
               try {
                 parse({text, bytes}, workspace.chunk);
               } catch (const BadText& bad) {
                 throw BadLine{start.offset + (bad.where - text), bad.cause};
               }
               workspace.chunk.crop(rows);
               sink(workspace.chunk);
             });
  } catch (const BadLine& bad) {
    input.failAtLine(bad.offset, bad.cause);  // only now, when no other thread uses the input
  }
}

void readTextRows(Input& input, const RowIndex& index, const RowLayout& layout, const Request& request,
                  const ChunkSink& sink, PunctuationBlanker blank) {
  const auto parse = [&](std::string_view text, Chunk& chunk) { parseRows(text, layout, request, chunk); };
  try {
    readTextBlocks(input, index, request, parse, sink, blank);
  } catch (const BadRow& bad) {
    input.failAtLine(offsetOfRow(input, index, bad.row), bad.cause);
  }
}

void requireRows(LineReader& lines, std::uint64_t found, std::uint64_t count) {
  if (found >= count) return;
  throw CutOff(lines.input().lineAt(lines.offset()) + ": found only " + std::to_string(found) + " of " +
               std::to_string(count) + " particles before the file ends");
}

}  // namespace myriad
