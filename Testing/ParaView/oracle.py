"""Brute-force references in double precision. They share no code or formulation with the plugin."""

import numpy as np


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def dot(a, b):
    return (a * b).sum(-1)


class Rays:
    """A ray through each pixel centre, bottom row first, from the matrices of the view's VTK camera."""

    def __init__(self, view, data_to_world=np.eye(4)):
        width, height = view.ViewSize
        matrix = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(width / height, -1, 1)
        self.to_clip = (
            np.array([[matrix.GetElement(i, j) for j in range(4)] for i in range(4)]) @ data_to_world
        )
        self.shape = height, width
        x, y = np.meshgrid((2 * np.arange(width) + 1) / width - 1, (2 * np.arange(height) + 1) / height - 1)
        near, far = (self.unproject(x, y, z) for z in (-1, 0.5))
        self.origins, self.directions = near, unit(far - near)

    def unproject(self, x, y, z):
        points = np.stack([x, y, np.full_like(x, z), np.ones_like(x)], -1) @ np.linalg.inv(self.to_clip).T
        return points[..., :3] / points[..., 3:]

    def pixels(self, points):
        """Column and row of each point, as real numbers."""
        clip = np.concatenate([points, np.ones((len(points), 1))], 1) @ self.to_clip.T
        return (clip[:, :2] / clip[:, 3:] + 1) / 2 * self.shape[::-1], clip[:, 3]

    def near(self, centre, radius):
        """Slices of the picture that hold a ball."""
        corners = centre + radius * (np.indices((2, 2, 2)).reshape(3, -1).T * 2 - 1)
        pixels, divisors = self.pixels(corners)
        if (divisors <= 0).any():
            return (slice(None), slice(None)) if (divisors > 0).any() else (slice(0), slice(0))
        low, high = (np.clip(bound, 0, 1e6).astype(int) for bound in (pixels.min(0) - 1, pixels.max(0) + 2))
        return slice(low[1], high[1]), slice(low[0], high[0])

    def points(self, distances):
        return self.origins + np.where(np.isfinite(distances), distances, 0)[..., None] * self.directions


def first_root(a, half_b, c):
    with np.errstate(invalid="ignore", divide="ignore"):
        root = (-half_b - np.sqrt(half_b**2 - a * c)) / a
    return np.where(root > 0, root, np.inf)


class Ellipsoid:
    """`axes` has the three semi-axes as its columns."""

    def __init__(self, centre, axes, color):
        self.centre, self.color = np.asarray(centre, float), np.asarray(color, float)
        self.to_ball, self.bound = np.linalg.inv(axes), np.linalg.norm(axes, 2)

    def distances(self, origins, directions):
        start, heading = (origins - self.centre) @ self.to_ball.T, directions @ self.to_ball.T
        return first_root(dot(heading, heading), dot(start, heading), dot(start, start) - 1)

    def normals(self, points):
        return unit((points - self.centre) @ self.to_ball.T @ self.to_ball)


def sphere(centre, radius, color):
    return Ellipsoid(centre, np.eye(3) * float(radius), color)


def spheres(centres, radii, colors):
    return [sphere(*one) for one in zip(centres, np.broadcast_to(radii, len(centres)), colors)]


class Cylinder:
    def __init__(self, start, end, radius, color):
        self.centre, self.color = (start + end) / 2, np.asarray(color, float)
        self.axis, self.half, self.radius = unit(end - start), np.linalg.norm(end - start) / 2, radius
        self.bound = np.hypot(self.half, radius)

    def distances(self, origins, directions):
        start = origins - self.centre
        across, drift = np.cross(start, self.axis), np.cross(directions, self.axis)
        with np.errstate(invalid="ignore", divide="ignore"):
            side = first_root(dot(drift, drift), dot(across, drift), dot(across, across) - self.radius**2)
            best = np.where(
                np.abs(start @ self.axis + side * (directions @ self.axis)) < self.half, side, np.inf
            )
            for cap in (-self.half, self.half):
                t = (cap - start @ self.axis) / (directions @ self.axis)
                inside = np.linalg.norm(across + t[..., None] * drift, axis=-1) < self.radius
                best = np.where(inside & (t > 0), np.minimum(best, t), best)
        return best

    def normals(self, points):
        height = ((points - self.centre) @ self.axis)[..., None]
        on_cap = np.abs(height) > self.half * (1 - 1e-7)
        return unit(np.where(on_cap, height * self.axis, points - self.centre - height * self.axis))


class Implicit:
    """Where `level` is negative. It takes points along the columns of `turn`, and rays are marched."""

    def __init__(self, centre, turn, bound, level, color):
        self.centre, self.bound, self.color = np.asarray(centre, float), bound, np.asarray(color, float)
        self.level = lambda points: level(*np.moveaxis((points - self.centre) @ turn, -1, 0))

    def distances(self, origins, directions):
        near = np.linalg.norm(np.cross(self.centre - origins, directions), axis=-1) < self.bound
        result = np.full(near.shape, np.inf)
        result[near] = self.march(origins[near], directions[near])
        return result

    def march(self, origins, directions):
        steps = dot(self.centre - origins, directions)[..., None] + np.linspace(-1, 1, 300) * self.bound
        inside = self.level(origins[..., None, :] + steps[..., None] * directions[..., None, :]) < 0
        far, step = np.take_along_axis(steps, inside.argmax(-1)[..., None], -1)[..., 0], self.bound / 149
        for _ in range(20):
            step /= 2
            far -= step * (self.level(origins + (far - step)[..., None] * directions) < 0)
        return np.where(inside.any(-1), far, np.inf)

    def normals(self, points):
        steps = 1e-6 * np.eye(3)
        return unit(self.level(points[:, None] + steps) - self.level(points[:, None] - steps))


def hits(rays, solids):
    """Yields each solid's index, the part of the picture that it may cover, and its distances there."""
    for index, solid in enumerate(solids):
        part = rays.near(solid.centre, solid.bound)
        yield index, part, solid.distances(rays.origins[part], rays.directions[part])


def nearest(rays, solids):
    """Per pixel: the index of the first solid, or -1, and its distance."""
    indices, distances = np.full(rays.shape, -1), np.full(rays.shape, np.inf)
    for index, part, found in hits(rays, solids):
        nearer = found < distances[part]
        indices[part][nearer], distances[part][nearer] = index, found[nearer]
    return indices, distances


def flat_picture(rays, solids):
    indices, _ = nearest(rays, solids)
    return np.array([solid.color for solid in solids] + [[0, 0, 0]])[indices]


def normals(rays, solids):
    indices, distances = nearest(rays, solids)
    points, result = rays.points(distances), np.zeros(rays.origins.shape)
    for index in np.unique(indices[indices >= 0]):
        result[indices == index] = solids[index].normals(points[indices == index])
    return result


def blended_picture(rays, solids, opacities):
    """Each solid's front surface, blended over black."""
    distances = np.full(rays.shape + (len(solids),), np.inf)
    for index, part, found in hits(rays, solids):
        distances[part + (index,)] = found
    order = np.argsort(distances, -1)
    alphas = np.where(np.isfinite(np.take_along_axis(distances, order, -1)), np.asarray(opacities)[order], 0)
    reaching = np.concatenate([np.ones(rays.shape + (1,)), np.cumprod(1 - alphas, -1)[..., :-1]], -1)
    return ((alphas * reaching)[..., None] * np.array([solid.color for solid in solids])[order]).sum(-2)


def openness(points, outward, centres, radius, reach, rng, samples=64):
    """For each point, the cosine-weighted share of rays that pass all spheres within `reach`."""
    result = np.empty(len(points))
    for i, (point, normal) in enumerate(zip(points, outward)):
        offsets = centres - (point + 1e-6 * normal)
        offsets = offsets[dot(offsets, offsets) < (reach + radius) ** 2]
        along = unit(normal + unit(rng.normal(size=(samples, 3)))) @ offsets.T
        result[i] = (first_root(1, -along, dot(offsets, offsets) - radius**2) > reach).all(-1).mean()
    return result
