#include "Readers/Frames/OpenFiles.h"

#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Frames/FileNames.h"

namespace myriad {
namespace {

struct OpenEntry {
  SeriesEntry files;
  TrajectoryPtr trajectory;

  const std::string& name() const { return files.pieces[0]; }
};

TrajectoryPtr openPieces(const SeriesEntry& entry, const OpenOptions& options, const Monitor& monitor) {
  if (!entry.fault.empty()) throw ReadError(entry.fault);
  std::vector<NamedTrajectory> pieces;
  for (const std::string& name : entry.pieces) {
    const ParserOptions parser{options.atomStyle, options.dumpColumns,
                               monitor.step(pieces.size(), entry.pieces.size())};
    pieces.push_back({name, openFile(fileInput(name), options.format, parser)});
    pieces.back().trajectory->rest();
  }
  return joinPieces(std::move(pieces), monitor);
}

std::vector<OpenEntry> openReadable(const std::vector<SeriesEntry>& entries, const OpenOptions& options,
                                    const Monitor& monitor) {
  std::vector<OpenEntry> series;
  std::vector<std::string> faults;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    try {
      series.push_back({entries[i], openPieces(entries[i], options, monitor.step(i, entries.size()))});
    } catch (const ReadError& error) {
      faults.emplace_back(error.what());
    }
  }
  if (series.empty()) throw ReadError(faults[0]);
  for (const std::string& fault : faults) monitor.warn(fault + "; the series is read without this step");
  return series;
}

bool differOnlyInNumbers(std::string a, std::string b) {
  for (std::string* name : {&a, &b})
    name->erase(std::remove_if(name->begin(), name->end(), isDigit), name->end());
  return a == b;
}

std::string tailOf(const std::string& path) {
  const InputPtr input = fileInput(path);
  std::string tail(std::min<std::uint64_t>(input->size(), 256), '\0');
  input->read(input->size() - tail.size(), tail.data(), tail.size());
  return tail;
}

bool endsInLineOfText(const std::string& tail) {
  const auto isText = [](char c) { return isInk(c) || c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  return !tail.empty() && tail.back() == '\n' && std::all_of(tail.begin(), tail.end(), isText);
}

/// A lone frame is read even if its last line has no ending. The file before tells whether the writer ends
/// it.
void dropUnfinishedNewest(std::vector<OpenEntry>& series, const Monitor& monitor) {
  if (series.size() < 2 || series.back().trajectory->frameCount() > 1) return;
  const std::string& before = series[series.size() - 2].name();
  if (!differOnlyInNumbers(before, series.back().name()) || !endsInLineOfText(tailOf(before))) return;
  for (const std::string& name : series.back().files.pieces) {
    const std::string tail = tailOf(name);
    if (!tail.empty() && tail.back() == '\n') continue;
    monitor.warn(name +
                 ": ends inside a line, unlike the file before it; the series is read without this step");
    series.pop_back();
    return;
  }
}

std::uint64_t particlesIn(const OpenEntry& entry) {
  const std::uint64_t count = entry.trajectory->header(0).count;
  entry.trajectory->rest();
  return count;
}

/// No piece tells how many there are, so steps are compared. One with fewer pieces is whole if it has all the
/// particles. Several in a row may come from a restart on fewer ranks, and are kept.
void dropPartialSteps(std::vector<OpenEntry>& series, const Monitor& monitor) {
  const auto piecesAt = [&](std::size_t i) { return i < series.size() ? series[i].files.pieces.size() : 0; };
  std::vector<std::size_t> partial;
  for (std::size_t first = 0, end = 0; first < series.size(); first = end) {
    while (piecesAt(end) == piecesAt(first)) ++end;
    const bool isAfterFuller = first > 0 && piecesAt(first - 1) > piecesAt(first);
    if (!isAfterFuller && piecesAt(end) < piecesAt(first)) continue;
    const OpenEntry &own = series[isAfterFuller ? first : end - 1],
                    &fuller = series[isAfterFuller ? first - 1 : end];
    if (!differOnlyInNumbers(own.name(), fuller.name()) || particlesIn(own) == particlesIn(fuller)) continue;
    const bool isAlone = end - first == 1 && own.trajectory->frameCount() == 1;
    monitor.warn(own.name() + ": its step has " + std::to_string(own.files.pieces.size()) +
                 " pieces, but that of " + fuller.name() + " has " +
                 std::to_string(fuller.files.pieces.size()) +
                 (isAlone ? "; a piece is missing, and the series is read without this step"
                          : "; pieces may be missing from the steps that have so few"));
    if (isAlone) partial.push_back(first);
  }
  for (auto i = partial.rbegin(); i != partial.rend(); ++i) series.erase(series.begin() + *i);
}

/// Returns whether the series has its times from a list.
bool applyListedTimes(std::vector<OpenEntry>& series, const Monitor& monitor) {
  for (const OpenEntry& entry : series) {
    if (!entry.files.time) return false;
    if (entry.trajectory->frameCount() == 1) continue;
    monitor.warn(entry.name() + ": holds several frames, so the times in the .series file are not used");
    return false;
  }
  for (OpenEntry& entry : series) entry.trajectory = withTime(std::move(entry.trajectory), *entry.files.time);
  return true;
}

bool sameSteps(const Trajectory& a, const Trajectory& b) {
  const auto same = [](const FrameStamp& x, const FrameStamp& y) { return x.step && x.step == y.step; };
  return std::equal(a.stamps().begin(), a.stamps().end(), b.stamps().begin(), b.stamps().end(), same);
}

}  // namespace

NamedTrajectory openFiles(const std::vector<std::string>& paths, const OpenOptions& options,
                          const Monitor& monitor) {
  std::vector<SeriesEntry> entries;
  for (const std::string& path : paths) {
    for (SeriesEntry& entry : listFiles(path, monitor)) entries.push_back(std::move(entry));
  }
  if (entries.empty()) throw ReadError("no file name was given");
  std::vector<OpenEntry> series = openReadable(entries, options, monitor);
  dropUnfinishedNewest(series, monitor);
  dropPartialSteps(series, monitor);
  const bool isListed = applyListedTimes(series, monitor);
  if (!isListed && series.size() > 1 && sameSteps(*series[0].trajectory, *series[1].trajectory)) {
    monitor.warn(series[0].name() + " and " + series[1].name() +
                 " hold the same time steps but are read one after " +
                 "the other; if they are pieces of the same frames, put % for the number in FileName");
  }
  std::vector<NamedTrajectory> parts(series.size());
  for (std::size_t i = 0; i < parts.size(); ++i)
    parts[i] = {series[i].name(), std::move(series[i].trajectory)};
  return {paths[0], joinSeries(std::move(parts))};
}

}  // namespace myriad
