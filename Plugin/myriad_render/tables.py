"""An analysis's tables, frame after frame in one CSV file."""

import csv
from typing import Any

from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy


def columns_of(table: Any) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    for array in map(table.GetColumn, range(table.GetNumberOfColumns())):
        name = array.GetName()
        if array.IsA("vtkStringArray"):
            columns[name] = [array.GetValue(row) for row in range(array.GetNumberOfValues())]
        elif array.GetNumberOfComponents() == 3:
            columns.update(zip((f"{name}_{axis}" for axis in "xyz"), vtk_to_numpy(array).T.tolist()))
        else:
            columns[name] = vtk_to_numpy(array).tolist()
    return columns


class Tables:
    """`frames` maps the times of those that are drawn to their numbers."""

    def __init__(self, analysis: Any, frames: dict[float, int]) -> None:
        self.analysis, self.waiting = analysis, dict(frames)
        self.tables: list[tuple[int, float, Any]] = []

    def see(self, time: float) -> None:
        """Call it when the frame has been drawn, and its table is at hand."""
        if self.analysis is not None and time in self.waiting:
            self.analysis.UpdatePipeline(time)
            fetched = pv.servermanager.Fetch(self.analysis, idx=1)
            table = fetched.NewInstance()
            table.ShallowCopy(fetched)
            self.tables.append((self.waiting.pop(time), time, table))

    def save(self, path: str) -> None:
        """A type that a frame lacks leaves its columns empty there."""
        names = dict.fromkeys(name for _, _, table in self.tables for name in columns_of(table))
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(["frame", "time", *names])
            for frame, time, table in self.tables:
                columns, blank = columns_of(table), [""] * table.GetNumberOfRows()
                writer.writerows(
                    (frame, time, *row) for row in zip(*(columns.get(name, blank) for name in names))
                )
