"""What the package raises."""


class HnaFastError(Exception):
    """The base of this package's exceptions."""


class InputError(HnaFastError, ValueError):
    """An argument is out of range. The message names it and the cause."""


class OutOfMemoryError(HnaFastError, MemoryError):
    """Memory ran out inside the solver."""


class RoundingWarning(UserWarning):
    """Rounding the inputs to doubles already costs more than the tolerance."""
