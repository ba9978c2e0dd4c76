#pragma once

#include "Readers/Formats/Trajectory.h"

namespace myriad {

struct ParserOptions {
  std::string atomStyle;    ///< of a LAMMPS data file; empty to take it from the file
  std::string dumpColumns;  ///< of a LAMMPS dump; empty to take them from the file
  Monitor monitor;
};

/// What each parser tells about itself. The reader's lists of names and extensions are made from these.
struct Format {
  const char* name;
  const char* extensions;  ///< in lower case, between spaces
  bool isBinary;
  /// Whether a file that starts with `head` is of this format.
  bool (*recognises)(std::string_view head);
  TrajectoryPtr (*open)(const InputPtr& input, const ParserOptions& options);
  const char* patterns = "";  ///< for file dialogs, of names that do not end in an extension
};

/// The `Format::open` of a parser class.
template <class Parser>
TrajectoryPtr openWith(const InputPtr& input, const ParserOptions& options) {
  return std::make_unique<Parser>(input, options);
}

/// All formats, those with the surest signs first.
const std::vector<const Format*>& allFormats();
/// Null if the content is of no known format.
const Format* formatByContent(Input& input);
/// By extension, or by a first part such as that of "dump.melt". Null if the name tells nothing.
const Format* formatByFileName(const std::string& path);

/// Opens one file: in the named format or, if `format` is empty, by its content and then by its name.
TrajectoryPtr openFile(const InputPtr& stored, const std::string& format, const ParserOptions& options);

/// The first lines of `head`, for `Format::recognises`.
std::vector<std::string_view> headLines(std::string_view head, bool keepBlank = false);

}  // namespace myriad
