"""Simulates and runs spatial-modulation radio links. Start with `smradio.run`."""

from smradio._errors import BadInputError, RunError
from smradio._plugins import plugins
from smradio._results import Results
from smradio._run import run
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
    "plugins",
    "run",
]
