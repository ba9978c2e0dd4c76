"""What the samples do not show of GROMACS run inputs, AMBER, H5MD, VASP, AtomEye and DL_POLY."""

import struct
import subprocess

import ase.build
import ase.io
import numpy as np

import support
from files import outside_mpi
from reading import SAMPLES, ReaderTest, Reading, expectations
from support import pv

POSCAR = "{title}\n{scale}\n2 0 0\n0 3 0\n0 0 4\n{species}\n{mode}\n0.5 0.5 0.5\n0.25 0 1\n"
CFG = "Number of particles = 1\nA = 2 Angstrom\nH0(1,1) = 1 A\nH0(2,2) = 2 A\nH0(3,3) = 3 A\n"


def poscar(title="t", scale="1", species="Cu Au\n1 1", mode="Direct"):
    return POSCAR.format(**locals())


class Files(ReaderTest):
    def frame(self, name, content):
        return self.read(self.write(name, content)).frames[-1]

    def assert_has(self, frame, **wanted):
        for key, values in wanted.items():
            np.testing.assert_allclose(frame[key], values, rtol=1e-6, atol=1e-6, err_msg=key)

    def made_by(self, name, script):
        """In a process of its own, since ParaView has loaded another HDF5."""
        subprocess.run(["/usr/bin/python3", "-c", script, self.folder / name], check=True, env=outside_mpi())
        return self.folder / name


class Topologies(Files):
    def test_prmtop(self):
        self.check_prmtop("amber.rst7", "amber.prmtop")
        self.check_prmtop("sander.nc", "tleap.prmtop")

    def check_prmtop(self, positions, prmtop):
        frame = self.read(SAMPLES / positions, TopologyFile=str(SAMPLES / prmtop)).frames[0]
        for key, values in expectations()[prmtop][1][0].items():
            if values.dtype.kind == "U":
                np.testing.assert_array_equal(frame[key + "_names"][frame[key]], values)
            elif key == "bonds":
                self.assertEqual(sorted(np.sort(frame[key]).tolist()), sorted(values.tolist()))
            else:
                self.assert_has(frame, **{key: values})

    def test_damage_to_a_prmtop(self):
        text = (SAMPLES / "amber.prmtop").read_text()
        for damaged, *phrases in [
            (text[: text.index("%FLAG MASS")], "line 17", "is missing"),
            (text.replace("       6      12", "       6      15"), "BONDS_INC_HYDROGEN", "bond 2"),
            (text.replace("HH22", ""), "line 11", "ATOM_NAME has 4 values"),
        ]:
            said = Reading(SAMPLES / "amber.rst7", TopologyFile=str(self.write("a.prmtop", damaged))).said
            for phrase in "a.prmtop", *phrases:
                self.assertIn(phrase, said)

    def test_versions_of_tpr_that_are_unknown(self):
        content = (SAMPLES / "gromacs-2022.tpr").read_bytes()
        for version, phrase in (500, "newer than"), (83, "older than"):
            changed = content.replace(struct.pack(">ii", 4, 127), struct.pack(">ii", 4, version), 1)
            self.assert_refused(self.write("a.tpr", changed), f"version {version}", "2022", phrase)

    def test_the_only_fitting_structure_of_the_same_stem_is_found(self):
        path = self.write("md.1.xtc", (SAMPLES / "gromacs.xtc").read_bytes())
        self.write("md.gro", (SAMPLES / "gromacs.gro").read_bytes())
        self.write("md.1.psf", (SAMPLES / "ions.psf").read_bytes())
        self.write("md.1.cif", "damaged")
        self.assertNotIn("name", self.read(path, FindTopology=1).frames[0])
        self.write("md.1.PDB", (SAMPLES / "mdanalysis.pdb").read_bytes())
        found = Reading(path, FindTopology=1)
        self.assertIn("takes its topology from md.1.PDB", found.said)
        self.assert_same_frames(
            found.frames, self.read(path, TopologyFile=str(self.folder / "md.1.PDB")).frames
        )
        self.write("md.1.gro", (SAMPLES / "gromacs.gro").read_bytes())
        doubt = Reading(path, FindTopology=1)
        self.assertIn("md.1.PDB and md.1.gro fit alike", doubt.said)
        self.assertNotIn("name", doubt.frames[0])


class BreakingBonds(Files):
    """A stretched chain, whose atoms LAMMPS writes in another order than that of their ids."""

    def setUp(self):
        super().setUp()
        atoms = "".join(f"{7 - i} 1 1 {i} 0 0\n" for i in range(6))
        bonds = "".join(f"{i + 1} 1 {7 - i} {6 - i}\n" for i in range(5))
        box = "-99 99 xlo xhi\n-9 9 ylo yhi\n-9 9 zlo zhi\n"
        self.write(
            "in.data",
            f"t\n\n6 atoms\n5 bonds\n1 atom types\n1 bond types\n{box}\nAtoms\n\n{atoms}\nBonds\n\n{bonds}",
        )
        script = """atom_style bond\nread_data in.data\nmass 1 1\npair_style zero 5\npair_coeff * *
bond_style zero
bond_coeff *\nvariable v atom x*x\nvelocity all set v_v 0 0\nfix 1 all nve\nfix 2 all bond/break 1 1 1.5
compute b all property/local btype batom1 batom2\ncompute d all bond/local dist\ntimestep 0.001
dump 1 all custom 80 run.dump id type x y z\ndump 2 all local 40 bonds.dump index c_b[*] c_d
dump 3 all local 160 rare.dump c_b[3] c_b[1] c_b[2]\nrun 560"""
        subprocess.run(
            ["lmp", "-screen", "none"],
            input=script,
            text=True,
            cwd=self.folder,
            check=True,
            env=outside_mpi(),
        )

    def test_each_frame_has_the_bonds_of_its_step(self):
        frames = self.read(self.folder / "run.dump", TopologyFile=str(self.folder / "bonds.dump")).frames
        self.assertEqual([len(frame["bonds"]) for frame in frames], [5, 3, 2, 1, 1, 1, 1, 0])
        for frame in frames:
            short = np.nonzero(np.diff(frame["position"][:, 0]) < 1.5)[0]
            self.assertEqual(frame["bonds"].tolist(), [[i, i + 1] for i in short])

    def test_named_columns_and_missing_steps(self):
        reading = Reading(
            self.folder / "run.dump", TopologyFile=str(self.folder / "rare.dump"), BondColumns="c_b[2] c_b[3]"
        )
        self.assertIn("lacks the steps of 4 frames", reading.said)
        self.assertEqual([len(frame["bonds"]) for frame in reading.frames], [5, 5, 2, 2, 1, 1, 1, 1])
        self.assert_refused(self.folder / "bonds.dump", "TopologyFile")


class Texts(Files):
    def test_scales_species_and_modes_of_a_poscar(self):
        direct, cartesian = np.array([[1, 1.5, 2], [0.5, 0, 4]]), np.array([[0.5, 0.5, 0.5], [0.25, 0, 1]])
        for changes, wanted in [
            (dict(scale="-192"), dict(position=2 * direct, cell=np.diag([4, 6, 8]))),
            (dict(scale="1 2 3 ! each axis", mode="K"), dict(position=cartesian * [1, 2, 3])),
            (dict(title="", scale="2", mode="cart"), dict(position=2 * cartesian)),
            (dict(title="12", species="Na_pv/6a2f\nO\n1\n1"), dict(element=[11, 8], position=direct)),
            (dict(title="an alloy", species="1 1"), dict(type=[1, 2])),
        ]:
            with self.subTest(changes):
                self.assert_has(self.frame("a", poscar(**changes)), **wanted)

    def test_what_follows_the_positions_of_a_poscar(self):
        rows, cell = "1.0 0 0\n0 0.5 0\n", "Lattice velocities and vectors\n1\n" + "0.1 0.2 0.3\n" * 6
        self.assert_has(
            self.frame("CONTCAR", poscar() + cell + "\n" + rows + "\n1\n2.0\n"),
            velocity=[[1, 0, 0], [0, 0.5, 0]],
        )
        self.assert_has(
            self.frame("CONTCAR", poscar() + "Direct\n" + rows), velocity=[[2, 0, 0], [0, 1.5, 0]]
        )
        self.assertNotIn("velocity", self.frame("CHGCAR", poscar() + "\n 2 2 1\n0.1 0.2 0.3 0.4\n"))

    def test_a_plain_cfg_with_a_transform_and_a_strain(self):
        row = "63.5 Cu 1 1 0.5 0.1 0 0 # a comment\n"
        frame = self.frame("a", CFG + "Transform(2,1) = 0.5\nR = 10 [ns^-1]\n" + row)
        self.assert_has(
            frame,
            cell=[[2, 0, 0], [2, 4, 0], [0, 0, 6]],
            position=[[2, 2, 0]],
            velocity=[[2, 0, 0]],
            element=[29],
        )
        cell = self.frame("a", CFG + "eta(1,1) = 0.1\neta(1,2) = 0.2\n" + row)["cell"]
        deformation = np.diag([1 / 2, 1 / 4, 1 / 6]) @ cell
        np.testing.assert_allclose(
            (deformation @ deformation - np.eye(3)) / 2, [[0.1, 0.2, 0], [0.2, 0, 0], [0, 0, 0]], atol=1e-12
        )

    def test_cells_of_dl_poly(self):
        text = "title\n0 {}\n2 0 0\n0 2 0\n0 0 2\nAr\n0.5 0 0\n"
        self.assert_has(self.frame("a", text.format(6)), pbc=[[1, 1, 0]], cell_origin=[[-1, -1, -1]])
        self.assert_has(self.frame("a", text.format(4)), cell=[[2, 0, 0], [0, 2, 0], [1, 1, 1]])
        self.assertNotIn("cell", self.frame("a", "title\n0 0\nAr 1\n0.5 0 0\n"))

    def test_the_last_line_of_a_small_restart_is_velocities_or_a_cell(self):
        head, form = "t\n 2\n" + "%12.7f" * 6 % (1, 2, 3, 4, 5, 6) + "\n", "%12.7f" * 6
        self.assert_has(self.frame("a", head + form % (9, 9, 9, 90, 90, 90)), cell=9 * np.eye(3))
        self.assert_has(
            self.frame("a", head + form % (1, 0, 0, 0, 0, 2)), velocity=[[20.455, 0, 0], [0, 0, 40.91]]
        )

    def test_files_of_many_blocks(self):
        atoms = ase.build.bulk("NaCl", "rocksalt", a=5.6, cubic=True).repeat(12)
        atoms.rattle(0.01)
        atoms.translate(1)
        for kind, shift in ("cfg", 33.6), ("dlp4", 0), ("vasp", 0):
            ase.io.write(self.folder / f"a.{kind}", atoms, kind)
            frame = self.read(self.folder / f"a.{kind}").frames[0]
            np.testing.assert_array_equal(frame["element"], atoms.numbers)
            np.testing.assert_allclose(frame["position"] + shift, atoms.positions, atol=1e-3)
        rows = atoms.positions[:-1].ravel()
        section = "".join("%12.7f" % value + "\n" * (i % 6 == 5) for i, value in enumerate(rows)) + "\n"
        frame = self.frame("a.rst7", f"t\n{len(atoms) - 1}\n" + section * 2)
        self.assert_has(frame, position=atoms.positions[:-1])
        np.testing.assert_allclose(frame["velocity"] / 20.455, atoms.positions[:-1], atol=1e-5)

    def test_a_restart_after_a_crash_costs_one_frame(self):
        for name in "salt.history", "changing.xdatcar", "fixed.xdatcar":
            text, clean = (SAMPLES / name).read_text(), self.read(SAMPLES / name).frames
            for cut in 30, 75:
                with self.subTest(name, cut=cut):
                    reading = Reading(self.write(name, text[:-cut] + text))
                    self.assertRegex(reading.said, f"{name}, line .*damaged")
                    self.assert_same_frames(reading.frames, clean[:-1] + clean)

    def test_errors(self):
        restart, config = (SAMPLES / "amber.rst7").read_text(), (SAMPLES / "ase.config").read_text()
        for name, content, *phrases in [
            ("POSCAR", poscar(species="Cu\n99999999999"), "2 of 99999999999"),
            ("POSCAR", poscar(species="Cu\n1"), "line 10", "more rows"),
            ("a.rst7", restart.replace("1000.1250000", "*" * 12), "line 3", "****"),
            ("a.rst7", restart[:300], "line 7", "4 of 5"),
            ("a.cfg", CFG + "H0(4,1) = 1\n", "line 6", "h0(4,1)"),
            ("a.cfg", CFG + "entry_count = 6\n1\nH\n0 0 x 0 0 0\n", "line 9", '"x"'),
            ("CONFIG", config[: config.rindex("\n", 0, -1)], "inside a particle"),
        ]:
            with self.subTest(name, phrases=phrases):
                self.assert_refused(self.write(name, content), *phrases)


class Arrays(Files):
    def test_netcdf_with_the_names_of_lammps(self):
        script = """import sys, netCDF4
f = netCDF4.Dataset(sys.argv[1], "w", format="NETCDF3_64BIT_DATA")
f.Conventions, f.program = "AMBER", "LAMMPS"
for name, size in ("frame", None), ("atom", 3), ("spatial", 3), ("label", 4): f.createDimension(name, size)
def add(name, kind, dimensions, values, **attributes):
    variable = f.createVariable(name, kind, ("frame", *dimensions.split()))
    variable[0] = values
    variable.setncatts(attributes)
add("time", "d", "", 200, scale_factor=0.005)
add("cell_lengths", "d", "spatial", [1, 2, 3], units="nanometer")
add("cell_origin", "d", "spatial", [-1, 0, 0])
add("scaled_coordinates", "f", "atom spatial", [[0.5, 0.5, 0]] * 3)
add("id", "i8", "atom", [3, 2**40, 1])
add("diameter", "f", "atom", [0.1, 0.2, 0.3])
add("element", "S1", "atom label", [list("Cu  "), list("O   "), list("Cu  ")])
f.close()"""
        frame = self.read(self.made_by("a", script)).frames[0]
        self.assert_has(
            frame, position=[[-5, 10, 0]] * 3, id=[3, 2**40, 1], radius=[0.5, 1, 1.5], element=[29, 8, 29]
        )
        self.assert_has(frame, time=[1], timestep=[200], pbc=[[1, 1, 1]])
        slab = self.made_by("slab", script.replace("[1, 2, 3]", "[1, 2, 0]"))
        self.assert_refused(slab, "frame 0", "no length along z")
        slab = self.made_by("slab", script.replace("[1, 2, 3]", "[1, 2, 0]").replace("scaled_", ""))
        self.assert_has(self.read(slab).frames[0], pbc=[[1, 1, 0]])
        script = script.replace("0.5, 0]", "0.5, netCDF4.default_fillvals['f4']]")
        cut = """add("coordinates", "i", "atom spatial", [[netCDF4.default_fillvals["i4"]] * 2 + [1]] * 3)"""
        mixed = self.made_by("mixed", script.replace("f.close()", cut + "\nf.close()"))
        self.assert_refused(mixed, "header", "along only some axes")

    def test_h5md_in_two_dimensions_with_bonds_and_other_steps(self):
        script = """import sys, h5py, numpy as np
f = h5py.File(sys.argv[1], "w")
f.create_group("h5md")
f["particles/few/position"] = np.zeros((1, 2))
g = f.create_group("particles/many")
g["position/value"], g["position/step"], g["position/time"] = np.arange(12.0).reshape(2, 3, 2), 10, 0.5
g["position/step"].attrs["offset"], g["position/value"].attrs["unit"] = 100, np.bytes_("nm")
g["force/value"], g["force/step"] = np.ones((1, 3, 2)), [110]
g["force/value"].attrs["unit"] = "kJ mol-1 nm-1"
g["id"], g["image"], g["box/edges"] = [30, 10, 20], [[1, 0], [0, 0], [0, -1]], [2.0, 3.0]
g["box"].attrs["boundary"] = ["periodic", "none"]
g.create_dataset("species", data=[1, 0, 1], dtype=h5py.enum_dtype({"head": 0, "tail": 1}, "i"))
bonds = f.create_dataset("connectivity/bonds", data=[[10, 20], [-1, -1]], fillvalue=-1)
bonds.attrs["particles_group"] = g.ref
f.create_dataset("connectivity/others", data=[[0, 0]]).attrs["particles_group"] = f["particles/few"].ref
f.close()"""
        reading = Reading(self.made_by("a.h5", script))
        self.assertIn("only the largest is read", reading.said)
        first, last = reading.frames
        self.assertEqual(
            (reading.times, "force" in first, list(last["type_names"])), ([0, 0.5], False, ["head", "tail"])
        )
        self.assert_has(
            last,
            position=[[60, 70, 0], [80, 90, 0], [100, 110, 0]],
            force=[[0.1, 0.1, 0]] * 3,
            timestep=[110],
        )
        self.assert_has(
            last, cell=np.diag([20, 30, 0]), pbc=[[1, 0, 0]], bonds=[[1, 2]], iy=[0, 0, -1], type=[1, 0, 1]
        )

    def test_cut_off_files(self):
        self.assert_refused(
            self.write("a.h5md", (SAMPLES / "mdanalysis.h5md").read_bytes()[:-70]), "truncated"
        )
        self.assert_refused(self.write("a.nc", (SAMPLES / "ase.nc").read_bytes()[:200]), "byte")

    def test_only_particles_are_claimed_among_files_with_these_extensions(self):
        script = "import sys, netCDF4\nnetCDF4.Dataset(sys.argv[1], 'w', format='NETCDF3_CLASSIC').close()"
        factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        factory.UpdateAvailableReaders()
        factory.CanReadFile(
            str(self.made_by("climate.nc", script)), pv.servermanager.ActiveConnection.Session
        )
        self.assertRegex(factory.GetReaderName(), "(?i)netcdf")
        for name, sample in (
            ("a.nc", "ase.nc"),
            ("a.h5", "mdanalysis.h5md"),
            ("POSCAR", "old.poscar"),
            ("HISTORY", "salt.history"),
        ):
            path = self.write(name, (SAMPLES / sample).read_bytes())
            self.assertEqual(pv.OpenDataFile(str(path)).GetXMLName(), "MyriadReader")


support.main()
