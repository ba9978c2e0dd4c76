"""Several ranks, and a client with a server, give the pictures of one process."""

import os
import shlex
import socket
import subprocess
import tempfile
import unittest

import numpy as np
import scenes_on_ranks as scenes
import support
from files import command, outside_mpi, write_dump
from rendering import crystal, read_picture, share_wrong
from vtkmodules.vtkFiltersSources import vtkPlaneSource
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLPolyDataWriter

MPIEXEC = shlex.split(os.environ["MYRIAD_MPIEXEC"])
ON_ONE_HOST = {"OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_btl": "self,vader"}


def paraview_program(name):
    return os.path.join(os.path.dirname(support.PVBATCH), name)


def paraview_can_send_meshes():
    """It sends them between ranks as XML, which 5.11 cannot read back with a newer expat."""
    plane, writer, reader = vtkPlaneSource(), vtkXMLPolyDataWriter(), vtkXMLPolyDataReader()
    plane.SetResolution(20, 20)
    writer.SetInputConnection(plane.GetOutputPort())
    writer.WriteToOutputStringOn()
    writer.Write()
    reader.ReadFromInputStringOn()
    reader.SetInputString(writer.GetOutputString())
    with support.messages():
        reader.Update()
    return reader.GetOutput().GetNumberOfPoints() > 0


class Clusters(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder, rng = cls.enterClassContext(tempfile.TemporaryDirectory()), np.random.default_rng(5)
        centres = crystal(20, rng)
        centres = centres[np.linalg.norm(centres - [2, 4, 14], axis=1) > 7]
        cls.count = len(centres)
        for name, order in (
            ("block", rng.permutation(cls.count)),
            ("slabs", np.argsort(-centres[:, 1])),
            ("one", [0]),
        ):
            write_dump(
                os.path.join(cls.folder, name + ".dump"),
                [
                    {
                        "id": np.array(order) + 1,
                        "type": 1 + (centres[order, 0] > 3),
                        "position": centres[order],
                        "c_size": 0.05 + 0.5 * rng.random(len(order)) ** 40,
                    }
                ],
            )
        command(
            "myriad-pack",
            os.path.join(cls.folder, "block.dump"),
            os.path.join(cls.folder, "block.myriad"),
            check=True,
        )
        cls.pictures, cls.picked = scenes.draw(cls.folder), scenes.pick(cls.folder)

    def run_scenes(self, launcher, role, names):
        done = subprocess.run(
            [*launcher, scenes.__file__, self.folder, role, *names],
            env=outside_mpi(),
            capture_output=True,
            text=True,
            timeout=400,
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stderr, r"ERR\||WARN\|")
        results = dict(np.load(os.path.join(self.folder, "results.npz")))
        os.remove(os.path.join(self.folder, "results.npz"))
        for name in names:
            with self.subTest(name):
                # A seam is a thin line, so it takes a count of pixels and not a share to see one.
                self.assertGreater(self.pictures[name].any(-1).sum(), 1000)
                self.assertLess((np.abs(results[name] - self.pictures[name]).max(-1) > 6).sum(), 12)
        if role != "symmetric":
            self.assertGreater(len(self.picked), 30)
            self.assertLessEqual(len(set(results["picked"]) ^ set(self.picked)), 1)
        return results

    def test_three_ranks(self):
        names = list(scenes.LOOKS)
        with self.subTest("a translucent mesh"):
            if not paraview_can_send_meshes():
                names.remove("samples before a veil")
                self.skipTest("this ParaView cannot draw one on several ranks")
        results = self.run_scenes([*MPIEXEC, "-n", "3", paraview_program("pvbatch")], "batch", names)
        self.assertGreater(results["sent block"], 0.6 * self.count / 3)
        self.assertLess(results["sent slabs"], 0.4 * self.count / 3)  # its halo
        if "OMP_NUM_THREADS" not in os.environ:
            self.assertLessEqual(results["threads"], max(1, os.cpu_count() // 3))

    def test_two_symmetric_ranks(self):
        self.run_scenes(
            [*MPIEXEC, "-n", "2", paraview_program("pvbatch"), "--symmetric"], "symmetric", ["chosen"]
        )

    def serve(self, *options):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        server = subprocess.Popen(
            [*MPIEXEC, "-n", "2", paraview_program("pvserver"), f"--server-port={port}", *options],
            env=outside_mpi(),
            stdout=subprocess.PIPE,
            text=True,
        )
        self.enterContext(server)
        self.addCleanup(server.terminate)
        next(line for line in server.stdout if "Accepting" in line)
        return str(port)

    def test_client_gets_only_pictures(self):
        results = self.run_scenes(
            [paraview_program("pvpython")], self.serve(), ["defaults", "translucent", "samples"]
        )
        self.assertAlmostEqual(results["radius"], 0.48, delta=0.02)
        self.assertGreater(results["bounds here"][0], results["bounds here"][1])

    def test_tile_display(self):
        command = [
            paraview_program("pvpython"),
            scenes.__file__,
            self.folder,
            self.serve("--tdx=2", "--tdy=1"),
            "tiles",
        ]
        done = subprocess.run(command, env=outside_mpi(), capture_output=True, text=True, timeout=200)
        self.assertRegex(done.stdout, r"drawn [1-9]\d{3}", done.stderr)

    def test_the_command_frames_the_cell_as_one_process_does(self):
        pictures = []
        for ranks in 1, 2:
            path, sample = os.path.join(self.folder, f"{ranks}.png"), "Examples/impact/impact.lammpstrj"
            options = "-o", path, "--size", "300x240", "--quality", "fast", "--ranks", ranks
            command(
                "myriad-render", os.path.join(support.ROOT, sample), *options, env=ON_ONE_HOST, check=True
            )
            pictures.append(read_picture(path))
        self.assertLess(share_wrong(*pictures, 20), 0.01)

    def test_an_error_on_one_rank_is_reported_once(self):
        with open(os.path.join(self.folder, "block.dump")) as file:
            lines = file.readlines()
        lines[-20] = lines[-20].replace(" ", " x", 3)
        path = os.path.join(self.folder, "damaged.dump")
        with open(path, "w") as file:
            file.writelines(lines)
        done = command(
            "myriad-render",
            path,
            "-o",
            path + ".png",
            "--ranks",
            2,
            timeout=200,
            env=ON_ONE_HOST,
        )
        self.assertEqual((done.returncode, done.stderr.count("\n")), (1, 1), done.stderr)
        self.assertIn(f"damaged.dump, line {len(lines) - 19}", done.stderr)


support.main()
