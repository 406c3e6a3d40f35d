"""Simulates and runs spatial-modulation radio links. Start with `smradio.run`."""

from smradio._errors import BadInputError, RunError
from smradio._run import Results, run

__all__ = [
    "BadInputError",
    "Results",
    "RunError",
    "run",
]
