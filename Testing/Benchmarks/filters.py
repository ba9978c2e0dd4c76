"""The filters' times. run.py calls it as: pvbatch filters.py TABLE FOLDER [ARGUMENT...]"""

import os
import sys
import time

import scenes
from support import pv


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def seconds(proxy, step):
    start = time.perf_counter()
    proxy.SMProxy.UpdatePipeline(step)
    return time.perf_counter() - start


def first_and_later(reader, name, **settings):
    """The filter's time on the frame that it starts with, and the least of three further steps."""
    proxy, times = getattr(pv, name)(Input=reader, **settings), []
    for step in 0, 1, 0, 1:
        reader.SMProxy.UpdatePipeline(step)
        times.append(seconds(proxy, step))
    pv.Delete(proxy)
    return times[0], min(times[1:])


def preparing(folder):
    reader = pv.MyriadReader(FileName=[scenes.write_dump(folder, 1e7)])
    reading = min(seconds(reader, step) for step in (0, 1, 0, 1))
    row("Reading the frame", "", round(1e3 * reading), "1")
    for label, name, settings in (
        ("Select half, by type and position", "ParticleSelect", {"Expression": "type == 1 and x > 1"}),
        ("Select 1%", "ParticleSelect", {"Expression": "id % 100 == 0"}),
        ("Wrap `Particles`", "ParticleWrap", {"Mode": "Particles"}),
        ("Wrap `Molecules`", "ParticleWrap", {"Mode": "Molecules"}),
        ("Wrap `In Time`", "ParticleWrap", {"Mode": "In Time"}),
    ):
        first, later = first_and_later(reader, name, **settings)
        row(label, round(1e3 * first), round(1e3 * later), f"{later / reading:.2f}")


ANALYSES = {
    "Structure": {},
    "Centrosymmetry": {},
    "Coordination": {"Cutoff": 1.75},
    "Clusters": {"Cutoff": 1.2},
    "Strain": {"Cutoff": 1.2},
    "Bonds": {"Cutoff": 1.2},
}


def analyses(folder, count):
    """Nanoseconds an atom, for each of ANALYSES: the least of a few runs, with the reference in memory."""
    reader, times = pv.MyriadReader(FileName=[scenes.write_dump(folder, float(count))]), []
    reader.PointArrays = ["id"]
    for name, settings in ANALYSES.items():
        if name == "Bonds" and float(count) > 2e7:  # they would take 20 GB
            times.append("-")
            continue
        proxy, runs = getattr(pv, "Particle" + name)(Input=reader, **settings), []
        if name == "Strain":
            seconds(proxy, 0)
        reader.UpdatePipeline(1)
        for _ in range(1 if float(count) > 2e7 else 3):
            proxy.GetClientSideObject().Modified()
            proxy.SMProxy.MarkModified(proxy.SMProxy)
            runs.append(seconds(proxy, 1))
        times.append(round(1e9 * min(runs) / reader.GetDataInformation().GetNumberOfPoints()))
        pv.Delete(proxy)
        del proxy
    row(f"Myriad, {count}", *times)


TABLES = {table.__name__: table for table in (preparing, analyses)}
TABLES[sys.argv[1]](*sys.argv[2:])
os._exit(0)  # pvbatch 5.11 can crash in a normal exit while proxies are alive
