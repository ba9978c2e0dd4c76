#include "Readers/Formats/PdbIndex.h"

#include <utility>

#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/PdbLines.h"
#include "Readers/Formats/RowScan.h"

namespace myriad::pdb {
namespace {

std::optional<Cell> parseCryst1(std::string_view line, const LineReader& lines) {
  const Words words = splitWords(line.substr(6));
  const bool separate = words.size() >= 6 && std::all_of(words.begin(), words.begin() + 6, toReal);
  Vec3d lengths, angles;
  for (int i = 0; i < 3; ++i) {
    lengths[i] = lines.real(separate ? words[i] : slice(line, 6 + 9 * i, 9), "the cell's lengths");
    angles[i] = words.size() == 3
                    ? 90
                    : lines.real(separate ? words[3 + i] : slice(line, 33 + 7 * i, 7), "the cell's angles");
  }
  // A unit cube is the format's way to say that there is no crystal.
  return lengths == Vec3d{1, 1, 1} ? std::nullopt : Cell::fromAngles(lengths, angles);
}

/// The columns that are the same for an atom in every frame.
std::string_view identityOf(std::string_view line) { return slice(line, 0, kInsertionCode + 1); }

bool isHeading(std::string_view line) {
  constexpr std::string_view kNames[] = {"REMARK", "TITLE", "HEADER", "CRYST1", "COMPND", "AUTHOR"};
  return std::any_of(std::begin(kNames), std::end(kNames), [&](auto name) { return isRecord(line, name); });
}

enum class Ending : std::uint8_t { Endmdl, End, NextModel, Crash, File };

/// A model before it has been compared with its neighbours.
struct Draft : Model {
  std::string firstAtom;
  std::optional<std::string> fault;  ///< with its place
  std::optional<std::optional<Cell>> cellAfter;
  bool isOpened = false, followsCell = false;
  Ending ending = Ending::File;
  std::uint64_t endOffset = 0;
};

class ModelScanner {
 public:
  ModelScanner(Input& input, const Monitor& monitor) : input_(input), lines_(input, 0, monitor) {}

  Index scan() {
    while (const auto line = lines_.next()) {
      if (isAtom(*line) && isPlainAtom(*line)) {
        addAtom(*line);
      } else if (const auto cut = findCut(*line)) {
        noteCrash(trimmed(line->substr(0, *cut)));
        if (*cut < line->size()) lines_.putBack(line->substr(*cut));
      } else {
        isAtom(*line) ? addOddAtom(*line) : addRecord(*line);
      }
    }
    close(Ending::File);
    for (std::size_t i = 0; i < drafts_.size(); ++i) judge(i);
    collect();
    return std::move(index_);
  }

 private:
  void addAtom(std::string_view line) {
    if (crash_) resumeWith(line);
    if (draft_.rows.rows() == 0) {
      draft_.firstAtom = identityOf(line);
      draft_.cell = cell_.value_or(std::nullopt);
      draft_.followsCell = cell_.has_value();
      draft_.stamp = std::exchange(stamp_, {}).value_or(FrameStamp());
      if (badCell_) draft_.fault = std::exchange(badCell_, {});
    }
    if (line.size() >= kPositionEnd) index_.traits |= traitsOf(line);
    afterAtom_ = true;
    addRows(lines_, draft_.rows, UINT64_MAX, [known = index_.traits](std::string_view other) {
      if (isAtom(other)) {
        const bool isSound = isPlainAtom(other) || (other.size() >= kPositionEnd && !findCut(other) &&
                                                    other.find('\t') == other.npos);
        return isSound && (traitsOf(other) & ~known) == 0 ? LineKind::Row : LineKind::Unusual;
      }
      const bool isIgnored = (startsWith(other, "TER") || startsWith(other, "ANISOU")) && !findCut(other);
      return isIgnored ? LineKind::Ignored : LineKind::Unusual;
    });
  }

  void addOddAtom(std::string_view line) {
    std::string storage;
    line = inColumns(line, storage);
    const bool hasTabs = line.find('\t') != line.npos;  // which reading the row explains
    hasTabs || trimmed(line).size() >= kPositionEnd ? addAtom(line) : noteCrash(line);
  }

  void addRecord(std::string_view line) {
    if (crash_ && isHeading(line)) close(Ending::Crash);
    if (isRecord(line, "ENDMDL") || isRecord(line, "END")) {
      close(crash_ ? Ending::Crash : isRecord(line, "END") ? Ending::End : Ending::Endmdl);
    } else if (isRecord(line, "MODEL")) {
      close(crash_ ? Ending::Crash : Ending::NextModel);
      draft_.isOpened = true;
    } else if (isRecord(line, "CRYST1") && !lines_.lineIsOpen()) {
      addCell(line);
    } else if (isRecord(line, "TITLE")) {
      stamp_ = stampFromTitle(line);
    } else if (isRecord(line, "CONECT")) {
      if (std::exchange(afterAtom_, false)) index_.connections.push_back({lines_.lineOffset(), 0});
      index_.connections.back().end = lines_.offset();
    } else if (isAtom(trimmed(line)) && line.size() > kPositionEnd) {
      lines_.fail("the atom's record does not start in the first column");
    }
  }

  void addCell(std::string_view line) try {
    cell_ = parseCryst1(line, lines_);
    badCell_.reset();
    const bool isBetween = draft_.rows.rows() == 0 && !draft_.isOpened && !drafts_.empty();
    Draft& before = isBetween ? drafts_.back() : draft_;
    if (before.rows.rows() > 0 && !before.cellAfter) before.cellAfter = cell_;
  } catch (const ReadError& error) {
    badCell_ = error.what();  // spoils the model that would use it, unless a restart brings another
  }

  /// `head` is what was written of the line.
  void noteCrash(std::string_view head) {
    if (!crash_) crash_ = lines_.lineOffset();
    if (isAtom(head)) spoil("the line ends before the atom's fixed columns do");
  }

  void spoil(const std::string& cause) {
    if (!draft_.fault) draft_.fault = input_.lineAt(*crash_) + ": " + cause;
  }

  /// After a crash, either a model starts again or this one goes on without some of its atoms.
  void resumeWith(std::string_view atom) {
    const bool hasRows = draft_.rows.rows() > 0;
    const Draft* known = hasRows ? &draft_ : drafts_.empty() ? nullptr : &drafts_.back();
    if (known ? known->firstAtom == identityOf(atom) : toInteger(serialOf(atom)).value_or(0) <= 1) {
      close(Ending::Crash);
    } else {
      spoil("the model's records break off here");
      crash_.reset();
    }
  }

  void close(Ending ending) {
    if (crash_ && draft_.rows.rows() == 0) spoil("the records break off before a model's atoms");
    draft_.ending = ending;
    draft_.endOffset = std::exchange(crash_, {}).value_or(lines_.lineOffset());
    if (draft_.rows.rows() > 0 && ending != Ending::NextModel && ending != Ending::Crash) {
      // These records stood after the atoms, but still inside the model.
      if (stamp_) draft_.stamp = *std::exchange(stamp_, {});
      if (std::exchange(draft_.cellAfter, {})) draft_.cell = *cell_, draft_.followsCell = true;
      if (badCell_ && !draft_.fault) draft_.fault = std::exchange(badCell_, {});
    }
    if (draft_.rows.rows() > 0) {
      drafts_.push_back(std::move(draft_));
    } else if (draft_.fault) {
      index_.damage.push_back({draft_.endOffset, *draft_.fault, ending == Ending::File});
    }
    draft_ = {};
  }

  /// A cut between two lines shows only in the number of atoms.
  void judge(std::size_t i) {
    Draft& draft = drafts_[i];
    const auto sound = [&](std::size_t k) {
      return k < drafts_.size() && !drafts_[k].fault ? &drafts_[k] : nullptr;
    };
    const Draft *before = sound(i - 1), *after = sound(i + 1), *other = before ? before : after;
    if (draft.fault || !other) return;
    const std::uint64_t rows = draft.rows.rows(), usual = other->rows.rows();
    const bool lacksEndmdl =
        draft.ending == Ending::NextModel && draft.isOpened && other->ending == Ending::Endmdl;
    if (draft.ending == Ending::File && rows < usual) {
      draft.fault = input_.lineAt(draft.endOffset) + ": the file ends inside a model";
    } else if ((lacksEndmdl || draft.ending == Ending::Crash) && rows != usual) {
      draft.fault = input_.lineAt(draft.endOffset) + ": the model breaks off after " + std::to_string(rows) +
                    " of " + std::to_string(usual) + " atoms";
    } else if (!draft.isOpened && rows > usual) {
      dropFalseStart(draft, rows - usual);
    }
  }

  /// Without MODEL records, the only sign of a restart is that the first atom comes again.
  void dropFalseStart(Draft& draft, std::uint64_t surplus) {
    std::vector<RowIndex::Mark>& marks = draft.rows.marks;
    const auto next =
        std::partition_point(marks.begin(), marks.end(), [&](auto mark) { return mark.row <= surplus; });
    LineReader lines(input_, next[-1].offset);
    const auto nextAtom = [&] {
      std::string_view line = lines.require("the model's end");
      while (!isAtom(line)) line = lines.require("the model's end");
      return identityOf(line);
    };
    for (std::uint64_t row = next[-1].row; row < surplus; ++row) nextAtom();
    if (nextAtom() != draft.firstAtom) return;
    const std::uint64_t start = lines.lineOffset();
    if (draft.rows.rows() > surplus + 1 && nextAtom() == draft.firstAtom) return;
    next[-1] = {start, surplus};
    marks.erase(marks.begin(), next - 1);
    for (RowIndex::Mark& mark : marks) mark.row -= surplus;
    index_.damage.push_back({start, input_.lineAt(start) + ": the model starts again after " +
                                        std::to_string(surplus) + " atoms"});
  }

  void collect() {
    const auto isSound = [](const Draft& draft) { return !draft.fault; };
    const auto last = std::find_if(drafts_.rbegin(), drafts_.rend(), isSound);
    const auto hasCellAfter = [](const Draft& draft) { return draft.cellAfter.has_value(); };
    // If only the first model lacks a cell before it, and the last has none after it, that is all it lacks.
    const bool cellsFollow = last != drafts_.rend() && !drafts_[0].followsCell &&
                             (last->cellAfter || last != drafts_.rbegin() ||
                              std::none_of(drafts_.begin() + 1, drafts_.end(), hasCellAfter));
    for (Draft& draft : drafts_) {
      if (cellsFollow && draft.cellAfter) draft.cell = *draft.cellAfter;
      if (draft.fault) {
        index_.damage.push_back({draft.endOffset, *draft.fault, draft.ending == Ending::File});
      } else {
        index_.models.push_back(std::move(draft));
      }
    }
    if (badCell_ && !index_.models.empty() && !index_.models.back().cell) throw ReadError(*badCell_);
    std::stable_sort(index_.damage.begin(), index_.damage.end(),
                     [](const Damage& a, const Damage& b) { return a.offset < b.offset; });
    if (!index_.models.empty()) return;
    if (!index_.damage.empty()) throw ReadError(index_.damage[0].message);
    input_.failAtLine(lines_.lineOffset(), "the file has no ATOM or HETATM record");
  }

  Input& input_;
  LineReader lines_;
  Index index_;
  std::vector<Draft> drafts_;
  Draft draft_;
  std::optional<std::optional<Cell>> cell_;  // of the latest CRYST1, which may say that there is none
  std::optional<std::string> badCell_;
  std::optional<FrameStamp> stamp_;
  std::optional<std::uint64_t> crash_;  // the cut line, until it is clear what follows it
  bool afterAtom_ = true;
};

}  // namespace

Index indexModels(Input& input, const Monitor& monitor) { return ModelScanner(input, monitor).scan(); }

}  // namespace myriad::pdb
