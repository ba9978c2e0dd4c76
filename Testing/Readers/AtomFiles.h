#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>

#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/Open.h"

// Writing and reading small files of named atoms.
namespace myriad::atom_files {

using Numbers = std::vector<double>;
using Texts = std::vector<std::string>;

template <class... Values>
std::string printed(const char* format, Values... values) {
  char line[256];
  std::snprintf(line, sizeof(line), format, values...);
  return line;
}

/// A file that lasts as long as this object.
struct ScratchFile {
  ScratchFile(const std::string& name, const std::string& text)
      : path(testing::TempDir() + "myriad-" + std::to_string(getpid()) + "-" + name) {
    std::ofstream(path, std::ios::binary) << text;
  }
  ScratchFile(const ScratchFile&) = delete;
  ~ScratchFile() { std::remove(path.c_str()); }

  std::string path;
};

/// All frames of a text, and the warnings on them.
struct Opened {
  Opened(const std::string& name, const std::string& text, const OpenOptions& options = {},
         const LoadOptions& load = {}) {
    const ScratchFile file(name, text);
    const TrajectoryPtr trajectory =
        openTrajectory({file.path}, options, {{}, [&](const std::string& line) { warnings += line + "\n"; }});
    FrameLoader loader;
    for (std::size_t i = 0; i < trajectory->frameCount(); ++i)
      frames.push_back(loader.load(*trajectory, i, load));
  }

  /// Empty if there is no such array.
  Numbers numbers(const std::string& name, std::size_t frame = 0) const {
    Numbers values;
    const Array* array = frames.at(frame).find(name);
    for (std::size_t i = 0; array && i < array->count; ++i) {
      for (int k = 0; k < array->column.components; ++k) values.push_back(array->view().at(i, k));
    }
    return values;
  }

  Texts texts(const std::string& name) const {
    Texts values;
    for (const double number : numbers(name))
      values.push_back(frames[0].find(name)->column.valueNames.at(number));
    return values;
  }

  /// The first vector's x in each frame, or 0 without a cell.
  Numbers cellLengths() const {
    Numbers lengths;
    for (const Frame& frame : frames) lengths.push_back(frame.cell ? frame.cell->vectors[0].x : 0);
    return lengths;
  }

  std::vector<Frame> frames;
  std::string warnings;
};

/// The message with which a text is refused.
inline std::string refusalOf(const std::string& name, const std::string& text,
                             const OpenOptions& options = {}) try {
  return "read " + std::to_string(Opened(name, text, options).frames.size()) + " frames";
} catch (const ReadError& error) {
  return error.what();
}

/// `columns` are those from the atom's name to the insertion code.
inline std::string pdbAtom(const std::string& serial, const std::string& columns,
                           const std::string& tail = "", double x = 1) {
  return printed("ATOM  %5s %-18s%8.3f%8.3f%8.3f%s\n", serial.c_str(), columns.c_str(), x, 2.0, 3.0,
                 tail.c_str());
}

}  // namespace myriad::atom_files
