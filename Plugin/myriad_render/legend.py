"""Legends, in a strip of their own at the right of the picture."""

import math
from typing import Any

from paraview import simple as pv

LETTER_WIDTH, ROW_HEIGHT = 0.65, 1.7  # in font sizes
MOST_HEIGHT, MOST_WIDTH = 0.86, 0.45  # of the picture
LEAST_FONT = 6


def add_bar(table: Any, view: Any, size: list[int], font: int, left: float, length: float, title: str) -> Any:
    """`left` is in pixels, and `length` is a share of the height."""
    bar = pv.GetScalarBar(table, view)
    bar.Visibility, bar.Title, bar.HorizontalTitle, bar.TitleJustification = 1, title, 1, "Left"
    bar.AutoOrient, bar.Orientation, bar.WindowLocation = 0, "Vertical", "Any Location"
    bar.TitleFontSize = bar.LabelFontSize = bar.ScalarBarThickness = font
    bar.Position, bar.ScalarBarLength = [left / size[0], 0.48 - length / 2], length
    return bar


def column_width(labels: list[str], font: int) -> float:
    return font * (3.5 + LETTER_WIDTH * max(map(len, labels), default=0))


def lay_out(labels: list[str], size: list[int], font: int) -> tuple[int, int]:
    """The largest font, and the rows of a column, with which all the labels fit."""
    for font in range(font, LEAST_FONT - 1, -1):
        columns = math.ceil(len(labels) / max(1, int(MOST_HEIGHT * size[1] / (ROW_HEIGHT * font))))
        if columns * column_width(labels, font) <= MOST_WIDTH * size[0]:
            break
    return font, math.ceil(len(labels) / columns)


def add_categories(table: Any, view: Any, size: list[int], font: int, title: str) -> float:
    """ParaView's legend is one column, so each further one takes a colour map of its own."""
    pairs, colors = list(table.Annotations), list(table.IndexedColors)
    entries = [(pairs[2 * i: 2 * i + 2], colors[3 * i: 3 * i + 3]) for i in range(len(pairs) // 2)]
    entries.sort(key=lambda entry: float(entry[0][0]))
    font, rows = lay_out(pairs[1::2], size, font)
    step, columns = column_width(pairs[1::2], font), math.ceil(len(entries) / rows)
    width = max(columns * step, font * (2 + LETTER_WIDTH * len(title)))
    for index in range(columns):
        shown = entries[index * rows: (index + 1) * rows]
        part = pv.GetColorTransferFunction(f"{title} legend {index}", InterpretValuesAsCategories=1)
        # Without the space, the line that leads to a number reads as a minus.
        part.Annotations = [text for (value, name), _ in shown for text in (value, "  " + name)]
        part.IndexedColors = [channel for _, color in shown for channel in color]
        row = ROW_HEIGHT * font / size[1]
        bar = add_bar(
            part, view, size, font, size[0] - width + index * step, row * len(shown), title * (index == 0)
        )
        bar.TextPosition = "Ticks left/bottom, annotations right/top"
        bar.ComponentTitle, bar.Position = "", [bar.Position[0], 0.48 + row * (rows / 2 - len(shown))]
    return width


def add_legend(display: Any, view: Any, size: list[int]) -> float:
    """Returns the share of the picture's width that it takes."""
    table, name, font = display.LookupTable, display.ColorArrayName[1], max(10, size[1] // 45)
    if table.InterpretValuesAsCategories and len(table.Annotations):
        width = add_categories(table, view, size, font, name)
    else:
        display.SetScalarBarVisibility(view, True)
        title = f"{name} {pv.GetScalarBar(table, view).ComponentTitle}".strip()
        width = max(column_width(["-1.23e+00"], font), font * (2 + LETTER_WIDTH * len(title)))
        add_bar(table, view, size, font, size[0] - width, 0.6, name).RangeLabelFormat = "%-#.3g"
    return min((width + font) / size[0], 0.8)
