"""OVITO's nanoseconds an atom for the analyses of filters.py. Usage: in_ovito.py DUMP LABEL"""

import sys
import time

import ovito
from ovito import modifiers
from ovito.pipeline import Pipeline, StaticSource

source = ovito.io.import_file(
    sys.argv[1], columns=["Particle Identifier", None, None, *(f"Position.{a}" for a in "XYZ")]
)
first, last = source.compute(0), source.compute(1)
strain = modifiers.AtomicStrainModifier(cutoff=1.2, output_nonaffine_squared_displacements=True)
strain.reference = StaticSource(data=first)
cells = [f"OVITO {ovito.version_string}, {sys.argv[2]}"]
for modifier in (
    modifiers.CommonNeighborAnalysisModifier(),
    modifiers.CentroSymmetryModifier(),
    modifiers.CoordinationAnalysisModifier(cutoff=1.75, number_of_bins=200),
    modifiers.ClusterAnalysisModifier(cutoff=1.2, sort_by_size=True),
    strain,
    modifiers.CreateBondsModifier(cutoff=1.2),
):
    pipeline = Pipeline(source=StaticSource(data=last))
    pipeline.modifiers.append(modifier)
    start = time.perf_counter()
    pipeline.compute()
    cells.append(str(round(1e9 * (time.perf_counter() - start) / last.particles.count)))
print("| " + " | ".join(cells) + " |")
