// The frames of LAMMPS's text dumps, found among whatever crashes and restarts have left between them.
#include "Readers/Formats/LammpsTextDump.h"

#include "Readers/Formats/LammpsColumns.h"

namespace myriad {
namespace {

/// A crash leaves zeros in the place of data that never reached the disk. A few are just white space.
void refuseHole(std::string_view line, const LineReader& lines) {
  if (line.find(std::string_view("\0\0\0\0", 4)) != line.npos) lines.fail("the text gives way to zero bytes");
}

RowLayout layoutOfEntries(const DumpHeader& header) {
  RowLayout layout;
  layout.skipsCommentLines = true;
  for (const std::string_view label : splitWords(header.labels))
    layout.append({std::string(label), ValueType::Float64});
  return layout;
}

class LammpsTextDump final : public FileTrajectory {
 public:
  LammpsTextDump(const InputPtr& input, const ParserOptions& options, const DumpSyntax& syntax)
      : FileTrajectory(input), syntax_(syntax), givenLabels_(options.dumpColumns) {
    LineReader lines(*input_, 0, options.monitor);
    std::vector<std::string> faults;
    bool endsInFault = false;
    while (!endsInFault && findFrame(lines)) {
      const std::uint64_t offset = lines.offset();
      DumpHeader header;
      try {
        syntax_.parseHeader(lines, header);
        frames_.push_back({offset, indexFrameRows(lines, header, options.monitor)});
      } catch (const ReadError& error) {
        if (header.isOfOtherStyle && frames_.empty()) throw;
        if (units_.empty()) units_ = header.units;  // only the first frame of a run states them
        faults.emplace_back(error.what());
        // The line that did not fit may start the next frame.
        if (!dynamic_cast<const CutOff*>(&error)) lines.seek(std::max(offset, lines.lineOffset()));
        endsInFault = !findFrameAfter(offset, header, lines);
        continue;
      }
      keep(header, options.monitor);
    }
    if (stamps_.empty())
      throw ReadError(faults.empty() ? input_->lineAt(0) + ": the file holds no frame" : faults[0]);
    for (std::size_t i = 0; i + endsInFault < faults.size(); ++i)
      skipDamagedFrame(faults[i], options.monitor);
    if (endsInFault) dropCutFrame(faults.back(), options.monitor);
  }

  FrameHeader header(std::size_t frame) override {
    const auto [header, columns] = describe(frame);
    if (header.isLocal) {
      FrameHeader entries{*header.count, layoutOfEntries(header).columns};
      entries.hasPositions = false, entries.listsBonds = true;
      return entries;
    }
    return columns.header(*header.count, *header.cell, units_);
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const auto description = describe(frame);
    if (description.first.isLocal)
      return readTextRows(*input_, frames_[frame].rows, layoutOfEntries(description.first), request, sink);
    const LammpsColumns& columns = description.second;
    const auto complete = [&](Chunk& chunk) {
      columns.complete(chunk, *description.first.cell);
      sink(chunk);
    };
    readTextRows(*input_, frames_[frame].rows, columns.layout(), columns.withSources(request), complete,
                 syntax_.blankPunctuation);
  }

 private:
  struct Place {
    std::uint64_t offset;
    RowIndex rows;
  };

  bool findFrame(LineReader& lines) const {
    auto line = nextDumpLine(lines);
    while (line && trimmed(*line) == syntax_.endMark) line = nextDumpLine(lines);
    if (line) lines.putBack(trimmed(*line));
    return line.has_value();
  }

  /// A restarted run goes on where the text was cut, so its first frame may start in the middle of a line.
  bool findFrameAfter(std::uint64_t offset, const DumpHeader& damaged, LineReader& lines) const {
    while (const auto line = nextDumpLine(lines)) {
      const std::size_t start = syntax_.findFrameStart(*line, damaged);
      if (start == line->npos) continue;
      lines.putBack(line->substr(start));
      if (lines.offset() > offset) return true;
      lines.next();
    }
    return false;
  }

  /// The values of a row, with only white space between them.
  std::string valuesOf(std::string_view line) const {
    std::string row(line.substr(0, line.find(" #")));
    if (syntax_.blankPunctuation) syntax_.blankPunctuation(row.data(), row.size());
    return row;
  }

  /// Adds one row, and returns its line.
  std::string_view indexRow(LineReader& lines, RowIndex& rows, std::uint64_t count) const {
    const auto line = nextDumpLine(lines);
    if (line && syntax_.isRow(*line)) {
      refuseHole(*line, lines);
      rows.append(lines.lineOffset(), lines.offset());
      return *line;
    }
    const std::string share = std::to_string(rows.rows()) + " of " + std::to_string(count) + " particles";
    if (!line) throw CutOff(input_->lineAt(lines.offset()) + ": the file ends after " + share);
    lines.fail("the frame ends after " + share + ", at " + excerpt(trimmed(*line)));
  }

  RowIndex indexFrameRows(LineReader& lines, const DumpHeader& header, const Monitor& monitor) const {
    const std::uint64_t count = *header.count;
    std::size_t fields = splitWords(givenLabels_.empty() ? header.labels : givenLabels_).size();
    RowIndex rows;
    while (rows.rows() < count) {
      // Only rows that are unusual, and the last one, are looked at.
      rows.append(indexRows(lines, count - rows.rows() - 1, RowKind::Bare));
      const std::string_view line = indexRow(lines, rows, count);
      if (rows.rows() == count) fields = checkLastRow(line, fields, lines, monitor);
    }
    const auto next = nextDumpLine(lines);
    if (next && isSurplusRow(*next, fields))
      lines.fail("the frame has more rows than its count of " + std::to_string(count));
    if (next) lines.putBack(*next);
    return rows;
  }

  /// Returns the number of its values.
  std::size_t checkLastRow(std::string_view line, std::size_t fields, const LineReader& lines,
                           const Monitor& monitor) const {
    const std::size_t found = splitWords(valuesOf(line)).size();
    if (found < fields) {
      lines.fail("expected " + std::to_string(fields) + " values, found " + std::to_string(found) + " in " +
                 excerpt(trimmed(line)));
    }
    if (lines.lineIsOpen() && !syntax_.blankPunctuation) {
      // LAMMPS ends every line. A lone frame may have been edited, though, and is better shown than refused.
      if (!stamps_.empty()) lines.fail(kOpenLine);
      monitor.warn(input_->lineAt(lines.lineOffset()) + ": " + kOpenLine);
    }
    return found;
  }

  bool isSurplusRow(std::string_view line, std::size_t fields) const {
    if (!syntax_.isRow(line) || line.find('\0') != line.npos) return false;
    const std::string row = valuesOf(line);
    const Words words = splitWords(row);
    return words.size() == fields && std::any_of(words.begin(), words.end(), toReal);
  }

  void keep(const DumpHeader& header, const Monitor& monitor) {
    stamps_.push_back({header.stamp.time, header.stamp.step, header.count});
    if (!header.units.empty()) units_ = header.units;
    if (trimmed(header.labels).empty() && header.isLocal)
      input_->failAtLine(frames_.back().offset, "the entries have no names");
    if (trimmed(header.labels).empty() && givenLabels_.empty() && *header.count > 0)
      guessLabels(frames_.back().rows, monitor);
  }

  void guessLabels(const RowIndex& rows, const Monitor& monitor) {
    constexpr std::uint64_t kSampleRows = 100;
    LineReader lines(*input_, rows.marks[0].offset);
    std::vector<double> sample;
    std::size_t fields = 0;
    for (std::uint64_t i = 0; i < std::min(rows.rows(), kSampleRows); ++i) {
      const std::string row = valuesOf(requireDumpLine(lines, "the atoms"));
      for (const std::string_view word : splitWords(row)) sample.push_back(toReal(word).value_or(NAN));
      if (i == 0) fields = sample.size();
    }
    givenLabels_ = guessDumpColumns(sample, fields, input_->lineAt(rows.marks[0].offset), monitor);
  }

  std::pair<DumpHeader, LammpsColumns> describe(std::size_t frame) {
    LineReader lines(*input_, frames_[frame].offset);
    DumpHeader header;
    syntax_.parseHeader(lines, header);
    const std::uint64_t labelsOffset = lines.lineOffset();
    Words labels = splitWords(givenLabels_.empty() ? header.labels : givenLabels_);
    if (labels.size() > kMaxFields) lines.fail("more than " + std::to_string(kMaxFields) + " columns");
    if (*header.count != frames_[frame].rows.rows())
      lines.fail("the file has changed since it was opened; use Reload Files");
    const std::string firstRow = *header.count > 0 ? valuesOf(requireDumpLine(lines, "the atoms")) : "";
    if (labels.empty()) labels = {"x", "y", "z"};  // an old file's frame without atoms
    LammpsColumns columns(labels, splitWords(firstRow));
    if (!columns.hasPositions() && !header.isLocal)
      input_->failAtLine(labelsOffset, LammpsColumns::kNoPositions);
    return {header, std::move(columns)};
  }

  DumpSyntax syntax_;
  std::vector<Place> frames_;
  std::string units_, givenLabels_;
};

}  // namespace

TrajectoryPtr openTextDump(const InputPtr& input, const ParserOptions& options, const DumpSyntax& syntax) {
  return std::make_unique<LammpsTextDump>(input, options, syntax);
}

std::optional<std::string_view> nextDumpLine(LineReader& lines) {
  auto line = lines.nextFilled();
  while (line && trimmed(*line)[0] == '#') line = lines.nextFilled();
  return line;
}

std::string_view requireDumpLine(LineReader& lines, const std::string& what) {
  const auto line = nextDumpLine(lines);
  const std::string_view text = trimmed(line ? *line : lines.require(what));
  refuseHole(text, lines);
  return text;
}

}  // namespace myriad
