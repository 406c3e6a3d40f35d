"""Simulates and runs spatial-modulation radio links. Start with `smradio.run`."""

from smradio._errors import BadInputError, RunError
from smradio._run import Results, run
from smradio.batch import Batch

__all__ = [
    "BadInputError",
    "Batch",
    "Results",
    "RunError",
    "run",
]
