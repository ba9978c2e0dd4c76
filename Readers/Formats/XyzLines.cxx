#include "Readers/Formats/XyzLines.h"

#include <algorithm>
#include <utility>

#include "Readers/Formats/Format.h"
#include "Readers/IO/LineReader.h"

namespace myriad {
namespace {

/// The words of the first filled lines, without one that the end of `head` may have cut.
std::vector<Words> firstRows(std::string_view head) {
  constexpr std::size_t kMostRows = 200, kWholeFileBytes = 1 << 15;
  if (head.size() > kWholeFileBytes) head = head.substr(0, head.rfind('\n', kWholeFileBytes));
  std::vector<Words> rows;
  for (const std::string_view line : headLines(head)) {
    if (rows.size() < kMostRows) rows.push_back(splitWords(line));
  }
  return rows;
}

bool areNumbers(const Words& words) {
  return words.size() >= 3 && std::all_of(words.begin(), words.end(), toReal);
}

bool isNamedRow(const Words& words) {
  return words.size() >= 4 && isLetter(words[0][0]) && areNumbers({words.begin() + 1, words.begin() + 4});
}

/// The count of a line that holds nothing else.
std::optional<std::int64_t> soleCount(std::string_view line) {
  line = trimmed(line);
  return std::all_of(line.begin(), line.end(), isDigit) ? toInteger(line) : std::nullopt;
}

/// What follows a line that may end in a count.
struct FrameBody {
  std::string comment;
  std::uint64_t rows = 0;
  std::optional<std::int64_t> nextCount;
};

FrameBody readBody(Input& input, std::uint64_t offset, std::uint64_t mostRows) {
  LineReader lines(input, offset);
  FrameBody body;
  body.comment = trimmed(lines.next().value_or(""));
  auto line = lines.nextFilled();
  for (; line && body.rows <= mostRows && looksLikeXyzRow(*line) && !axisOfVectorLine(*line); ++body.rows)
    line = lines.nextFilled();
  while (line && axisOfVectorLine(*line)) line = lines.nextFilled();
  if (line) body.nextCount = soleCount(*line);
  return body;
}

bool endsInCount(std::string_view line, std::uint64_t count) {
  const std::string digits = std::to_string(count);
  return count > 0 && line.size() > digits.size() && line.substr(line.size() - digits.size()) == digits;
}

/// The number of rows after the line, if the line's last digits are that number and so a glued count.
std::optional<std::uint64_t> gluedCount(Input& input, std::string_view line, std::uint64_t lineEnd,
                                        bool hasBlankComment, std::uint64_t usualCount) {
  // Any row may stand before a blank line, and any count may end in a smaller one, so these need more proof.
  const bool needsProof = hasBlankComment || soleCount(line);
  if (hasBlankComment && usualCount > 0 && !endsInCount(line, usualCount)) return std::nullopt;
  const FrameBody body =
      readBody(input, lineEnd, hasBlankComment && usualCount > 0 ? usualCount : kMaxParticles);
  const auto rows = static_cast<std::int64_t>(body.rows);
  if (!endsInCount(line, body.rows) || soleCount(body.comment) == rows) return std::nullopt;
  return !needsProof || body.rows == usualCount || body.nextCount == rows ? std::optional(body.rows)
                                                                          : std::nullopt;
}

}  // namespace

bool looksLikeXyzRow(std::string_view line) {
  const Words words = splitWords(line);
  return words.size() >= 3 && words[0].find('=') == line.npos &&
         std::all_of(words.begin() + 1, words.begin() + std::min<std::size_t>(words.size(), 4), toReal);
}

std::optional<int> axisOfVectorLine(std::string_view line) {
  line = trimmed(line);
  const bool isVector = line.size() >= 4 && line[3] >= '1' && line[3] <= '3' &&
                        lowerCase(line.substr(0, 3)) == "vec" && (line.size() == 4 || !isInk(line[4]));
  return isVector ? std::optional(line[3] - '1') : std::nullopt;
}

std::optional<BareRows> findBareRows(std::string_view head) {
  const std::vector<Words> rows = firstRows(head);
  const auto isTitle = [](const Words& words) {
    return words[0][0] == '#' || startsWith(words[0], "//") ||
           (words.size() >= 3 && lowerCase(words[0]) == "x" && lowerCase(words[1]) == "y");
  };
  const auto first = std::find_if_not(rows.begin(), rows.end(), isTitle);
  if (first == rows.end()) return std::nullopt;
  // A count may have the box after it, but then the comment and the first row would not look the same.
  const auto isAlike = [&](const Words& words) {
    return words.size() == first->size() && (isNamedRow(*first) ? isNamedRow(words) : areNumbers(words));
  };
  if (!std::all_of(first, first + std::min<std::ptrdiff_t>(3, rows.end() - first), isAlike))
    return std::nullopt;
  const auto isWhole = [&](std::size_t field) {
    return std::all_of(first, rows.end(), [&](const Words& words) {
      return field < words.size() && std::all_of(words[field].begin(), words[field].end(), isDigit);
    });
  };
  const bool hasTypes = first->size() > 3 && isWhole(0) && !isWhole(1) && !isWhole(2) && !isWhole(3);
  return BareRows{static_cast<std::size_t>(first - rows.begin()), isNamedRow(*first) || hasTypes};
}

bool looksLikeBareRows(std::string_view head) {
  const std::vector<Words> rows = firstRows(head);
  const auto isPoint = [](const Words& words) { return words.size() == 3 && areNumbers(words); };
  if (rows.empty() || !std::all_of(rows.begin(), rows.end(), isPoint)) return false;
  // PLOT3D starts with the three sizes of its grid, and goes on with three numbers for each of its points.
  double points = 1;
  for (const std::string_view word : rows[0]) points *= soleCount(word).value_or(0);
  const std::size_t lines = headLines(head).size();
  return points == 0 || (head.size() < 1 << 15 && points + 1 != lines);
}

std::optional<std::uint64_t> findXyzHeader(Input& input, std::uint64_t from, std::uint64_t usualCount,
                                           const std::function<bool(std::uint64_t)>& admits) {
  LineReader lines(input, from);
  bool followsCount = false, hasTriedBlank = false;
  while (const auto raw = lines.peekFilled()) {
    const std::string line(trimmed(*raw));
    const std::uint64_t start = lines.offset(), inkEnd = start + (trimmed(*raw).end() - raw->begin());
    lines.next();
    const std::uint64_t lineEnd = lines.offset();
    const auto next = lines.next();
    if (!next) break;
    const bool nextIsRow = looksLikeXyzRow(*next), nextIsBlank = trimmed(*next).empty();
    lines.putBack(*next);
    const bool isCount = soleCount(line).has_value(), mayBeComment = std::exchange(followsCount, isCount);
    // With a blank line after every row and no count to go by, trying each row would take for ever.
    const bool skipsGlue = nextIsBlank && usualCount == 0 && !isCount && std::exchange(hasTriedBlank, true);
    if (!nextIsRow && isDigit(line.back()) && !skipsGlue) {
      const auto count = gluedCount(input, line, lineEnd, nextIsBlank, usualCount);
      if (count && admits(inkEnd - std::to_string(*count).size()))
        return inkEnd - std::to_string(*count).size();
    }
    if (isCount && admits(start) && !(mayBeComment && nextIsRow) && readBody(input, lineEnd, 0).rows > 0)
      return start;
  }
  return std::nullopt;
}

}  // namespace myriad
