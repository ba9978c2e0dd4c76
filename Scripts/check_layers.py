"""Fails on an include that points the wrong way. Usage: check_layers.py FILE..."""

import posixpath
import re
import sys
from collections.abc import Iterator

# A folder includes only itself and those before it.
LAYERS = """
    Shaders Core/Base Core/Bricks Core/Density Core/Store Core/Neighbors Core/Analysis Core/Scene Core/Cpu
    Core/Volume Core/Sampling Data Data/Parallel Readers/IO Readers/Formats Readers/Frames Readers/Store
    Readers/Writers Readers Filters Representations/Passes Representations/Mappers Representations
    Representations/Defaults Plugin
""".split()
WITHOUT_VTK = ("Core/", "Readers/")  # the folders below these


def layer_of(path: str) -> str:
    return "Shaders" if path.startswith("Shaders/") else posixpath.dirname(path)


def fault_in(layer: str, header: str) -> str:
    if header.startswith("vtk") and layer.startswith(WITHOUT_VTK):
        return "this folder must not depend on VTK"
    if re.match(r"vtk(MultiProcessController|MPI)", header) and layer != "Data/Parallel":
        return "only Data/Parallel knows the MPI controller"
    other = layer_of(header)
    if other in LAYERS and LAYERS.index(other) > LAYERS.index(layer):
        return f"{other} builds on {layer}"
    return ""


def faults_of(path: str, homes: dict[str, str]) -> Iterator[str]:
    layer = layer_of(path)
    if layer not in LAYERS:
        yield f"{path}: its folder is not among the layers in {sys.argv[0]}"
        return
    with open(path, encoding="utf-8") as file:
        for number, line in enumerate(file, 1):
            match = re.match(r'\s*#\s*include\s*[<"]([^>"]+)', line)
            fault = match and (fault_in(layer, match[1]) or fault_in(layer, homes.get(match[1], "")))
            if match and fault:
                yield f"{path}:{number}: includes {match[1]}, but {fault}"


def main(paths: list[str]) -> int:
    # VTK classes are included by their bare names.
    homes = {posixpath.basename(path): path for path in paths}
    faults = [fault for path in paths for fault in faults_of(path, homes)]
    print(*faults, sep="\n", end="\n" if faults else "")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
