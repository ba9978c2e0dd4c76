"""A reader's output as a dictionary of NumPy arrays. Every rank can import this."""

import os
import pickle

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkParallelCore import vtkMultiProcessController


def contents(data):
    result = {}
    for arrays in data.GetPointData(), data.GetFieldData():
        for array in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())):
            strings = array.IsA("vtkStringArray")
            values = map(array.GetValue, range(array.GetNumberOfValues())) if strings else None
            result[array.GetName()] = np.array(list(values) if strings else vtk_to_numpy(array))
    if data.GetPoints():
        result["position"] = np.array(vtk_to_numpy(data.GetPoints().GetData()))
        result["bonds"] = np.array(vtk_to_numpy(data.GetLines().GetConnectivityArray())).reshape(-1, 2)
    return result


def save(data, folder):
    controller = vtkMultiProcessController.GetGlobalController()
    with open(os.path.join(folder, str(controller.GetLocalProcessId())), "wb") as file:
        pickle.dump(contents(data), file)
    controller.Barrier()
