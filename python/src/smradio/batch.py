"""The arrays that a detector gets. Training data adds the truth to them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import NDArray

from smradio._errors import BadInputError

ComplexArray = NDArray[np.complex64]
RealArray = NDArray[np.float32]
#: Signed, so that 1 - 2 * bits does not wrap around.
BitArray = NDArray[np.int8]
View = Literal["per-use", "circulant", "banded", "dense"]

_MAX_LISTED_BITS = 20


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


def _label_bits(width: int) -> BitArray:
    shifts = np.arange(width - 1, -1, -1)
    return _read_only((np.arange(1 << width)[:, None] >> shifts & 1).astype(np.int8))


@dataclass(frozen=True, eq=False)
class Layout:
    """What all batches of one link share."""

    view: View
    uses: int
    """Channel uses in a block."""
    streams: int
    y_shape: tuple[int, ...]
    """Of one block, as is `h_shape`."""
    h_shape: tuple[int, ...]
    vectors: ComplexArray
    """[rotation, label, antenna of the stream]: use i has rotation i, cyclically."""

    @staticmethod
    def from_java(arrays: Any) -> Layout:
        """Reads an `org.smradio.host.phy.arrays.ObservationArrays`."""
        vectors = np.array(arrays.vectors(), np.float32).view(np.complex64)
        return Layout(
            view=cast(View, str(arrays.view())),
            uses=int(arrays.uses()),
            streams=int(arrays.streams()),
            y_shape=tuple(map(int, arrays.receivedShape())),
            h_shape=tuple(map(int, arrays.channelShape())),
            vectors=_read_only(vectors.reshape([*map(int, arrays.vectorsShape())])),
        )

    @cached_property
    def stream_bits(self) -> BitArray:
        return _label_bits(self.vectors.shape[1].bit_length() - 1)

    @property
    def bits_per_use(self) -> int:
        return self.streams * int(self.stream_bits.shape[1])

    @cached_property
    def bits(self) -> BitArray:
        if self.bits_per_use > _MAX_LISTED_BITS:
            raise BadInputError(
                f"A use has {self.bits_per_use} bits, and batch.alphabet and batch.bits"
                f" list the vectors of at most {_MAX_LISTED_BITS}.\n"
                "Use batch.stream_alphabet and batch.stream_bits. If the link couples"
                " its uses, as sc-fdma does, you can also give the detector a view."
            )
        return _label_bits(self.bits_per_use)

    @cached_property
    def alphabet(self) -> ComplexArray:
        labels = np.arange(len(self.bits))
        of_streams = np.unravel_index(labels, [self.vectors.shape[1]] * self.streams)
        return _read_only(np.hstack([self.vectors[0][own] for own in of_streams]))

    @cached_property
    def rotation(self) -> ComplexArray:
        flat = self.vectors.reshape(len(self.vectors), -1)
        turns = flat @ flat[0].conj()
        turns /= abs(turns)
        return _read_only(turns[np.arange(self.uses) % len(turns)])


@dataclass(frozen=True, eq=False)
class Batch:
    """Blocks of one link as the receiver sees them: y = H·x + n.

    The shapes below are those of the view `per-use`. The others are in
    docs/reference/python-arrays.md.
    """

    y: ComplexArray
    """[block, use, rx]: the received values."""
    h: ComplexArray
    """[block, use, rx, tx]: the receiver's estimate of the channel."""
    noise_variance: RealArray
    """[block]: of one complex received value, linear."""
    priors: RealArray
    """[block, use, bit]: a-priori LLRs; 0 except in the later passes of `turbo`."""
    layout: Layout

    @property
    def view(self) -> View:
        """The structure of `y` and `h`."""
        return self.layout.view

    @property
    def alphabet(self) -> ComplexArray:
        """[label, tx]: every vector x that a use can carry."""
        return self.layout.alphabet

    @property
    def bits(self) -> BitArray:
        """[label, bit]: the bits of each of those vectors."""
        return self.layout.bits

    @property
    def streams(self) -> int:
        """The number of independent streams, each on its own neighbouring antennas."""
        return self.layout.streams

    @property
    def stream_alphabet(self) -> ComplexArray:
        """[label, antenna of the stream]: every vector that one stream can send."""
        return cast(ComplexArray, self.layout.vectors[0])

    @property
    def stream_bits(self) -> BitArray:
        """[label, bit of the stream]: the bits of each of those vectors."""
        return self.layout.stream_bits

    @property
    def rotation(self) -> ComplexArray:
        """[use]: a factor of x; 1 except for `pi2bpsk` in `circulant` and `banded`."""
        return self.layout.rotation
