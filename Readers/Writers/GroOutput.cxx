// GROMACS's coordinate file, in nanometres from the cell's corner.
#include <charconv>

#include "Readers/Writers/Fields.h"
#include "Readers/Writers/UprightCell.h"

namespace myriad {
namespace {

constexpr std::int64_t kGroNumberLimit = 100000;

void appendToTheRight(std::string_view word, std::size_t width, std::string& text) {
  text.append(width - std::min(width, word.size()), ' ') += word.substr(0, width);
}

void appendGroReal(double angstroms, std::size_t width, int decimals, std::string& text) {
  char digits[32];
  const auto end = std::to_chars(digits, digits + width, angstroms / kAngstromsPerNanometre,
                                 std::chars_format::fixed, decimals);
  if (end.ec != std::errc() || !std::isfinite(angstroms))
    throw std::runtime_error("the columns of GRO cannot hold the value " +
                             printed(angstroms / kAngstromsPerNanometre));
  appendToTheRight({digits, static_cast<std::size_t>(end.ptr - digits)}, width, text);
}

/// The first of these arrays that there is.
Field groNameField(const OutputFrame& frame, std::initializer_list<const char*> names,
                   const std::string& otherwise) {
  for (const std::string_view name : names) {
    if (const auto array = frame.find(name))
      return name == "element" ? symbolField(*array) : nameField(frame, *array);
  }
  return [otherwise](const OutputRows&, std::size_t, std::string& text) { text += otherwise + ' '; };
}

std::string groBox(const Cell& cell) {
  const auto& [a, b, c] = cell.vectors;
  std::vector<double> values{a.x, b.y, c.z, 0, 0, b.x, 0, c.x, c.y};
  values.resize(b.x == 0 && c.x == 0 && c.y == 0 ? 3 : 9);
  std::string text;
  for (const double value : values) appendGroReal(value, 12, 5, text += ' ');
  return text + "\n";
}

FrameText describeGro(const OutputFrame& frame, const Warn& warn) {
  const UprightCell upright(frame, warn);
  const Affine place{{upright.turn.rows[0], upright.turn.rows[1], upright.turn.rows[2]},
                     frame.cell ? upright.cell.origin * -1 : Vec3d{}};
  const Field residueName = groNameField(frame, {"residue_name"}, "UNK"),
              name = groNameField(frame, {"name", "element", "type"}, "X");
  const std::optional<int> residue = frame.find("residue") ? frame.find("residue") : frame.find("molecule"),
                           velocity = frame.find("velocity", 3);
  const auto printRow = [=](const OutputRows& rows, std::size_t i, std::string& text) {
    const double number = residue ? std::fmod(rows.arrays[*residue].at(i), kGroNumberLimit) : 1;
    appendToTheRight(std::to_string(std::isnan(number) ? 0 : std::lround(number)), 5, text);
    std::string word;
    residueName(rows, i, word);
    word.resize(5, ' ');
    text += word;
    word.clear();
    name(rows, i, word);
    appendToTheRight(word.substr(0, word.size() - 1), 5, text);
    appendToTheRight(std::to_string((rows.first + i + 1) % kGroNumberLimit), 5, text);
    const Vec3d point = place.point(rows.positions.vectorAt(i)),
                speed = velocity ? place.direction(rows.arrays[*velocity].vectorAt(i)) : Vec3d{};
    for (int axis = 0; axis < 3; ++axis) appendGroReal(point[axis], 8, 3, text);
    for (int axis = 0; velocity && axis < 3; ++axis) appendGroReal(speed[axis], 8, 4, text);
    text += '\n';
  };
  const std::string time = frame.stamp.time ? " t= " + printed(*frame.stamp.time) : "";
  const std::string step = frame.stamp.step ? " step= " + std::to_string(*frame.stamp.step) : "";
  return {"Written by Myriad" + time + step + "\n" + std::to_string(frame.count) + "\n", printRow,
          groBox(frame.cell ? upright.cell : Cell{})};
}

}  // namespace

extern const OutputFormat kGroOutput{"gro", describeGro};

}  // namespace myriad
