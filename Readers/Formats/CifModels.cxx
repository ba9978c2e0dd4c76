#include "Readers/Formats/CifModels.h"

#include <map>
#include <mutex>

#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

/// Empty if the block has no such tag.
std::string cifValueAt(const CifBlock& block, std::uint64_t row, const std::vector<std::string>& tags) {
  std::string value;
  const RowLayout layout = block.layoutFor({{textColumn("value"), tags}});
  readTextRows(*block.input, block.rows, layout, {{row, row + 1}, {kPosition}, {}}, [&](Chunk& chunk) {
    if (const ChunkColumn* column = chunk.find("value"))
      value = column->texts.names()[static_cast<std::size_t>(column->values[0])];
  });
  return value;
}

/// The model's number from each row on at which it may change.
std::map<std::uint64_t, double> scanModelNumbers(const CifBlock& block, RowRange rows) {
  std::map<std::uint64_t, double> changes;
  std::mutex mutex;
  const RowLayout layout = block.layoutFor({{wholeColumn("model"), {"pdbx_pdb_model_num"}}});
  readTextRows(*block.input, block.rows, layout, {rows, {kPosition}, {}}, [&](Chunk& chunk) {
    const ChunkColumn* models = chunk.find("model");
    const std::lock_guard lock(mutex);
    changes[chunk.first] = models ? models->values[0] : 0;
    for (std::size_t i = 1; models && i < chunk.count; ++i) {
      if (models->values[i] != models->values[i - 1]) changes[chunk.first + i] = models->values[i];
    }
  });
  return changes;
}

/// One model shows in its first and last rows, which spares a pass. A restarted run may end in the number
/// that it began with, but then there are more rows than ids.
std::map<std::uint64_t, double> modelNumbersOf(const CifBlock& block) {
  const std::uint64_t last = block.rows.rows() - 1;
  if (!block.linesAreRows) return scanModelNumbers(block, {});
  std::map<std::uint64_t, double> changes = scanModelNumbers(block, {0, 1});
  const auto firstId = toReal(cifValueAt(block, 0, {"id"})), lastId = toReal(cifValueAt(block, last, {"id"}));
  const bool isOneModel = scanModelNumbers(block, {last}).begin()->second == changes[0] &&
                          (!firstId || !lastId || *lastId - *firstId >= last);
  return isOneModel ? changes : scanModelNumbers(block, {});
}

/// Rows of one model's number with no break among them.
struct CifRun : CifModel {
  double number = 0;
  const CifBreak* breakAfter = nullptr;
  bool followsBreak = false, startsModel = true;
  bool mayBeCut = false;  ///< between two rows
};

bool repeatsFirstAtom(const CifBlock& block, std::uint64_t row, std::uint64_t first) {
  return block.fieldOf("id") && cifValueAt(block, row, {"id"}) == cifValueAt(block, first, {"id"});
}

/// Whether a crash has left only the first digits of the number of the model that the row belongs to.
bool hasCutNumber(const CifBlock& block, const CifRun& run, const CifRun& before) {
  const bool isPrefix = run.number == std::floor(before.number / 10) ||
                        run.number == std::floor(before.number / 100) ||
                        run.number == std::floor(before.number / 1000);
  return isPrefix && run.number > 0 && block.fieldOf("id") &&
         !repeatsFirstAtom(block, run.rows.begin, before.rows.begin);
}

void addRuns(const std::vector<CifBlock>& blocks, std::size_t index, std::vector<CifRun>& runs) {
  const CifBlock& block = blocks[index];
  std::map<std::uint64_t, double> numbers = modelNumbersOf(block);
  std::map<std::uint64_t, const CifBreak*> breaks;
  for (const CifBreak& cut : block.breaks) {
    breaks[cut.row] = &cut;
    if (cut.row < block.rows.rows())
      numbers.emplace(cut.row, std::prev(numbers.upper_bound(cut.row))->second);
  }
  for (const auto& [row, number] : numbers) {
    CifRun run{{index, {row, block.rows.rows()}}, number, nullptr, breaks.count(row) > 0};
    if (row > 0) {
      CifRun& before = runs.back();
      if (!run.followsBreak && (number == before.number || hasCutNumber(block, run, before))) continue;
      before.rows.end = row;
      before.mayBeCut = number < before.number;
      if (run.followsBreak) before.breakAfter = breaks[row];
      run.startsModel = number != before.number || repeatsFirstAtom(block, row, 0);
    }
    runs.push_back(run);
  }
  runs.back().mayBeCut = block.isUnclosed;
  if (breaks.count(block.rows.rows()) > 0) runs.back().breakAfter = breaks[block.rows.rows()];
}

class CifModelJudge {
 public:
  CifModelJudge(Input& file, const std::vector<CifBlock>& blocks) : file_(file), blocks_(blocks) {
    for (std::size_t i = 0; i < blocks.size(); ++i) addRuns(blocks, i, runs_);
  }

  CifModels judge() {
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      CifRun& run = runs_[i];
      const bool isLast = i + 1 == runs_.size();
      if (run.followsBreak && run.rows.begin == 0)
        result_.damage.push_back({blocks_[run.block].breaks[0].message, false});
      if (run.breakAfter) result_.damage.push_back({run.breakAfter->message, isLast});
      if (run.startsModel && isWhole(run, usualFor(i), isLast)) result_.whole.push_back(run);
    }
    if (result_.whole.empty()) throw ReadError(result_.damage.at(0).message);
    return std::move(result_);
  }

 private:
  /// A model to compare with.
  std::optional<CifModel> usualFor(std::size_t i) const {
    if (!result_.whole.empty()) return result_.whole.back();
    const auto next = std::find_if(runs_.begin() + i + 1, runs_.end(),
                                   [](const CifRun& run) { return run.startsModel && !run.breakAfter; });
    return next == runs_.end() ? std::nullopt : std::optional<CifModel>(*next);
  }

  /// May first take a false start off the run.
  bool isWhole(CifRun& run, const std::optional<CifModel>& usual, bool isLast) {
    const CifBlock& block = blocks_[run.block];
    if (!usual) return !run.breakAfter || run.breakAfter->startsModel;
    const std::uint64_t size = run.rows.size(), wanted = usual->rows.size();
    if (size > wanted && repeatsFirstAtom(block, run.rows.end - wanted, run.rows.begin)) {
      note(run, "starts again", size - wanted, false);
      run.rows.begin = run.rows.end - wanted;
    }
    if (size >= wanted) return true;
    if (run.breakAfter) return false;
    if (run.followsBreak) return run.rows.begin > 0 && repeatsFirstAtom(block, run.rows.begin, 0);
    // The models of an ensemble may differ, but one that was cut has the first atoms of the others.
    const std::vector<std::string> name{"auth_atom_id", "label_atom_id"};
    if (!run.mayBeCut || cifValueAt(block, run.rows.end - 1, name) !=
                             cifValueAt(blocks_[usual->block], usual->rows.begin + size - 1, name))
      return true;
    note(run, "breaks off", size, isLast);
    return false;
  }

  void note(const CifRun& run, const std::string& what, std::uint64_t atoms, bool isLast) {
    result_.damage.push_back({file_.lineAt(blocks_[run.block].loopEnd) +
                                  ": in the loop that ends here, model " +
                                  std::to_string(static_cast<std::int64_t>(run.number)) + " " + what +
                                  " after " + std::to_string(atoms) + " atoms",
                              isLast});
  }

  Input& file_;
  const std::vector<CifBlock>& blocks_;
  std::vector<CifRun> runs_;
  CifModels result_;
};

}  // namespace

CifModels findCifModels(Input& file, const std::vector<CifBlock>& blocks) {
  return CifModelJudge(file, blocks).judge();
}

}  // namespace myriad
