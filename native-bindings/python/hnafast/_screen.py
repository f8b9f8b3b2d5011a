"""Screens and apertures."""

import ctypes
import warnings
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._abi import Kind
from ._arguments import Reals, choice, integer, real, reals
from ._errors import InputError, RoundingWarning
from ._library import Handle, call, fetch

Boundary = Literal["soft", "hard"]

_SCREENS = {"soft": Kind.SOFT_SCREEN, "hard": Kind.HARD_SCREEN}
_WALLS = {"soft": Kind.SOFT_WALL, "hard": Kind.HARD_WALL}


class Screen:
    """Collinear segments on y = 0: plates, or openings in an infinite wall.

    `segments` holds (start, end) pairs. They are sorted, and those that touch
    are merged. `boundary` names the material that is there, and is "soft" for
    plates and "hard" for a wall unless it is given.
    """

    def __init__(self, segments: ArrayLike, boundary: Boundary | None = None,
                 aperture: bool = False) -> None:
        ends = reals(segments, "segments")
        if ends.size > 0 and (ends.ndim > 2 or ends.shape[-1:] != (2,)):
            raise InputError("segments: must be (start, end) pairs, but has "
                             f"shape {ends.shape}.")
        if boundary is None:
            boundary = "hard" if aperture else "soft"
        kind = choice(boundary, "boundary", _WALLS if aperture else _SCREENS)
        self._make("create", kind, ends.size // 2, ends.ctypes.data)

    def _make(self, how: str, kind: Kind, *arguments: object) -> "Screen":
        self._kind = kind
        self._handle = Handle.make("screen", f"screen_{how}", kind, *arguments)
        return self

    @classmethod
    def strip(cls, start: float = 0, end: float = 1) -> "Screen":
        """One soft segment."""
        return cls([(real(start, "start"), real(end, "end"))])

    @classmethod
    def cantor(cls, level: int, ratio: float = 1 / 3) -> "Screen":
        """A soft Cantor prefractal on (0, 1), with 2**level segments."""
        return cls.__new__(cls)._make(
            "cantor", Kind.SOFT_SCREEN, integer(level, "level"),
            real(ratio, "ratio"))

    @classmethod
    def grating(cls, count: int, period: float, fill: float) -> "Screen":
        """Soft segments from j * period to (j + fill) * period."""
        return cls.__new__(cls)._make(
            "grating", Kind.SOFT_SCREEN, integer(count, "count"),
            real(period, "period"), real(fill, "fill"))

    @classmethod
    def random(cls, count: int, seed: int, shortest: float = 0.1,
               longest: float = 1) -> "Screen":
        """Soft segments and gaps of uniformly drawn lengths, from 0 on.

        A seed gives the same screen on every machine and in every release.
        """
        return cls.__new__(cls)._make(
            "random", Kind.SOFT_SCREEN, integer(count, "count"),
            integer(seed, "seed", 64), real(shortest, "shortest"),
            real(longest, "longest"))

    def with_boundary(self, boundary: Boundary) -> "Screen":
        """The same plates or wall, of another material."""
        return Screen(self.segments, boundary, self.is_aperture)

    def as_aperture(self, wall: Boundary = "hard") -> "Screen":
        """The same segments as openings in a wall."""
        return Screen(self.segments, wall, aperture=True)

    @cached_property
    def segments(self) -> Reals:
        """The (start, end) pairs from left to right, read-only."""
        count = fetch(ctypes.c_int64, "screen_count", self._handle)
        ends = np.empty((count, 2))
        call("screen_ends", self._handle, count, ends.ctypes.data)
        ends.flags.writeable = False
        return ends

    @property
    def is_aperture(self) -> bool:
        """Whether the segments are openings in a wall."""
        return self._kind in _WALLS.values()

    @property
    def boundary(self) -> Boundary:
        """The material of the plates, or of the wall."""
        soft = self._kind in (Kind.SOFT_SCREEN, Kind.SOFT_WALL)
        return "soft" if soft else "hard"

    def __reduce__(self) -> tuple[Any, ...]:
        return Screen, (self.segments, self.boundary, self.is_aperture)

    def __repr__(self) -> str:
        segments = np.array2string(self.segments, separator=", ", threshold=16)
        return (f"Screen({' '.join(segments.split())}, "
                f"boundary={self.boundary!r}, aperture={self.is_aperture})")


def handle_of(screen: Screen) -> Handle:
    if not isinstance(screen, Screen):
        raise TypeError("screen: must be a hnafast.Screen, but is a "
                        f"{type(screen).__name__}.")
    return screen._handle


def warn_of_rounding(screen: Screen, wavenumber: float,
                     tolerance: float) -> None:
    """Warns the code that called this function's caller."""
    first, last = screen.segments[0, 0], screen.segments[-1, 1]
    floor = 1e-16 * wavenumber * max(last - first, -first, last)
    if floor > tolerance:
        warnings.warn(
            f"rounding the inputs already costs about {floor:.0e}, which is "
            f"above the tolerance of {tolerance:g}", RoundingWarning, 3)
