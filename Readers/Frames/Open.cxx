#include "Readers/Frames/Open.h"

#include <unistd.h>

#include <filesystem>

#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Frames/FileNames.h"
#include "Readers/Frames/FindTopology.h"
#include "Readers/Frames/OpenFiles.h"
#include "Readers/Frames/SeriesFile.h"

namespace myriad {
namespace {

/// NaN where a frame has none.
template <class Value>
std::vector<double> stampValues(const Trajectory& trajectory, std::optional<Value> FrameStamp::*member) {
  std::vector<double> values;
  for (const FrameStamp& stamp : trajectory.stamps())
    values.push_back(stamp.*member ? static_cast<double>(*(stamp.*member)) : NAN);
  return values;
}

bool risesStrictly(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }) &&
         std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
}

/// Moves each repeat of a value a little later, by less than a hundredth of a step and of the gap beside it.
std::vector<double> withRepeatsApart(const std::vector<double>& values) {
  std::vector<double> apart = values;
  for (std::size_t first = 0, end = 1; first < values.size(); first = end++) {
    while (end < values.size() && values[end] == values[first]) ++end;
    const double gap = end < values.size() ? values[end] - values[first]
                       : first > 0         ? values[first] - values[first - 1]
                                           : 0;
    const double nudge = 0.01 * std::min(gap, 1.0) / static_cast<double>(end - first);
    for (std::size_t i = first + 1; i < end && gap > 0; ++i)
      apart[i] = std::max(apart[i - 1] + nudge, std::nextafter(apart[i - 1], INFINITY));
  }
  return apart;
}

bool canReadFile(const std::string& path) {
  try {
    const InputPtr input = decoded(fileInput(path));
    if (formatByContent(*input)) return true;
    // A damaged XYZ file is ours as well. PLOT3D is binary, or has no letters but those of exponents.
    const std::string head = lowerCase(input->head(1 << 12));
    const bool hasWords =
        std::any_of(head.begin(), head.end(), [](char c) { return isLetter(c) && c != 'e' && c != 'd'; });
    const Format* named = formatByFileName(path);
    if (named && std::string_view(named->name) == "XYZ" && hasWords && head.find('\0') == head.npos)
      return true;
  } catch (const std::exception&) {
    // The name decides; opening the file will then say what is wrong with it.
  }
  const Format* format = formatByFileName(path);
  if (!format) return false;
  // Other kinds of files have some of our extensions, as PLOT3D has "xyz".
  const std::string extension = lowerCase(path.substr(path.rfind('.') + 1));
  const Words own = splitWords(format->extensions),
              shared = splitWords("xyz data dump bin yaml yml nc ncdf netcdf h5 cfg config history rst");
  return std::count(own.begin(), own.end(), extension) > std::count(shared.begin(), shared.end(), extension);
}

}  // namespace

TrajectoryPtr openTrajectory(const std::vector<std::string>& paths, const OpenOptions& options,
                             const Monitor& monitor) {
  return withOptions(openFiles(paths, options, monitor), options, monitor);
}

TrajectoryPtr withOptions(NamedTrajectory result, const OpenOptions& options, const Monitor& monitor) {
  if (!result.trajectory->header(0).hasPositions) {
    throw ReadError(result.name +
                    ": holds no positions; open a trajectory and give this file as its TopologyFile");
  }
  std::string topologyFile = options.topologyFile;
  if (topologyFile.empty() && options.findsTopology)
    topologyFile = findTopology(result.name, result.trajectory->header(0), {options.atomStyle, {}, monitor});
  if (topologyFile != options.topologyFile && options.onTopologyFound) options.onTopologyFound(topologyFile);
  if (!topologyFile.empty()) {
    NamedTrajectory topology = openFiles({topologyFile}, {{}, {}, options.atomStyle, {}}, monitor);
    const std::string name = result.name;
    if (topology.trajectory->header(0).listsBonds) {
      result = {name,
                withChangingBonds(std::move(result), std::move(topology), options.bondColumns, monitor)};
    } else {
      topology.trajectory = withElements(std::move(topology.trajectory));
      result = {name, withTopology(std::move(result), std::move(topology), monitor)};
    }
  }
  return withElements(options.unwrap ? withUnwrapping(std::move(result), monitor)
                                     : std::move(result.trajectory));
}

std::vector<double> frameTimes(const Trajectory& trajectory) {
  const std::vector<double> times = stampValues(trajectory, &FrameStamp::time);
  const std::vector<double> steps = stampValues(trajectory, &FrameStamp::step);
  for (const std::vector<double>& values : {times, steps, withRepeatsApart(times), withRepeatsApart(steps)}) {
    if (risesStrictly(values)) return values;
  }
  std::vector<double> indices(trajectory.frameCount());
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = static_cast<double>(i);
  return indices;
}

bool namesFiles(const std::string& path) try {
  return access(listFiles(path, {})[0].pieces[0].c_str(), F_OK) == 0;
} catch (const std::exception&) {
  return false;
}

bool standsFor(const std::string& path, const std::string& file) try {
  std::error_code missing;
  for (const SeriesEntry& entry : listFiles(path, {})) {
    for (const std::string& piece : entry.pieces) {
      if (std::filesystem::equivalent(piece, file, missing)) return true;
    }
  }
  return false;
} catch (const std::exception&) {
  return false;
}

bool canRead(const std::string& path) {
  try {
    // A .series file is ours if the files in it are.
    for (const SeriesEntry& entry : listFiles(path, {})) {
      if (access(entry.pieces[0].c_str(), F_OK) == 0) return canReadFile(entry.pieces[0]);
    }
  } catch (const std::exception&) {
    // Then the name decides.
  }
  return canReadFile(isSeriesName(path) ? path.substr(0, path.rfind('.')) : path);
}

}  // namespace myriad
