#include "Readers/Frames/NamedElements.h"

#include <map>
#include <mutex>

#include "Readers/Formats/AtomRecords.h"

namespace myriad {
namespace {

std::string nameColumnOf(const FrameHeader& header) {
  return header.hasAtomNames ? "name" : header.elementSource;
}

std::string keyOfLabel(const AtomLabel& label) {
  return (std::string(label.name) += label.startsEarly ? '\n' : '\0').append(label.residue);
}

/// The labels of a chunk's rows. Few of them differ, so work is done once for each.
class ChunkLabels {
 public:
  ChunkLabels(Chunk& chunk, const ChunkColumn& names, bool hasAtomNames)
      : names_(names),
        residues_(hasAtomNames ? chunk.find("residue_name") : nullptr),
        early_(chunk.find(kNameStartsEarly)) {}

  AtomLabel at(std::size_t row) const {
    return {names_.texts.names()[codeAt(&names_, row)],
            residues_ ? residues_->texts.names()[codeAt(residues_, row)] : std::string_view(),
            codeAt(early_, row) > 0};
  }

  /// The result of `work(label)`, which is called only if the label has not come lately.
  template <class Work>
  int remembered(std::size_t row, const Work& work) {
    const int name = 2 * codeAt(&names_, row) + codeAt(early_, row), residue = codeAt(residues_, row);
    Entry& entry = recent_[(name + 149U * residue) % recent_.size()];
    if (entry.name != name || entry.residue != residue) entry = {name, residue, work(at(row))};
    return entry.result;
  }

 private:
  struct Entry {
    int name = -1, residue = -1, result = 0;
  };

  static int codeAt(const ChunkColumn* column, std::size_t row) {
    return column ? static_cast<int>(column->values[row]) : 0;
  }

  const ChunkColumn& names_;
  const ChunkColumn *residues_, *early_;
  std::array<Entry, 2048> recent_;
};

}  // namespace

NamedElements::NamedElements(Trajectory& trajectory, std::size_t frame, const FrameHeader& header,
                             Sample sample)
    : count_(header.count), hasAtomNames_(header.hasAtomNames), nameColumn_(nameColumnOf(header)) {
  // A compressed file is decoded up to the last window, so the windows do not reach far.
  constexpr std::uint64_t kWindowRows = 1000, kHeadRows = 1 << 14, kWindows = 3, kReach = 1 << 20;
  if (!header.find(nameColumn_)) return;
  const std::uint64_t reach = std::min(count_, kReach);
  const bool hasWindows = sample == Sample::Wide && reach > kHeadRows + kWindows * kWindowRows;
  const std::uint64_t head = sample == Sample::Head ? kWindowRows : hasWindows ? kHeadRows : reach;
  std::set<Label> seen;
  addSample(trajectory, frame, header, {0, std::min(head, count_)}, seen);
  for (std::uint64_t window = 1; hasWindows && window <= kWindows; ++window) {
    const std::uint64_t end = kHeadRows + (reach - kHeadRows) * window / kWindows;
    addSample(trajectory, frame, header, {end - kWindowRows, end}, seen);
  }
  for (const auto& [name, residue, startsEarly] : seen) names_.add({name, residue, startsEarly});
  for (const auto& [name, residue, startsEarly] : seen) {
    const AtomLabel label{name, residue, startsEarly};
    sampled_[keyOfLabel(label)] = names_.elementOf(label);
  }
}

void NamedElements::addSample(Trajectory& trajectory, std::size_t frame, const FrameHeader& header,
                              RowRange rows, std::set<Label>& seen) const {
  Request request = Request::only(hasAtomNames_ ? "element" : nameColumn_, header);
  request.rows = rows;
  addNeeds(request);

  std::map<Label, int> numbers;
  std::vector<const Label*> labels;
  std::vector<int> sample(rows.size());
  std::mutex mutex;
  const auto numberOf = [&](const AtomLabel& label) {
    const std::lock_guard lock(mutex);
    const auto [entry, added] =
        numbers.emplace(Label(label.name, label.residue, label.startsEarly), labels.size());
    if (added) labels.push_back(&entry->first);
    return entry->second;
  };
  trajectory.read(frame, request, [&](Chunk& chunk) {
    ChunkLabels own(chunk, *chunk.find(nameColumn_), hasAtomNames_);
    for (std::size_t i = 0; i < chunk.count; ++i)
      sample[chunk.first - rows.begin + i] = own.remembered(i, numberOf);
  });
  // Part of a residue would mislead: the NA of a haem would seem to be alone, like an ion.
  const auto residueChanges = [&](int a, int b) {
    return std::get<1>(*labels[a]) != std::get<1>(*labels[b]);
  };
  const auto lastChange = std::adjacent_find(sample.rbegin(), sample.rend(), residueChanges);
  if (rows.end < count_ && lastChange != sample.rend()) sample.erase(lastChange.base() - 1, sample.end());
  const auto firstChange = std::adjacent_find(sample.begin(), sample.end(), residueChanges);
  if (rows.begin > 0 && firstChange != sample.end()) sample.erase(sample.begin(), firstChange + 1);
  for (const int number : std::set<int>(sample.begin(), sample.end())) seen.insert(*labels[number]);
}

bool NamedElements::fits(const FrameHeader& header) const {
  return header.count == count_ && header.hasAtomNames == hasAtomNames_ &&
         nameColumnOf(header) == nameColumn_;
}

void NamedElements::addNeeds(Request& request) const {
  request.skipped.erase(nameColumn_);
  if (hasAtomNames_) request.skipped.erase("residue_name");
}

void NamedElements::setElements(Chunk& chunk) const {
  const ChunkColumn* names = chunk.find(nameColumn_);
  if (!names) return;
  const auto elementOf = [&](const AtomLabel& label) {
    const auto known = sampled_.find(keyOfLabel(label));
    return known == sampled_.end() ? names_.elementOf(label) : known->second;
  };
  if (!hasAtomNames_)
    return addElementsOfTexts(chunk, *names, [&](std::string_view name) { return elementOf({name, {}}); });
  double* elements = chunk.find("element")->values;
  if (names_.areOfBeads()) {
    std::fill_n(elements, chunk.count, 0);
    return;
  }
  ChunkLabels labels(chunk, *names, hasAtomNames_);

  for (std::size_t i = 0; i < chunk.count; ++i) {
    if (elements[i] == 0) elements[i] = labels.remembered(i, elementOf);
  }
}

}  // namespace myriad
