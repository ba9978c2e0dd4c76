"""Pictures that must not depend on how many processes draw them, or on where they run."""

import os
import sys

import numpy as np
from rendering import aim, assign, make_view, pixels_of, show, statistic
from support import pv

WHOLE, CORNER = ((50, 40, 90), (0, 0, 0)), ((-30, -20, -40), (-12, -12, -12), 8.0)
OWN_NORMALS = {"ParticleNormalBlending": 0}  # for glyphs under a pixel, blending looks beyond the halo
SMOOTH = {"ParticleSamples": 9}
SPARSE = {**SMOOTH, **OWN_NORMALS, "ParticleRadius": 0.15, "ParticleQuantization": "Off"}
LOOKS = {
    "defaults": ("block.dump", WHOLE, {}),
    "OpenGL": (
        "block.dump",
        WHOLE,
        {"ParticleBackend": "OpenGL", "ParticleDepthCue": 0.5, "ParticleOutlines": 1},
    ),
    "large spheres by array": (
        "block.dump",
        WHOLE,
        {"ParticleRadiusArray": ["POINTS", "c_size"], "ParticleRadiusScale": 9},
    ),
    "chosen": ("block.dump", WHOLE, {"color": "type", "ParticleRadius": 0.4, "Opacity": 0.8}),
    "one region in view": ("block.dump", CORNER, {}),
    "translucent": ("block.dump", WHOLE, {"Opacity": 0.2, "ParticleRadius": 0.3}),
    "images": ("block.dump", ((150, 120, 270), (30, 0, 30)), {"ParticleImages": [2, 1, 2], **OWN_NORMALS}),
    "radii by type": ("block.dump", WHOLE, {"ParticleTypeRadii": ["1", "0.2", "2", "0.9"], **OWN_NORMALS}),
    "bonds": ("block.dump", CORNER, {"ParticleRadius": 0.2, "bonds": 1.1}),
    "fewer particles than ranks": ("one.dump", WHOLE, {"ParticleRadius": 9, "Opacity": 0.7}),
    "store from disk": ("block.myriad", WHOLE, {}),
    "isosurface": ("block.dump", WHOLE, {"kind": "Particle Volume", "ParticleVolumeMode": "Isosurface"}),
    "volume": ("block.dump", WHOLE, {"kind": "Particle Volume", "ParticleVolumeMode": "Volume"}),
    "samples": ("block.dump", WHOLE, {**SMOOTH, "ParticleShowCell": 1, "color": "type"}),
    "samples in one region": ("block.dump", CORNER, SMOOTH),
    "samples before a mesh": ("block.dump", WHOLE, {**SPARSE, "mesh": 1}),
    "samples before a veil": ("block.dump", WHOLE, {**SPARSE, "mesh": 0.6}),
    "translucent samples": ("block.dump", WHOLE, {**SMOOTH, "Opacity": 0.3, "ParticleShowCell": 1}),
    "translucent OpenGL samples": (
        "block.dump",
        CORNER,
        {**SMOOTH, "Opacity": 0.6, "ParticleBackend": "OpenGL"},
    ),
    "samples of one particle": ("one.dump", WHOLE, {**SMOOTH, "ParticleRadius": 9}),
    "isosurface samples": ("block.dump", WHOLE, {"kind": "Particle Volume", "ParticleSamples": 2}),
    "traced": ("block.dump", WHOLE, {**SMOOTH, "ParticleAmbientOcclusion": "Traced"}),
    "shadows from disk": ("block.myriad", WHOLE, {**SMOOTH, "ParticleShadows": 1}),
    "shadows": ("block.dump", WHOLE, {"ParticleShadows": 1, "ParticleRadius": 0.3, **OWN_NORMALS}),
}


def draw(folder, names=LOOKS):
    view, pictures = make_view(), {}
    for name in names:
        file, camera, settings = LOOKS[name]
        settings = dict(settings)
        sources = [pv.MyriadReader(FileName=[os.path.join(folder, file)], StoreParticles="None")]
        if "bonds" in settings:
            sources.append(pv.ParticleBonds(Input=sources[0], Cutoff=settings.pop("bonds")))
        display = show(sources[-1], view, settings.pop("kind", "Particles"), ParticleShowCell=0)
        if "color" in settings:
            pv.ColorBy(display, ("POINTS", settings.pop("color")))
        if "mesh" in settings:
            sources.append(pv.Plane(Origin=[-60, -60, -16], Point1=[30, -60, -16], Point2=[-60, 30, -16]))
            show(sources[-1], view, "Surface", DiffuseColor=[1, 0.2, 0], Opacity=settings.pop("mesh"))
        pv.Render(view)  # so that the settings are changes, to which halos must adapt
        assign(display, **settings)
        aim(view, *camera)
        pv.Render(view)
        image = view.SMProxy.CaptureWindow(1)
        pictures[name] = pixels_of(image) if image and image.GetNumberOfPoints() else np.zeros((1, 1, 3))
        for source in reversed(sources):
            pv.Delete(source)
    pv.Delete(view)
    return pictures


def pick(folder):
    """The ids of the particles in a rectangle."""
    view = make_view()
    reader = pv.MyriadReader(FileName=[os.path.join(folder, "block.dump")])
    show(reader, view, ParticleRadius=0.5)
    aim(view, *WHOLE)
    pv.Render(view)
    pv.SelectSurfacePoints(Rectangle=[90, 88, 150, 92], View=view)
    extract, ranks = (
        pv.ExtractSelection(Input=reader),
        pv.servermanager.ActiveConnection.GetNumberOfDataPartitions(),
    )
    parts = [pv.servermanager.Fetch(extract, rank).GetPointData().GetArray("id") for rank in range(ranks)]
    return np.sort([ids.GetTuple1(i) for ids in parts if ids for i in range(ids.GetNumberOfTuples())])


def draw_on_tiles(folder):
    view, layout = make_view(), pv.CreateLayout()
    layout.AssignView(0, view)
    layout.ShowViewsOnTileDisplay()
    display = show(pv.MyriadReader(FileName=[os.path.join(folder, "block.dump")]), view)
    aim(view, *WHOLE)
    pv.Render(view)
    print("drawn", statistic(display, "ParticleGlyphsDrawn"))


def main(folder, role, names):
    """`role` is batch, symmetric, or the port of a server."""
    if role.isdigit():
        pv.Connect("127.0.0.1", int(role))
        pv.LoadPlugin(os.environ["MYRIAD_PLUGIN"], remote=True, ns=vars(pv))
    if names == ["tiles"]:
        return draw_on_tiles(folder)
    results = draw(folder, names)
    if role != "symmetric":
        results["picked"] = pick(folder)
        view = make_view()
        for name in ("block", "slabs"):
            display = show(pv.MyriadReader(FileName=[os.path.join(folder, name + ".dump")]), view)
            view.SMProxy.InteractiveRender()
            results["sent " + name] = statistic(display, "ParticlesSent")
        results["radius"] = display.ParticleRadius
        results["threads"] = statistic(display, "ParticleThreads")
        results["bounds here"] = view.GetClientSideObject().GetRenderer().ComputeVisiblePropBounds()
    if pv.servermanager.vtkProcessModule.GetProcessModule().GetPartitionId() == 0:
        np.savez(os.path.join(folder, "results.npz"), **results)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
