#pragma once

#include <map>

#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// What a writer knows of a frame before its rows.
struct OutputFrame {
  std::uint64_t count = 0;
  std::vector<Column> arrays;  ///< without the positions
  std::optional<Cell> cell;
  Box bounds;
  FrameStamp stamp;
  std::size_t index = 0;             ///< in the file
  std::map<int, int> typeOfElement;  ///< numbers from 1, for particles that have no `type`

  /// The place in `arrays` of one with this name and so many components.
  std::optional<int> find(std::string_view name, int components = 1) const;
};

/// Some consecutive particles of a frame.
struct OutputRows {
  std::uint64_t first = 0;  ///< in the frame
  ArrayView positions;
  std::vector<ArrayView> arrays;
};

/// Appends the line of one of the rows. It is called on all threads, and may throw.
using RowPrinter = std::function<void(const OutputRows&, std::size_t, std::string&)>;

struct FrameText {
  std::string head;
  RowPrinter printRow;
  std::string tail{};
};

struct OutputFormat {
  const char* extensions;  ///< in lower case, between spaces
  /// The frame must outlive the result.
  FrameText (*describe)(const OutputFrame&, const Warn&);
};

const std::vector<const OutputFormat*>& outputFormats();

/// Prints on all cores, and gives `sink` the text in order and in parts of a few MiB.
void printRows(const OutputRows& rows, const RowPrinter& print,
               const std::function<void(std::string_view)>& sink);

}  // namespace myriad
