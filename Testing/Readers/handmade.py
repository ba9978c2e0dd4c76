"""Samples written from the formats' descriptions: (name, bytes, the frames' values, times or None)."""

import struct

import numpy as np

POINTS = np.array([[0.5, 1.25, -2], [3, 4.5, 5.75], [-6.25, 7, 8], [9.5, -1, 0.125]])
BOX = np.array([[10.0, 0, 0], [2, 11, 0], [-1, 3, 12]])


def imd(letter):
    head = f"#F {letter} 1 1 1 3 3 1\n#C number type mass x y z vx vy vz Epot\n"
    head += "".join(f"#{axis} {x} {y} {z}\n" for axis, (x, y, z) in zip("XYZ", BOX)) + "## a comment\n#E\n"
    rows = [(7 + i, i % 2, 63.5, *point, *-point, -3.5 - i) for i, point in enumerate(POINTS)]
    packing = {"B": ">2i8d", "b": ">2i8f", "L": "<2i8d", "l": "<2i8f"}.get(letter)
    body = b"".join(
        struct.pack(packing, *row) if packing else (" ".join(map(str, row)) + "\n").encode() for row in rows
    )
    values = dict(
        position=POINTS,
        velocity=-POINTS,
        id=[7, 8, 9, 10],
        type=[0, 1, 0, 1],
        mass=[63.5] * 4,
        Epot=[-3.5, -4.5, -5.5, -6.5],
        cell=BOX,
    )
    kind = {"A": "text", "B": "big-double", "b": "big-float", "L": "little-double", "l": "little-float"}[
        letter
    ]
    return f"{kind}.imd", head.encode() + body, [values], None


def mmpld(name, version, timed, lists, values):
    """Each list is its bytes up to the count, and its records."""
    frames = []
    for time in 0.5, 2.0:
        frame = struct.pack("<f", time) * timed + struct.pack("<I", len(lists))
        for head, records in lists:
            frame += head + struct.pack("<Q", len(records)) + bytes(24 * (version == 103)) + b"".join(records)
            frame += struct.pack("<IQ3x", 1, 3) * (version == 101)
        frames.append(frame)
    offsets = np.cumsum([84] + [len(frame) for frame in frames])
    head = struct.pack("<6sHI12f3Q", b"MMPLD", version, 2, *[-7, -7, -7, 10, 10, 10] * 2, *offsets)
    return name, head + b"".join(frames), [dict(values, position=POINTS)] * 2, [0.5, 2] if timed else None


def mmplds():
    def records(packing, points, *rest):
        return [struct.pack(packing, *point, *rest) for point in points]

    mixed = [
        (struct.pack("<2Bf4B", 1, 0, 1.5, 255, 0, 51, 255), records("<3f", POINTS[:1])),
        (struct.pack("<2B", 2, 1), records("<4f3B", POINTS[1:], 0.25, 1, 2, 3)),
    ]
    values = dict(radius=[1.5, 0.25, 0.25, 0.25], type=[0, 1, 1, 1], color=[[255, 0, 51]] + [[1, 2, 3]] * 3)
    for version, timed in (100, False), (101, False), (102, True), (103, False):
        yield mmpld(f"lists-{version}.mmpld", version, timed, mixed, values)
    yield mmpld(
        "deep.mmpld",
        103,
        True,
        [(struct.pack("<2Bf", 4, 6, 2), records("<3d4H", POINTS, 65535, 0, 13107, 0))],
        dict(color=[[1, 0, 0.2, 0]] * 4, radius=[2] * 4),
    )
    yield mmpld(
        "intensity.mmpld",
        102,
        True,
        [(struct.pack("<2B3f", 1, 3, 2, 0, 1), records("<4f", POINTS, 0.75))],
        dict(intensity=[0.75] * 4),
    )


def dcd(name, order, marker, version, six, cell):
    """The second atom is fixed, and the header's count of frames is wrong."""

    def record(packing, *values):
        body = struct.pack(order + packing, *values)
        return struct.pack(order + marker, len(body)) + body + struct.pack(order + marker, len(body))

    content = record("4s9if10i", b"CORD", 99, 10, 10, 0, 0, 0, 0, 0, 1, 2.0, 1, *[0] * 8, version)
    content += record("i80s", 1, b"title") + record("i", 4) + record("3i", 1, 3, 4)
    frames = [POINTS + np.array([[step], [0], [step], [step]]) for step in range(3)]
    for step, points in enumerate(frames):
        stored = points[[0, 2, 3]] if step else points
        content += record("6d", *six) + b"".join(record(f"{len(stored)}f", *axis) for axis in stored.T)
    return (
        name,
        content,
        [dict(position=points, cell=cell) for points in frames],
        np.array([20, 40, 60]) * 0.04888821,
    )


def old_binary_dump():
    rows = b"".join(struct.pack("<5d", i + 1, 1, *point) for i, point in enumerate(POINTS))
    content = struct.pack("<2q7i6d2i", 5, 4, *[0] * 7, *[-7, 10] * 3, 5, 2)
    content += struct.pack("<i", 5) + rows[:40] + struct.pack("<i", 15) + rows[40:]
    return "unnamed.bin", content, [dict(position=POINTS, id=[1, 2, 3, 4])], [5]


def general_triclinic_dump():
    text = "ITEM: TIMESTEP\n3\nITEM: NUMBER OF ATOMS\n4\nITEM: BOX BOUNDS abc origin pp pp pp\n"
    cell, origin = BOX[::-1], np.array([1, -2, 3])
    text += "".join(f"{x} {y} {z} {corner}\n" for (x, y, z), corner in zip(cell, origin))
    text += "ITEM: ATOMS typelabel xs ys zs\n"
    text += "".join(f"{label} {x} {y} {z}\n" for label, (x, y, z) in zip("BABA", POINTS / 16))
    values = dict(position=origin + POINTS / 16 @ cell, cell=cell, cell_origin=[origin], type=list("BABA"))
    return "general.lammpstrj", text.encode(), [values], [3]


def labelled_data():
    text = (
        "labels\n\n4 atoms\n2 atom types\n1 bonds\n"
        + "".join(f"{x} {y} {z} {name}vec\n" for name, (x, y, z) in zip("abc", BOX))
        + "1 2 3 abc origin\n"
    )
    text += (
        "\nAtom Type Labels\n\n1 ow\n2 hw\n\nMasses\n\now 15.999\nhw 1.008\n\nAtoms\n\n# no style is named\n"
    )
    text += "".join(
        f"{40 - 10 * i} 5 {label} {x} {y} {z} # atom\n"
        for i, (label, (x, y, z)) in enumerate(zip(["hw", "1", "2", "ow"], POINTS))
    )
    text += (
        "\nVelocities\n\n" + "".join(f"{10 * i} {i} 0 0\n" for i in range(1, 5)) + "\nBonds\n\n1 oh 10 40\n"
    )
    values = dict(
        position=POINTS,
        type=["hw", "ow", "hw", "ow"],
        element=[1, 8, 1, 8],
        molecule=[5] * 4,
        cell=BOX,
        velocity=[[i, 0, 0] for i in (4, 3, 2, 1)],
        bonds=[[0, 3]],
        cell_origin=[[1, 2, 3]],
    )
    return "labelled.data", text.encode(), [values], None


def mmcif(name, separator):
    text = "data_test\n_struct.title\n;a title\nloop_\n;\n"
    text += "".join(f"_cell.length_{axis} {10 + i}.0(2)\n" for i, axis in enumerate("abc"))
    text += "_cell.angle_alpha 90\n_cell.angle_beta 90\n_cell.angle_gamma 90\nloop_\n"
    tags = "id type_symbol label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z"
    text += "".join(f"_atom_site.{tag}\n" for tag in tags.split() + ["pdbx_PDB_model_num"])
    atoms = ['1 O "O5\'" DA A 1', "2 C 'C 1' DA A 1", "3 ZN ZN ZN BB .", "4 P P DA A 1"]
    for model in 1, 2:
        text += "".join(
            f"{atom}{separator}{x} {y} {z} {model}\n" for atom, (x, y, z) in zip(atoms, model * POINTS)
        )
    frames = [
        dict(
            position=model * POINTS,
            element=[8, 6, 30, 15],
            name=["O5'", "C 1", "ZN", "P"],
            chain=["A", "A", "BB", "A"],
            residue=[1, 1, 0, 1],
            cell=np.diag([10, 11, 12]),
        )
        for model in (1, 2)
    ]
    return name, (text + "#\n_exptl.method none\n").encode(), frames, None


def psf():
    atoms = [("ALA", "CA", 12.011), ("ALA", "HA", 3.024), ("CAL", "CAL", 40.08), ("SOD", "SOD", 22.98977)]
    text = "PSF EXT\n\n  1 !NTITLE\n* title\n\n  4 !NATOM\n"
    text += "".join(
        f"{i + 1} SEG {i} {residue} {name} T{i} 0.5 {mass} 0\n"
        for i, (residue, name, mass) in enumerate(atoms)
    )
    return "ions.psf", (text + "\n  2 !NBOND: bonds\n  1  2  3  4\n\n  0 !NTHETA\n").encode(), [], None


def samples():
    tilted = [[10, 0, 0], [5.5, 11 * 0.75**0.5, 0], [0, 0, 12]]
    yield from map(imd, "ABbLl")
    yield from mmplds()
    yield dcd("big-angles.dcd", ">", "i", 24, [10, 60, 11, 90, 90, 12], tilted)
    yield dcd("long-cosines.dcd", "<", "q", 24, [10, 0.5, 11, 0, 0, 12], tilted)
    yield dcd(
        "matrix.dcd", "<", "i", 36, [10, 0.5, 11, -1, 2, 12], [[10, 0.5, -1], [0.5, 11, 2], [-1, 2, 12]]
    )
    yield from (old_binary_dump(), general_triclinic_dump(), labelled_data(), psf())
    yield from (mmcif("plain.cif", " "), mmcif("wrapped.cif", "\n"))
