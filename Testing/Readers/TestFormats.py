"""Each format gives what other programs see, however the file was saved; damage gives a clear error."""

import bz2
import gzip
import lzma
import re
import struct
import subprocess

import numpy as np

import support
from files import command
from reading import SAMPLES, ReaderTest, Reading, dump, expectations

TOPOLOGIES = {"amber.prmtop", "tleap.prmtop"}  # which have no positions
TEXTS = [
    "water.lammpstrj",
    "water.data",
    "ase.xyz",
    "lammps.xyz",
    "gromacs.gro",
    "gromacs.pdb",
    "plain.cif",
    "text.imd",
    "amber.rst7",
    "sander.rst7",
    "direct.poscar",
    "changing.xdatcar",
    "lammps.cfg",
    "ase.config",
    "salt.history",
]


def pairs(bonds):
    return sorted(map(sorted, np.asarray(bonds).tolist()))


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


def atom(serial, name=" CA ", residue="ALA", number="   1", x=1.0, tail=""):
    return f"ATOM  {serial:>5} {name} {residue:<4}A{number}    {x:8.3f}{2:8.3f}{3:8.3f}{tail}\n"


class Samples(ReaderTest):
    def check(self, frame, key, wanted):
        if key == "bonds":
            self.assertEqual(pairs(frame["bonds"]), pairs(wanted))
        elif key == "bonded_ids":
            self.assertEqual(pairs(frame["id"][frame["bonds"]]), pairs(wanted))
        elif wanted.dtype.kind == "U":
            np.testing.assert_array_equal(frame[key + "_names"][frame[key]], wanted, key)
        elif key != "unwrapped":
            np.testing.assert_allclose(frame[key], wanted, rtol=1e-5, atol=3e-5, err_msg=key)

    def test_arrays_times_and_bonds_are_those_of_other_programs(self):
        samples = expectations()
        self.assertEqual(sorted([*samples, "ions.psf"]), sorted(path.name for path in SAMPLES.iterdir()))
        for name in sorted(set(samples) - TOPOLOGIES):
            times, frames = samples[name]
            with self.subTest(name):
                # Under a name that tells nothing, so that the content must.
                reading = Reading(self.write("sample", (SAMPLES / name).read_bytes()))
                self.assertEqual(bool(reading.said), name == "unnamed.bin", reading.said)
                np.testing.assert_allclose(reading.times, times, rtol=1e-5)
                for frame, wanted in zip(reading.frames, frames):
                    for key, values in wanted.items():
                        self.check(frame, key, values)

    def test_each_sample_packs_into_a_store_of_its_particles(self):
        def in_order(frame):
            positions = frame["position"]
            return np.lexsort([*positions.T, frame.get("id", np.zeros(len(positions)))])

        for name in sorted(set(expectations()) - TOPOLOGIES):
            with self.subTest(name):
                path, store = self.write("sample", (SAMPLES / name).read_bytes()), self.folder / "a.myriad"
                command("myriad-pack", path, store, "--force", "--lossless", check=True)
                plain, packed = Reading(path), self.read(store)
                self.assertEqual(packed.times, plain.times)
                for found, wanted in zip(packed.frames, plain.frames):
                    for key in {"position", "id", "type", "element", "velocity", "mass"} & set(wanted):
                        np.testing.assert_array_equal(
                            found[key][in_order(found)], wanted[key][in_order(wanted)], key
                        )
                    np.testing.assert_array_equal(found.get("cell"), wanted.get("cell"))

    def test_compression_of_one_stream_and_of_several(self):
        for name in TEXTS:
            content, clean = (SAMPLES / name).read_bytes(), self.read(SAMPLES / name).frames
            for compress in gzip.compress, bz2.compress, lzma.compress, zstd:
                with self.subTest(name, codec=compress):
                    packed = compress(content[:101]) + compress(content[101:])
                    self.assert_same_frames(self.read(self.write("packed", packed)).frames, clean)

    def test_files_as_people_save_them(self):
        def with_commas(text):
            return re.sub(r"(?<=\d)\.(?=\d)", ",", text).encode()

        def with_tabs(text):
            return subprocess.run(
                ["unexpand", "-a"], input=text.encode(), capture_output=True, check=True
            ).stdout

        ways = {
            "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
            "CR": lambda text: text.replace("\n", "\r").encode(),
            "byte-order mark": lambda text: text.encode("utf-8-sig"),
            "UTF-16": lambda text: text.encode("utf-16"),
            "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
            "UTF-32": lambda text: text.encode("utf-32"),
            "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n") + "\x1a").encode(),
            "trailing spaces": lambda text: text.replace("\n", " \t\n").encode(),
            "decimal commas": with_commas,
            "tabs": with_tabs,
        }
        for name in TEXTS:
            text, clean = (SAMPLES / name).read_text(), self.read(SAMPLES / name).frames
            for way, save in ways.items():
                with self.subTest(name, way=way):
                    self.assert_same_frames(self.read(self.write(name.upper(), save(text))).frames, clean)

    def test_a_last_line_without_its_ending_is_refused_only_if_its_number_is_cut(self):
        for name in "amber.rst7", "direct.poscar", "lammps.cfg", "ase.cfg", "ase.config", "salt.history":
            with self.subTest(name):
                reading = self.read(self.write(name, (SAMPLES / name).read_text().rstrip()))
                self.assert_same_frames(reading.frames, self.read(SAMPLES / name).frames)
        cut = Reading(self.write("CONFIG", (SAMPLES / "ase.config").read_text().rstrip()[:-6]))
        self.assertRegex(cut.said, r"CONFIG, line \d+: the file ends inside a number")

    def test_keywords_in_any_case(self):
        for name in TEXTS:
            clean = self.read(SAMPLES / name).frames[-1]
            for change in bytes.lower, bytes.upper:
                with self.subTest(name, change=change):
                    frame = self.read(self.write(name, change((SAMPLES / name).read_bytes()))).frames[-1]
                    for key in {"position", "cell", "element", "velocity", "bonds"} & set(clean):
                        np.testing.assert_array_equal(frame[key], clean[key], key)

    def test_a_cut_off_last_frame_leaves_the_whole_ones(self):
        for name in (
            "water.lammpstrj",
            "water.bin",
            "lammps.xyz",
            "gromacs.pdb",
            "gromacs.xtc",
            "gromacs.trr",
            "mdanalysis.dcd",
            "lists-102.mmpld",
            "amber.ncdf",
            "fixed.xdatcar",
            "salt.history",
        ):
            with self.subTest(name):
                reading = Reading(self.write(name, (SAMPLES / name).read_bytes()[:-70]))
                self.assertRegex(reading.said, f"{name}, (line|byte) .*cut off")
                self.assert_same_frames(reading.frames, self.read(SAMPLES / name).frames[:-1])


class Quirks(ReaderTest):
    def frame(self, name, content, **properties):
        return self.read(self.write(name, content), **properties).frames[-1]

    def test_spellings_of_numbers(self):
        frame = self.frame("a.xyz", "2\ncaf\xe9\nH +1.5 2.5D+01 .5\nH -1e-3 7. 1.0-100\n".encode("latin-1"))
        self.assertEqual(frame["position"].tolist(), [[1.5, 25, 0.5], [-0.001, 7, 1e-100]])

    def test_dump_columns(self):
        frame = self.frame(
            "a.dump", dump(["4 2 1 3 9 8 7 0.5 0.6"], "diameter y x c_a[2] c_a[1] c_b[2] xu vx vy")
        )
        wanted = dict(position=[[1, 2, 0]], radius=[2], c_a=[[9, 3]], xu=[7], velocity=[[0.5, 0.6, 0]])
        for key, values in {**wanted, "c_b[2]": [8]}.items():
            np.testing.assert_allclose(frame[key], values, rtol=1e-6, err_msg=key)

    def test_unnamed_columns(self):
        path = self.write("old.dump", dump(["1 2 3"], ""))
        self.assert_refused(path, "line 10", "DumpColumns")
        self.assertEqual(self.read(path, DumpColumns="z y x").frames[0]["position"].tolist(), [[3, 2, 1]])

    def test_ambiguous_atom_style(self):
        path = self.write("data.x", "title\n\n1 atoms\n2 atom types\n\nAtoms\n\n1 2 1 4 5 6\n")
        guessed = Reading(path)
        self.assertEqual(guessed.frames[0]["position"].tolist(), [[4, 5, 6]])
        self.assertRegex(guessed.said, "line 6.*molecular.*charge.*AtomStyle")
        self.assertEqual(self.read(path, AtomStyle="charge").frames[0]["type"], [2])
        self.assertEqual(self.read(path, AtomStyle="molecular").frames[0]["type"], [1])

    def test_atom_styles_that_the_header_implies_and_rare_ones(self):
        for counted, style, row in [
            ("1 bodies", "", "1 2 1 6 4 5 6"),  # fits full and sphere too
            ("1 lines", "", "1 9 2 1 1 4 5 6"),
            ("1 triangles", "", "1 9 2 1 1 4 5 6 0 0 1"),
            ("", "template", "1 9 1 3 2 4 5 6"),
            ("", "dielectric", "1 9 2 0 4 5 6 0 0 1 0.5 45 57 57 0"),
            ("", "wavepacket", "1 2 -1 1 0.1 3 1 0 4 5 6"),
        ]:
            with self.subTest(counted + style):
                frame = self.frame("a.data", f"title\n1 atoms\n{counted}\nAtoms # {style}\n\n{row}\n")
                self.assertEqual((frame["type"], frame["position"].tolist()), (2, [[4, 5, 6]]))

    def test_dcd_title_that_is_longer_than_its_markers_say(self):
        content = (SAMPLES / "mdanalysis.dcd").read_bytes()
        length, wrong = struct.unpack_from("<i", content, 92)[0], struct.pack("<i", 164)
        content = content[:92] + wrong + struct.pack("<i240x", 3) + wrong + content[100 + length:]
        found = self.read(self.write("a.dcd", content)).frames
        self.assert_same_frames(found, self.read(SAMPLES / "mdanalysis.dcd").frames)

    def test_hybrid_atom_style(self):
        path = self.write("a.data", "title\n\n1 atoms\n\nAtoms # hybrid\n\n1 1 4 5 6 3 1 -1 0 0 2\n")
        self.assertIn("AtomStyle", Reading(path).said)
        frame = self.read(path, AtomStyle="hybrid sphere dipole").frames[0]
        self.assertEqual((frame["radius"], frame["charge"], frame["dipole"].tolist()), (1.5, -1, [[0, 0, 2]]))

    def test_no_break_spaces_part_the_words_of_a_header(self):
        text = "#F A 1 1 0 3 0 2\n#C number type x y\xa0z voil\xe0 Epot\n#E\n1 0 1 2 3 4 5\n"
        for encoding in "utf-8", "latin-1":
            frame = self.frame("a.imd", text.encode(encoding))
            self.assertEqual((frame["voil\xe0"], frame["Epot"]), (4, 5))
        text = dump(["1 1 1 2 3"]).replace("ITEM: ", "ITEM:\xa0").replace("x y", "x\xa0y")
        frame = self.frame("a.dump", text)
        self.assertEqual(frame["position"].tolist(), [[1, 2, 3]])

    def test_gro_fields_that_touch_and_numbers_that_wrap(self):
        rows = [
            f"{1:5}SOL     OW{i % 100000:5}{-100.12345:10.5f}{1000.5:10.5f}{-200.25:10.5f}\n"
            for i in range(1, 100003)
        ]
        frame = self.frame("a.gro", "\n100002\n" + "".join(rows) + "1000.000001000.000001000.00000\n")
        np.testing.assert_array_equal(frame["id"], np.arange(1, 100003))
        np.testing.assert_allclose(frame["position"][-1], [-1001.2345, 10005, -2002.5], rtol=1e-12)
        np.testing.assert_array_equal(frame["cell"], np.eye(3) * 10000)

    def test_pdb_serials_that_overflow(self):
        for way, spell in dict(
            hex=lambda i: f"{i:x}",
            stars=lambda i: "*****",
            wrap=lambda i: i % 100000,
            hybrid=lambda i: np.base_repr(i - 100000 + 10 * 36**4, 36),
        ).items():
            with self.subTest(way):
                text = "".join(atom(i if i < 100000 else spell(i)) for i in range(1, 100200))
                np.testing.assert_array_equal(self.frame("a.pdb", text)["id"], np.arange(1, 100200))

    def test_pdb_elements_and_residues(self):
        frame = self.frame(
            "a.pdb",
            atom(1)
            + atom(2, "CA  ", "CA", "A000")
            + "TER\n"
            + atom(3, "1HG2")
            + atom(4, tail=" " * 22 + "FE2+")
            + atom(5, " CLA", "CLA")
            + "CONECT    1    3    4\n",
        )
        self.assertEqual(frame["element"].tolist(), [6, 20, 1, 26, 17])
        self.assertEqual(frame["residue"].tolist(), [1, 10000, 1, 1, 1])
        self.assertEqual(frame["charge"].tolist(), [0, 0, 0, 2, 0])
        self.assertEqual(frame["bonds"].tolist(), [[0, 2], [0, 3]])

    def test_long_runs_of_rows_with_interruptions(self):
        """Such runs are indexed on all cores, which must stop at each comment, model and section."""
        count = 50000
        model = "".join(atom(i % 9999, x=i / 10) + "TER\n" * (i % 7 == 0) for i in range(count)) + "ENDMDL\n"
        rows = "".join(f"{i + 1} 1 {i / 10} 0 0\n" + "# note\n" * (i == 30001) for i in range(count))
        tags = "group_PDB pdbx_PDB_model_num Cartn_x Cartn_y Cartn_z".split()
        cif = "data_x\nloop_\n" + "".join(f"_atom_site.{tag}\n" for tag in tags)
        cif += (
            "".join(f"ATOM {i // count} {i % count / 10} 0.000 0.000\n" for i in range(2 * count))
            + "_a.b c\n"
        )
        for name, text, frames in [
            ("a.pdb", model * 2, 2),
            ("a.imd", "#F A 1 1 0 3 0 0\n#E\n" + rows, 1),
            ("a.data", f"\n{count} atoms\nAtoms\n{rows}\nVelocities\n{rows}", 1),
            ("a.cif", cif, 2),
        ]:
            with self.subTest(name):
                found = [frame["position"][:, 0] for frame in self.read(self.write(name, text)).frames]
                np.testing.assert_allclose(found, [np.arange(count) / 10] * frames, rtol=1e-6)

    def test_trr_frames_without_positions_are_left_out(self):
        bare = struct.pack(
            ">3i12s13i2f3f", 1993, 13, 12, b"GMX_trn_file", *[0] * 8, 12, 0, 1, 9, 0, 9, 0, 1, 2, 3
        )
        reading = Reading(self.write("a.trr", (SAMPLES / "gromacs.trr").read_bytes() + bare))
        self.assertIn("1 frames that hold no positions", reading.said)
        self.assertEqual(len(reading.frames), 3)

    def test_xtc_with_64_bit_lengths(self):
        content = (SAMPLES / "gromacs.xtc").read_bytes()
        length = -(-struct.unpack_from(">i", content, 88)[0] // 4) * 4
        large = struct.pack(">i", 2023) + content[4:88] + bytes(4) + content[88:92 + length]
        self.assert_same_frames([self.frame("a.xtc", large)], self.read(SAMPLES / "gromacs.xtc").frames[:1])


class Damage(ReaderTest):
    def test_errors_name_the_file_the_place_and_the_cause(self):
        good, data = dump(["1 1 1 2 3"]), (SAMPLES / "labelled.data").read_text()
        dcd, mmpld = (SAMPLES / "matrix.dcd").read_bytes(), (SAMPLES / "intensity.mmpld").read_bytes()
        packed = gzip.compress(good.encode() * 9)
        for name, content, *phrases in [
            ("empty.dump", "", "the file is empty"),
            ("space.xyz", "\xa0\n\nH 0 0 0\n", "line 1", "the number of atoms"),
            ("what.txt", "nothing that we know\n", "set Format"),
            ("word.dump", good + dump(["1 1 1 2 3", "2 1 1 x2 3"], step=1), "line 21", 'for y, found "x2"'),
            ("short.dump", dump(["1 1 1 2", "2 1 1 2 3 4"]), "line 10", "expected 5 values, found 4"),
            ("huge.dump", dump(["1 1 1 2 3"], count=10**12), "1 of 1000000000000 particles"),
            ("negative.dump", dump([], count=-1), "line 4", "2^40"),
            ("placeless.dump", dump(["1 1"], "id type"), "line 9", "no positions"),
            ("grid.dump", "ITEM: TIMESTEP\n0\nITEM: DIMENSION\n", "line 3", "a grid dump"),
            ("long.xyz", "1\n" + "x" * 2**26, "line 2", "longer than 16 MiB"),
            ("lattice.xyz", '1\nLattice="1 2 3 4"\nH 0 0 0\n', "line 2", "nine numbers"),
            ("bond.data", data.replace("oh 10 40", "oh 10 41"), "line 38", "atom 41"),
            ("count.data", data.replace("4 atoms", "5 atoms"), "ends after 4 of 5 rows"),
            ("shifted.pdb", atom(1) + atom(2).replace("ALA", "ALANINE"), "line 2", "fixed columns"),
            ("small.cif", "data_x\nloop_\n_atom_site_fract_x\n0.5\n", "small-molecule"),
            ("quote.cif", "data_x\n_a.b 'open\n", "line 2", "CIF syntax"),
            ("marker.dcd", dcd[:-4] + bytes(4), f"byte {len(dcd) - 4}", "a record of 12 bytes"),
            (
                "huge.mmpld",
                mmpld[:106] + struct.pack("<Q", 10**15) + mmpld[114:],
                "byte 114",
                "1000000000000000",
            ),
            ("short.imd", (SAMPLES / "big-float.imd").read_bytes()[:-1], "byte", "inside an atom"),
            ("bits.dump.gz", packed[:30] + bytes(9) + packed[39:], "byte", "compressed data is damaged"),
            ("a.dcd.gz", gzip.compress(dcd), "decompress"),
            ("a.psf", (SAMPLES / "ions.psf").read_bytes(), "TopologyFile"),
        ]:
            with self.subTest(name):
                self.assert_refused(self.write(name, content), *phrases)

    def test_a_damaged_frame_in_the_middle_gives_a_warning(self):
        good, xyz = dump(["1 1 1 2 3"]), "2\nwater\nO 1 2 3\nH 4 5 6\n"
        for name, content, line in [
            ("crash.dump", dump(["1 1 1 2 3"], count=2) + good * 2, 11),
            ("headless.dump", good.replace("ITEM: ATOMS", "ITEM:_ATOMS") + good * 2, 11),
            ("crash.xyz", xyz + xyz[:11] + xyz, 7),
        ]:
            with self.subTest(name):
                reading = Reading(self.write(name, content))
                self.assertRegex(reading.said, f"{name}, line {line}: .*damaged")
                self.assertEqual([frame["position"][0].tolist() for frame in reading.frames], [[1, 2, 3]] * 2)

    def test_missing_file(self):
        self.assert_refused(self.folder / "absent.dump", "No such file")


support.main()
