"""myriad-pack, and stores in the pipeline and drawn from disk."""

import os
import resource
import signal
import subprocess
import tempfile
import time

import numpy as np
import support
from files import command, write_dump
from rendering import ViewTest, aim, assign, capture, crystal, share_wrong, show, statistic
from support import pv
from vtkmodules.util.numpy_support import vtk_to_numpy

PINNED = os.path.join(os.path.dirname(os.path.abspath(support.__file__)), "version1.myriad")


def by_id(reader, time=0):
    reader.UpdatePipeline(time)
    data = support.output(reader)
    arrays = {name: vtk_to_numpy(data.GetPointData().GetArray(name)) for name in reader.PointData.keys()}
    arrays["position"] = vtk_to_numpy(data.GetPoints().GetData())
    return {name: values[np.argsort(arrays["id"])] for name, values in arrays.items()}


def bytes_written(process):
    with open(f"/proc/{process}/io") as file:
        return int(dict(line.split(":") for line in file)["wchar"])


class StoreTest(ViewTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.folder, rng = cls.enterClassContext(
            tempfile.TemporaryDirectory(suffix=" é")
        ), np.random.default_rng(3)
        frames = []
        for hole in (6, 10, 14):
            centres = crystal(28 if hole == 6 else 20, rng)
            centres = rng.permutation(centres[np.linalg.norm(centres - [5, 5, 19], axis=1) > hole])
            frames.append(
                {
                    "id": np.arange(len(centres)) + 1,
                    "type": 1 + (centres[:, 0] > 3),
                    "position": centres,
                    "radius": rng.uniform(0.5, 0.6, len(centres)),
                    "mass": np.full(len(centres), 2.5),
                    "c_pe": centres[:, 1],
                }
            )
        cls.dump = write_dump(os.path.join(cls.folder, "run.lammpstrj"), frames)
        # So little memory that each frame goes through scratch files, in several parts.
        cls.store = cls.pack("run.myriad", "--memory", 2)

    @classmethod
    def pack(cls, name, *options):
        result = command("myriad-pack", cls.dump, os.path.join(cls.folder, name), *options)
        assert result.returncode == 0, result.stderr
        return os.path.join(cls.folder, name)


class Contents(StoreTest):
    def test_every_frame_and_array_comes_back(self):
        original = pv.MyriadReader(FileName=[self.dump])
        for path, error in ((self.store, 2e-4), (self.pack("exact.myriad", "--lossless"), 0)):
            packed = pv.OpenDataFile(path)
            self.assertEqual(list(packed.TimestepValues), [0, 1, 2])
            for step in (2, 0):
                found, expected = by_id(packed, step), by_id(original, step)
                self.assertEqual(found.keys(), expected.keys())
                for name in expected:
                    np.testing.assert_allclose(
                        found[name], expected[name], 0, error * (name == "position"), err_msg=name
                    )
            self.assertEqual(support.output(packed).GetFieldData().GetArray("cell").GetTuple(1), (0, 60, 0))

    def test_region_and_chosen_arrays(self):
        path = self.pack("few.myriad", "--arrays", "id", "--lossless")
        found = by_id(
            pv.MyriadReader(FileName=[path], StoreParticles="Region", StoreRegion=[-5, 9, 0, 30, -3, 3])
        )
        everything = by_id(pv.MyriadReader(FileName=[self.dump]))
        inside = ((everything["position"] >= [-5, 0, -3]) & (everything["position"] <= [9, 30, 3])).all(1)
        self.assertEqual(set(found), {"id", "position"})
        np.testing.assert_array_equal(found["id"], everything["id"][inside])

    def test_version_1_still_opens(self):
        reader = pv.MyriadReader(FileName=[PINNED])
        found = by_id(reader, 10)
        np.testing.assert_allclose(found["position"], [[0, 0, 0], [1.5, 0, 0], [0, 2, 1]], atol=1e-4)
        self.assertEqual(
            {name: list(found[name]) for name in ("id", "element", "radius", "mass")},
            {"id": [1, 2, 3], "element": [29, 8, 29], "radius": [0.5, 0.75, 1], "mass": [2, 2, 2]},
        )
        reader.StoreParticles = "None"
        self.addCleanup(assign, self.view, ViewTime=0)
        self.view.ViewTime = 10
        show(reader, self.view, ParticleShowCell=0)
        aim(self.view, (0, 0, 20))
        self.assertGreater(capture(self.view).any(-1).sum(), 1000)


class FromDisk(StoreTest):
    def on_disk(self, path=None, **settings):
        reader = pv.MyriadReader(FileName=[path or self.store], StoreParticles="None", **settings)
        aim(self.view, (50, 40, 110))
        return reader, show(reader, self.view)

    def test_tiny_budget_gives_the_picture_from_memory(self):
        pictures = []
        for make in (
            lambda: show(pv.MyriadReader(FileName=[self.dump]), self.view),
            lambda: self.on_disk(StoreMemory=0)[1],
        ):
            display = make()
            aim(self.view, (50, 40, 110))
            self.assertEqual(list(display.ColorArrayName), ["POINTS", "type"])
            pictures.append([capture(self.view) for _ in self.on_each_backend(display)])
            pv.ColorBy(display, ("POINTS", "c_pe"))
            display.RescaleTransferFunctionToDataRange(False, True)
            assign(
                display, ParticleOcclusionReach=9, ParticleRadiusScale=0.8, Opacity=0.9, ParticleBackend="CPU"
            )
            pictures[-1].append(capture(self.view))
            pv.Hide(display.Input, self.view)
        for in_memory, from_disk in zip(*pictures):
            self.assertLess(share_wrong(from_disk, in_memory, 4), 0.005)

    def test_filters_get_nothing_and_the_data_says_so(self):
        reader, _ = self.on_disk()
        self.assertEqual(reader.GetDataInformation().GetNumberOfCells(), 0)
        self.assertTrue(np.isnan(vtk_to_numpy(support.output(reader).GetPoints().GetData())).all())
        self.assertIn(
            "filters get none", support.output(reader).GetFieldData().GetAbstractArray("note").GetValue(0)
        )
        pv.Hide(reader, self.view)
        show(
            pv.Threshold(Input=reader, Scalars=["POINTS", "c_pe"], LowerThreshold=0, UpperThreshold=99),
            self.view,
            ParticleShowCell=0,
        )
        self.assertFalse(capture(self.view).any())

    def bytes_for_a_frame(self, display):
        before = statistic(display, "ParticleBytesRead")
        capture(self.view)
        return statistic(display, "ParticleBytesRead") - before

    def test_reads_neither_what_is_out_of_view_nor_what_is_hidden(self):
        cube = crystal(8, np.random.default_rng(4))
        rod = np.concatenate([cube + [0, 0, 8 * 2**0.5 * i] for i in range(100)])
        dump, store = (os.path.join(self.folder, name) for name in ("rod.dump", "rod.myriad"))
        self.assertEqual(command("myriad-pack", write_dump(dump, [{"position": rod}]), store).returncode, 0)

        def bytes_for(*camera, **settings):
            reader, display = self.on_disk(store)
            assign(display, ParticleRadius=0.75, **settings)
            aim(self.view, *camera)
            count = self.bytes_for_a_frame(display)
            pv.Delete(reader)
            return count

        end_on = (0, 0, -40), (0, 0, 0), 4.0
        everything = bytes_for(*end_on, ParticleCulling="None")
        self.assertEqual(everything, 6 * len(rod))
        self.assertTrue(0 < bytes_for(*end_on) < 0.5 * everything)
        self.assertTrue(0 < bytes_for((40, 0, 0), (0, 0, 0), 8.0, ParticleCulling="None") < 0.5 * everything)

    def test_reads_the_next_step_ahead(self):
        _, display = self.on_disk()
        display.ParticleCulling = "None"
        self.addCleanup(assign, self.view, ViewTime=0)
        capture(self.view)
        self.view.ViewTime = 1
        capture(self.view)
        # Without culling, these two steps have been read whole, so any more can only be the next one's.
        whole = pv.MyriadReader(FileName=[self.dump])
        shown = 14 * sum(len(by_id(whole, step)["id"]) for step in (0, 1))
        patience = time.monotonic() + 60
        while statistic(display, "ParticleBytesRead") < shown + 14 * 10000:
            self.assertLess(time.monotonic(), patience, "nothing was read ahead")
            time.sleep(0.1)

    def damaged(self, change):
        with open(self.store, "rb") as file:
            content = bytearray(file.read())
        path = os.path.join(self.folder, "damaged.myriad")
        with open(path, "wb") as file:
            file.write(change(content) or content)
        return path

    def test_damage_is_an_error(self):
        for change, words in (
            (lambda c: c[: len(c) // 2], "cut off"),
            (lambda c: c[:20], "cut off"),
            (lambda c: c.__setitem__(8, 9), "newer Myriad"),
            (lambda c: c.__setitem__(-5, c[-5] ^ 1), "checksum"),
            (lambda c: c.__setitem__(slice(40, 400000), bytes(399960)), "checksum"),
        ):
            for particles in ("None", "All"):
                reader = pv.MyriadReader(FileName=[self.damaged(change)], StoreParticles=particles)
                aim(self.view, (50, 40, 110))
                show(reader, self.view, ParticleShowCell=0)
                self.assertFalse(capture(self.view).any())
                self.assertRegex(self.new_messages(), rf"damaged\.myriad, byte \d+: .*{words}")
                pv.Delete(reader)

    def test_truncation_while_open_is_an_error(self):
        path = self.damaged(lambda content: None)
        self.on_disk(path, StoreMemory=0)
        capture(self.view)
        os.truncate(path, 100)
        capture(self.view)
        self.assertIn("cut off", self.new_messages())


class Packing(StoreTest):
    def assert_refused(self, code, words, *arguments, **options):
        before = {name: os.stat(os.path.join(self.folder, name))[6:9] for name in os.listdir(self.folder)}
        result = command("myriad-pack", *arguments, **options)
        self.assertEqual((result.returncode, result.stderr.count("\n")), (code, 1), result.stderr)
        self.assertIn(words, result.stderr)
        after = {name: os.stat(os.path.join(self.folder, name))[6:9] for name in os.listdir(self.folder)}
        self.assertEqual(
            {name: value[::2] for name, value in after.items()},
            {name: value[::2] for name, value in before.items()},
        )

    def test_refusals_harm_nothing(self):
        self.assert_refused(1, "--force", self.dump, self.store)
        self.assert_refused(1, "also an input", self.store, self.store, "--force")
        self.assert_refused(2, ".myriad", self.store, self.dump, "--force")
        self.assert_refused(1, "no array 'x'", self.dump, self.store, "--force", "--arrays", "x")
        self.assert_refused(1, "gone.dump", "gone.dump", self.store, "--force")

    def test_no_room_leaves_the_old_store(self):
        self.assert_refused(
            1,
            "cannot write",
            self.dump,
            self.store,
            "--force",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10**5, 10**5)),
        )

    def test_a_kill_leaves_nothing(self):
        before = set(os.listdir(self.folder))
        target = os.path.join(self.folder, "killed.myriad")
        with subprocess.Popen(
            [os.path.join(support.BIN, "myriad-pack"), *[self.dump] * 300, target]
        ) as child:
            while bytes_written(child.pid) < 10**6:
                self.assertIsNone(child.poll(), "it ended before it could be killed")
                time.sleep(0.01)
            child.kill()
        self.assertEqual(child.returncode, -signal.SIGKILL)
        self.assertEqual(set(os.listdir(self.folder)), before)


support.main()
