#include "Readers/Formats/XyzComment.h"

namespace myriad {
namespace {

std::string takeValue(std::string_view& text) {
  constexpr std::string_view kOpeners = "\"'{[", kClosers = "\"'}]";
  const std::size_t kind = kOpeners.find(text[0]);
  std::size_t end = 1;
  for (int depth = 1; kind != text.npos && end < text.size() && depth > 0; ++end) {
    depth += text[end] == kClosers[kind] ? -1 : text[end] == kOpeners[kind];
    end += text[end] == '\\';
  }
  while (kind == text.npos && end < text.size() && isInk(text[end]) && text[end] != '=') ++end;
  std::string value(text.substr(0, end));
  text = trimmed(slice(text, end, text.npos));
  // Commas separate in brackets and end values in CP2K's comments; elsewhere they may be decimal.
  const bool bracketed = value[0] == '[';
  if (value.back() == ',') value.pop_back();
  const auto isPunctuation = [&](char c) {
    return std::string_view("\"'{}[]").find(c) != text.npos || (bracketed && c == ',');
  };
  std::replace_if(value.begin(), value.end(), isPunctuation, ' ');
  return std::string(trimmed(value));
}

/// Commas part the values, unless they are the decimal marks of three or nine numbers.
std::vector<std::string> listedValues(std::string text) {
  Words words = splitWords(text);
  for (std::string_view& word : words) word.remove_suffix(word.size() > 1 && word.back() == ',');
  if ((words.size() != 3 && words.size() != 9) || !std::all_of(words.begin(), words.end(), toReal)) {
    std::replace(text.begin(), text.end(), ',', ' ');
    words = splitWords(text);
  }
  return {words.begin(), words.end()};
}

}  // namespace

XyzComment::XyzComment(std::string_view line) {
  for (line = trimmed(line); !line.empty();) {
    std::string key = lowerCase(takeValue(line));
    if (startsWith(line, "=")) {
      line = trimmed(line.substr(1));
    } else if (key == "timestep:" || key == "time:") {  // as LAMMPS writes them
      key.pop_back();
    } else {
      continue;
    }
    if (!line.empty()) pairs_.emplace(key, takeValue(line));
  }
}

std::string XyzComment::valueOf(std::initializer_list<const char*> keys) const {
  for (const char* key : keys) {
    if (const auto found = pairs_.find(key); found != pairs_.end()) return found->second;
  }
  return {};
}

FrameStamp XyzComment::stamp() const {
  return {toReal(valueOf({"time"})), toInteger(valueOf({"timestep", "step", "i"}))};
}

std::optional<Cell> XyzComment::cell(const LineReader& lines) const {
  const std::string lattice = valueOf({"lattice"});
  const auto numbers = listedValues(lattice), corner = listedValues(valueOf({"origin"})),
             flags = listedValues(lowerCase(valueOf({"pbc"})));
  const std::size_t numeric = std::count_if(numbers.begin(), numbers.end(), toReal);
  if (numeric < 3 || (numeric < numbers.size() && numbers.size() < 9)) return std::nullopt;
  if (numbers.size() != 9 && numbers.size() != 3)
    lines.fail("Lattice needs nine numbers, not " + excerpt(lattice));
  double rows[9] = {};
  for (std::size_t i = 0; i < numbers.size(); ++i)
    rows[numbers.size() == 3 ? 4 * i : i] = lines.real(numbers[i], "Lattice");
  std::optional<Cell> cell = Cell::fromRows(rows);
  const bool hasCorner = corner.size() == 3 && std::any_of(corner.begin(), corner.end(), toReal);
  for (int axis = 0; cell && axis < 3; ++axis) {
    if (hasCorner) cell->origin[axis] = lines.real(corner[axis], "Origin");
    if (flags.size() == 3) cell->periodic[axis] = flags[axis][0] == 't' || flags[axis][0] == '1';
  }
  return cell;
}

std::string XyzComment::properties() const {
  std::string value = valueOf({"properties"});
  std::replace(value.begin(), value.end(), ':', ' ');
  const Words parts = splitWords(value);
  for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
    if (parts[i].size() == 1 && isLetter(parts[i][0]) && toInteger(parts[i + 1])) return value;
  }
  return {};
}

}  // namespace myriad
