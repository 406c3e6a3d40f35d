"""The tables and the plot of a finished run."""

import io
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from smradio._errors import BadInputError
from smradio._figure import Figure, read_figure
from smradio._jvm import java

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Results:
    """A finished run. It holds nothing of Java's, so it can be pickled."""

    #: The rows and columns of `results.csv`.
    table: pd.DataFrame
    #: Those of `theory.csv`, if the experiment has the key `theory`.
    theory: pd.DataFrame | None
    #: Those of `required-snr.csv`, if the experiment has the key `target`.
    required_snr: pd.DataFrame | None
    #: What the run has warned of, such as a prefix that is too short for the channel.
    warnings: tuple[str, ...]
    _figures: dict[str | None, Figure] = field(repr=False)

    def plot(
        self, ax: "Axes | None" = None, *, y: Literal["ber", "ser", "bler", None] = None
    ) -> "Axes":
        """Draws the figure of `plot.svg` with Matplotlib, and returns its axes.

        Args:
            ax: Axes to draw into. By default, those of a new figure.
            y: The error rate to show. By default, the one that `smradio run` shows.
        """
        if y not in self._figures:
            raise BadInputError(f'y cannot be {y!r}.\nGive "ber", "ser" or "bler".')
        return self._figures[y].draw(ax)

    def __repr__(self) -> str:
        return repr(self.table)

    def _repr_html_(self) -> str | None:
        html: str | None = self.table._repr_html_()
        return html


def read_results(finished: Any) -> Results:
    """Copies a `BackgroundRun.Finished` out of Java."""
    tables = {str(name): _table(str(text)) for name, text in finished.tables().items()}
    run = finished.result()
    metric = java("org.smradio.host.reports.ErrorMetric")
    figure = java("org.smradio.host.reports.ResultFigure")
    figures: dict[str | None, Figure] = {
        str(rate.name()).lower(): read_figure(figure.of(run, rate))
        for rate in metric.values()
    }
    figures[None] = figures[str(metric.of(run.experiment()).name()).lower()]
    return Results(
        tables["results.csv"],
        tables.get("theory.csv"),
        tables.get("required-snr.csv"),
        tuple(map(str, run.experiment().warnings())),
        figures,
    )


def _table(csv: str) -> pd.DataFrame:
    table = pd.read_csv(
        io.StringIO(csv),
        dtype={"curve": str, "receiver": str, "precoder": str},
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    # The file has an apostrophe before text that a spreadsheet would take as a formula.
    return table.replace(r"^'", "", regex=True)
