#pragma once

#include "Readers/Frames/Layers.h"

namespace myriad {

struct OpenOptions {
  std::string format;         ///< the name of a `Format`; empty to recognise it
  std::string topologyFile;   ///< supplies the arrays and bonds that the files lack
  std::string atomStyle;      ///< of a LAMMPS data file; empty to take it from the file
  std::string dumpColumns;    ///< of a LAMMPS dump; empty to take them from the file
  bool unwrap = false;        ///< move particles by their image flags
  std::string bondColumns{};  ///< of a local dump that is the topology; empty to work them out
  bool findsTopology = true;  ///< look beside the files if no topology is given
  std::function<void(const std::string&)> onTopologyFound{};
};

/// The entry point for every consumer. Indexes the frames of `paths`, which follow one another in time; in a
/// name, `*` stands for the numbers of a series and `%` for those of the pieces of one frame. A .series
/// file stands for the files that it lists. Adds `element` and `radius` where they can be derived.
TrajectoryPtr openTrajectory(const std::vector<std::string>& paths, const OpenOptions& options = {},
                             const Monitor& monitor = {});

/// The second half of `openTrajectory`: the topology, unwrapping and derived columns.
TrajectoryPtr withOptions(NamedTrajectory opened, const OpenOptions& options, const Monitor& monitor);

/// Strictly increasing: the frames' times or else their steps, with any repeats moved a little apart; or, if
/// both fall somewhere or never change, 0, 1, 2...
std::vector<double> frameTimes(const Trajectory& trajectory);

/// Whether there is a file of this name, or any that its `*` and `%` stand for. Never throws.
bool namesFiles(const std::string& path);

/// Whether `file` is among those that `path` stands for, by whatever name. Never throws.
bool standsFor(const std::string& path, const std::string& file);

/// Whether the file is ours by content, or by a name that no other kind of file has. Never throws.
bool canRead(const std::string& path);

}  // namespace myriad
