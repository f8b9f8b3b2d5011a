"""Solves at one wavenumber."""

import ctypes

from numpy.typing import ArrayLike

from ._arguments import real, reals
from ._errors import InputError
from ._library import Handle, call
from ._options import Method, c_options
from ._screen import Screen, handle_of, warn_of_rounding
from ._solution import Solution


def solve(screen: Screen, wavenumber: float, incidence: float, *,
          tolerance: float = 1e-8, method: Method = "edge-waves",
          threads: int = 0) -> Solution:
    """Solves for one wavenumber and incidence. `sweep` takes arrays of them.

    With edge waves, `tolerance` bounds the error of the total field, and of
    the far field relative to 1 + |F|. `threads` is the most that one call may
    use, with 0 for one on each core.
    """
    k, angle = real(wavenumber, "wavenumber"), real(incidence, "incidence")
    options = c_options(tolerance, method, threads)
    handle = Handle.make("solution", "solve", handle_of(screen), k, angle,
                         ctypes.byref(options))
    warn_of_rounding(screen, k, tolerance)
    return Solution(handle, screen, k, angle, options)


class Plan:
    """A screen factored at one wavenumber, so that each wave costs little.

    The options are those of `solve`.
    """

    def __init__(self, screen: Screen, wavenumber: float, *,
                 tolerance: float = 1e-8, method: Method = "edge-waves",
                 threads: int = 0) -> None:
        self._screen = screen
        self._wavenumber = real(wavenumber, "wavenumber")
        self._options = c_options(tolerance, method, threads)
        self._handle = Handle.make(
            "plan", "plan_create", handle_of(screen), self._wavenumber,
            ctypes.byref(self._options))
        warn_of_rounding(screen, self._wavenumber, tolerance)

    def solve(self, incidence: float) -> Solution:
        """Solves for one incident wave."""
        return self.solve_many([real(incidence, "incidence")])[0]

    def solve_many(self, incidences: ArrayLike) -> list[Solution]:
        """Solves for a list of incident waves."""
        angles = reals(incidences, "incidences")
        if angles.ndim != 1:
            raise InputError("incidences: must have one axis, but has shape "
                             f"{angles.shape}.")
        handles = (ctypes.c_void_p * angles.size)()
        call("plan_solve_many", self._handle, angles.size, angles.ctypes.data,
             handles)
        return [Solution(Handle("solution", handle), self._screen,
                         self._wavenumber, angle, self._options)
                for handle, angle in zip(handles, angles.tolist())]

    def __deepcopy__(self, memo: object) -> "Plan":
        return self
