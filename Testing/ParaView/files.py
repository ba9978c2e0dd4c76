"""Small input files for tests, and Myriad's commands."""

import os
import subprocess

import numpy as np


def write_dump(path, frames, side=30.0):
    """Each frame maps column names to values, and `position` to triples."""
    with open(path, "w") as file:
        for step, frame in enumerate(frames):
            names = " ".join("x y z" if name == "position" else name for name in frame)
            rows = np.column_stack(list(frame.values()))
            file.write(
                f"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n{len(rows)}\nITEM: BOX BOUNDS pp pp pp\n"
                + f"{-side} {side}\n" * 3
                + f"ITEM: ATOMS {names}\n"
            )
            np.savetxt(file, rows, "%.6g")
    return path


def outside_mpi():
    """Even one pvbatch is an MPI job, and a child with its variables takes itself for part of it."""
    return {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(
            ("OMPI_MCA_ess", "OMPI_MCA_orte", "OMPI_MCA_pmix", "OMPI_APP", "PMIX_", "ORTE_")
        )
    }


def command(name, *arguments, env=(), **options):
    return subprocess.run(
        [os.path.join(os.environ["MYRIAD_BIN"], name), *map(str, arguments)],
        text=True,
        capture_output=True,
        env={**outside_mpi(), **dict(env)},
        **options,
    )
