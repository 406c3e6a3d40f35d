"""Turns Python functions into receivers and channel estimators."""

from __future__ import annotations

import functools
import re
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Generic, TypeVar, get_args, overload

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from smradio._errors import BadInputError, whole
from smradio._jvm import java, java_list, rows
from smradio.batch import Batch, Layout, View
from smradio.pilots import Estimate, PilotBatch, PilotLayout

#: What an infinite LLR counts as. `exp` underflows at 104 in single precision and at
#: 745 in double. Far more would round the other LLRs out of a decoder's sums.
CERTAIN_LLR = 1000.0

_USES_PER_CALL = 4096
_MAX_USES_PER_CALL = 1 << 24
_MAX_PILOTS = 1024
_BRIDGE = "org.smradio.host.python."

_In = TypeVar("_In")
_Out = TypeVar("_Out")


class _BadResult(Exception):
    """A result is unusable. The message follows the stage's name in a sentence."""


class Stage(Generic[_In, _Out]):
    """A function that the engine calls from its own threads."""

    _kind: str

    def __init__(
        self,
        function: Callable[[_In], _Out],
        name: str | None,
        uses_per_call: int,
        parallel: bool,
    ) -> None:
        if not callable(function):
            raise BadInputError(
                f"A stage must be a function, but {function!r} is not.\n"
                "Give each option by its name, as in name='mine'."
            )
        functools.update_wrapper(self, function, updated=())
        given = str(name or getattr(function, "__name__", type(function).__name__))
        #: In results and messages.
        self.name = "-".join(re.findall("[a-z0-9]+", given.lower())) or "python"
        self._function = function
        self._uses = whole("uses_per_call", uses_per_call, 1, _MAX_USES_PER_CALL)
        self._parallel = bool(parallel)
        self._failure: BaseException | None = None

    def __call__(self, batch: _In) -> _Out:
        """Calls the function itself."""
        return self._function(batch)

    def __repr__(self) -> str:
        return f"<smradio.{type(self).__name__} {self.name}>"

    @functools.cached_property
    def _turns(self) -> Any:
        """Shared by all runs and links that use this stage."""
        return java(_BRIDGE + "PythonFunction$Turns")(self._parallel)

    def _smradio_plugin(self) -> tuple[str, Any]:
        # Never kept here: neither collector could free a cycle through Java.
        self._failure = None
        taken = self.name in _installed_names(self._kind)
        name = f"{self.name}-python" if taken else self.name
        summary = f"The Python function {self.name}."
        function = java(_BRIDGE + "PythonFunction")(
            java("org.smradio.api.Description").of(name, summary),
            self._uses,
            self._turns,
            _proxy("Binder", bind=self._guard),
        )
        return name, self._plugin(function)

    def _smradio_failure(self) -> BaseException | None:
        """What the function raised last, with its traceback."""
        return self._failure

    def _guard(self, buffers: Any) -> Any:
        compute = self._bind(buffers)
        # glibc keeps freed memory up to twice the largest block that it has freed, of
        # at most 32 MB. Without this block, each call's arrays would be paged in anew.
        np.empty(30 << 20, np.uint8)

        def run(blocks: int) -> str:
            try:
                # The logarithm of a probability of 0 is a valid LLR.
                with np.errstate(divide="ignore"):
                    compute(int(blocks))
            except _BadResult as bad:
                return str(bad)
            except BaseException as error:
                self._failure = error
                place = traceback.extract_tb(error.__traceback__)[-1]
                what = f"{type(error).__name__}: {error}"[:300]
                return f"raised {what} at {Path(place.filename).name}:{place.lineno}"
            return ""

        return _proxy("Call", run=run)

    def _plugin(self, function: Any) -> Any:
        raise NotImplementedError

    def _bind(self, buffers: Any) -> Callable[[int], None]:
        """What computes the first blocks of one Java stage's buffers.

        The function gets copies, since it may keep them and the buffers are reused.
        """
        raise NotImplementedError


class Detector(Stage[Batch, ArrayLike]):
    """A value for the key `receiver`. `smradio.detector` makes one."""

    _kind = "RECEIVER"

    def __init__(
        self,
        function: Callable[[Batch], ArrayLike],
        view: View | Sequence[View],
        name: str | None,
        uses_per_call: int,
        parallel: bool,
    ) -> None:
        super().__init__(function, name, uses_per_call, parallel)
        self._views = list(view) if isinstance(view, (list, tuple)) else [view]
        if not self._views or any(each not in get_args(View) for each in self._views):
            raise BadInputError(
                f"The view of {self.name} is {view!r}.\n"
                f"Use one or a list of: {', '.join(get_args(View))}."
            )

    def _plugin(self, function: Any) -> Any:
        return java(_BRIDGE + "PythonDetector")(function, java_list(self._views))

    def _bind(self, buffers: Any) -> Callable[[int], None]:
        layout = Layout.from_java(buffers.arrays())
        shared = list(buffers.buffers())
        y = rows(shared[0], np.complex64, layout.y_shape)
        h = rows(shared[1], np.complex64, layout.h_shape)
        noise = rows(shared[2], np.float32, ())
        priors = rows(shared[3], np.float32, (layout.uses, layout.bits_per_use))
        llrs = rows(shared[4], np.float32, priors.shape[1:])

        def compute(blocks: int) -> None:
            batch = Batch(
                y[:blocks].copy(),
                h[:blocks].copy(),
                noise[:blocks].copy(),
                priors[:blocks].copy(),
                layout,
            )
            out = llrs[:blocks]
            _store(self._function(batch), out, "LLRs", "block, use, bit")
            if not np.isfinite(out).all():
                _refuse(np.isnan(out), "an LLR that is NaN", "block, use, bit")
                np.nan_to_num(out, False, posinf=CERTAIN_LLR, neginf=-CERTAIN_LLR)

        return compute


class Estimator(Stage[PilotBatch, "ArrayLike | Estimate"]):
    """A value for the key `estimator`. `smradio.estimator` makes one."""

    _kind = "ESTIMATOR"

    def __init__(
        self,
        function: Callable[[PilotBatch], ArrayLike | Estimate],
        pilots: int,
        name: str | None,
        uses_per_call: int,
        parallel: bool,
    ) -> None:
        super().__init__(function, name, uses_per_call, parallel)
        self._pilots = whole("pilots", pilots, 1, _MAX_PILOTS)

    def _plugin(self, function: Any) -> Any:
        return java(_BRIDGE + "PythonEstimator")(function, self._pilots)

    def _bind(self, buffers: Any) -> Callable[[int], None]:
        layout = PilotLayout.from_java(buffers.context())
        shared = list(buffers.buffers())
        antennas = (layout.rx, layout.tx)
        tones = len(layout.tones_hz)
        pilots = rows(shared[0], np.complex64, (layout.pilots, tones, *antennas))
        noise = rows(shared[1], np.float32, (layout.rx,))
        h = rows(shared[2], np.complex64, (len(layout.probe_seconds), *antennas))
        errors = rows(shared[3], np.float32, (layout.rx,))
        axes = "block, probe, rx, tx"

        def compute(blocks: int) -> None:
            batch = PilotBatch(pilots[:blocks].copy(), noise[:blocks].copy(), layout)
            result = self._function(batch)
            estimate = result if isinstance(result, Estimate) else Estimate(result)
            _store(estimate.h, h[:blocks], "a channel", axes)
            _refuse(~np.isfinite(h[:blocks]), "a gain that is NaN or infinite", axes)
            _store_variance(estimate.error_variance, errors[:blocks], "error")
            if estimate.noise_variance is not None:
                _store_variance(estimate.noise_variance, noise[:blocks], "noise")

        return compute


@overload
def detector(
    function: Callable[[Batch], ArrayLike],
    /,
    *,
    view: View | Sequence[View] = ...,
    name: str | None = ...,
    uses_per_call: int = ...,
    parallel: bool = ...,
) -> Detector:
    ...


@overload
def detector(
    *,
    view: View | Sequence[View] = ...,
    name: str | None = ...,
    uses_per_call: int = ...,
    parallel: bool = ...,
) -> Callable[[Callable[[Batch], ArrayLike]], Detector]:
    ...


def detector(
    function: Callable[[Batch], ArrayLike] | None = None,
    /,
    *,
    view: View | Sequence[View] = "per-use",
    name: str | None = None,
    uses_per_call: int = _USES_PER_CALL,
    parallel: bool = False,
) -> Detector | Callable[[Callable[[Batch], ArrayLike]], Detector]:
    """Makes a receiver of a function from a `Batch` to LLRs, [block, use, bit].

    An LLR is ln(P(0)/P(1)), without the bit's own prior. A block's LLRs must not depend
    on the other blocks of the call.

    Args:
        view: the structure of `y` and `h` that the function is written for. Of a list,
            it gets the first that the link has.
        name: in results and messages; by default that of the function.
        uses_per_call: about how many channel uses a call carries.
        parallel: whether several threads may be in the function at once.
    """

    def make(given: Callable[[Batch], ArrayLike]) -> Detector:
        return Detector(given, view, name, uses_per_call, parallel)

    return make if function is None else make(function)


@overload
def estimator(
    function: Callable[[PilotBatch], ArrayLike | Estimate],
    /,
    *,
    pilots: int = ...,
    name: str | None = ...,
    uses_per_call: int = ...,
    parallel: bool = ...,
) -> Estimator:
    ...


@overload
def estimator(
    *,
    pilots: int = ...,
    name: str | None = ...,
    uses_per_call: int = ...,
    parallel: bool = ...,
) -> Callable[[Callable[[PilotBatch], ArrayLike | Estimate]], Estimator]:
    ...


def estimator(
    function: Callable[[PilotBatch], ArrayLike | Estimate] | None = None,
    /,
    *,
    pilots: int = 1,
    name: str | None = None,
    uses_per_call: int = _USES_PER_CALL,
    parallel: bool = False,
) -> Estimator | Callable[[Callable[[PilotBatch], ArrayLike | Estimate]], Estimator]:
    """Makes a channel estimator of a function from a `PilotBatch` to the channel.

    The function returns [block, probe, rx, tx], or an `Estimate` with variances too.

    Args:
        pilots: that a simulation sends from each antenna. A live link sends one.
        name, uses_per_call, parallel: as for `detector`.
    """

    def make(given: Callable[[PilotBatch], ArrayLike | Estimate]) -> Estimator:
        return Estimator(given, pilots, name, uses_per_call, parallel)

    return make if function is None else make(function)


@functools.cache
def _installed_names(kind: str) -> frozenset[str]:
    catalog = java("org.smradio.host.phy.plugin.ClassPathCatalog")()
    plugins = catalog.plugins(getattr(java("org.smradio.host.phy.plugin.Kind"), kind))
    return frozenset(str(each.name()) for each in plugins)


def _proxy(interface: str, **methods: Callable[[Any], Any]) -> Any:
    return jpype.JProxy(java(f"{_BRIDGE}PythonFunction${interface}"), dict=methods)


def as_numpy(value: Any) -> NDArray[Any]:
    """Also takes a tensor of PyTorch, on any device and with or without a gradient."""
    if hasattr(value, "detach"):
        # NumPy has no bfloat16.
        narrow = value.is_floating_point() and value.element_size() < 4
        value = (value.float() if narrow else value).numpy(force=True)
    return np.asarray(value)


def _as_array(result: Any, what: str) -> NDArray[Any]:
    try:
        array = as_numpy(result)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "biufc":
        found = "None" if result is None else f"a {type(result).__name__}"
        raise _BadResult(f"returned {found}, but must return {what} as an array")
    return array


def _store(result: object, out: NDArray[Any], what: str, axes: str) -> None:
    array = _as_array(result, what)
    if array.shape != out.shape:
        raise _BadResult(
            f"returned {what} of the shape {array.shape}, but the shape must be"
            f" {out.shape}, which is [{axes}]"
        )
    if array.dtype.kind not in ("ifc" if np.iscomplexobj(out) else "if"):
        raise _BadResult(
            f"returned {what} of the type {array.dtype}, but must return "
            + ("complex numbers" if np.iscomplexobj(out) else "signed real numbers")
        )
    with np.errstate(over="ignore"):
        out[...] = array


def _store_variance(result: object, out: NDArray[Any], kind: str) -> None:
    what = f"{kind} variances"
    array = _as_array(result, what)
    if array.shape in ((), out.shape[:1]):
        array = np.broadcast_to(array[..., None], out.shape)
    _store(array, out, what, "block, rx")


def _refuse(wrong: NDArray[np.bool_], what: str, axes: str) -> None:
    if wrong.any():
        first = np.argwhere(wrong)[0].tolist()
        raise _BadResult(
            f"returned {what} at [{axes}] = {first}"
            f" ({np.count_nonzero(wrong)} of {wrong.size} values in that call)"
        )
