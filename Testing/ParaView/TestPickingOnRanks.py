"""A pick names the right point, block and rank, however a composite data set is shared out."""

import unittest

import support
from rendering import aim, make_view, show
from support import pv

# Rank r holds COUNTS[r] blocks of five points. Each point has a row and a column of its own.
SCRIPT = """
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkParallelCore import vtkMultiProcessController

rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
output = self.GetOutputDataObject(0)
starts = np.cumsum([0] + COUNTS).tolist()
output.SetNumberOfBlocks(starts[-1])
for block in range(starts[rank], starts[rank + 1]):
    data, points = vtkPolyData(), vtkPoints()
    points.SetData(numpy_to_vtk(np.array([[x, block, 0.0] for x in range(5)]), deep=True))
    data.SetPoints(points)
    output.SetBlock(block, data)
"""


class Picking(unittest.TestCase):
    def test_ranks_with_one_block_beside_ranks_with_several(self):
        view = make_view(100, 100)
        for counts in ([2, 1, 2], [1, 3, 1]):
            source = pv.ProgrammableSource(
                OutputDataSetType="vtkMultiblockDataSet", Script=f"COUNTS = {counts}\n{SCRIPT}"
            )
            show(source, view, ParticleRadius=0.4)
            aim(view, (2, 2, 30), (2, 2, 0), parallel_scale=2.5)
            ranks = [rank for rank, count in enumerate(counts) for _ in range(count)]
            for block, point in enumerate([4, 3, 2, 1, 3]):
                x, y = 10 + 20 * point, 10 + 20 * block
                pv.SelectSurfacePoints(Rectangle=[x, y, x + 1, y + 1], View=view)
                selection = pv.servermanager._getPyProxy(
                    source.GetSelectionInput(0).GetProperty("Input").GetProxy(0)
                )
                self.assertEqual(list(selection.IDs), [block + 1, ranks[block], point], counts)
            pv.Delete(source)


support.main()
