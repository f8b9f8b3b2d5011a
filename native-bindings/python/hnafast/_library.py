"""Calls the C library, and turns its statuses into exceptions."""

import ctypes
from pathlib import Path
from typing import Any, NoReturn

from ._abi import PARAMETERS, Status
from ._errors import HnaFastError, InputError, OutOfMemoryError


class RowsFailed(HnaFastError):
    """Some rows of a sweep failed, and the others are valid."""


_EXCEPTIONS: dict[int, type[HnaFastError]] = {
    Status.ERROR_ARGUMENT: InputError,
    Status.ERROR_MEMORY: OutOfMemoryError,
    Status.ERROR_ROWS: RowsFailed,
}

# This loads only the front. The engine starts on the first call, so a process
# may still fork after the import. A CDLL releases the GIL around each call.
_front = ctypes.CDLL(str(Path(__file__).with_name("libhnafast.so")))
_front.hnafast_message.restype = ctypes.c_char_p
_front.hnafast_version.restype = ctypes.c_char_p
_functions = {name: _front[f"hnafast_{name}"] for name in PARAMETERS}
for _name, _function in _functions.items():
    _function.argtypes = list[Any](PARAMETERS[_name])


def call(function: str, *arguments: object) -> None:
    status = _functions[function](*arguments)
    if status != Status.OK:
        message = _front.hnafast_message().decode(errors="replace")
        raise _EXCEPTIONS.get(status, HnaFastError)(message)


def fetch(kind: type[Any], function: str, *arguments: object) -> Any:
    """Calls a function whose last parameter receives one value."""
    result = kind()
    call(function, *arguments, ctypes.byref(result))
    return result.value


class Handle:
    """Owns one of the library's objects, and stands for it in a call."""

    def __init__(self, kind: str, value: int) -> None:
        self._free = _functions[f"{kind}_free"]
        self._as_parameter_ = value

    @classmethod
    def make(cls, kind: str, function: str, *arguments: object) -> "Handle":
        return cls(kind, fetch(ctypes.c_void_p, function, *arguments))

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a plan or a solution cannot be pickled; send its "
                        "screen, or the arrays that it gives")


def version() -> str:
    return str(_front.hnafast_version().decode())


def vector_bits() -> int:
    """The width of the vectors that the kernels use on this processor."""
    return int(fetch(ctypes.c_int32, "vector_bits"))
