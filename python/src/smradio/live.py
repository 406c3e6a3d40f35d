"""A live link, on loopback or on radios, that Python starts, reads and changes."""

import atexit
import json
import logging
import math
import os
import signal
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable
from types import FrameType, TracebackType
from typing import Any, Literal, TypedDict, cast

from smradio._errors import BadInputError, RunError
from smradio._jvm import (
    FilePath,
    java,
    java_list,
    java_path,
    optional_path,
    radio_address,
    translated,
)
from smradio._keys import Keys

_log = logging.getLogger("smradio")

_POLL_SECONDS = 0.02
#: How long the end of the process waits for its links, as the command does.
_EXIT_SECONDS = 15
_MOST_FAILURES = 16
#: Python's default for these ends the process at once, with the transmitter still on.
_FATAL_SIGNALS = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP")]

#: The links whose end has not been reported yet.
_open: set["Link"] = set()


class Swap(TypedDict):
    """One change of a running link, as in the `swaps` of `link.json`."""

    number: int
    seconds: float
    cause: Literal["command", "plugins", "fallback", "transmitter"]
    reason: str
    changes: list[dict[str, str]]
    frame: int | None
    milliseconds: float | None


class _Sometimes(TypedDict, total=False):
    file: dict[str, Any]
    datagrams_in: dict[str, int]
    datagrams_out: dict[str, int]
    recording: str
    changing: str


class Status(_Sometimes):
    """The fields of `link.json`. What has not been measured is `None`."""

    format_version: int
    title: str
    running: bool
    seconds: float
    air_seconds: float
    real_time_factor: float | None
    samples: int
    overflows: int
    frames_sent: int | None
    frames_ok: int
    frames_bad: int
    frames_lost: int
    frames_dropped: int
    bytes: int
    bits: int
    bit_errors: int
    ber: float | None
    snr_db: float | None
    cfo_hz: float | None
    clock_ppm: float | None
    latest: dict[str, float | None]
    receivers: list[dict[str, Any]]
    radios: list[dict[str, Any]]
    recordings: list[dict[str, Any]]
    settings: dict[str, Any]
    given: dict[str, Any]
    plugins: list[dict[str, str]]
    swap_count: int
    swaps: list[Swap]
    warnings: list[str]
    problems: list[str]


def link(
    file: FilePath | None = None,
    *,
    role: Literal["link", "tx", "rx"] = "link",
    radio: str = "loopback",
    rx_radio: str | None = None,
    send: FilePath | None = None,
    receive: FilePath | None = None,
    record: str | None = None,
    loop: bool = False,
    through_channel: bool = False,
    seconds: float | None = None,
    out: FilePath | None = None,
    log_megabytes: float | None = None,
    threads: int | None = None,
    hang_seconds: float | None = None,
    port: int | None = None,
    deploy: FilePath | None = None,
    allow_drops: bool = False,
    **keys: object,
) -> "Link":
    """Starts a live link, and returns once samples flow. Use it in a `with` statement.

    `role` names the command: both ends, the transmitter or the receiver. The other
    named arguments are that command's options, except that no result files are written
    without `out`. `file` and `keys` describe the link as they do for `smradio.run`.
    With `allow_drops`, the link accepts a Python stage that is slower than the radio.
    """
    if role not in ("link", "tx", "rx"):
        raise BadInputError(f'There is no role {role!r}.\nGive "link", "tx" or "rx".')
    if not isinstance(radio, str):
        raise BadInputError(
            'radio names the device, as in radio="uhd:type=b200".\n'
            'Give its settings in the file, or as **{"radio.tx_gain_db": 10}.'
        )
    for option, value, roles in [
        ("rx_radio", rx_radio, ["link"]),
        ("send", send, ["link", "tx"]),
        ("receive", receive, ["link", "rx"]),
        ("record", record, ["link", "rx"]),
        ("loop", loop, ["tx"]),
        ("through_channel", through_channel, ["tx"]),
    ]:
        if value and role not in roles:
            raise BadInputError(
                f"{option} has no meaning with role={role!r}.\n"
                f"Leave it out, or give the role {' or '.join(map(repr, roles))}."
            )
    with translated():
        given = Keys(keys, deploy=deploy)
        text, path, overrides = given.source(file)
        options = java("org.smradio.host.link.LinkOptions")
        optional = java("java.util.Optional").ofNullable
        ends = options.Ends(
            _radio("--radio", radio),
            optional(_radio("--rx-radio", rx_radio)),
            optional(_radio("--record", record)),
            bool(through_channel),
        )
        transfer = options.Transfer.parse(
            optional(_data(send)), bool(loop), optional(_data(receive))
        )
        engine = java("org.smradio.host.live.BackgroundLink")(
            options(
                options.Role.valueOf(role.upper()),
                path,
                overrides,
                ends,
                transfer,
                _optional("Double", seconds),
                options.HANG_SECONDS if hang_seconds is None else hang_seconds,
                options.defaultThreads() if threads is None else threads,
                optional_path(out),
                _optional("Double", log_megabytes),
            ),
            java("org.smradio.host.experiment.LinkReader").parse(text, path, overrides),
            given.catalog(),
            _optional("Int", port),
            bool(allow_drops),
        )
    return Link(engine, given, receives=role != "tx")


class Link:
    """A link that `smradio.link` has started. It runs on threads of its own.

    Leaving its `with` block stops it, as does Ctrl-C in one of its methods, and the end
    of the process. Its warnings go to the logger `smradio`.
    """

    def __init__(self, engine: Any, keys: Keys, *, receives: bool) -> None:
        self._engine = engine
        self._receives = receives
        self._lock = threading.RLock()
        self._stages = weakref.WeakSet(keys.stages.values())
        #: A stage that is given again keeps its plugin, and so its counts.
        self._plugins = {n: (keys.stages[n], keys.plugins[n]) for n in keys.stages}
        #: The link reads the files of arrays again at each change.
        self._with_files = [keys] if keys.has_files else []
        self._failures: deque[BaseException] = deque(maxlen=_MOST_FAILURES)
        self._outcome_reported = False
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        try:
            engine.start()
            self._watcher.start()
            _open.add(self)
            _guard_signals()
            # The last handler runs first, while the JVM and its files are still there.
            atexit.unregister(_stop_all)
            atexit.register(_stop_all)
        except BaseException:
            engine.stop(True)
            raise
        self._await(lambda: engine.started().isDone() or self._ended())
        if not engine.started().isDone():
            self._finish()
            raise RunError("The link was stopped before it had started.")

    @property
    def dashboard(self) -> str | None:
        """The dashboard's address, with its token. A transmitter has none."""
        url = self._engine.dashboard().orElse(None)
        return None if url is None else str(url)

    @property
    def failures(self) -> list[BaseException]:
        """The latest exceptions of Python stages in this link, with tracebacks."""
        self._collect_failures()
        return list(self._failures)

    def status(self) -> Status:
        """The counts, measurements and settings now, or as they were at the end."""
        with translated():
            return cast(Status, json.loads(str(self._engine.status())))

    def set(self, **keys: object) -> Swap:
        """Changes keys between two frames, and returns once the change is in effect.

        In `receiver=[first, second]`, the first delivers the data and the others are
        its shadows. A change that cannot work raises `BadInputError`, with a Python
        stage's exception as its cause, and the link goes on.
        """
        with translated():
            given = Keys(keys)
            plugins = {}
            for name, stage in given.stages.items():
                known, plugin = self._plugins.get(name, (None, None))
                plugins[name] = stage, plugin if known is stage else given.plugins[name]
            with self._lock:
                self._stages.update(given.stages.values())
                if given.has_files:
                    self._with_files.append(given)
            change = self._engine.set(
                given.overrides(), java_list(p for _, p in plugins.values())
            )
        self._await(change.isDone)
        swap = json.loads(str(self._result(change)))
        self._plugins.update(plugins)
        return cast(Swap, swap)

    def wait(self, frames: int | None = None, timeout: float | None = None) -> Status:
        """Waits for the link's end, or until so many more frames have been decoded.

        A transmitter counts the frames that it sends. If the link has failed, this
        raises as `stop` does. After `timeout` seconds it raises `TimeoutError`, and
        the link goes on.
        """
        goal = None if frames is None else self._frames() + frames
        if not self._await(
            lambda: self._ended() or (goal is not None and self._frames() >= goal),
            math.inf if timeout is None else timeout,
        ):
            raise TimeoutError(f"The link is still running after {timeout} s.\n{self}")
        if self._ended():
            self._finish()
        return self.status()

    def stop(self) -> Status:
        """Stops the transmitter, closes the radios and completes the files.

        Raises `RunError` where the command would exit with 1, as for a file that is
        not whole. It does so only once.
        """
        self._engine.stop(False)
        return self.wait()

    def __enter__(self) -> "Link":
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if error is None:
            self.stop()
        else:
            self._abort()

    def __repr__(self) -> str:
        """The summary that the command prints."""
        return "\n".join(map(str, self._engine.summary()))

    def _frames(self) -> int:
        status = self.status()
        if self._receives:
            return status["frames_ok"] + status["frames_bad"]
        return status["frames_sent"] or 0

    def _ended(self) -> bool:
        return bool(self._engine.ended().isDone())

    def _await(self, done: Callable[[], bool], seconds: float = math.inf) -> bool:
        """Polls, since Python sees Ctrl-C only between Java calls."""
        deadline = time.monotonic() + seconds
        try:
            while not done():
                if time.monotonic() > deadline:
                    return False
                time.sleep(_POLL_SECONDS)
        except BaseException:
            self._abort()
            raise
        self._pass_on_messages()
        return True

    def _abort(self) -> None:
        """Stops at once, and leaves the exception that is under way as it is."""
        self._engine.stop(True)
        self._watcher.join(_EXIT_SECONDS)
        if self._ended():
            try:
                self._finish()
            except (BadInputError, RunError, OSError) as problem:
                _log.warning("%s", problem)

    def _finish(self) -> None:
        """For a link that has ended."""
        self._watcher.join()
        _open.discard(self)
        self._with_files.clear()
        _guard_signals()
        if not self._outcome_reported:
            self._outcome_reported = True
            result = self._result(self._engine.ended()).orElse(None)
            if result is not None and not result.problems().isEmpty():
                message = "\n".join(map(str, result.problems()))
                raise RunError(message) from self._failure_behind(message)

    def _result(self, future: Any) -> Any:
        try:
            with translated():
                return future.get()
        except (BadInputError, OSError) as error:
            raise error from self._failure_behind(str(error))

    def _failure_behind(self, message: str) -> BaseException | None:
        """The latest exception of a Python stage, if the message is about it."""
        return next(
            (e for e in self.failures[::-1] if type(e).__name__ in message), None
        )

    def _collect_failures(self) -> None:
        with self._lock:
            for stage in self._stages:
                failure = stage._smradio_failure()
                if failure is not None and failure not in self._failures:
                    self._failures.append(failure)

    def _pass_on_messages(self) -> None:
        with self._lock:
            while (message := self._engine.nextMessage()) is not None:
                text = str(message.text())
                if message.warning():
                    _log.warning("%s", text, exc_info=self._failure_behind(text))
                else:
                    _log.info("%s", text)

    def _watch(self) -> None:
        """Passes on warnings as they come, whatever the user's own thread is doing."""
        while not self._ended():
            self._pass_on_messages()
            time.sleep(5 * _POLL_SECONDS)
        self._pass_on_messages()


def _radio(option: str, spec: str | None) -> Any:
    return None if spec is None else radio_address(option, spec)


def _data(name: FilePath | None) -> str | None:
    """The value of `send` or `receive`. A file's path is made absolute."""
    if name is None:
        return None
    if isinstance(name, str) and (name == "-" or name.lower().startswith("udp:")):
        return name
    return str(java_path(name))


def _optional(kind: Literal["Int", "Double"], value: float | None) -> Any:
    optional = java(f"java.util.Optional{kind}")
    return optional.empty() if value is None else optional.of(value)


def _stop_all() -> None:
    """Every transmitter is told to stop before any link is waited for."""
    links = list(_open)
    for each in links:
        each._engine.stop(True)
    for each in links:
        each._abort()


def _stop_and_die(number: int, frame: FrameType | None) -> None:
    _stop_all()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


def _guard_signals() -> None:
    """Handles the fatal signals while a link runs, unless the program does so."""
    if threading.current_thread() is threading.main_thread():
        for number in _FATAL_SIGNALS:
            if signal.getsignal(number) in (signal.SIG_DFL, _stop_and_die):
                signal.signal(number, _stop_and_die if _open else signal.SIG_DFL)


if hasattr(os, "register_at_fork"):
    # A forked child, such as a worker of PyTorch's DataLoader, has no JVM threads.
    os.register_at_fork(after_in_child=_open.clear)
