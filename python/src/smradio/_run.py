"""Runs an experiment."""

import os
from dataclasses import dataclass

import numpy as np
import pandas as pd

from smradio._jvm import java, java_path, translated
from smradio._keys import Keys


@dataclass(frozen=True)
class Results:
    """A finished run."""

    #: The rows and columns of `results.csv`.
    table: pd.DataFrame


def run(
    file: str | os.PathLike[str] | None = None,
    *,
    threads: int | None = None,
    **keys: object,
) -> Results:
    """Simulates an experiment: a file, keyword arguments, or both."""
    with translated():
        given = Keys(keys)
        simulation = java("org.smradio.embed.Simulation").onClassPath()
        for plugin in given.plugins.values():
            simulation = simulation.with_(plugin)
        if threads is not None:
            simulation = simulation.threads(threads)
        if file is None:
            results = simulation.runText("version: 1", *given.overrides)
        else:
            results = simulation.run(java_path(file), *given.overrides)
        columns = list(map(str, results.columns()))
        tables = [
            pd.DataFrame(
                {"curve": str(curve)}
                | {name: np.array(results.values(curve, name)) for name in columns}
            )
            for curve in results.curves()
        ]
    return Results(pd.concat(tables, ignore_index=True))
