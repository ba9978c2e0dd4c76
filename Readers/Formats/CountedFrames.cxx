#include "Readers/Formats/CountedFrames.h"

#include <utility>

namespace myriad {

void CountedFrames::index(const Monitor& monitor) {
  // Naming a line costs a pass through the file.
  constexpr int kMostDamagedFrames = 1000;
  int damaged = 0;
  bool isRestart = false;  // whose damage has been reported
  LineReader lines(*input_, 0, monitor);
  while (const auto first = lines.peekFilled()) {
    const std::uint64_t offset = lines.offset();
    const bool followsZeros = !std::exchange(isRestart, false) &&
                              (trimmed(*first).find('\0') != first->npos || first->front() == '\0');
    try {
      frames_.emplace_back().offset = offset;
      stamps_.push_back(scanFrame(lines, monitor));
      stamps_.back().count = frames_.back().rows.rows();
      frames_.back().end = lines.offset();
      if (followsZeros && ++damaged <= kMostDamagedFrames)
        skipDamagedFrame(input_->lineAt(offset) + ": zero bytes stand in the place of a frame", monitor);
    } catch (const ReadError& error) {
      if (++damaged > kMostDamagedFrames) throw;
      frames_.pop_back();
      const std::optional<std::uint64_t> restart = recover(offset, error, monitor);
      if (!restart) break;
      lines.seek(*restart);
      isRestart = true;
    }
  }
  if (stamps_.empty()) input_->failAtLine(0, "the file holds no frame");
}

/// Drops the frame before the failure too if that has swallowed lines of a later one.
std::optional<std::uint64_t> CountedFrames::recover(std::uint64_t failed, const ReadError& error,
                                                    const Monitor& monitor) {
  const auto isAdjacent = [&] {
    LineReader after(*input_, frames_.back().end);
    const auto line = after.peekFilled();
    return line && after.offset() == failed;
  };
  const bool suspectsLatest = !frames_.empty() && isAdjacent();
  const std::optional<std::uint64_t> restart =
      findRestart({suspectsLatest ? frames_.back().offset : failed, failed});
  std::string message = error.what();
  bool isCutOff = !restart && dynamic_cast<const CutOff*>(&error);
  if (suspectsLatest) {
    const std::optional<std::string> fault = faultOfLatestRows();
    const bool isOverrun = restart && *restart < frames_.back().end;
    if (fault || isOverrun || (!isCutOff && isSurplusRow(LineReader(*input_, failed).require("a frame")))) {
      if (fault) message = *fault;
      if (!fault && isOverrun) message = input_->lineAt(*restart) + ": another frame starts inside this line";
      isCutOff = false;
      frames_.pop_back();
      stamps_.pop_back();
    }
  }
  if (!restart && stamps_.empty()) throw ReadError(message);
  isCutOff ? dropCutFrame(message, monitor) : skipDamagedFrame(message, monitor);
  return restart;
}

std::optional<std::string> CountedFrames::faultOfLatestRows() try {
  checkLatestRows(0);
  return std::nullopt;
} catch (const ReadError& error) {
  return error.what();
}

void CountedFrames::checkLatestRows(std::uint64_t first) {
  const std::size_t frame = frames_.size() - 1;
  Request request = Request::only(kPosition, header(frame));
  request.rows.begin = first;
  read(frame, request, [](Chunk&) {});
}

}  // namespace myriad
