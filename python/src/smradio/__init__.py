"""Simulates and runs spatial-modulation radio links. Start with `smradio.run`."""

from smradio._errors import BadInputError, RunError
from smradio._plugins import plugins
from smradio._results import Results
from smradio._run import run
from smradio.batch import Batch
from smradio.live import Link, link
from smradio.pilots import Estimate, PilotBatch
from smradio.stages import Detector, Estimator, detector, estimator
from smradio.training import TrainingBatch, TrainingData, training_data

__all__ = [
    "BadInputError",
    "Batch",
    "Detector",
    "Estimate",
    "Estimator",
    "Link",
    "PilotBatch",
    "Results",
    "RunError",
    "TrainingBatch",
    "TrainingData",
    "detector",
    "estimator",
    "link",
    "plugins",
    "run",
    "training_data",
]
