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
    """One distance for all pictures, the least at which each shows the whole of `bounds`.

    `strip` is the share of the width, at the right, that a legend takes.
    """

    azimuth: float
    elevation: float
    distance: float
    shift = 0.0  # of the camera to the right, which centres the data beside the strip

    def __init__(
        self, view: Any, options: argparse.Namespace, bounds: np.ndarray, turns: list[float], strip: float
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
            self.distance, scale = self.fit(seen, tangent, options.size[0] / options.size[1], strip)
            scale_there = scale if options.parallel else self.distance * tangent
            self.shift = strip * scale_there * options.size[0] / options.size[1] / options.zoom
        view.CameraParallelProjection = int(options.parallel)
        view.CameraParallelScale = scale / options.zoom
        view.CameraViewAngle = 2 * math.degrees(math.atan(tangent / options.zoom))

    @staticmethod
    def fit(seen: np.ndarray, tangent: float, aspect: float, strip: float) -> tuple[float, float]:
        """The distance and the parallel scale for points in the camera's axes."""
        (x, y, z), across = (seen * [MARGIN, MARGIN, 1]).T, tangent * aspect
        distances = [
            z + np.abs(y) / tangent,
            (z - x / across) / (1 - strip),
            (z * (1 - 2 * strip) + x / across) / (1 - strip),
        ]
        return float(np.max(distances)), float(np.max([np.abs(y), np.abs(x) / aspect / (1 - strip)]))

    def aim_between(self, eye: np.ndarray, target: np.ndarray) -> None:
        x, y, z = eye - target
        self.target, self.distance = target, math.hypot(x, y, z)
        if self.distance == 0:
            raise Failure("the camera's eye and target are the same point")
        self.azimuth = math.degrees(math.atan2(y, x)) if x or y else -90.0
        self.elevation = math.degrees(math.asin(z / self.distance))

    def aim(self, turn: float) -> None:
        right, up, back = axes(self.azimuth + turn, self.elevation)
        self.view.CameraFocalPoint = list(self.target + self.shift * right)
        self.view.CameraPosition = list(self.target + self.shift * right + self.distance * back)
        self.view.CameraViewUp = list(up)
