#pragma once

#include "Readers/Writers/Output.h"

// The words of a row. Numbers have the fewest digits that read back the same, whatever the locale.
namespace myriad {

std::string printed(double value);
std::string printed(Vec3d vector);

/// A name as one word that no reader takes for a comment, a quote or a separator.
std::string asWord(std::string_view name);

/// Appends one or more words, each followed by a space.
using Field = RowPrinter;

/// Whole numbers stay whole unless they are scaled.
Field numberField(int array, int component = 0, double scale = 1);
/// The name of the value, where the array has one, else its number.
Field nameField(const OutputFrame& frame, int array);
/// "X" for no element.
Field symbolField(int array);
/// The positions if there is no `array`.
Field vectorField(std::optional<int> array, const Affine& map = {});

RowPrinter joinFields(std::vector<Field> fields);

/// Whether it is better written by the names of its values. Those of `structure` have published numbers.
bool isNamed(const Column& array);

}  // namespace myriad
