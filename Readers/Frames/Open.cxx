#include "Readers/Frames/Open.h"

#include <glob.h>
#include <unistd.h>

#include <cstring>
#include <map>

#include "Readers/Formats/Format.h"
#include "Readers/Frames/Layers.h"
#include "Readers/IO/Text.h"

namespace myriad {
namespace {

std::vector<std::string> globbed(const std::string& path, std::size_t nameStart) {
  std::string pattern;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const bool wild = i >= nameStart && (path[i] == '*' || path[i] == '%');
    if (!wild && std::strchr("*?[\\", path[i])) pattern += '\\';
    pattern += wild ? '*' : path[i];
  }
  glob_t found{};
  glob(pattern.c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

struct Numbers {
  std::int64_t series = 0, piece = 0;
};

/// The numbers that `name` has in the place of the pattern's wildcards.
std::optional<Numbers> match(std::string_view pattern, std::string_view name) {
  Numbers numbers;
  for (const char c : pattern) {
    std::size_t length = 1;
    if (c == '*' || c == '%') {
      length = std::find_if_not(name.begin(), name.end(), isDigit) - name.begin();
      const auto number = toInteger(name.substr(0, length));
      if (!number) return std::nullopt;
      (c == '*' ? numbers.series : numbers.piece) = *number;
    } else if (name.empty() || name[0] != c) {
      return std::nullopt;
    }
    name.remove_prefix(length);
  }
  return name.empty() ? std::optional(numbers) : std::nullopt;
}

/// The files that `path` stands for: a list in time, of lists of pieces.
std::vector<std::vector<std::string>> expand(const std::string& path) {
  const std::size_t nameStart = path.rfind('/') + 1;
  if (path.find_first_of("*%", nameStart) == path.npos || access(path.c_str(), F_OK) == 0) return {{path}};
  std::map<std::int64_t, std::map<std::int64_t, std::string>> files;
  for (const std::string& found : globbed(path, nameStart)) {
    const auto numbers = match(path.substr(nameStart), found.substr(found.rfind('/') + 1));
    if (numbers && !files[numbers->series].emplace(numbers->piece, found).second) {
      throw ReadError(found + ": has the same number as " + files[numbers->series][numbers->piece]);
    }
  }
  if (files.empty()) throw ReadError(path + ": no file has numbers in the place of * and %");
  std::vector<std::vector<std::string>> result;
  for (const auto& [series, pieces] : files) {
    // Numbers rise evenly from 0: by 1, or by the ranks that share a file.
    std::vector<std::string>& names = result.emplace_back();
    const std::int64_t step = pieces.size() > 1 ? std::next(pieces.begin())->first : 1;
    for (const auto& [piece, name] : pieces) {
      const std::int64_t gap = piece - step * static_cast<std::int64_t>(names.size());
      if (std::abs(gap) >= step || (names.empty() && piece != 0))
        throw ReadError(name + ": the piece before this one is missing");
      names.push_back(name);
    }
  }
  return result;
}

bool sameSteps(const Trajectory& a, const Trajectory& b) {
  const auto same = [](const FrameStamp& x, const FrameStamp& y) { return x.step && x.step == y.step; };
  return std::equal(a.stamps().begin(), a.stamps().end(), b.stamps().begin(), b.stamps().end(), same);
}

NamedTrajectory openFiles(const std::vector<std::string>& paths, const OpenOptions& options,
                          const Monitor& monitor) {
  std::vector<std::vector<std::string>> files;
  for (const std::string& path : paths) {
    for (auto& pieces : expand(path)) files.push_back(std::move(pieces));
  }
  if (files.empty()) throw ReadError("no file name was given");
  std::vector<NamedTrajectory> series;
  for (const std::vector<std::string>& names : files) {
    const Monitor part = monitor.step(series.size(), files.size());
    std::vector<NamedTrajectory> pieces;
    for (const std::string& name : names) {
      const ParserOptions parser{options.atomStyle, options.dumpColumns,
                                 part.step(pieces.size(), names.size())};
      pieces.push_back({name, openFile(fileInput(name), options.format, parser)});
      pieces.back().trajectory->rest();
    }
    series.push_back({names[0], joinPieces(std::move(pieces), monitor)});
  }
  if (series.size() > 1 && sameSteps(*series[0].trajectory, *series[1].trajectory)) {
    monitor.warn(series[0].name + " and " + series[1].name +
                 " hold the same time steps but are read one after " +
                 "the other; if they are pieces of the same frames, put % for the number in FileName");
  }
  return {paths[0], joinSeries(std::move(series))};
}

template <class Value>
std::optional<std::vector<double>> increasing(const std::vector<FrameStamp>& stamps,
                                              std::optional<Value> FrameStamp::*member) {
  std::vector<double> values;
  for (const FrameStamp& stamp : stamps) {
    const double value = stamp.*member ? static_cast<double>(*(stamp.*member)) : NAN;
    if (!std::isfinite(value) || (!values.empty() && value <= values.back())) return std::nullopt;
    values.push_back(value);
  }
  return values;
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
  if (!options.topologyFile.empty()) {
    NamedTrajectory topology = openFiles({options.topologyFile}, {{}, {}, options.atomStyle, {}}, monitor);
    topology.trajectory = withElements(std::move(topology.trajectory));
    const std::string name = result.name;
    result = {name, withTopology(std::move(result), std::move(topology), monitor)};
  }
  return withElements(options.unwrap ? withUnwrapping(std::move(result), monitor)
                                     : std::move(result.trajectory));
}

std::vector<double> frameTimes(const Trajectory& trajectory) {
  if (auto times = increasing(trajectory.stamps(), &FrameStamp::time)) return *times;
  if (auto steps = increasing(trajectory.stamps(), &FrameStamp::step)) return *steps;
  std::vector<double> indices(trajectory.frameCount());
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = static_cast<double>(i);
  return indices;
}

bool canRead(const std::string& path) {
  try {
    const InputPtr input = decoded(fileInput(expand(path)[0][0]));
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
  // PLOT3D and others use "xyz", "data", "dump" and "bin" too.
  const std::string extension = lowerCase(path.substr(path.rfind('.') + 1));
  const Words own = splitWords(format->extensions), shared{"xyz", "data", "dump", "bin"};
  return std::count(own.begin(), own.end(), extension) > std::count(shared.begin(), shared.end(), extension);
}

}  // namespace myriad
