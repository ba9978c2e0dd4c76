#include "Readers/TrajectoryFile.h"

#include <vtkFieldData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <filesystem>
#include <utility>

#include "Core/Base/Text.h"
#include "Data/Particles.h"

namespace myriad {
namespace {

using OutputBlocks = std::vector<std::unique_ptr<Particles>>;

/// Bookkeeping, and radii that any reader can derive again, are not.
bool isWorthWriting(const std::string& name, vtkDataSet* data) {
  if (name.empty() || startsWith(name, "vtk") || startsWith(name, "Myriad") || name == "GlobalIds")
    return false;
  return name != "radius" || !data->GetFieldData()->HasArray(kRadiusFromElementArray);
}

/// Those that all blocks have.
std::vector<Column> arraysToWrite(const OutputBlocks& blocks) {
  std::vector<Column> columns;
  vtkDataSet* data = blocks[0]->data();
  for (int i = 0; i < data->GetPointData()->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = data->GetPointData()->GetArray(i);
    const std::string name = array && array->GetName() ? array->GetName() : "";
    const auto hasIt = [&](const auto& block) {
      vtkDataArray* other = block->data()->GetPointData()->GetArray(name.c_str());
      return other && other->GetNumberOfComponents() == array->GetNumberOfComponents();
    };
    if (!isWorthWriting(name, data) || !std::all_of(blocks.begin(), blocks.end(), hasIt)) continue;
    const bool real = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
    Column& column = columns.emplace_back(
        Column{name, real ? ValueType::Float64 : ValueType::Int64, array->GetNumberOfComponents()});
    auto* names =
        vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray((name + "_names").c_str()));
    for (vtkIdType k = 0; names && k < names->GetNumberOfValues(); ++k)
      column.valueNames.push_back(names->GetValue(k));
  }
  return columns;
}

std::optional<double> fieldValue(vtkDataSet* data, const char* name) {
  vtkDataArray* array = data->GetFieldData()->GetArray(name);
  return array && array->GetNumberOfValues() == 1 ? std::optional(array->GetComponent(0, 0)) : std::nullopt;
}

/// This rank's part of the frame. Without particles, a block still tells the arrays and the cell.
OutputBlocks blocksToWrite(vtkDataObject* data, const Ranks& ranks) {
  OutputBlocks blocks;
  for (const DataBlock& block : blocksOf(data)) {
    std::unique_ptr<Particles> particles = Particles::of(block.data);
    if (particles->owned() > 0 && (particles->arePoints() || ranks.self() == 0))
      blocks.push_back(std::move(particles));
  }
  if (blocks.empty() && ranks.self() == 0 && vtkDataSet::SafeDownCast(data))
    blocks.push_back(Particles::of(vtkDataSet::SafeDownCast(data)));
  return blocks;
}

/// Visits the runs of particles that are no copies of another piece's, with these arrays.
void forEachOwnRun(const Particles& particles, std::vector<std::string> names,
                   const std::function<void(const OutputRows&)>& visit) {
  if (particles.owned() == 0) return;
  names.emplace_back(vtkDataSetAttributes::GhostArrayName());
  particles.forEachBatch(names, [&](const Particles::Batch& batch) {
    const auto* flags = static_cast<const unsigned char*>(batch.arrays.back().data);
    const auto isCopy = [&](std::size_t i) {
      return flags && (flags[i] & vtkDataSetAttributes::DUPLICATEPOINT);
    };
    for (std::size_t begin = 0, end = 0; begin < batch.positions.count; begin = ++end) {
      while (end < batch.positions.count && !isCopy(end)) ++end;
      const auto cut = [&](ArrayView view) {
        return ArrayView{static_cast<const char*>(view.data) + begin * view.components * view.valueBytes(),
                         view.type, end - begin, view.components};
      };
      OutputRows rows{0, cut(batch.positions), {}};
      std::transform(batch.arrays.begin(), batch.arrays.end() - 1, std::back_inserter(rows.arrays), cut);
      if (end > begin) visit(rows);
    }
  });
}

OutputFrame describeBlocks(const OutputBlocks& blocks) {
  OutputFrame frame;
  if (blocks.empty()) return frame;
  vtkDataSet* first = blocks[0]->data();
  frame.arrays = arraysToWrite(blocks);
  frame.cell = periodicCellOf(first, true);
  frame.stamp.time = fieldValue(first, "time");
  if (const auto step = fieldValue(first, "timestep")) frame.stamp.step = std::llround(*step);
  for (const auto& block : blocks) {
    if (block->arePoints())
      forEachOwnRun(*block, {}, [&](const OutputRows& rows) { frame.count += rows.positions.count; });
    if (!block->arePoints()) frame.count += block->owned();
    frame.bounds.add(block->boundsOver({}));
  }
  return frame;
}

std::vector<int> elementsWithoutTypes(const OutputBlocks& blocks, const OutputFrame& frame) {
  std::vector<int> elements;
  for (std::size_t i = 0; frame.find("element") && !frame.find("type") && i < blocks.size(); ++i) {
    for (const int element : blocks[i]->categoriesOf(blocks[i]->data()->GetPointData()->GetArray("element")))
      elements.push_back(element);
  }
  return elements;
}

}  // namespace

TrajectoryFile::TrajectoryFile(const std::string& path, const OutputFormat& format, Ranks ranks, Warn warn)
    : format_(format), ranks_(std::move(ranks)), warn_(std::move(warn)) {
  if (ranks_.self() != 0) return;
  // Through a link, as a plain write would go.
  const std::filesystem::path target = std::filesystem::weakly_canonical(path);
  if (std::filesystem::exists(target) && !std::filesystem::is_regular_file(target))
    throw std::runtime_error("it is no plain file");
  file_.emplace(target.string());
}

void TrajectoryFile::addFrame(vtkDataObject* data) {
  const OutputBlocks blocks = blocksToWrite(data, ranks_);
  OutputFrame frame = describeBlocks(blocks);
  if (!blocks.empty() && !blocks[0]->arePoints())
    warn_("a store that stays on disk gives its rounded positions");
  const bool hasRows = frame.count > 0;
  const std::vector<std::size_t> starts = ranks_.offsets(frame.count);
  // That is what a reader leaves after an error, unlike a selection of nothing.
  if (!ranks_.any(hasRows || frame.cell || !frame.arrays.empty()))
    throw std::runtime_error("frame " + std::to_string(frames_) + " holds no data");
  numberElements(elementsWithoutTypes(blocks, frame));
  frame.count = starts.back(), frame.bounds = ranks_.unite(frame.bounds);
  frame.index = frames_++, frame.typeOfElement = typeOfElement_;

  const bool speaks = hasRows || (frame.count == 0 && ranks_.self() == 0);
  const FrameText text = speaks ? format_.describe(frame, warn_) : FrameText();
  const std::string head = ranks_.firstText(text.head);
  if (speaks && text.head != head) throw std::runtime_error("the ranks differ in their arrays or their cell");
  std::vector<std::string> names;
  for (const Column& array : frame.arrays) names.push_back(array.name);
  append(head);
  appendInTurn([&, first = starts[ranks_.self()]](const TextSink& sink) mutable {
    for (const auto& block : blocks) {
      forEachOwnRun(*block, names, [&](OutputRows rows) {
        rows.first = std::exchange(first, first + rows.positions.count);
        printRows(rows, text.printRow, sink);
      });
    }
  });
  append(ranks_.firstText(text.tail));
}

void TrajectoryFile::numberElements(const std::vector<int>& own) {
  const std::vector<int> all = ranks_.gatherAll(own);
  for (const int element : std::set<int>(all.begin(), all.end()))
    typeOfElement_.emplace(element, typeOfElement_.size() + 1);
}

void TrajectoryFile::append(std::string_view text) {
  if (file_) file_->write(end_, text.data(), text.size());
  end_ += text.size();
}

void TrajectoryFile::appendInTurn(const std::function<void(const TextSink&)>& print) {
  const auto pass = [&](std::string_view own) {
    if (!ranks_.any(!own.empty())) return false;
    const std::vector<char> text = ranks_.collect(std::vector<char>(own.begin(), own.end()));
    return append({text.data(), text.size()}), true;
  };
  if (ranks_.self() == 0) print([&](std::string_view text) { append(text); });
  for (int rank = 1; rank < ranks_.count(); ++rank) {
    if (rank == ranks_.self()) print(pass);
    while (pass({})) continue;
  }
}

void TrajectoryFile::finish() {
  ranks_.any(false);  // which throws if another rank has failed
  if (file_) file_->publish(true);
}

}  // namespace myriad
