"""A store gives what its file gives, whatever the reader's options."""

import tempfile
from pathlib import Path

import numpy as np
import support
from files import command, write_dump
from rendering import ViewTest, aim, assign, capture, crystal, share_wrong, show
from support import pv
from vtkmodules.util.numpy_support import vtk_to_numpy

COUNT = 1500


def contents(reader):
    """Ordered by id."""
    reader.UpdatePipeline()
    data = support.output(reader)
    arrays = {name: vtk_to_numpy(data.GetPointData().GetArray(name)) for name in reader.PointData.keys()}
    arrays["position"] = vtk_to_numpy(data.GetPoints().GetData())
    if reader.SortById:
        assert (np.diff(arrays["id"]) > 0).all()
    fields = {name: reader.FieldData[name].GetRange(-1) for name in reader.FieldData.keys()}
    return {name: values[np.argsort(arrays["id"])] for name, values in arrays.items()}, fields


class StoreAsFile(ViewTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def maybe(self):
        return bool(self.rng.integers(2))

    def pack(self, path, *options):
        command("myriad-pack", path, self.folder / "a.myriad", "--force", *options, check=True)
        return str(self.folder / "a.myriad")

    def random_dump(self):
        columns = {"id": self.rng.permutation(COUNT) + 1, "type": self.rng.integers(1, 3, COUNT)}
        for name in self.rng.choice(["x y z", "xu yu zu", "xs ys zs", "xu y zu"]).split():
            columns[name] = self.rng.uniform(0, 1 if "s" in name else 10, COUNT).round(4)
        if self.rng.random() < 0.8:
            columns.update({name: self.rng.integers(-1, 2, COUNT) for name in ("ix", "iy", "iz")})
        if self.maybe():
            columns["element"] = np.array(["", "Cu", "O"])[columns["type"]]
        units = self.rng.choice(["", "ITEM: UNITS\nlj\n", "ITEM: UNITS\nnano\n"])
        (self.folder / "a.dump").write_text(
            f"{units}ITEM: TIMESTEP\n5\nITEM: NUMBER OF ATOMS\n{COUNT}\n"
            f"ITEM: BOX BOUNDS xy xz yz pp pp ff\n0 12 2\n0 10 0\n0 10 0\nITEM: ATOMS {' '.join(columns)}\n"
            + "".join(" ".join(map(str, row)) + "\n" for row in zip(*columns.values()))
        )
        return str(self.folder / "a.dump")

    def topology(self):
        rows = "".join(f"{i} {i // 3} 1 {i % 7} 0 0 0\n" for i in self.rng.permutation(COUNT) + 1)
        box = "".join(f"0 10 {axis}lo {axis}hi\n" for axis in "xyz")
        path = self.folder / "a.data"
        path.write_text(f"title\n\n{COUNT} atoms\n2 atom types\n{box}\nAtoms # full\n\n{rows}")
        return str(path)

    def test_values_under_random_options(self):
        for trial in range(40):
            dump, unwrapped = self.random_dump(), self.rng.random() < 0.3
            store = self.pack(dump, "--lossless", *["--unwrap"] * unwrapped)
            options = {"Unwrap": self.maybe(), "SortById": self.maybe()}
            options["TopologyFile"] = self.topology() if self.rng.random() < 0.3 else ""
            particles, corner = self.rng.choice(["Auto", "All", "Region", "Region"]), self.rng.uniform(
                -6, 3, 3
            )
            box = np.stack([corner, corner + 11], 1)
            original = pv.MyriadReader(
                FileName=[dump], **{**options, "Unwrap": options["Unwrap"] or unwrapped}
            )
            packed = pv.MyriadReader(
                FileName=[store], StoreParticles=str(particles), StoreRegion=list(box.flat), **options
            )
            with self.subTest(trial=trial, particles=particles, unwrapped=unwrapped, **options):
                self.assertEqual(set(packed.PointArrays.Available), set(original.PointArrays.Available))
                kept = [name for name in original.PointArrays.Available if name == "id" or self.maybe()]
                if self.maybe():
                    original.PointArrays = packed.PointArrays = kept
                (found, fields), (expected, expected_fields) = contents(packed), contents(original)
                inside = ((expected["position"] >= box[:, 0]) & (expected["position"] <= box[:, 1])).all(1)
                self.assertEqual((found.keys(), fields), (expected.keys(), expected_fields))
                for name, values in expected.items():
                    values = values[inside] if particles == "Region" else values
                    np.testing.assert_allclose(found[name], values, atol=1e-5, err_msg=name)
            self.assertNotIn("ERROR", self.new_messages())
            pv.Delete(original), pv.Delete(packed)

    def test_what_a_store_cannot_give_is_an_error(self):
        frame = {"position": np.eye(3), "ix": [1, 0, 0]}
        dump = write_dump(str(self.folder / "a.dump"), [frame])
        for options, words in (
            ({"TopologyFile": dump}, "does not keep the order"),
            ({"Unwrap": 1, "StoreParticles": "None"}, "cannot act on particles that stay on disk"),
        ):
            reader = pv.MyriadReader(FileName=[self.pack(dump)], **options)
            self.assertEqual(reader.UpdatePipeline() or reader.GetDataInformation().GetNumberOfPoints(), 0)
            self.assertIn(words, self.new_messages())

    def both_readers(self, **settings):
        centres = crystal(7, self.rng)
        frame = {
            "position": centres,
            "c_w": 1 + centres[:, 0] / 6,
            "c_r": self.rng.uniform(0.2, 0.6, len(centres)),
            "shapex shapey shapez": self.rng.uniform(0.4, 1.4, centres.shape),
            "mux muy muz": self.rng.normal(size=centres.shape),
        }
        dump = write_dump(str(self.folder / "a.dump"), [frame])
        on_disk = pv.MyriadReader(FileName=[self.pack(dump)], StoreParticles="None", **settings)
        return pv.MyriadReader(FileName=[dump]), on_disk

    def test_pictures_from_disk(self):
        readers = self.both_readers()
        aim(self.view, (14, 11, 27))
        for kind, settings in (
            ("Particles", {"ParticleShape": "Sphere", "ParticleRadiusArray": ["POINTS", "c_r"]}),
            ("Particles", {"ParticleShape": "Ellipsoid"}),
            ("Particles", {"ParticleShape": "Dipole"}),
            ("Particle Volume", {"ParticleVolumeWeightArray": ["POINTS", "c_w"]}),
            (
                "Particle Volume",
                {"ParticleVolumeRadiusArray": ["POINTS", "c_r"], "ParticleVolumeRadiusScale": 3},
            ),
        ):
            pictures = []
            for reader in readers:
                display = show(reader, self.view, kind, ParticleShowCell=0, **settings)
                pv.ColorBy(display, ("POINTS", "c_w"))
                assign(
                    display,
                    ParticleRadius=0.5,
                    ParticleVolumeKernelRadius=2,
                    ParticleDipoleBarLength=1,
                    ParticleDipoleDistance=0.3,
                    ParticleDipoleFrontRadius=0.25,
                    ParticleDipoleBackRadius=0.25,
                    ParticleDipoleBarRadius=0.1,
                )
                pictures.append(capture(self.view))
                pv.Hide(reader, self.view)
            self.assertLess(share_wrong(*pictures, 4), 0.005, settings)

    def test_an_array_beyond_the_budget_is_left_out_with_a_warning(self):
        on_disk = self.both_readers(StoreMemory=0)[1]
        show(on_disk, self.view, "Particle Volume", ParticleVolumeWeightArray=["POINTS", "c_w"])
        aim(self.view, (14, 11, 27))
        self.assertGreater(capture(self.view).any(-1).mean(), 0.2)
        self.assertIn('"c_w" is not used', self.new_messages())

    def test_filters_on_disk(self):
        readers, densities = self.both_readers(), []
        for reader in readers:
            density = pv.ParticleDensity(reader, RadiusArray=["POINTS", "c_r"])
            density.UpdatePipeline()
            densities.append(vtk_to_numpy(support.output(density).GetPointData().GetScalars()))
        self.assertGreater(densities[0].max(), 0.3)
        np.testing.assert_allclose(*densities, atol=2e-3)
        pv.ParticleBonds(readers[1], Cutoff=1.1).UpdatePipeline()
        self.assertIn("Store Particles to Region or All", self.new_messages())


support.main()
