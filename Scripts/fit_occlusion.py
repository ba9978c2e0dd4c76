"""Fits the constants of the cones in Shaders/Shared/Occlusion.glsl to ray tracing. Needs NumPy and SciPy.

It repeats the shader and Core/Scene/OccupancyPyramid.cxx in NumPy, and prints the constants that the shader
has beside those of least squared error, with the errors of both.
"""

import dataclasses
import pathlib
import re
from collections.abc import Iterator

import numpy as np
from scipy import ndimage, optimize, spatial

SHADER = pathlib.Path(__file__).resolve().parent.parent / "Shaders/Shared/Occlusion.glsl"
RADIUS, POINTS, RAYS, VOXELS_PER_REACH = 0.5, 500, 96, 6
rng = np.random.default_rng(1)


def unit(vectors: np.ndarray) -> np.ndarray:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def crystal(cells: int, noise: float) -> np.ndarray:
    corners = np.indices((cells,) * 3).reshape(3, -1, 1).transpose(1, 2, 0)
    centres = (corners + np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]) / 2).reshape(-1, 3) * 2**0.5
    return np.asarray(centres + rng.normal(0, noise, centres.shape))


def with_pores(centres: np.ndarray, count: int, least: float, most: float) -> np.ndarray:
    for pore in rng.uniform(0, centres.max(), (count, 3)):
        centres = centres[np.linalg.norm(centres - pore, axis=1) > rng.uniform(least, most)]
    return centres


def chain(links: int, ball: float) -> np.ndarray:
    centres = [np.zeros(3)]
    while len(centres) < links:
        step = centres[-1] + 0.7 * unit(rng.normal(size=3))
        centres += [step] * bool(np.linalg.norm(step) < ball)
    return np.array(centres)


def scenes() -> Iterator[tuple[str, np.ndarray, float]]:
    """Name, centres and reach."""
    yield "fine pores", with_pores(crystal(14, 0.02), 60, 1.5, 3), 4.5
    yield "wide pores", with_pores(crystal(24, 0.02), 25, 4, 8), 8
    yield "liquid", with_pores(crystal(14, 0.2) * 1.1, 12, 3, 6), 4.5
    yield "chain", chain(5000, 10), 4.5
    yield "gas", rng.uniform(0, 30, (2500, 3)), 4.5


def first_hits(origin: np.ndarray, directions: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """The distance along each ray to each sphere; infinite for a miss."""
    along = directions @ (centres - origin).T
    inside = RADIUS**2 - ((centres - origin) ** 2).sum(1) + along**2
    distances = along - np.sqrt(np.maximum(inside, 0))
    return np.where((inside > 0) & (distances > 0), distances, np.inf)


def visible_points(centres: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """With their normals, as seen from all round."""
    points: list[np.ndarray] = []
    normals = []
    while len(points) < POINTS:
        direction = unit(rng.normal(size=(1, 3)))
        origin = centres[rng.integers(len(centres))] + rng.normal(size=3) - 200 * direction[0]
        distances = first_hits(origin, direction, centres)[0]
        if np.isfinite(distances.min()):
            points.append(origin + distances.min() * direction[0])
            normals.append(unit(points[-1] - centres[distances.argmin()]))
    return np.array(points), np.array(normals)


def traced_openness(points: np.ndarray, normals: np.ndarray, centres: np.ndarray, reach: float) -> np.ndarray:
    shares = []
    for point, normal, near in zip(
        points, normals, spatial.cKDTree(centres).query_ball_point(points, reach + 1)
    ):
        cosine_weighted = unit(normal + unit(rng.normal(size=(RAYS, 3))))
        shares.append(
            (first_hits(point + 1e-4 * normal, cosine_weighted, centres[near]).min(1) > reach).mean()
        )
    return np.array(shares)


def pyramid(voxels: np.ndarray, reach: float) -> list[np.ndarray]:
    """`voxels` are the centres in units of voxels, whose own centres are at halves."""
    density, corners = np.zeros((voxels.max(0).astype(int) + 6) // 2 * 2), np.floor(voxels - 0.5).astype(int)
    for offset in np.ndindex(2, 2, 2):
        weights = (1 - np.abs(voxels - 0.5 - corners - offset)).prod(1)
        np.add.at(density, tuple((corners + offset).T), weights)
    density *= 4 / 3 * np.pi * (RADIUS * VOXELS_PER_REACH / reach) ** 3
    capped = np.minimum(density, 1)
    fine = np.minimum(density / max((capped**2).sum() / capped.sum(), min(4 * RADIUS / reach, 1)), 1)
    coarse = fine
    for axis in range(3):
        coarse = ndimage.correlate1d(coarse, np.array([1, 3, 3, 1]) / 8, axis, origin=-1, mode="nearest")
    return [fine, coarse[::2, ::2, ::2]]


@dataclasses.dataclass
class Samples:
    voxels: np.ndarray
    normals: np.ndarray
    tangents: np.ndarray
    levels: list[np.ndarray]
    truth: np.ndarray

    def passage(self, level: int, reach: np.ndarray, place: float, opacity: float) -> np.ndarray:
        at = (self.voxels + reach * place * VOXELS_PER_REACH) / 2**level - 0.5
        occupancy = ndimage.map_coordinates(self.levels[level], at.T, order=1, mode="grid-constant")
        return np.asarray(1 - np.minimum(occupancy * opacity, 1))

    def errors(self, k: dict[str, float]) -> np.ndarray:
        def cone(reach: np.ndarray) -> np.ndarray:
            middle = self.passage(0, reach, k["MiddlePlace"], k["MiddleOpacity"])
            return np.asarray(middle * self.passage(1, reach, k["FarPlace"], k["FarOpacity"]))

        rise, sides = self.normals * k["Rise"], (self.tangents, np.cross(self.normals, self.tangents))
        tilted = sum(cone(rise + sign * side * k["Spread"]) for side in sides for sign in (1, -1))
        cones = k["UprightWeight"] * cone(self.normals) + (1 - k["UprightWeight"]) / 4 * tilted
        return np.asarray(
            self.passage(0, self.normals, k["NearPlace"], k["NearOpacity"]) * cones - self.truth
        )


def samples_of(centres: np.ndarray, reach: float) -> Samples:
    points, normals = visible_points(centres)
    corner, voxel = centres.min(0) - reach, reach / VOXELS_PER_REACH
    tangents = unit(np.cross(normals, rng.normal(size=normals.shape)))
    levels = pyramid((centres - corner) / voxel, reach)
    return Samples(
        (points - corner) / voxel, normals, tangents, levels, traced_openness(points, normals, centres, reach)
    )


def main() -> None:
    found = re.findall(r"kCone(\w+) = ([\d.]+)f", SHADER.read_text())
    present = {name: float(value) for name, value in found}
    free = [name for name in present if name not in ("Rise", "Spread")]  # the cones' tilt is chosen
    samples = {name: samples_of(centres, reach) for name, centres, reach in scenes()}

    def residuals(values: np.ndarray) -> np.ndarray:
        return np.concatenate(
            [one.errors({**present, **dict(zip(free, values))}) for one in samples.values()]
        )

    best = optimize.least_squares(residuals, [present[name] for name in free], bounds=(0, 4)).x
    fitted = {**present, **dict(zip(free, best))}
    print(f"{'':28}shader  fitted")
    for name in free:
        print(f"kCone{name:23}{present[name]:6.2f}{fitted[name]:8.2f}")
    for name, one in samples.items():
        errors = [np.sqrt(np.mean(one.errors(constants) ** 2)) for constants in (present, fitted)]
        print(f"RMS error, {name:17}{errors[0]:6.3f}{errors[1]:8.3f}")


if __name__ == "__main__":
    main()
