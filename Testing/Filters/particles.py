"""Inputs and results shared by the tests of the filters."""

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

import support


def cloud(count, sides=(20, 14, 9), seed=1):
    return np.random.default_rng(seed).random((count, 3)) * sides


def updated(proxy, time=None):
    proxy.UpdatePipeline(time)
    return support.output(proxy)


def values(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def lines(data):
    return vtk_to_numpy(data.GetLines().GetConnectivityArray()).reshape(-1, 2)


def with_fields(data, **fields):
    for name, numbers in fields.items():
        array = numpy_to_vtk(np.asarray(numbers, float), deep=True)
        array.SetName(name)
        data.GetFieldData().AddArray(array)
    return data


def grouped(*blocks):
    return pv.GroupDatasets(Input=[support.producer(block) for block in blocks])
