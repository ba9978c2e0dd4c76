#pragma once

#include <mutex>

#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// What a thread keeps from one task to the next.
struct Workspace {
  Chunk chunk;
  Buffer<char> bytes;
  /// Held when a task starts. Until the task unlocks it no other starts, which keeps reads in order.
  std::unique_lock<std::mutex> turn;

  /// Reads into `bytes`, with zeros on both sides for parsers that look at many bytes at once.
  char* load(Input& input, std::uint64_t offset, std::size_t count);
};

/// Runs tasks 0 to `count` - 1 on all cores. Rethrows the exception of the earliest task that threw.
void runTasks(std::size_t count, const Monitor& monitor,
              const std::function<void(std::size_t, Workspace&)>& task);

/// For binary files: cuts the requested part of `rows` into chunks, has `fill` add the columns to each, and
/// passes them on. `rowValues`, the numbers in a row, sets the size of the chunks.
void readChunks(RowRange rows, std::size_t rowValues, const Request& request,
                const std::function<void(Workspace&)>& fill, const ChunkSink& sink);

}  // namespace myriad
