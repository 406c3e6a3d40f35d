"""Runs an experiment, and shows its progress."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from tqdm import tqdm

from smradio._errors import BadInputError, whole
from smradio._jvm import FilePath, java, java_list, optional_path, translated
from smradio._keys import Keys
from smradio._plugins import plugin_jars
from smradio._results import Results, read_results

_RESTARTS = "Curves with a Python stage start again, since its weights may change."
_POLL_MILLIS = 100
_MAX_THREADS = 1024


def run(
    file: FilePath | None = None,
    *,
    out: FilePath | None = None,
    fresh: bool = False,
    threads: int | None = None,
    deploy: FilePath | None = None,
    hang_seconds: float = 60,
    progress: bool | None = None,
    **keys: object,
) -> Results:
    """Simulates an experiment, with the counts that `smradio run` gives.

    Args:
        file: An experiment file. Without it, `keys` hold the whole experiment.
        out: A folder for the files of `smradio run`. Points that it holds already
            are not computed again. Without it, nothing is written.
        fresh: Computes every point again, and moves the earlier results aside.
        threads: By default, all cores.
        deploy: A folder of your own plugin jars.
        hang_seconds: How long a stage may take for one call before the run fails.
        progress: Whether to show a bar. By default, a terminal or a notebook has one.
        **keys: Keys of the experiment file, which win over those in `file`.

    Raises:
        BadInputError: If the input is invalid, or another run is writing to `out`.
        RunError: If a plugin fails, or there is no Java.
        KeyboardInterrupt: After Ctrl-C, once the work so far is saved in `out`.
    """
    if not hang_seconds > 0:
        raise BadInputError("hang_seconds must be above 0.\nGive a time, such as 600.")
    with translated(), closing(Keys(keys, deploy, short_names=True)) as given:
        options = java("org.smradio.host.embed.BackgroundRun$Options")(
            optional_path(out), bool(fresh), _threads(threads), float(hang_seconds)
        )
        with given.translated():
            repeat = [] if deploy is None else ["--deploy", str(Path(deploy))]
            experiment = given.experiment(file).runWith(java_list(repeat))
            job = java("org.smradio.host.embed.BackgroundRun")(
                experiment, plugin_jars().engine(), options
            )
            try:
                _follow(job, _is_watched() if progress is None else progress)
            except KeyboardInterrupt:
                if out is not None and given.stages:
                    print(_RESTARTS, file=sys.stderr)
                raise
            return read_results(job.result().get())


def _threads(count: int | None) -> int:
    if count is None:
        return int(java("java.lang.Runtime").getRuntime().availableProcessors())
    return whole("threads", count, 1, _MAX_THREADS)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (bool(sys.stderr) and sys.stderr.isatty())


def _follow(job: Any, show_bar: bool) -> None:
    """Starts the job and waits for its end. After Ctrl-C it waits while that saves."""
    layout = "{percentage:3.0f}%|{bar:16}| {desc}"
    with tqdm(
        total=1, desc="starting", bar_format=layout, leave=False, disable=not show_bar
    ) as bar:
        job.start()
        try:
            while not job.await_(_POLL_MILLIS):
                _print_notes(job)
                if show_bar and (state := job.progress().orElse(None)) is not None:
                    bar.n = min(1, state.pointsDone() / state.points())
                    bar.set_description_str(_describe(state, bar))
        except BaseException:
            job.cancel()
            while not job.await_(_POLL_MILLIS):
                pass
            raise
        finally:
            _print_notes(job)


def _describe(state: Any, bar: Any) -> str:
    left = state.secondsLeft()
    time = (
        f"{bar.format_interval(left.getAsDouble())} left"
        if left.isPresent()
        else "warming up"
    )
    curve = "".join(filter(str.isprintable, str(state.curve().name())))
    points = f"{int(state.pointsDone())}/{state.points()} points"
    return f"{points}, {time} | {curve}: {state.blocks()} blocks"


def _print_notes(job: Any) -> None:
    while (note := job.nextNote().orElse(None)) is not None:
        tqdm.write(str(note), file=sys.stderr)
