"""The exceptions of the package, and the check of its whole-number arguments."""

import operator
from typing import Any


class BadInputError(ValueError):
    """The input is invalid. The message gives the place, the cause and a fix."""


class RunError(RuntimeError):
    """The input is valid, but a plugin, a device or the Java runtime failed."""


def whole(name: str, value: Any, least: int, most: int = 2**63 - 1) -> int:
    """An argument that must be an integer of Python or NumPy in this range."""
    if hasattr(value, "__index__") and least <= value <= most:
        return operator.index(value)
    raise BadInputError(
        f"{name} cannot be {value!r}.\nGive a whole number from {least} to {most}."
    )
