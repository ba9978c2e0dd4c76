"""What a software driver would hide: the calls and waits of a frame, invalid shaders, and failures."""

import ctypes
import itertools
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import support
from rendering import RGB, ViewTest, aim, assign, capture, crystal, share_wrong, show, statistic
from support import pv

SHADERS = Path(support.ROOT, "Shaders")
WITHOUT_MPI = {name: value for name, value in os.environ.items() if not name.startswith(("OMPI_", "PMIX_"))}


class Calls(unittest.TestCase):
    def frames(self, **driver):
        """The calls, draws and waits of each frame of traced_frames.py, from its first glyphs on."""
        with tempfile.TemporaryDirectory() as folder:
            trace, script = os.path.join(folder, "frames"), Path(__file__).with_name("traced_frames.py")
            command = ["apitrace", "trace", "-o", trace, support.PVBATCH, script]
            subprocess.run(command, env={**WITHOUT_MPI, **driver}, capture_output=True)
            text = subprocess.check_output(
                ["apitrace", "dump", "-v", "--multiline=no", "--color=never", trace]
            )
        for frame in re.split(rb"\d+ glFinish\(", text)[-8::2]:
            calls = re.findall(rb"^\d+ (gl\w+)", frame[frame.index(b"glMultiDraw"):], re.M)
            draws = sum(bool(re.match(rb"gl(Multi)?DrawArrays|glDispatch", call)) for call in calls)
            waits = sum(
                bool(re.match(rb"glGet(QueryObject|TexImage|BufferSub)|glReadPixels|glMap", call))
                for call in calls
            )
            yield len(calls), draws, waits

    def test_do_not_grow_with_the_data(self):
        for driver, waits in ({}, 0), ({"MESA_EXTENSION_OVERRIDE": "-GL_ARB_compute_shader"}, 1):
            small, large, short_of_memory, translucent = self.frames(**driver)
            self.assertEqual(large, small)
            self.assertEqual(large[2], waits)
            self.assertLess(large[1], 20)
            self.assertLess(short_of_memory[0], large[0] + 200)
            self.assertEqual((short_of_memory[2], translucent[2]), (1, 1))
            self.assertLess(translucent[1], 70)


class Shaders(unittest.TestCase):
    SWITCHES = """PLAIN RADII QUADS PEEL KEEPS_OWN_PIXEL LAYER BLENDS_NORMALS DRAWS_OUTLINES MAY_HAVE_LAMPS
        MAY_BE_SHINY IS_VOLUME TINTED WEIGHTS TRANSLUCENT""".split()
    VALUES = {
        **dict.fromkeys(SWITCHES, (0, 1)),
        **dict.fromkeys(("CLIP_PLANE_COUNT", "LIGHT_COUNT", "REGION_PLANE_COUNT"), (0, 6)),
        "SHAPE": range(7),
        "OCCLUSION_MODE": range(4),
    }

    def text_of(self, name):
        text = "" if name == "Shared/Variants.glsl" else (SHADERS / name).read_text()
        return re.sub(r'#include "(.*)"', lambda found: self.text_of(found[1]), text)

    def variants_of(self, path):
        text = self.text_of(str(path.relative_to(SHADERS)))
        code = re.sub("//.*", "", text)
        names = [name for name in self.VALUES if re.search(rf"\b{name}\b", code)]
        # As VTK's shader cache does for the one shader that goes through it.
        outputs = "layout(location = 0) out vec4 outputs[3];\n" if "gl_FragData" in code else ""
        for values in itertools.product(*(self.VALUES[name] for name in names)):
            lines = [
                f"#version {430 if '.comp' in path.name else 330} core",
                "#define TARGET_COUNT (4 + 4 * TINTED)",
            ]
            lines += [f"#define {name} {value}" for name, value in zip(names, values)]
            yield "\n".join(lines) + "\n" + outputs + code.replace("gl_FragData", "outputs")

    def test_every_variant_is_valid(self):
        stages = [path for path in SHADERS.rglob("*.glsl") if len(path.suffixes) == 2]
        self.assertGreater(len(stages), 20)
        for path in stages:
            with self.subTest(path.name), tempfile.TemporaryDirectory() as folder:
                for number, text in enumerate(self.variants_of(path)):
                    Path(folder, f"{number}{path.suffixes[0]}").write_text(text)
                result = subprocess.run(
                    ["glslangValidator", *os.listdir(folder)], cwd=folder, capture_output=True, text=True
                )
                self.assertEqual(result.returncode, 0, re.findall("ERROR.*", result.stdout)[:5])


class Failures(ViewTest):
    def refuse_buffers_above(self, limit):
        """The driver is then asked for more than it can give, and reports that it is out of memory."""
        try:
            pointer = ctypes.c_void_p.in_dll(ctypes.CDLL("libGLEW.so"), "__glewBufferData")
        except (OSError, ValueError):
            pointer = ctypes.c_void_p()
        if not pointer.value:
            self.skipTest("OpenGL is not loaded by GLEW")
        kind = ctypes.CFUNCTYPE(None, ctypes.c_uint, ctypes.c_ssize_t, ctypes.c_void_p, ctypes.c_uint)
        real = kind(pointer.value)
        self.stingy = kind(
            lambda target, size, data, use: real(
                target, *((1 << 60, None) if size > limit else (size, data)), use
            )
        )
        self.addCleanup(setattr, pointer, "value", pointer.value)
        pointer.value = ctypes.cast(self.stingy, ctypes.c_void_p).value

    def crystal_on_cpu(self, cells=30, **settings):
        centres = crystal(cells, self.rng)
        display = show(support.source(centres, rgb=self.colors(len(centres))), self.view, **RGB, **settings)
        aim(self.view, np.array([2, 1.5, 4]) * cells)
        return display, capture(self.view)

    def test_short_memory_shrinks_the_cache_and_then_leaves_the_frame_to_the_cpu(self):
        for limit, backend, warnings in (1 << 20, "OpenGL", 0), (2000, "CPU", 1):
            display, expected = self.crystal_on_cpu(ParticleCacheSize=8)
            self.refuse_buffers_above(limit)
            display.ParticleBackend = "OpenGL"
            for _ in range(2):
                self.assertLess(share_wrong(capture(self.view), expected, 8), 0.01)
            self.assertEqual(statistic(display, "ParticleLastBackend"), backend)
            self.assertEqual(self.new_messages().count("video memory is full"), warnings)
            pv.Hide(display.Input, self.view)

    def test_cache_uploads_only_its_shortfall(self):
        display, _ = self.crystal_on_cpu(44, ParticleCulling="None")
        assign(display, ParticleBackend="OpenGL", ParticleCacheSize=4)
        uploads = [(capture(self.view), statistic(display, "ParticleBytesUploaded"))[1] for _ in range(3)]
        self.assertEqual(uploads[0], 16 * 4 * 44**3)
        self.assertLess(max(uploads[1:]), uploads[0] - 0.9 * (4 << 20))

    def test_volume_in_bands_has_no_seams(self):
        self.view.ViewSize = [1100, 1000]
        self.addCleanup(assign, self.view, ViewSize=self.size)
        source = support.source(self.rng.uniform(-1, 1, (12, 3)) * [0.3, 4, 0.3])
        display = show(source, self.view, "Particle Volume", ParticleVolumeKernelRadius=1, Opacity=0.6)
        show(pv.Sphere(Center=[0.4, 2, 0]), self.view, "Surface")
        aim(self.view, (0, 0, 30))
        expected = capture(self.view)
        display.ParticleVolumeBackend = "OpenGL"
        self.assertLess(share_wrong(capture(self.view), expected, 12), 0.02)


class Check(unittest.TestCase):
    def run_check(self, **driver):
        command = [os.path.join(support.BIN, "myriad-render"), "--check"]
        return subprocess.run(command, env={**WITHOUT_MPI, **driver}, capture_output=True, text=True)

    def test_reports_a_sound_driver(self):
        result = self.run_check()
        self.assertEqual((result.returncode, result.stderr), (0, ""), result.stdout)
        self.assertRegex(result.stdout, r"(?s)OpenGL: .*llvmpipe.*\nspheres .* ok\n.*agree")

    def test_cpu_takes_over_where_shaders_do_not_compile(self):
        result = self.run_check(
            MESA_GL_VERSION_OVERRIDE="3.2", MESA_GLSL_VERSION_OVERRIDE="150", MESA_SHADER_CACHE_DISABLE="true"
        )
        self.assertEqual(result.returncode, 1, result.stdout)
        self.assertRegex(
            result.stdout, r"(?s)\nspheres [^\n]* 0.00%  fell back.*\nvolume [^\n]* 0.00%  fell back"
        )
        self.assertEqual(result.stderr.count("The CPU draws"), result.stdout.count("fell back"))


support.main()
