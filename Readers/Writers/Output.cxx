#include "Readers/Writers/Output.h"

#include "Readers/Formats/Tasks.h"

namespace myriad {

extern const OutputFormat kDumpOutput, kXyzOutput, kGroOutput;

const std::vector<const OutputFormat*>& outputFormats() {
  static const std::vector<const OutputFormat*> formats{&kDumpOutput, &kXyzOutput, &kGroOutput};
  return formats;
}

std::optional<int> OutputFrame::find(std::string_view name, int components) const {
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (arrays[i].name == name && arrays[i].components == components) return static_cast<int>(i);
  }
  return std::nullopt;
}

void printRows(const OutputRows& rows, const RowPrinter& print,
               const std::function<void(std::string_view)>& sink) {
  constexpr std::size_t kTaskRows = 1024, kTasks = 128;
  const std::size_t count = rows.positions.count;
  for (std::size_t start = 0; start < count; start += kTasks * kTaskRows) {
    std::vector<std::string> parts(std::min(kTasks, (count - start + kTaskRows - 1) / kTaskRows));
    runTasks(parts.size(), {}, [&](std::size_t task, Workspace& workspace) {
      workspace.turn.unlock();
      std::string text;
      const std::size_t first = start + task * kTaskRows;
      for (std::size_t i = first; i < std::min(first + kTaskRows, count); ++i) print(rows, i, text);
      parts[task] = std::move(text);
    });
    for (std::size_t i = 1; i < parts.size(); ++i) parts[0] += parts[i];
    sink(parts[0]);
  }
}

}  // namespace myriad
