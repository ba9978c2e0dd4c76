#include "Readers/Formats/DlPolyAtoms.h"

namespace myriad {
namespace {

enum DlPolyBoundary { kOpen, kOctahedron = 4, kDodecahedron, kSlab, kHexagonalPrism };

bool isVectorLine(std::string_view line) { return startsWithVector(line) && splitWords(line).size() == 3; }

/// Files that were thinned out by hand keep their old keys, so the lines up to the second atom count for
/// more.
std::optional<std::size_t> vectorsOfFirstAtom(LineReader& lines) {
  const std::uint64_t start = lines.offset();
  std::size_t count = 0;
  lines.nextFilled();
  auto line = lines.nextFilled();
  for (; line && isVectorLine(*line) && count <= 3; line = lines.nextFilled()) ++count;
  const bool isClear = line && isLetter(trimmed(*line)[0]) && count >= 1 && count <= 3;
  lines.seek(start);
  return isClear ? std::optional(count) : std::nullopt;
}

/// The cell is centred on the origin. For three shapes the file gives a box that holds two cells.
std::optional<Cell> readDlPolyCell(LineReader& lines, std::uint64_t boundary) {
  if (!isVectorLine(lines.peekFilled().value_or(""))) return std::nullopt;
  Cell cell;
  for (Vec3d& vector : cell.vectors) vector = requireVector(lines, "a vector of the cell");
  if (boundary == kOctahedron || boundary == kDodecahedron) cell.vectors[2] = cell.span({0.5, 0.5, 0.5});
  if (boundary == kHexagonalPrism) cell.vectors[0] = cell.span({0.5, 0.5, 0});
  cell.origin = cell.span({-0.5, -0.5, -0.5});
  cell.periodic = {boundary != kOpen, boundary != kOpen, boundary != kOpen && boundary != kSlab};
  return cell.exists() ? std::optional(cell) : std::nullopt;
}

/// Makes one row of each atom's lines.
template <int kLines>
void joinAtomLines(char* text, std::size_t bytes) {
  int filled = 0;
  for (char *start = text, *end; start < text + bytes; start = end + 1) {
    end = static_cast<char*>(std::memchr(start, '\n', text + bytes - start));
    filled += std::any_of(start, end, isInk);
    if (filled % kLines != 0 && end + 1 < text + bytes) *end = ' ';
  }
}

}  // namespace

DlPolyAtoms::DlPolyAtoms(LineReader& lines, std::string_view level, std::string_view boundary, bool hasMasses)
    : vectors_(1 + lines.count(level, "the key of the data")), hasMasses_(hasMasses) {
  const std::uint64_t shape = lines.count(boundary, "the key of the boundary");
  if (vectors_ > 3) lines.fail("the key of the data must be 0, 1 or 2, not " + excerpt(level));
  if (shape > kHexagonalPrism)
    lines.fail("the key of the boundary must be from 0 to 7, not " + excerpt(boundary));
  cell_ = readDlPolyCell(lines, shape);
  vectors_ = vectorsOfFirstAtom(lines).value_or(vectors_);
  if (const auto label = lines.peekFilled()) labelWords_ = splitWords(*label).size();
  if (labelWords_ > kMaxFields) lines.fail("expected the name of an atom");
}

RowLayout DlPolyAtoms::layout() const {
  const Column labels[] = {textColumn("type"), wholeColumn("id"), realColumn("mass"), realColumn("charge"),
                           realColumn("displacement_length")};
  RowLayout layout;
  for (std::size_t i = 0; i < labelWords_; ++i)
    i < (hasMasses_ ? std::size(labels) : 2) ? layout.append(labels[i]) : layout.appendSkipped("a label");
  layout.appendPosition();
  if (vectors_ > 1) layout.append(realColumn("velocity", 3));
  if (vectors_ > 2) layout.append(realColumn("force", 3));
  return layout;
}

FrameHeader DlPolyAtoms::header(std::uint64_t count) const {
  return {count, layout().columns, cell_, 1, "type"};
}

void DlPolyAtoms::read(Input& input, const RowIndex& rows, const Request& request,
                       const ChunkSink& sink) const {
  constexpr PunctuationBlanker kJoiners[] = {joinAtomLines<2>, joinAtomLines<3>, joinAtomLines<4>};
  readTextRows(input, rows, layout(), request, sink, kJoiners[vectors_ - 1]);
}

}  // namespace myriad
