#include "Readers/Frames/FileNames.h"

#include <glob.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "Core/Base/Text.h"
#include "Readers/Frames/SeriesFile.h"
#include "Readers/IO/Input.h"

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

/// Numbers rise evenly from 0: by 1, or by the ranks that share a file.
SeriesEntry entryOfPieces(const std::map<std::int64_t, std::string>& pieces) {
  SeriesEntry entry;
  const std::int64_t step = pieces.size() > 1 ? std::next(pieces.begin())->first : 1;
  for (const auto& [piece, name] : pieces) {
    const std::int64_t gap = piece - step * static_cast<std::int64_t>(entry.pieces.size());
    if (entry.fault.empty() && (std::abs(gap) >= step || (entry.pieces.empty() && piece != 0)))
      entry.fault = name + ": the piece before this one is missing";
    entry.pieces.push_back(name);
  }
  return entry;
}

std::vector<SeriesEntry> expandWildcards(const std::string& path) {
  const std::size_t nameStart = path.rfind('/') + 1;
  if (path.find_first_of("*%", nameStart) == path.npos || access(path.c_str(), F_OK) == 0)
    return {SeriesEntry{{path}}};
  std::map<std::int64_t, std::map<std::int64_t, std::string>> files;
  for (const std::string& found : globbed(path, nameStart)) {
    const auto numbers = match(path.substr(nameStart), found.substr(found.rfind('/') + 1));
    if (numbers && !files[numbers->series].emplace(numbers->piece, found).second) {
      throw ReadError(found + ": has the same number as " + files[numbers->series][numbers->piece]);
    }
  }
  if (files.empty()) return {SeriesEntry{{path}, {}, path + ": no file has numbers in the place of * and %"}};
  std::vector<SeriesEntry> entries;
  entries.reserve(files.size());
  for (const auto& [series, pieces] : files) entries.push_back(entryOfPieces(pieces));
  return entries;
}

}  // namespace

std::vector<SeriesEntry> listFiles(const std::string& path, const Monitor& monitor) {
  if (!isSeriesFile(path)) return expandWildcards(path);
  std::vector<SeriesEntry> entries;
  for (const SeriesEntry& listed : readSeriesFile(path, monitor)) {
    for (SeriesEntry& entry : expandWildcards(listed.pieces[0]))
      entries.emplace_back(std::move(entry)).time = listed.time;
  }
  return entries;
}

}  // namespace myriad
