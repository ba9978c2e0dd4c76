"""What must be said the same in several places."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import support
from files import command
from support import pv

ROOT = Path(support.ROOT)


class Project(unittest.TestCase):
    def test_one_version(self):
        (version,) = re.findall(r"project\(Myriad VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
        for name in ("myriad-render", "myriad-pack"):
            done = command(name, "--version")
            self.assertEqual((done.returncode, done.stdout), (0, f"{name} {version}\n"))

    def test_the_manual_names_every_property(self):
        manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
        names = [name for name in pv.Show(pv.Sphere()).ListProperties() if name.startswith("Particle")]
        self.assertGreater(len(names), 40)
        documented = re.findall(r"`(Particle\w+)`", manual)
        self.assertEqual(
            [name for name in names if name not in documented and name[:-5] not in documented], []
        )

    def test_the_file_dialog_knows_every_extension(self):
        hints = pv.servermanager.ProxyManager().GetProxyHints("sources", "MyriadReader")
        extensions = hints.FindNestedElementByName("ReaderFactory").GetAttribute("extensions").split()
        self.assertLessEqual({"pdb1", "lammpstrj", "myriad", "gz"}, set(extensions))

    def test_the_layer_check_refuses_wrong_includes(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "Core/Store").mkdir(parents=True)
        for header, code in (("Core/Base/Cell.h", 0), ("Core/Scene/Camera.h", 1), ("vtkObject.h", 1)):
            (folder / "Core/Store/A.h").write_text(f'#include "{header}"\n')
            check = ["/usr/bin/python3", ROOT / "Scripts/check_layers.py", "Core/Store/A.h"]
            self.assertEqual(subprocess.run(check, cwd=folder, capture_output=True).returncode, code, header)


support.main()
