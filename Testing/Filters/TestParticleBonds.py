import unittest

import numpy as np
from ase.build import bulk, molecule
from ase.neighborlist import neighbor_list
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
from particles import cloud, grouped, lines, updated, values, with_fields


def data_of(atoms):
    data = support.polydata(atoms.positions, element=atoms.numbers.astype(np.uint8))
    return with_fields(data, cell=atoms.cell.array, cell_origin=[0, 0, 0], pbc=atoms.pbc)


def neighbours(atoms, cutoff):
    return sorted({(i, j) for i, j in zip(*neighbor_list("ij", atoms, cutoff)) if i < j})


def pairs(bonds):
    return [tuple(pair) for pair in lines(updated(bonds))]


class ParticleBonds(unittest.TestCase):
    def test_cutoff_matches_ase_in_triclinic_cells(self):
        for repeat, periodic in ((5, 4, 3), True), ((1, 2, 6), True), ((4, 4, 4), (1, 0, 1)):
            atoms = bulk("Cu").repeat(repeat)
            atoms.rattle(0.2)
            atoms.pbc = periodic
            atoms.positions[::3] += 5 * atoms.cell[0]
            with self.subTest(repeat):
                bonds = pv.ParticleBonds(support.producer(data_of(atoms)), Cutoff=2.9)
                self.assertEqual(pairs(bonds), neighbours(atoms, 2.9))
                bonds.Periodic, atoms.pbc = 0, False
                self.assertEqual(pairs(bonds), neighbours(atoms, 2.9))

    def test_covalent_radii_give_the_bonds_of_known_structures(self):
        for name, count in ("CH3CH2OH", 8), ("C6H6", 12), ("C60", 90), ("CCl4", 4):
            self.assertEqual(len(pairs(pv.ParticleBonds(support.producer(data_of(molecule(name)))))), count)
        silicon = lines(updated(pv.ParticleBonds(support.producer(data_of(bulk("Si").repeat(3))))))
        self.assertEqual(list(np.bincount(silicon.ravel())), [4] * 54)

    def test_unknown_elements_and_duplicates_get_none(self):
        row = np.outer(np.arange(5.0), [1.4, 0, 0])
        ghosts = np.uint8([1, 0, 0, 0, 0])
        source = support.source(row, element=np.array([6, 6, 6, 0, 6]), vtkGhostType=ghosts)
        with support.messages() as said:
            self.assertEqual(pairs(pv.ParticleBonds(source)), [(1, 2)])
            self.assertEqual(said().count("1 particles get no bonds"), 1)
        self.assertEqual(pairs(pv.ParticleBonds(source, Cutoff=1.5)), [(1, 2), (2, 3), (3, 4)])

    def test_blocks_are_bonded_to_each_other(self):
        atoms = bulk("Cu").repeat(4)
        bonds = pv.ParticleBonds(grouped(data_of(atoms[:20]), data_of(atoms[20:])), Cutoff=2.9)
        self.assertEqual(pairs(bonds), neighbours(atoms, 2.9))
        self.assertEqual(list(values(updated(bonds), "element")), [29] * 64)
        self.assertEqual(updated(bonds).GetNumberOfVerts(), 64)

    def test_images_and_empty_data(self):
        self.assertEqual(len(pairs(pv.ParticleBonds(pv.Wavelet(), Cutoff=1))), 3 * 21 * 21 * 20)
        with support.messages() as said:
            self.assertEqual(pairs(pv.ParticleBonds(support.source(cloud(0)))), [])
            self.assertEqual(said(), "")

    def test_old_lines_go_while_other_cells_keep_their_values(self):
        parts = [pv.PointSource(NumberOfPoints=1, Center=[9, 9, 9]), pv.Line(Resolution=1), pv.Plane(
            Origin=[0, 0, 5], Point1=[0.5, 0, 5], Point2=[0, 3, 5])]
        source = pv.GenerateIds(pv.AppendGeometry(Input=parts))
        data = updated(pv.ParticleBonds(source, Cutoff=0.6))
        self.assertEqual(lines(data).tolist(), [[3, 4], [5, 6]])
        self.assertEqual(list(vtk_to_numpy(data.GetCellData().GetArray("CellIds"))), [0, 0, 0, 2])
        self.assertEqual([data.GetCell(c).GetNumberOfPoints() for c in range(4)], [1, 2, 2, 4])
        self.assertEqual(lines(updated(source)).tolist(), [[1, 2]])

    def test_errors_name_the_cause_and_keep_the_points(self):
        for cutoff, fields, text in ((0, {}, "set a Cutoff"), (-1, {}, "positive"), (1e9, {}, "too long"),
                                     (1, {"cell": [1, 2, 3], "pbc": [1, 1, 1]}, "'cell' must have 9"),
                                     (1, {"cell": np.ones((3, 3)), "pbc": [1, 1, 1]}, "flat")):
            with self.subTest(text), support.messages() as said:
                source = support.producer(with_fields(support.polydata(cloud(20000)), **fields))
                data = updated(pv.ParticleBonds(source, Cutoff=cutoff))
                self.assertEqual((data.GetNumberOfPoints(), data.GetNumberOfLines()), (20000, 0))
                self.assertEqual(said().count(text), 1)


support.main()
