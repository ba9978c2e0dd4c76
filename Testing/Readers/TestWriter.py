"""LAMMPS, ASE and GROMACS read what is saved. It runs on several ranks, and the command in one process."""

import resource
import signal
import subprocess

import ase.io
import numpy as np

import support
from files import command, outside_mpi
from outputs import contents
from reading import SAMPLES, ReaderTest, dump, expectations, open_files
from support import pv

WATER = expectations()["water.lammpstrj"][1]
RERUN = """units real\natom_style charge\nboundary p p f\nregion box prism 0 9 0 9 0 9 0 0 0\ncreate_box 2 box
mass * 1\nread_dump {name} {step} x y z vx vy vz q box yes add keep
write_dump all custom back.txt id type q x y z vx vy vz modify format float %.10g sort id"""


class Writer(ReaderTest):
    def save(self, source, name, **properties):
        with support.messages() as said:
            pv.SaveData(str(self.folder / name), source, **properties)
            return said()

    def run_program(self, *words, text=""):
        done = subprocess.run(
            words, input=text, text=True, cwd=self.folder, env=outside_mpi(), capture_output=True
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_lammps_reads_a_selection(self):
        oxygen = pv.ParticleSelect(open_files(SAMPLES / "water.lammpstrj"), Expression='element == "O"')
        self.assertEqual(self.save(oxygen, "a.dump", WriteTimeSteps=1), "")
        self.run_program("lmp", text=RERUN.format(name="a.dump", step=40))
        table, frame = np.loadtxt(self.folder / "back.txt", skiprows=9), WATER[1]
        wanted = np.column_stack([frame[key] for key in ("id", "type", "charge", "position", "velocity")])
        wanted = wanted[np.argsort(frame["id"])]
        difference = table - wanted[wanted[:, 1] == 1]
        cells = difference[:, 3:6] @ np.linalg.inv(frame["cell"])  # LAMMPS wraps them
        difference[:, 3:6] -= cells.round() @ frame["cell"]
        np.testing.assert_allclose(difference, 0, atol=1e-4)

    def test_ase_reads_all_frames_and_an_analysis(self):
        analysis = pv.ParticleCoordination(open_files(SAMPLES / "water.lammpstrj"), Cutoff=1.3)
        self.assertEqual(self.save(analysis, "a.xyz", WriteTimeSteps=1), "")
        frames = ase.io.read(self.folder / "a.xyz", ":")
        self.assertEqual([atoms.info["Time"] for atoms in frames], [0, 20, 40])
        for atoms, wanted in zip(frames, WATER):
            found = atoms.positions, atoms.numbers, atoms.cell, atoms.pbc, atoms.arrays["velo"]
            for values, other in zip(
                found, (wanted["position"], wanted["element"], wanted["cell"], [1, 1, 0], wanted["velocity"])
            ):
                np.testing.assert_allclose(values, other, atol=1e-4)
            np.testing.assert_array_equal(
                atoms.arrays["coordination"], (atoms.get_all_distances(mic=True) < 1.3).sum(1) - 1
            )

    def test_gromacs_reads_it_as_it_would_write_it(self):
        self.assertEqual(self.save(open_files(SAMPLES / "gromacs-2022.tpr"), "a.gro"), "")
        for source, name in ("a.gro", "ours.gro"), (SAMPLES / "gromacs-2022.tpr", "theirs.gro"):
            self.run_program("gmx", "editconf", "-f", source, "-o", name)
        ours, theirs = (
            (self.folder / name).read_text().splitlines()[1:] for name in ("ours.gro", "theirs.gro")
        )
        self.assertEqual(ours, theirs)

    def test_a_cell_that_lammps_cannot_hold_is_turned_with_its_atoms(self):
        atoms = ase.io.read(SAMPLES / "ase.xyz")
        atoms.pbc = True
        for flip in 1, -1:
            atoms.cell[2] *= flip
            ase.io.write(self.folder / "in.xyz", atoms)
            self.assertIn("turned", self.save(open_files(self.folder / "in.xyz"), "a.lammpstrj"))
            back = ase.io.read(self.folder / "a.lammpstrj", format="lammps-dump-text")
            np.testing.assert_allclose(
                back.get_all_distances(mic=True), atoms.get_all_distances(mic=True), atol=1e-5
            )
            self.assertEqual(list(back.symbols), list(atoms.symbols))

    def whole(self, path):
        reader = open_files(path)
        reader.GetClientSideObject().UpdatePiece(0, 1, 0)
        return contents(support.output(reader))

    def test_we_read_back_every_value(self):
        for sample in "water.data", "ellipsoid.data", "gromacs-2022-double.tpr", "hoomd.gsd":
            wanted = self.whole(SAMPLES / sample)
            for name in "a.dump", "a.extxyz":
                with self.subTest(sample, name=name):
                    self.assertEqual(self.save(open_files(SAMPLES / sample), name), "")
                    found = self.whole(self.folder / name)
                    for key in wanted.keys() - {"bonds"} - {key + "_names" for key in wanted}:
                        if key + "_names" in wanted:
                            own = "typelabel" if key == "type" and "typelabel" in found else key
                            names = found[own + "_names"][found[own]], wanted[key + "_names"][wanted[key]]
                            np.testing.assert_array_equal(*names, key)
                        else:
                            np.testing.assert_allclose(found[key], wanted[key], 1e-7, 1e-12, err_msg=key)

    def test_many_rows_and_a_store_on_disk(self):
        points = np.random.default_rng(1).integers(0, 1000, (300000, 3)) / 100
        path = self.write("in.dump", dump([f"{i + 1} 1 {x} {y} {z}" for i, (x, y, z) in enumerate(points)]))
        self.assertEqual(command("myriad-pack", path, self.folder / "a.myriad", "--lossless").returncode, 0)
        for reader in open_files(path), open_files(self.folder / "a.myriad", StoreParticles="None"):
            self.assertEqual("rounded" in self.save(reader, "a.dump"), reader.StoreParticles == "None")
            table = np.loadtxt(self.folder / "a.dump", skiprows=9)
            np.testing.assert_allclose(table[np.argsort(table[:, 0]), 2:], points, atol=2e-5)

    def test_a_failure_leaves_the_old_file_whole(self):
        far = self.write("far.dump", dump(["1 1 0 0 0"] * 9 + ["1 1 1e7 0 0"]))
        damaged = self.write("damaged.dump", dump(["1 1 0 0 0"]) + dump(["1 1 x 0 0", "2 1 0 0 0"], step=1))
        old = self.write("old.gro", "old")
        self.assertRegex(self.save(open_files(far), "old.gro"), "cannot write .*old.gro: .*cannot hold")
        self.assertIn("damaged.dump, line 20", self.save(open_files(damaged), "old.gro", WriteTimeSteps=1))
        self.write("damaged.dump", dump(["1 0 0 0"], "c x y z") + dump(["0 0 0"], "x y z", step=1))
        failing = pv.ParticleSelect(open_files(damaged), Expression="c > 0")
        self.assertIn("Cannot select", self.save(failing, "old.gro", WriteTimeSteps=1))
        self.assertIn("also an input", self.save(pv.ParticleWrap(open_files(far)), "far.dump"))
        self.assertIn("No such file", self.save(open_files(far), "gone/a.xyz"))
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
        said = self.save(open_files(SAMPLES / "gromacs.gro"), "old.gro")
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertIn("too large", said)
        self.assertEqual((old.read_text(), len(list(self.folder.iterdir()))), ("old", 3))

    def test_a_topology_that_was_found_is_an_input(self):
        path = self.write("md.xtc", (SAMPLES / "gromacs.xtc").read_bytes())
        self.write("md.gro", (SAMPLES / "gromacs.gro").read_bytes())
        self.assertIn("also an input", command("myriad-render", path, "-o", self.folder / "md.gro").stderr)

    def test_the_command(self):
        arguments = (
            SAMPLES / "water.lammpstrj",
            "-o",
            self.write("a.xyz", "old"),
            "--frames",
            "::2",
            "--select",
        )
        self.assertEqual(command("myriad-render", *arguments, "unknown > 1").returncode, 1)
        self.assertEqual((self.folder / "a.xyz").read_text(), "old")
        self.assertEqual(command("myriad-render", *arguments, "type == 2").stderr, "")
        for atoms, wanted in zip(ase.io.read(self.folder / "a.xyz", ":"), WATER[::2], strict=True):
            np.testing.assert_allclose(atoms.positions, wanted["position"][wanted["type"] == 2], atol=1e-4)
        self.assertEqual(len(list(self.folder.iterdir())), 1)


support.main()
