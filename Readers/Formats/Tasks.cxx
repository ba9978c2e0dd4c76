#include "Readers/Formats/Tasks.h"

#include <omp.h>

#include "Core/Base/Decimals.h"

namespace myriad {

char* Workspace::load(Input& input, std::uint64_t offset, std::size_t count) {
  if (count + 2 * kScanPadding > bytes.size()) bytes.reserve(count + count / 8 + 2 * kScanPadding);
  char* start = std::fill_n(bytes.data(), kScanPadding, 0);
  input.readExactly(offset, start, count);
  std::fill_n(start + count, kScanPadding, 0);
  return start;
}

void runTasks(std::size_t count, const Monitor& monitor,
              const std::function<void(std::size_t, Workspace&)>& task) {
  std::mutex mutex;
  std::size_t next = 0, failed = count;
  std::exception_ptr failure;
#pragma omp parallel if (count > 1)
  {
    std::size_t index = 0;
    try {
      Workspace workspace;
      workspace.turn = std::unique_lock(mutex);
      while (next < count && !failure) {
        index = next++;
        task(index, workspace);
        if (workspace.turn) workspace.turn.unlock();
        if (omp_get_thread_num() == 0) monitor.progress((index + 1.0) / count);
        workspace.turn.lock();
      }
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure || index < failed) failure = std::current_exception(), failed = index;
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void readChunks(RowRange rows, std::size_t rowValues, const Request& request,
                const std::function<void(Workspace&)>& fill, const ChunkSink& sink) {
  constexpr std::size_t kChunkValues = 1 << 14;
  const std::size_t step = std::max<std::size_t>(kChunkValues / std::max<std::size_t>(rowValues, 1), 64);
  rows = rows.within(request.rows);
  runTasks((rows.size() + step - 1) / step, request.monitor, [&](std::size_t index, Workspace& workspace) {
    workspace.turn.unlock();
    const std::uint64_t first = rows.begin + index * step;
    workspace.chunk.reset(rows.within({first, first + step}));
    fill(workspace);
    sink(workspace.chunk);
  });
}

}  // namespace myriad
