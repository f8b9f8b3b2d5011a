"""Two-dimensional wave scattering by collinear screens and apertures.

Segments lie on y = 0 in any unit of length, and the wavenumber k is in its
inverse. The time factor is exp(-iwt). Angles are in radians, counter-clockwise
from +x. `incidence` is the angle along which the incident wave travels, so a
wave from above has a negative incidence.

Every object is immutable and safe to share between threads, and every call
into the solver releases the GIL.
"""

from ._errors import (HnaFastError, InputError, OutOfMemoryError,
                      RoundingWarning)
from ._library import vector_bits, version
from ._options import Collocation
from ._screen import Screen
from ._solution import (CollocationReport, DensityParts, Solution,
                        Verification)
from ._solver import Plan, solve
from ._sweep import SweepError, SweepResult, sweep

__version__ = version()
__all__ = [
    "Collocation", "CollocationReport", "DensityParts", "HnaFastError",
    "InputError", "OutOfMemoryError", "Plan", "RoundingWarning", "Screen",
    "Solution", "SweepError", "SweepResult", "Verification", "solve", "sweep",
    "vector_bits",
]
