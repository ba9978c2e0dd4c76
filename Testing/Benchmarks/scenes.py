"""Benchmark data, as MMPLD files that are written a layer at a time. Touching atoms have radius 0.5."""

import os
import struct

import numpy as np

RADIUS = 0.5
BASIS = np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]], np.float32) / 2


def crystal(count, rng):
    """An fcc cube with thermal noise."""
    cells = round((count / 4) ** (1 / 3))
    layer = (np.indices((cells, cells, 1), np.float32).reshape(3, -1, 1).transpose(1, 2, 0) + BASIS).reshape(
        -1, 3
    )
    for z in range(cells):
        yield (layer + np.float32([0, 0, z])) * np.float32(2**0.5) + rng.random(
            layer.shape, np.float32
        ) * np.float32(0.1)


def porous(count, rng):
    """A crystal of which pores of many sizes, and a crack, have taken about a third."""
    side = (1.5 * count / 4) ** (1 / 3) * 2**0.5
    shapes = np.random.default_rng(0)
    pores = np.column_stack(
        [shapes.uniform(0, side, (260, 3)), side * shapes.uniform(0.03, 0.105, 260)]
    ).astype(np.float32)
    for layer in crystal(1.5 * count, rng):
        cells = round((len(layer) / 4) ** 0.5)
        grid = layer.reshape(cells, cells, 4, 3)
        kept = np.abs(grid[..., 0] - side / 2) > 0.06 * (grid[..., 1] - side / 3)
        for pore in pores[np.abs(pores[:, 2] - layer[0, 2]) < pores[:, 3] + 2]:
            low, high = (
                np.maximum((pore[:2] + way * (pore[3] + 2)) / 2**0.5, 0).astype(int) for way in (-1, 1)
            )
            near = slice(low[0], high[0]), slice(low[1], high[1])
            offsets = grid[near] - pore[:3]
            kept[near] &= np.einsum("...i,...i", offsets, offsets) > pore[3] ** 2
        yield grid[kept]


def scattered(filled):
    def generate(count, rng):
        side = (count * 4 / 3 * np.pi * RADIUS**3 / filled) ** (1 / 3)
        for first in range(0, int(count), 10**6):
            yield rng.random((min(10**6, int(count) - first), 3), np.float32) * np.float32(side)

    return generate


def shuffled(count, rng):
    yield rng.permutation(np.concatenate(list(crystal(count, rng))))


KINDS = {
    "crystal": crystal,
    "porous": porous,
    "liquid": scattered(0.4),
    "gas": scattered(0.001),
    "shuffled": shuffled,
}


def write(folder, kind, count, frames=1):
    """Returns the file's path; a file that is there already is kept."""
    path = os.path.join(folder, f"{kind}-{count:.0e}-{frames}.mmpld")
    if os.path.exists(path):
        return path
    rng, offsets, table = np.random.default_rng(1), [], 60
    with open(path + ".part", "wb") as file:
        file.write(struct.pack("<6sHI12f", b"MMPLD", 102, frames, *[0] * 12) + bytes(8 * (frames + 1)))
        for frame in range(frames):
            offsets.append(file.tell())
            file.write(struct.pack("<fIBBf4BQ", frame, 1, 1, 0, RADIUS, 200, 200, 200, 255, 0))
            start = file.tell()
            for layer in KINDS[kind](count, rng):
                file.write(layer.tobytes())
            os.pwrite(
                file.flush() or file.fileno(), struct.pack("<Q", (file.tell() - start) // 12), start - 8
            )
        offsets.append(file.tell())
        file.seek(table)
        file.write(struct.pack(f"<{frames + 1}Q", *offsets))
    os.rename(path + ".part", path)
    return path


def write_dump(folder, count, frames=2):
    """A periodic, warm crystal as a binary LAMMPS dump, with a molecule for each four atoms. It drifts."""
    path, cells = os.path.join(folder, f"periodic-{count:.0e}-{frames}.bin"), round((count / 4) ** (1 / 3))
    if os.path.exists(path):
        return path
    side, columns, rng = cells * 2**0.5, b"id mol type x y z", np.random.default_rng(1)
    with open(path + ".part", "wb") as file:
        for frame in range(frames):
            file.write(struct.pack("<q10s2i2q7i", -10, b"DUMPCUSTOM", 1, 2, frame, 4 * cells**3, *[0] * 7))
            file.write(struct.pack("<6d2ibi", *[0, side] * 3, 6, 0, 0, len(columns)) + columns)
            file.write(struct.pack("<i", cells))
            for z, layer in enumerate(crystal(count, rng)):
                rows = z * len(layer) + np.arange(len(layer))
                table = np.column_stack([rows + 1, rows // 4 + 1, rows % 2 + 1, (layer - 0.2 * frame) % side])
                file.write(struct.pack("<i", table.size) + table.tobytes())
    os.rename(path + ".part", path)
    return path
