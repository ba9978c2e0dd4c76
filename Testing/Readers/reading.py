"""What the reader's tests share: the samples, a scratch folder, and ways to read and to judge files."""

import pathlib
import tempfile
import unittest

import numpy as np
from paraview import simple as pv

import support
from outputs import contents

SAMPLES = pathlib.Path(__file__).resolve().parent / "Samples"


def expectations():
    """For each sample: its times, and its frames as other programs see them."""
    stored, result = np.load(SAMPLES.parent / "expected.npz"), {}
    for key in stored.files:
        name, *place = key.split("|")
        times = stored[f"{name}|times"]
        if place != ["times"]:
            frames = result.setdefault(name, (times, [{} for _ in times]))[1]
            frames[int(place[0])][place[1]] = stored[key]
    return result


def open_files(paths, **properties):
    paths = paths if isinstance(paths, list) else [paths]
    # Several samples share a stem.
    reader = pv.MyriadReader(FileName=[str(path) for path in paths], **{"FindTopology": 0, **properties})
    reader.UpdatePipelineInformation()
    return reader


def times_of(reader):
    times = reader.SMProxy.GetProperty("TimestepValues")
    return [times.GetElement(i) for i in range(times.GetNumberOfElements())] or [0]


def frame_at(reader, time):
    reader.UpdatePipeline(float(time))
    return contents(support.output(reader))


class Reading:
    """All frames of some files, read from the last to the first, and what ParaView said meanwhile."""

    def __init__(self, paths, **properties):
        with support.messages() as said:
            reader = open_files(paths, **properties)
            self.times = times_of(reader)
            self.frames = [frame_at(reader, time) for time in reversed(self.times)][::-1]
            self.said = said()
        pv.Delete(reader)


def dump(rows, columns="id type x y z", step=0, count=None):
    return (
        f"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n{len(rows) if count is None else count}\n"
        f"ITEM: BOX BOUNDS pp pp pp\n0 10\n0 10\n0 10\nITEM: ATOMS {columns}\n"
        + "".join(f"{r}\n" for r in rows)
    )


class ReaderTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="données [1] ")
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def read(self, paths, **properties):
        reading = Reading(paths, **properties)
        self.assertEqual(reading.said, "")
        return reading

    def assert_same_frames(self, frames, wanted):
        self.assertEqual(len(frames), len(wanted))
        for frame, other in zip(frames, wanted):
            self.assertEqual(sorted(frame), sorted(other))
            for key in frame:
                np.testing.assert_array_equal(frame[key], other[key], key)

    def assert_refused(self, path, *phrases, **properties):
        reading = Reading(path, **properties)
        self.assertEqual(reading.said.count("ERROR"), 1, reading.said)
        for phrase in path.name, *phrases:
            self.assertIn(phrase, reading.said)
        self.assertEqual(reading.frames[-1], {})
