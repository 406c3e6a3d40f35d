"""Batches to train a detector on, from a simulated link or a recording."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from smradio._errors import BadInputError, whole
from smradio._jvm import FilePath, java, java_path, radio_address, rows, translated
from smradio._keys import Keys
from smradio.batch import Batch, BitArray, ComplexArray, Layout, RealArray, View

_DUMP = "org.smradio.host.simulation.dump."
_MAX_BATCH_BYTES = 4 * 10**9


@dataclass(frozen=True, eq=False)
class TrainingBatch(Batch):
    """What a detector gets, together with the truth. Its `priors` are 0."""

    true_h: ComplexArray | None
    """The true channel, in the shape and the scale of `h`. A recording has none."""
    x: ComplexArray
    """[block, use, tx]: the vectors that were sent."""
    sent_bits: BitArray
    """[block, use, bit]: their bits, after any encoder. An LLR above 0 says 0."""
    snr_db: RealArray
    """[block]: Es/N0. For a recording, it is measured in each frame."""
    point: NDArray[np.int32]
    """[block]: an index of `TrainingData.points`."""
    frame: NDArray[np.int64]
    """[block]: the frame's number within its point, or the transmitter's number."""


class TrainingData:
    """An iterator over `TrainingBatch`, for one thread. `training_data` makes one.

    Once it has ended, a new loop over it is a new epoch. A simulation then goes on with
    new draws, and a recording starts again.
    """

    def __init__(
        self, source: Any, keys: Keys, notes: Any, blocks: int, batches: int | None
    ) -> None:
        self._data = java(_DUMP + "TrainingData")(source)
        self._keys = keys
        self._notes = notes
        self._blocks = blocks
        self._batches = batches
        self._given = 0
        self._at_end = False
        most = _MAX_BATCH_BYTES // int(self._data.blockBytes())
        if blocks > most:
            raise BadInputError(
                f"A batch of {blocks} blocks would pass the limit of 4 GB.\n"
                f"Set blocks to {most} or less."
            )
        #: The shapes and the alphabet that all batches share.
        self.layout = Layout.from_java(self._data.layout())
        self._chunk = int(self._data.chunkBlocks())
        self._buffers = {
            str(array.name()): rows(buffer, str(array.type().numpy()), array.shape())
            for array, buffer in zip(self._data.arrays(), self._data.buffers())
        }
        self._simulated = "true_h" in self._buffers
        self._warn()

    @property
    def seed(self) -> int | None:
        """The seed that gives these batches again. A recording has none."""
        return int(self._summary().seed()) if self._simulated else None

    @property
    def points(self) -> list[tuple[str, float]]:
        """The curves and SNRs that the blocks take in turn. A recording has none."""
        entries = self._summary().points() if self._simulated else []
        return [(str(entry.curve()), float(entry.snrDb())) for entry in entries]

    @property
    def frames(self) -> dict[str, int]:
        """A recording's frames in this epoch so far, by what became of them.

        Those that are `known` or have `passed` their CRC are used. Those that have
        `failed` it, are `lost` or belong to an `other` scheme are left out.
        """
        kinds = (
            () if self._simulated else ("known", "passed", "failed", "lost", "other")
        )
        return {
            kind: int(getattr(self._summary(), kind + "Frames")()) for kind in kinds
        }

    def __iter__(self) -> TrainingData:
        # islice and zip stop at their count, before they have seen the epoch's end.
        if self._given == self._batches or self._at_end:
            self._given = 0
            self._at_end = False
        return self

    def __next__(self) -> TrainingBatch:
        if self._given == self._batches or self._at_end:
            raise StopIteration
        arrays = self._read()
        if len(arrays["y"]) == 0:
            raise StopIteration
        self._given += 1
        return TrainingBatch(
            true_h=arrays.pop("true_h", None),
            priors=np.zeros(arrays["sent_bits"].shape, np.float32),
            layout=self.layout,
            **arrays,
        )

    def close(self) -> None:
        """Closes a recording before its end. The next batch would be its first."""
        with translated():
            self._data.close()

    def __enter__(self) -> TrainingData:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _read(self) -> dict[str, NDArray[Any]]:
        """In short calls, since Ctrl-C arrives only between two of them."""
        arrays = {
            name: np.empty((self._blocks, *buffer.shape[1:]), buffer.dtype)
            for name, buffer in self._buffers.items()
        }
        done = 0
        while done < self._blocks and not self._at_end:
            wanted = min(self._chunk, self._blocks - done)
            with self._keys.translated():
                count = int(self._data.read(wanted))
            for name, buffer in self._buffers.items():
                arrays[name][done : done + count] = buffer[:count]
            done += count
            self._at_end = count < wanted
        self._warn()
        return {name: array[:done] for name, array in arrays.items()}

    def _summary(self) -> Any:
        return self._data.source().summary()

    def _warn(self) -> None:
        while not self._notes.isEmpty():
            warnings.warn(str(self._notes.removeFirst()), stacklevel=4)


def training_data(
    file: FilePath | None = None,
    *,
    blocks: int = 256,
    batches: int | None = None,
    seed: int | None = None,
    recording: FilePath | None = None,
    curve: str | None = None,
    view: View | None = None,
    reuse_snapshots: bool = False,
    deploy: FilePath | None = None,
    **keys: object,
) -> TrainingData:
    """Batches that share no random draw with any `run`, whatever its seed.

    The blocks of a batch take the experiment's SNRs and curves in turn.

    Args:
        file: An experiment. It is optional for a simulation.
        blocks: In each batch. The last batch of a recording may have fewer.
        batches: In each epoch. By default a simulation never ends.
        seed: Makes the batches repeatable. Without it, each call has new draws.
        recording: `sigmf:PATH` or `raw:TYPE:PATH`, in place of a simulation.
        curve: The name of the only curve to take.
        view: As for `detector`; by default the waveform's own.
        reuse_snapshots: Allows a measured channel, whose snapshots no seed changes.
        deploy: A folder of plugins' jars.
        keys: As for `run`. They win over the file.
    """
    blocks = whole("blocks", blocks, 1)
    batches = None if batches is None else whole("batches", batches, 1)
    with translated():
        given = Keys(keys, deploy)
        optional = java("java.util.Optional").ofNullable
        choice = java(_DUMP + "TrainingData$Choice")(
            *(optional(None if text is None else str(text)) for text in (curve, view))
        )
        notes = java("java.util.ArrayDeque")()
        if recording is None:
            source = _simulated(file, given, choice, seed, reuse_snapshots, notes)
        elif file is None or seed is not None or reuse_snapshots:
            raise BadInputError(
                "A recording needs the transmitter's experiment file, and no seed.\n"
                "Give that file, and leave out seed and reuse_snapshots."
            )
        else:
            source = java("org.smradio.host.lab.curve.RecordedBlocks")(
                java_path(file),
                given.overrides(),
                given.catalog(),
                "recording",
                radio_address("recording", _address(recording)),
                choice,
                lambda note: notes.addLast(note),
            )
        try:
            return TrainingData(source, given, notes, blocks, batches)
        except BaseException:
            source.close()
            raise


def _simulated(
    file: FilePath | None,
    keys: Keys,
    choice: Any,
    seed: int | None,
    reuse_snapshots: bool,
    notes: Any,
) -> Any:
    experiment = java("org.smradio.host.experiment.TrainingExperiment").parse(
        *keys.source(file), keys.catalog()
    )
    notes.addAll(experiment.warnings())
    optional = java("java.util.OptionalLong")
    return java(_DUMP + "SimulatedBlocks")(
        experiment,
        choice,
        optional.empty() if seed is None else optional.of(whole("seed", seed, 0)),
        bool(reuse_snapshots),
    )


def _address(recording: FilePath) -> str:
    """A path object names a SigMF recording."""
    return recording if isinstance(recording, str) else f"sigmf:{recording}"
