"""Count the space-free chunks of a text without making a string of each.

A chunk of up to 16 bytes is held exactly as two integers, so NumPy can count by sorting. That is
about twice as fast as a dictionary, which waits on memory for every token.
"""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

_SPACE = 32
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(9)], dtype="<u8")
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_MOST_WAITING = 500_000
_MOST_DISTINCT = 1_000_000


def tally_chunks(blocks: Iterable[str]) -> Iterator[tuple[str, int]]:
    """Yield chunks with their counts, in bounded memory. A chunk may come more than once."""
    tally = _Tally()
    for block in blocks:
        tally.add(block.encode(errors="replace"))
        if tally.distinct > _MOST_DISTINCT:
            yield from tally.items()
            tally = _Tally()
    yield from tally.items()


class _Tally:
    def __init__(self) -> None:
        self._long: Counter[bytes] = Counter()
        # Columns of (first eight bytes, next eight bytes, count).
        self._counted = np.empty((3, 0), dtype="<u8")
        self._waiting: list[np.ndarray] = []

    @property
    def distinct(self) -> int:
        return self._counted.shape[1] + len(self._long)

    def add(self, text: bytes) -> None:
        text = b" " + text + b" " * 16
        filled = np.frombuffer(text, np.uint8) > _SPACE
        edges = np.flatnonzero(filled[1:] != filled[:-1]) + 1
        starts, ends = edges[0::2], edges[1::2]
        sizes = ends - starts
        # The eight bytes from each position, as one integer.
        windows = np.ndarray(len(text) - 7, "<u8", text, strides=(1,))

        short = sizes <= 8
        keys, counts = np.unique(windows[starts[short]] & _MASKS[sizes[short]], return_counts=True)
        self._waiting.append(np.stack([keys, np.zeros_like(keys), counts.astype("<u8")]))

        long = sizes > 16
        middle = np.flatnonzero(~(short | long))
        heads, tails = windows[starts[middle]], windows[starts[middle] + 8]
        tails &= _MASKS[sizes[middle] - 8]
        self._waiting.append(_summed(np.stack([heads, tails, np.ones_like(heads)])))

        places = map(slice, starts[long].tolist(), ends[long].tolist())
        self._long.update(map(text.__getitem__, places))
        if sum(part.shape[1] for part in self._waiting) > _MOST_WAITING:
            self._merge()

    def items(self) -> Iterator[tuple[str, int]]:
        self._merge()
        # Fixed-width byte strings lose their padding of NULs when they are read.
        packed = np.ascontiguousarray(self._counted[:2].T).view("S16").ravel()
        yield from zip(map(bytes.decode, packed.tolist()), self._counted[2].tolist(), strict=True)
        yield from zip(map(bytes.decode, self._long), self._long.values(), strict=True)

    def _merge(self) -> None:
        self._counted = _summed(np.concatenate([self._counted, *self._waiting], axis=1))
        self._waiting = []


def _summed(columns: np.ndarray) -> np.ndarray:
    """Add up equal chunks. Two that share a sort key may stay apart, but are never confused."""
    if not columns.size:
        return columns
    heads, tails, counts = columns.take(np.argsort(columns[0] + columns[1] * _MIXER), axis=1)
    changes = np.flatnonzero((heads[1:] != heads[:-1]) | (tails[1:] != tails[:-1])) + 1
    firsts = np.concatenate([[0], changes])
    return np.stack([heads[firsts], tails[firsts], np.add.reduceat(counts, firsts)])
