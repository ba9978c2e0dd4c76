"""What every pvbatch test needs: the plugin, particles as a source, ParaView's messages and a runner."""

import contextlib
import os
import sys
import unittest

from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkPolyData

ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
PLUGIN_PATH = os.path.dirname(os.path.dirname(os.environ["MYRIAD_PLUGIN"]))
BIN, PVBATCH = os.environ.get("MYRIAD_BIN"), os.environ.get("MYRIAD_PVBATCH")  # benchmarks set neither

pv.LoadPlugin(os.environ["MYRIAD_PLUGIN"], remote=True, ns=vars(pv))


def polydata(centres, **arrays):
    data, points = vtkPolyData(), vtkPoints()
    points.SetData(numpy_to_vtk(centres, deep=True))
    data.SetPoints(points)
    for name, values in arrays.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return data


def producer(data):
    result = pv.TrivialProducer()
    result.GetClientSideObject().SetOutput(data)
    return result


def source(centres, **arrays):
    return producer(polydata(centres, **arrays))


def output(proxy):
    return proxy.GetClientSideObject().GetOutputDataObject(0)


@contextlib.contextmanager
def messages():
    """Collects VTK's warnings and errors; yields a function that returns their text so far."""
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield window.GetOutput
    finally:
        vtkOutputWindow.SetInstance(previous)
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)


def main():
    runner = unittest.TextTestRunner(stream=sys.__stderr__, verbosity=2)
    result = unittest.main(exit=False, testRunner=runner).result
    if pv.servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions() > 1:
        # mpiexec counts it as a failure when a rank leaves without shutting MPI down.
        if result.wasSuccessful() and result.testsRun:
            return
    # pvbatch 5.11 can crash in a normal exit while proxies are alive.
    os._exit(0 if result.wasSuccessful() and result.testsRun else 1)
