"""MyriadReader's properties, and its output in ParaView's pipeline."""

import gzip
import json
import struct

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonCore import vtkVariantArray


import support
from outputs import contents
from reading import SAMPLES, ReaderTest, Reading, dump, expectations, frame_at, open_files, times_of

WATER = SAMPLES / "water.lammpstrj"


class Arrays(ReaderTest):
    def test_many_blocks_give_what_numpy_reads(self):
        table = np.random.default_rng(1).normal(size=(40000, 5)) * [1, 100, 1e-6, 1e5, 1]
        path = self.write(
            "a.dump", dump(["%g %f %e %.17g %.3f" % tuple(row) for row in table], "x y z v_a v_b")
        )
        frame, wanted = self.read(path).frames[0], np.loadtxt(path, skiprows=9)
        np.testing.assert_array_equal(np.c_[frame["position"], frame["v_a"]], wanted[:, :4])
        np.testing.assert_array_equal(frame["v_b"], wanted[:, 4].astype(np.float32))

    def test_types_widen_only_when_a_value_needs_it(self):
        rows = ["1 1 1.23456 0 0"] * 30000
        narrow = self.read(self.write("a.dump", dump(rows))).frames[0]
        wide = self.read(self.write("b.dump", dump(rows + ["5000000000 1 1000000.25 0 0"]))).frames[0]
        self.assertEqual((narrow["position"].dtype, narrow["id"].dtype), (np.float32, np.int32))
        self.assertEqual(
            (wide["position"][[0, -1], 0].tolist(), wide["id"][-1]), ([1.23456, 1000000.25], 5e9)
        )

    def test_non_finite_positions_are_left_out(self):
        reading = Reading(self.write("a.dump", dump(["1 1 -nan 0 0", "2 1 1 1 1", "3 1 0 inf 0"])))
        self.assertIn("left out 2 particles", reading.said)
        self.assertEqual(reading.frames[0]["id"].tolist(), [2])

    def test_selection(self):
        reader = open_files(WATER)
        self.assertIn("velocity", reader.PointArrays.Available)
        whole = frame_at(reader, 0)
        reader.PointArrays, reader.SortById = ["radius", "force"], 1
        part = frame_at(reader, 0)
        self.assertEqual(sorted(reader.PointData.keys()), ["force", "radius"])
        for key in "radius", "force":
            np.testing.assert_array_equal(part[key], whole[key][np.argsort(whole["id"])])

    def test_an_unselected_column_is_not_parsed(self):
        reader = open_files(self.write("a.dump", dump(["1 2 3 4", "1 2 3 ?"], "x y z q")))
        reader.PointArrays = []
        self.assertEqual(len(frame_at(reader, 0)["position"]), 2)

    def test_sorting_keeps_bonds(self):
        plain, ordered = (self.read(SAMPLES / "labelled.data", SortById=flag).frames[0] for flag in (0, 1))
        self.assertEqual(ordered["id"].tolist(), [10, 20, 30, 40])
        np.testing.assert_array_equal(
            ordered["position"][ordered["bonds"]], plain["position"][plain["bonds"]]
        )

    def test_unwrapping(self):
        for name in "water.lammpstrj", "water.data":
            wanted = expectations()[name][1][-1]
            self.assertGreater(np.abs(wanted["unwrapped"] - wanted["position"]).max(), 5)
            frame = self.read(SAMPLES / name, Unwrap=1).frames[-1]
            np.testing.assert_allclose(frame["position"], wanted["unwrapped"], atol=1e-4)
        twice = self.read(self.write("a.dump", dump(["15 0 0 1 0 0"], "xu yu zu ix iy iz")), Unwrap=1)
        self.assertEqual(twice.frames[0]["position"][0, 0], 15)
        self.assertIn("no image flags", Reading(SAMPLES / "ase.xyz", Unwrap=1).said)

    def test_elements_radii_and_active_scalars(self):
        def output(path):
            reader = open_files(path)
            return frame_at(reader, 0), support.output(reader).GetPointData().GetScalars().GetName()

        frame, active = output(self.write("a.xyz", "3\n\nCu 0 0 0\nO1 0 0 0\nX 0 0 0\n"))
        self.assertEqual((frame["element"].tolist(), active), ([29, 8, 0], "element"))
        np.testing.assert_allclose(frame["radius"][:2], [1.28, 1.52], rtol=1e-6)
        frame, active = output(self.write("b.xyz", "2\n\nB 0 0 0\nA 0 0 0\n"))
        self.assertEqual((frame["type_names"][frame["type"]].tolist(), active), (["B", "A"], "type"))
        self.assertNotIn("radius", frame)
        self.assertNotIn(
            "radius", output(self.write("c.dump", "ITEM: UNITS\nlj\n" + dump(["Ar 0 0"], "element x y")))[0]
        )
        self.assertEqual(output(SAMPLES / "lists-100.mmpld")[1], "color")

    def test_a_type_keeps_its_number_from_frame_to_frame(self):
        reader = open_files(self.write("a.xyz", "2\n\nO 0 0 0\nH 0 0 0\n2\n\nC 0 0 0\nO 0 0 0\n"))
        self.assertEqual(frame_at(reader, 0)["type"][0], frame_at(reader, 1)["type"][1])


class Topologies(ReaderTest):
    def test_a_data_file_in_any_order_describes_a_trajectory_in_the_order_of_ids(self):
        lines = (SAMPLES / "water.data").read_text().split("\n")
        start = lines.index("Atoms # full") + 2
        lines[start:start + 24] = lines[start:start + 24][::-1]
        topology = str(self.write("reversed.data", "\n".join(lines)))
        wanted = self.read(SAMPLES / "water.data", SortById=1).frames[0]
        shuffled = dump([f"{i} 0 0 0" for i in np.random.default_rng(1).permutation(24) + 1], "id x y z")
        for path in SAMPLES / "by-id.dcd", self.write("shuffled.dump", shuffled):
            frame = self.read(path, TopologyFile=topology, SortById=1).frames[-1]
            for key in "id", "type", "element", "charge", "radius", "bonds":
                np.testing.assert_array_equal(frame[key], wanted[key], key)
            self.assertNotIn("velocity", frame)

    def test_pdb_and_psf(self):
        frame = self.read(SAMPLES / "gromacs.xtc", TopologyFile=str(SAMPLES / "mdanalysis.pdb")).frames[-1]
        self.assertEqual(frame["name_names"][frame["name"][:3]].tolist(), ["OW", "HW1", "HW2"])
        self.assertEqual(frame["bonds"][:2].tolist(), [[0, 1], [0, 2]])
        frame = self.read(SAMPLES / "matrix.dcd", TopologyFile=str(SAMPLES / "ions.psf")).frames[-1]
        self.assertEqual(
            (frame["element"].tolist(), frame["bonds"].tolist()), ([6, 1, 20, 11], [[0, 1], [2, 3]])
        )

    def test_a_mismatch_names_both_files_and_counts(self):
        self.assert_refused(
            SAMPLES / "matrix.dcd",
            "has 4 particles",
            "water.data has 24",
            TopologyFile=str(SAMPLES / "water.data"),
        )


class Files(ReaderTest):
    def test_series_and_pieces(self):
        for step in 5, 100, 20:
            for piece, ids in enumerate([[], [1, 2], [3]]):
                text = dump([f"{i} 1 {step} 0 0" for i in ids], step=step)
                self.write(f"d.{step}.{piece}.gz", gzip.compress(text.encode()))
        reading = self.read(self.folder / "d.*.%.gz")
        self.assertEqual(reading.times, [5, 20, 100])
        for step, frame in zip(reading.times, reading.frames):
            self.assertEqual(
                (frame["id"].tolist(), frame["position"][:, 0].tolist()), ([1, 2, 3], [step] * 3)
            )
        self.assertEqual(self.read([self.folder / f"d.{step}.1.gz" for step in (5, 20)]).times, [5, 20])
        self.assertIn("put %", Reading([self.folder / f"d.5.{piece}.gz" for piece in (1, 2)]).said)
        (self.folder / "d.5.0.gz").unlink()
        self.assertIn("piece before this one is missing", Reading(self.folder / "d.5.%.gz").said)

    def test_steps_that_repeat_and_counts_that_change(self):
        reading = self.read(
            self.write(
                "a.dump",
                "".join(dump(["1 1 0 0 0"] * count, step=step) for step, count in [(0, 0), (50, 2), (50, 1)]),
            )
        )
        np.testing.assert_allclose(reading.times, [0, 50, 50.005])
        self.assertEqual(
            [(f["timestep"][0], len(f["id"])) for f in reading.frames], [(0, 0), (50, 2), (50, 1)]
        )

    def test_open_data_file_takes_a_series_of_our_files_only(self):
        def listing(name):
            return json.dumps({"file-series-version": "1.0", "files": [{"name": name, "time": 0.25}]})

        self.write("a.dump", dump(["1 1 0 0 0"]))
        reader = pv.OpenDataFile(str(self.write("a.dump.series", listing("a.dump"))))
        self.assertEqual((reader.GetXMLName(), times_of(reader)), ("MyriadReader", [0.25]))
        pv.SaveData(str(self.folder / "b.vtp"), pv.Sphere())
        reader = pv.OpenDataFile(str(self.write("b.vtp.series", listing("b.vtp"))))
        self.assertEqual(reader.GetXMLName(), "XMLPolyDataReader")

    def test_reload_finds_appended_frames(self):
        reader = open_files(self.write("a.dump", dump(["1 1 0 0 0"])))
        frame_at(reader, 0)
        self.write("a.dump", dump(["1 1 0 0 0"]) + dump(["1 1 7 0 0"], step=10))
        pv.ReloadFiles(reader)
        self.assertEqual(times_of(reader), [0, 10])
        self.assertEqual(frame_at(reader, 10)["position"][0, 0], 7)

    def test_a_file_that_shrinks_gives_an_error(self):
        reader = open_files(self.write("a.dump", dump(["1 1 0 0 0"] * 9)))
        self.write("a.dump", dump(["1 1 0 0 0"] * 9)[:-30])
        with support.messages() as said:
            self.assertEqual(frame_at(reader, 0), {})
            self.assertIn("Reload Files", said())

    def test_open_data_file_picks_this_reader(self):
        names = {
            "dump.melt": "water.lammpstrj",
            "data.peptide": "water.data",
            "A.XYZ": "lammps.xyz",
            "B.Pdb": "gromacs.pdb",
            "c.dump": "water.lammpstrj",
            "d.lmp": "water.data",
        }
        paths = [self.write(name, (SAMPLES / sample).read_bytes()) for name, sample in names.items()]
        paths += [
            self.write("damaged.xyz", "3\nwater\nO 0 0\n"),
            self.write("types.xyz", "1\n5\n2 0.5 0 0\n"),
        ]
        one_of_each = {path.suffix: path for path in SAMPLES.iterdir()}
        with support.messages():
            for path in paths + list(one_of_each.values()):
                self.assertEqual(pv.OpenDataFile(str(path)).GetVTKClassName(), "vtkMyriadReader", path.name)

    def test_plot3d_is_left_to_paraview(self):
        factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        factory.UpdateAvailableReaders()
        for grid in struct.pack("<3i24f", 2, 2, 2, *range(24)), "1\n2 2 2\n" + "0 1 0 1 0 1\n" * 4:
            factory.CanReadFile(str(self.write("grid.xyz", grid)), pv.servermanager.ActiveConnection.Session)
            self.assertRegex(factory.GetReaderName(), "PLOT3D|P3D")


class Pipeline(ReaderTest):
    def test_stock_filters(self):
        reader = open_files(WATER)
        frame = frame_at(reader, 0)
        threshold = pv.Threshold(reader, Scalars=["POINTS", "type"], LowerThreshold=2, UpperThreshold=2)
        clip = pv.Clip(reader, Invert=0)
        clip.ClipType.Origin, clip.ClipType.Normal = [2.2, 0, 0], [1, 0, 0]
        for proxy, kept in (threshold, frame["type"] == 2), (clip, frame["position"][:, 0] > 2.2):
            proxy.UpdatePipeline(0)
            self.assertEqual(support.output(proxy).GetNumberOfCells(), kept.sum())
            self.assertEqual(
                proxy.PointData["id"].GetRange(), (frame["id"][kept].min(), frame["id"][kept].max())
            )
        chosen = pv.ExtractSelection(reader, Selection=pv.IDSelectionSource(FieldType="POINT", IDs=[0, 5]))
        chosen.UpdatePipeline(0)
        self.assertEqual(chosen.PointData["id"].GetRange(), (frame["id"][5],) * 2)
        calculator = pv.Calculator(reader, Function="2*charge")
        np.testing.assert_allclose(frame_at(calculator, 0)["Result"], 2 * frame["charge"])

    def test_ranges_are_those_of_stock_arrays_even_after_a_change(self):
        table = np.random.default_rng(1).normal(size=(1001, 9))
        table[5, 3], table[700, 4] = np.nan, np.inf
        rows = [" ".join("%g" % value for value in row) for row in table]
        reader = open_files(self.write("a.dump", dump(rows, "x y z vx vy vz q c_a[1] c_a[2]")))
        reader.UpdatePipeline()
        data = support.output(reader)
        for array in data.GetPoints().GetData(), *map(
            data.GetPointData().GetArray, ("velocity", "charge", "c_a")
        ):
            for _ in range(2):
                stock = array.NewInstance()
                stock.DeepCopy(array)
                stock.Modified()
                for component in range(-1, array.GetNumberOfComponents()):
                    np.testing.assert_allclose(array.GetRange(component), stock.GetRange(component))
                    np.testing.assert_allclose(
                        array.GetFiniteRange(component), stock.GetFiniteRange(component)
                    )
                array.SetValue(0, 99)
                array.Modified()

    def test_distinct_values_are_those_of_stock_arrays(self):
        def distinct(array, most):
            values = vtkVariantArray()
            array.SetMaxDiscreteValues(most)
            array.GetProminentComponentValues(0, values, 0, 0)
            return [values.GetValue(i).ToInt() for i in range(values.GetNumberOfValues())]

        for types in [3, 1, 3, 7], range(1, 33), range(1, 34), [2, 1023], [2, 1024], [5, -1]:
            reader = open_files(self.write("a.dump", dump([f"1 {kind} 0 0 0" for kind in types])))
            reader.UpdatePipeline()
            array = support.output(reader).GetPointData().GetArray("type")
            stock = array.NewInstance()
            stock.DeepCopy(array)
            self.assertEqual(distinct(array, 32), distinct(stock, 32))
            self.assertEqual(distinct(array, 100), sorted(set(types)))

    def test_progress_and_abort(self):
        reader = open_files(self.write("a.dump", dump(["1 1 0 0 0"] * 400000))).GetClientSideObject()
        shares = []

        def abort_midway(*_):
            shares.append(reader.GetProgress())
            reader.SetAbortExecute(0.3 < shares[-1] < 1)

        observer = reader.AddObserver("ProgressEvent", abort_midway)
        reader.Update()
        self.assertTrue(any(0.3 < share < 1 for share in shares))
        self.assertEqual(contents(reader.GetOutput()), {})
        reader.RemoveObserver(observer)
        reader.Modified()
        reader.Update()
        self.assertEqual(reader.GetOutput().GetNumberOfPoints(), 400000)


support.main()
