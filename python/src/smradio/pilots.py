"""The arrays that a channel estimator gets and returns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from smradio.batch import ComplexArray, RealArray


@dataclass(frozen=True, eq=False)
class PilotLayout:
    """What all pilots of one link share.

    A probe is a point at which the waveform needs the channel. It is a frequency if the
    waveform has subcarriers or is flat, and a tap of the impulse response otherwise.
    """

    rx: int
    tx: int
    pilots: int
    """How often each tone is measured."""
    tones_hz: NDArray[np.float64]
    """[tone]: from the carrier, ascending."""
    noise_gain: float
    """The noise variance of a measured value, over that of a received sample."""
    delay_window: tuple[float, float]
    """The earliest and the latest delay that a path may have, in seconds."""
    sample_rate: float
    probe_seconds: NDArray[np.float64]
    """[probe]: the time from the start of the block."""
    probe_hz: NDArray[np.float64] | None
    """[probe], if the probes are frequencies."""
    probe_delays: NDArray[np.int64] | None
    """[probe], in samples, if the probes are taps."""

    @staticmethod
    def from_java(context: Any) -> PilotLayout:
        """Reads an `org.smradio.api.stage.EstimatorContext`."""
        training = context.training()
        probes = list(context.probes())
        taps = hasattr(probes[0], "delay")
        return PilotLayout(
            rx=int(context.antennas().rx()),
            tx=int(context.antennas().tx()),
            pilots=int(training.looks()),
            tones_hz=np.array([float(hz) for hz in training.tonesHz()]),
            noise_gain=float(training.noiseGain()),
            delay_window=(
                float(training.earliestSeconds()),
                float(training.latestSeconds()),
            ),
            sample_rate=float(context.numerology().sampleRate()),
            probe_seconds=np.array([float(probe.seconds()) for probe in probes]),
            probe_hz=None if taps else np.array([float(p.hz()) for p in probes]),
            probe_delays=np.array([int(p.delay()) for p in probes]) if taps else None,
        )

    def at_probes(self, response: NDArray[Any]) -> ComplexArray:
        """Turns a frequency response [block, tone, rx, tx] into [block, probe, rx, tx].

        A frequency takes the value of its own tone, and taps are a least-squares fit.
        """
        if self.probe_hz is not None:
            return cast(ComplexArray, response[:, self._tone_of_probe])
        taps = self._taps_from_tones @ response.reshape(*response.shape[:2], -1)
        return cast(ComplexArray, taps.reshape(len(response), -1, self.rx, self.tx))

    @cached_property
    def _tone_of_probe(self) -> NDArray[np.intp]:
        assert self.probe_hz is not None
        midpoints = (self.tones_hz[1:] + self.tones_hz[:-1]) / 2
        return np.searchsorted(midpoints, self.probe_hz)

    @cached_property
    def _taps_from_tones(self) -> ComplexArray:
        assert self.probe_delays is not None
        delays, of_probe = np.unique(self.probe_delays, return_inverse=True)
        cycles = np.outer(self.tones_hz, delays) / self.sample_rate
        fit = np.linalg.pinv(np.exp(-2j * np.pi * cycles))
        return cast(ComplexArray, fit[of_probe].astype(np.complex64))


@dataclass(frozen=True, eq=False)
class PilotBatch:
    """One set of pilots for each block."""

    measured: ComplexArray
    """[block, pilot, tone, rx, tx]: the received pilots divided by those sent."""
    noise_variance: RealArray
    """[block, rx]: of one sample. It is true in a simulation, and measured if live."""
    layout: PilotLayout

    @property
    def h(self) -> ComplexArray:
        """[block, probe, rx, tx]: the least-squares estimate, to start from."""
        return self.layout.at_probes(self.measured.mean(axis=1))


@dataclass(frozen=True, eq=False)
class Estimate:
    """A channel estimate with its accuracy.

    Each variance is a number, or an array [block] or [block, rx].
    """

    h: ArrayLike
    """[block, probe, rx, tx]."""
    error_variance: ArrayLike = 0.0
    """Of the frequency response. The receiver's noise variance grows by it."""
    noise_variance: ArrayLike | None = None
    """Of one sample, if the function estimates that too."""
