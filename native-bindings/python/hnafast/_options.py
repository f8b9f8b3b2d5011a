"""How to solve."""

import ctypes
import os
from dataclasses import dataclass
from typing import Literal

from . import _abi
from ._arguments import choice, integer, real
from ._library import call


@dataclass(frozen=True, kw_only=True)
class Collocation:
    """The published method (doi:10.1007/s42985-020-00013-3), as a `method`.

    A parameter that is None takes the paper's value.
    """

    degree: int | None = None
    layers: int | None = None
    quadrature_points: int | None = None
    grading: float | None = None
    oversampling: float | None = None
    cutoff: float | None = None
    oscillation_threshold: float | None = None
    singularity_threshold: float | None = None
    lapack: Literal["auto", "mkl", "openblas", "managed"] = "auto"
    lapack_path: str | os.PathLike[str] | None = None


Method = Literal["edge-waves", "collocation"] | Collocation

_METHODS = {"edge-waves": None, "collocation": Collocation()}
_LAPACKS = {member.name.removeprefix("LAPACK_").lower(): member
            for member in _abi.Lapack}


def c_options(tolerance: float, method: Method, threads: int) -> _abi.Options:
    options = _abi.Options()
    call("options_init", ctypes.byref(options), _abi.OPTIONS_VERSION)
    options.tolerance = real(tolerance, "tolerance")
    options.threads = integer(threads, "threads")
    collocation = (method if isinstance(method, Collocation)
                   else choice(method, "method", _METHODS))
    if collocation is None:
        return options

    options.method = _abi.Method.COLLOCATION
    options.lapack = choice(collocation.lapack, "lapack", _LAPACKS)
    if collocation.lapack_path is not None:
        options.lapack_path = os.fsencode(collocation.lapack_path)
    for name, value in vars(collocation).items():
        if value is not None and not name.startswith("lapack"):
            whole = isinstance(getattr(options, name), int)
            setattr(options, name,
                    integer(value, name) if whole else real(value, name))
    return options
