#include "Readers/IO/LineReader.h"

#include <algorithm>
#include <cstring>

#include "Readers/IO/ByteMasks.h"

namespace myriad {

std::size_t passFilledLines(const char* text, std::size_t bytes, std::uint64_t& count) {
  std::size_t passed = 0;
  bool carry = false;
  for (std::size_t at = 0; at < bytes && count > 0; at += ByteMasks::kBytes) {
    const ByteMasks masks(text + at);
    // Adding the ink to a mask of all but line ends carries into just the ends of lines that have ink.
    std::uint64_t sum;
    const bool overflow = __builtin_add_overflow(~masks.lineEnds, masks.ink, &sum);
    carry = __builtin_add_overflow(sum, std::uint64_t{carry}, &sum) | overflow;
    std::uint64_t ends = sum & masks.lineEnds;
    if (bytes - at < ByteMasks::kBytes) ends &= (std::uint64_t{1} << (bytes - at)) - 1;
    if (count > ByteMasks::kBytes) {
      count -= countBits(ends);
      if (ends) passed = at + ByteMasks::kBytes - __builtin_clzll(ends);
      continue;
    }
    for (; ends && count > 0; ends &= ends - 1, --count) passed = at + __builtin_ctzll(ends) + 1;
  }
  return passed;
}

std::size_t bytesForRows(std::string_view text, RowKind kind) {
  if (kind == RowKind::Filled || text.empty()) return text.size();
  text = text.substr(0, strchrnul(text.data(), ':') - text.data());
  return std::min(text.size(), text.find('#'));
}

void RowIndex::append(const RowIndex& later) {
  for (std::size_t i = 1; i < later.marks.size(); ++i)
    append(later.marks[i - 1].offset, later.marks[i].offset, later.marks[i].row - later.marks[i - 1].row);
}

void RowIndex::append(std::uint64_t start, std::uint64_t end, std::uint64_t count) {
  if (marks.empty()) marks.push_back({start, 0});
  const Mark last{end, rows() + count};
  if (marks.size() == 1 || end - marks[marks.size() - 2].offset > kBlockBytes) {
    marks.push_back(last);
  } else {
    marks.back() = last;
  }
}

void LineReader::seek(std::uint64_t offset) {
  bufferOffset_ = offset;
  next_ = end_ = 0;
  monitor_.progress(input_.progressAt(offset));
}

bool LineReader::refill() {
  const std::size_t kept = end_ - next_;
  // The zeros that a crash leaves may go on for any length, and come as several lines.
  if (kept > kMaxLineBytes && buffer_[end_ - 1] == 0) return false;
  if (kept > kMaxLineBytes) input_.failAtLine(offset(), "the line is longer than 16 MiB");
  if (kept > 0) std::memmove(buffer_.data(), buffer_.data() + next_, kept);
  bufferOffset_ += next_;
  next_ = 0;
  end_ = kept;
  step_ = std::min(2 * step_, RowIndex::kBlockBytes);
  const std::size_t wanted = std::max(step_, kept);
  if (buffer_.size() < kept + wanted + ByteMasks::kBytes) buffer_.resize(kept + wanted + ByteMasks::kBytes);
  end_ = kept + input_.read(bufferOffset_ + kept, buffer_.data() + kept, wanted);
  buffer_[end_] = 0;
  monitor_.progress(input_.progressAt(bufferOffset_));
  return end_ > kept;
}

std::optional<std::string_view> LineReader::next() {
  const auto held = [&] { return std::string_view(buffer_.data() + next_, end_ - next_); };
  std::size_t length = held().find('\n');
  while (length == std::string_view::npos && refill()) length = held().find('\n');
  if (next_ == end_) return std::nullopt;
  std::string_view line = held().substr(0, length);
  lineOffset_ = offset();
  open_ = length == std::string_view::npos;
  next_ += line.size() + !open_;
  while (startsWith(line, "\xef\xbb\xbf")) line.remove_prefix(3);
  while (!line.empty() && line.back() == '\r') line.remove_suffix(1);
  return line;
}

std::optional<std::string_view> LineReader::nextFilled() {
  auto line = next();
  while (line && std::none_of(line->begin(), line->end(), isInk)) line = next();
  return line;
}

std::optional<std::string_view> LineReader::peekFilled() {
  const auto line = nextFilled();
  if (line) putBack(*line);
  return line;
}

std::string_view LineReader::required(std::optional<std::string_view> line, const std::string& what) const {
  if (!line) throw CutOff(input_.lineAt(offset()) + ": the file ends before " + what);
  return *line;
}

std::string_view LineReader::require(const std::string& what) { return required(next(), what); }

std::string_view LineReader::requireFilled(const std::string& what) { return required(nextFilled(), what); }

RowIndex LineReader::skipRows(std::uint64_t count, RowKind kind) {
  RowIndex index{{{offset(), 0}}};
  open_ = false;
  for (std::uint64_t left = count; left > 0;) {
    const std::string_view held(buffer_.data() + next_, end_ - next_);
    const std::size_t usable = bytesForRows(held, kind);
    next_ += passFilledLines(held.data(), usable, left);
    const bool ended = left > 0 && (usable < held.size() || !refill());
    if (ended && kind == RowKind::Filled && nextFilled()) --left;
    const bool full = offset() - index.marks.back().offset >= RowIndex::kBlockBytes / 2;
    if (count - left > index.rows() && (full || ended || left == 0))
      index.marks.push_back({offset(), count - left});
    if (ended) break;
  }
  return index;
}

void LineReader::fail(const std::string& cause) const {
  const std::string message = input_.lineAt(lineOffset_) + ": " + cause;
  if (open_) throw CutOff(message);
  throw ReadError(message);
}

double LineReader::real(std::string_view word, const std::string& what) const {
  const auto value = toReal(trimmed(word));
  if (!value) fail("expected a number for " + what + ", found " + excerpt(word));
  return *value;
}

std::int64_t LineReader::integer(std::string_view word, const std::string& what) const {
  const auto value = toInteger(trimmed(word));
  if (!value) fail("expected a whole number for " + what + ", found " + excerpt(word));
  return *value;
}

std::uint64_t LineReader::count(std::string_view word, const std::string& what) const {
  const auto value = static_cast<std::uint64_t>(integer(word, what));
  if (value > kMaxParticles) fail(what + " must be from 0 to 2^40, not " + excerpt(trimmed(word)));
  return value;
}

}  // namespace myriad
