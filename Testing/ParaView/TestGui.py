"""The real ParaView window, driven by its own event player."""

import os
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

import support
from files import outside_mpi

MAIN = "pqClientMainWindow"
PANEL = f"{MAIN}/propertiesDock/propertiesPanel"
DISPLAY = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel"
TABS = f"{MAIN}/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
FRAME = f"{TABS}/MultiViewWidget1/Container/Frame.0"
VIEWPORT = f"{FRAME}/CentralWidgetFrame/Viewport"


def menu(name, action):
    return [(f"{MAIN}/menubar", "activate", name), (f"{MAIN}/menubar/{name}", "activate", action)]


def drag(start, end):
    return [
        (VIEWPORT, "mousePress", f"({start},1,1,0)"),
        (VIEWPORT, "mouseMove", f"({end},1,1,0)"),
        (VIEWPORT, "mouseRelease", f"({end},1,0,0)"),
    ]


def save_state(path):
    return menu("menu_File", "actionFileSaveServerState") + [
        (f"{MAIN}/FileSaveServerStateDialog", "filesSelected", path)
    ]


def sample_with_ids(folder):
    path, row = os.path.join(folder, "impact.lammpstrj"), None
    with open(os.path.join(support.ROOT, "Examples", "impact", "impact.lammpstrj")) as sample:
        with open(path, "w") as copy:
            for line in sample:
                if line.startswith("ITEM"):
                    row = 0 if line.startswith("ITEM: ATOMS") else None
                if row is not None:
                    line, row = f"{line.rstrip()} {row or 'id'}\n", row + 1
                copy.write(line)
    return path


def session(folder):
    sample = sample_with_ids(folder)
    return [
        *menu("menu_File", "actionFileOpen"),
        (f"{MAIN}/FileOpenDialog", "filesSelected", sample),
        (f"{PANEL}/Accept", "activate", ""),
        (f"{DISPLAY}/ParticleRadius/DoubleLineEdit0", "set_string", "1.1"),
        (f"{DISPLAY}/ParticleAmbientOcclusion/ComboBox", "activated", "Local"),
        (f"{MAIN}/VCRToolbar/actionVCRPlay", "activate", ""),
        *drag("0.2,0.2", "0.3,0.25"),
        (f"{FRAME}/actionInteractiveSelectSurfacePoints", "set_boolean", "true"),
        (VIEWPORT, "mouseMove", "(0.49,0.51,0,0,0)"),
        *drag("0.5,0.5", "0.5,0.5"),
        (f"{FRAME}/actionInteractiveSelectSurfacePoints", "set_boolean", "false"),
        (f"{MAIN}/menubar", "activate", "menuFilters"),
        (f"{MAIN}/menubar/menuFilters/Alphabetical", "activate", "ExtractSelection"),
        (f"{PANEL}/Accept", "activate", ""),
        *save_state(os.path.join(folder, "picked.pvsm")),
        *menu("menu_Edit", "actionDelete"),
        (f"{DISPLAY}/ParticleClipping/CheckBox", "set_boolean", "true"),
        *save_state(os.path.join(folder, "first.pvsm")),
        *menu("menu_Edit", "actionDelete_All"),
        *menu("menu_File", "actionFileLoadServerState"),
        (f"{MAIN}/FileLoadServerStateDialog", "filesSelected", os.path.join(folder, "first.pvsm")),
        ("LoadStateOptionsDialog/widget/OKButton", "activate", ""),
        *save_state(os.path.join(folder, "second.pvsm")),
    ]


def play(events, folder, *options):
    root, script = ElementTree.Element("pqevents"), os.path.join(folder, "events.xml")
    for widget, command, arguments in events:
        ElementTree.SubElement(root, "pqevent", object=widget, command=command, arguments=arguments)
    ElementTree.ElementTree(root).write(script)
    environment = {
        **outside_mpi(),
        "PV_PLUGIN_PATH": support.PLUGIN_PATH,
        "DASHBOARD_TEST_FROM_CTEST": "1",  # no dialogs that wait for a person
        "HOME": folder,
        "MYRIAD_ROOT": support.ROOT,
        "XDG_RUNTIME_DIR": folder,
    }
    return subprocess.run(
        [
            os.path.join(os.path.dirname(support.PVBATCH), "paraview"),
            "--dr",
            *options,
            f"--test-script={script}",
            "--exit",
        ],
        env=environment,
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=400,
    )


def values(state, proxy_type, name):
    found = ElementTree.parse(state).findall(
        f".//Proxy[@type='{proxy_type}']/Property[@name='{name}']/Element"
    )
    return [element.get("value") for element in found]


class Gui(unittest.TestCase):
    def test_open_change_play_pick_save_and_load(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        done = play(session(folder), folder)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertNotRegex(done.stdout, r"WARN|ERR|[Ww]arning|critical")
        picked = os.path.join(folder, "picked.pvsm")
        self.assertRegex(values(picked, "SelectionQuerySource", "QueryString")[0], r"^in1d\(id, \[\d+\]\)$")
        for state in (os.path.join(folder, name) for name in ("first.pvsm", "second.pvsm")):
            for name, value in (
                ("Representation", "Particles"),
                ("ParticleRadius", "1.1"),
                ("ParticleAmbientOcclusion", "1"),
                ("ParticleClipping", "1"),
                ("ParticleSamples", "16"),
            ):
                self.assertEqual(values(state, "GeometryRepresentation", name), [value])
            self.assertEqual(values(state, "RenderView", "ViewTime"), ["1100"])

    def test_a_script_gets_the_finished_picture_and_an_idle_view_refines_in_steps(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        script = os.path.join(support.ROOT, "Testing", "ParaView", "in_gui.py")
        events = [*drag("0.2,0.2", "0.3,0.25"), *[(MAIN, "pause", "1")] * 60]  # timers run between events
        done = play(events, folder, f"--script={script}")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertNotRegex(done.stdout, r"WARN|ERR|[Ww]arning|critical")
        with open(os.path.join(folder, "frames.txt")) as log:
            frames = [(kind, int(patches), float(share)) for kind, patches, share in map(str.split, log)]
        self.assertEqual(next(share for _, patches, share in frames if patches), 1)
        dragged = [index for index, frame in enumerate(frames) if frame[0] == "drag"]
        self.assertEqual({frames[index][1] for index in [*dragged, dragged[-1] + 1]}, {0})
        steps = [share for _, patches, share in frames[dragged[-1]:] if patches]
        self.assertTrue(len(steps) > 1 and steps == sorted(steps) and steps[-1] == 1, frames)

    def test_an_analysis_opens_with_its_chart(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        state, sample = os.path.join(folder, "a.pvsm"), os.path.join(
            support.ROOT, "Examples/impact/impact.lammpstrj"
        )
        events = [*menu("menu_File", "actionFileOpen"), (f"{MAIN}/FileOpenDialog", "filesSelected", sample)]
        for name in "ParticleStructure", "ParticleCoordination":
            events += [
                (f"{PANEL}/Accept", "activate", ""),
                (f"{MAIN}/menubar", "activate", "menuFilters"),
                (f"{MAIN}/menubar/menuFilters/Alphabetical", "activate", name),
            ]
        done = play([*events, (f"{PANEL}/Accept", "activate", ""), *save_state(state)], folder)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertNotRegex(done.stdout, r"WARN|ERR|[Ww]arning|critical")
        self.assertEqual(values(state, "XYChartRepresentation", "XArrayName"), ["r"])
        self.assertTrue(2.8 < float(values(state, "ParticleCoordination", "Cutoff")[0]) < 3.55)
        self.assertIn("coordination", values(state, "GeometryRepresentation", "ColorArrayName"))


if __name__ == "__main__":
    support.main()
