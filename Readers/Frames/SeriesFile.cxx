#include "Readers/Frames/SeriesFile.h"

#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "Readers/Formats/Format.h"
#include "Readers/IO/LineReader.h"

namespace myriad {
namespace {

using SeriesJson = nlohmann::json;

/// The text in UTF-8, with its lines as in the file.
std::string textOfSeries(Input& input) {
  std::string text;
  LineReader lines(input);
  while (const auto line = lines.next()) (text += asUtf8(*line)) += '\n';
  std::replace_if(
      text.begin(), text.end(), [](char c) { return !isInk(c) && c != '\n'; }, ' ');
  return text;
}

/// Scripts that write a list in a loop leave a comma at its end, which ParaView accepts.
void blankLastCommas(std::string& text) {
  bool isQuoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (isQuoted && text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      isQuoted = !isQuoted;
    } else if (!isQuoted && text[i] == ',') {
      const std::size_t next = text.find_first_not_of(" \n", i + 1);
      if (next != text.npos && (text[next] == ']' || text[next] == '}')) text[i] = ' ';
    }
  }
}

const SeriesJson* memberOf(const SeriesJson& object, std::string_view name) {
  for (auto member = object.begin(); member != object.end(); ++member) {
    if (lowerCase(member.key()) == name) return &*member;
  }
  return nullptr;
}

/// Names are relative to the list, and have backslashes if it comes from Windows.
std::string pathFromSeries(const std::string& list, std::string name) {
  const std::string folder = startsWith(name, "/") ? "" : list.substr(0, list.rfind('/') + 1);
  if (access((folder + name).c_str(), F_OK) != 0) std::replace(name.begin(), name.end(), '\\', '/');
  return folder + name;
}

SeriesEntry parseSeriesEntry(const SeriesJson& object, const std::string& list, std::size_t index) {
  const std::string place = list + ", entry " + std::to_string(index + 1);
  const SeriesJson *name = memberOf(object, "name"), *time = memberOf(object, "time");
  if (!name || !name->is_string()) throw ReadError(place + ": expected the \"name\" of a file");
  SeriesEntry entry{{pathFromSeries(list, name->get<std::string>())}};
  if (!time) return entry;
  if (time->is_number()) entry.time = time->get<double>();
  if (time->is_string()) entry.time = toReal(trimmed(time->get<std::string>()));
  if (!entry.time || !std::isfinite(*entry.time)) throw ReadError(place + ": expected a number for \"time\"");
  return entry;
}

/// Entries are taken as they end, so that a list that is being written gives those that are whole.
std::vector<SeriesEntry> parseSeries(const std::string& text, const std::string& path,
                                     const Monitor& monitor) {
  std::vector<SeriesEntry> entries;
  bool isInFiles = false;
  const auto take = [&](int depth, SeriesJson::parse_event_t event, SeriesJson& value) {
    if (depth == 1 && event == SeriesJson::parse_event_t::key)
      isInFiles = lowerCase(value.get<std::string>()) == "files";
    if (!isInFiles || depth != 2 || event != SeriesJson::parse_event_t::object_end) return true;
    entries.push_back(parseSeriesEntry(value, path, entries.size()));
    return false;
  };
  try {
    [[maybe_unused]] const SeriesJson rest = SeriesJson::parse(text, take, true, true);
  } catch (const SeriesJson::parse_error& error) {
    const std::size_t at = std::min(error.byte - 1, text.size() - 1);
    const std::string place =
        path + ", line " + std::to_string(1 + std::count(text.data(), text.data() + at, '\n'));
    const bool isCut = trimmed(std::string_view(text).substr(at)).empty();
    if (!isCut)
      throw ReadError(place + ": the JSON is malformed before " +
                      excerpt(text.substr(at, text.find('\n', at) - at)));
    if (entries.empty()) throw ReadError(place + ": the list ends before its first file");
    monitor.warn(place + ": the list is cut off after " + std::to_string(entries.size()) + " files");
  } catch (const SeriesJson::out_of_range&) {
    throw ReadError(path + ", entry " + std::to_string(entries.size() + 1) + ": a number is too large");
  }
  return entries;
}

}  // namespace

bool isSeriesName(const std::string& path) {
  return lowerCase(slice(path, path.rfind('.'), path.npos)) == ".series";
}

bool isSeriesFile(const std::string& path) {
  if (!isSeriesName(path) || access(path.c_str(), F_OK) != 0) return false;
  const std::string head = decoded(fileInput(path))->head(1 << 12);
  const auto lines = headLines(head);
  return !lines.empty() && (trimmed(lines[0])[0] == '{' || trimmed(lines[0])[0] == '/');
}

std::vector<SeriesEntry> readSeriesFile(const std::string& path, const Monitor& monitor) {
  std::string text = textOfSeries(*decoded(fileInput(path)));
  if (text.empty()) throw ReadError(path + ", byte 0: the file is empty");
  blankLastCommas(text);
  std::vector<SeriesEntry> entries = parseSeries(text, path, monitor);
  if (entries.empty())
    throw ReadError(path + ", line 1: expected \"files\", a list of objects with a \"name\" and a \"time\"");
  const auto hasTime = [](const SeriesEntry& entry) { return entry.time.has_value(); };
  if (std::all_of(entries.begin(), entries.end(), hasTime)) {
    std::stable_sort(entries.begin(), entries.end(), [](auto& a, auto& b) { return a.time < b.time; });
  } else if (std::any_of(entries.begin(), entries.end(), hasTime)) {
    monitor.warn(path + ": not every file has a time, so the times that the files hold are used");
    for (SeriesEntry& entry : entries) entry.time.reset();
  }
  return entries;
}

}  // namespace myriad
