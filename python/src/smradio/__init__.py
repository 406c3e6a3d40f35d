"""Simulates and runs spatial-modulation radio links. Start with `smradio.run`."""

from smradio._errors import BadInputError, RunError
from smradio._run import Results, run
from smradio.batch import Batch
from smradio.pilots import Estimate, PilotBatch
from smradio.stages import Detector, Estimator, detector, estimator

__all__ = [
    "BadInputError",
    "Batch",
    "Detector",
    "Estimate",
    "Estimator",
    "PilotBatch",
    "Results",
    "RunError",
    "detector",
    "estimator",
    "run",
]
