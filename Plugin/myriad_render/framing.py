"""Places the camera."""

import argparse
import itertools
import math
from typing import Any

import numpy as np

from .options import Failure

MARGIN = 1.06


def axes(azimuth: float, elevation: float) -> np.ndarray:
    """The camera's right, up and backward directions."""
    a, e = math.radians(azimuth), math.radians(elevation)
    back = np.array([math.cos(e) * math.cos(a), math.cos(e) * math.sin(a), math.sin(e)])
    right = np.array([-math.sin(a), math.cos(a), 0])
    return np.array([right, np.cross(back, right), back])


class Framing:
    """One distance for all pictures, the least at which each shows the whole of `bounds`."""

    azimuth: float
    elevation: float
    distance: float

    def __init__(
        self, view: Any, options: argparse.Namespace, bounds: np.ndarray, turns: list[float]
    ) -> None:
        self.view, self.target = view, bounds.mean(1)
        given = options.camera
        tangent = math.tan(math.radians(view.CameraViewAngle) / 2)
        if len(given) == 6:
            self.aim_between(np.array(given[:3]), np.array(given[3:]))
            scale = self.distance * tangent
        else:
            self.azimuth, self.elevation = given
            corners = np.array(list(itertools.product(*bounds))) - self.target
            seen = np.concatenate([corners @ axes(self.azimuth + turn, self.elevation).T for turn in turns])
            heights = MARGIN * np.maximum(
                np.abs(seen[:, 0]) * options.size[1] / options.size[0], np.abs(seen[:, 1])
            )
            self.distance, scale = float((seen[:, 2] + heights / tangent).max()), float(heights.max())
        view.CameraParallelProjection = int(options.parallel)
        view.CameraParallelScale = scale / options.zoom
        view.CameraViewAngle = 2 * math.degrees(math.atan(tangent / options.zoom))

    def aim_between(self, eye: np.ndarray, target: np.ndarray) -> None:
        x, y, z = eye - target
        self.target, self.distance = target, math.hypot(x, y, z)
        if self.distance == 0:
            raise Failure("the camera's eye and target are the same point")
        self.azimuth = math.degrees(math.atan2(y, x)) if x or y else -90.0
        self.elevation = math.degrees(math.asin(z / self.distance))

    def aim(self, turn: float) -> None:
        _, up, back = axes(self.azimuth + turn, self.elevation)
        self.view.CameraFocalPoint = list(self.target)
        self.view.CameraPosition = list(self.target + self.distance * back)
        self.view.CameraViewUp = list(up)
