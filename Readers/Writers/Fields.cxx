#include "Readers/Writers/Fields.h"

#include <charconv>

#include "Core/Base/Elements.h"
#include "Core/Base/Text.h"

namespace myriad {
namespace {

template <class Number>
void appendNumber(Number value, std::string& text) {
  char digits[32];
  text.append(digits, std::to_chars(digits, digits + sizeof(digits), value).ptr);
  text += ' ';
}

void appendReal(double value, ValueType type, std::string& text) {
  type == ValueType::Float32 ? appendNumber(static_cast<float>(value), text) : appendNumber(value, text);
}

}  // namespace

std::string printed(double value) {
  std::string text;
  appendNumber(value + 0.0, text);  // no negative zero
  text.pop_back();
  return text;
}

std::string printed(Vec3d vector) {
  return printed(vector.x) + " " + printed(vector.y) + " " + printed(vector.z);
}

std::string asWord(std::string_view name) {
  std::string word(trimmed(name));
  std::replace_if(
      word.begin(), word.end(),
      [](char c) { return !isInk(c) || c == '#' || c == '"' || c == ':' || c == '='; }, '_');
  if (!word.empty() && word[0] == '\'') word[0] = '_';
  return word.empty() ? "none" : word;
}

Field numberField(int array, int component, double scale) {
  return [=](const OutputRows& rows, std::size_t i, std::string& text) {
    const ArrayView& values = rows.arrays[array];
    if (scale != 1) return appendReal(scale * values.at(i, component), values.type, text);
    values.visit([&](const auto* typed) { appendNumber(typed[i * values.components + component], text); });
  };
}

Field nameField(const OutputFrame& frame, int array) {
  std::vector<std::string> words;
  for (const std::string& name : frame.arrays[array].valueNames) words.push_back(asWord(name) + ' ');
  return [array, words](const OutputRows& rows, std::size_t i, std::string& text) {
    const double value = rows.arrays[array].at(i);
    value >= 0 && value < static_cast<double>(words.size())
        ? void(text += words[static_cast<std::size_t>(value)])
        : appendNumber(value, text);
  };
}

Field symbolField(int array) {
  return [array](const OutputRows& rows, std::size_t i, std::string& text) {
    const double element = rows.arrays[array].at(i);
    (text += element >= 1 && element < kElements ? symbolOf(static_cast<int>(element)) : "X") += ' ';
  };
}

Field vectorField(std::optional<int> array, const Affine& map) {
  return [=](const OutputRows& rows, std::size_t i, std::string& text) {
    const ArrayView& values = array ? rows.arrays[*array] : rows.positions;
    const Vec3d vector = array ? map.direction(values.vectorAt(i)) : map.point(values.vectorAt(i));
    for (int axis = 0; axis < 3; ++axis) appendReal(vector[axis], values.type, text);
  };
}

RowPrinter joinFields(std::vector<Field> fields) {
  return [fields = std::move(fields)](const OutputRows& rows, std::size_t i, std::string& text) {
    for (const Field& field : fields) field(rows, i, text);
    text.back() = '\n';
  };
}

bool isNamed(const Column& array) {
  return !array.valueNames.empty() && array.components == 1 && array.name != "structure";
}

}  // namespace myriad
