"""Array operations that NumPy lacks."""

from collections.abc import Sequence

import numpy as np


def pack_words(words: Sequence[str]) -> np.ndarray:
    """Return words as bytes, which an npz file holds compactly and without pickle."""
    return np.frombuffer("\n".join(words).encode(), dtype=np.uint8)


def unpack_words(packed: np.ndarray) -> tuple[str, ...]:
    return tuple(packed.tobytes().decode().split("\n")) if packed.size else ()


def ranges(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Concatenate ``arange(start, start + length)`` for each start and length."""
    ends = np.cumsum(lengths)
    return np.arange(lengths.sum()) + np.repeat(starts - (ends - lengths), lengths)


def run_starts(ordered: np.ndarray) -> np.ndarray:
    """Return the position at which each run of equal values starts."""
    first = np.ones(len(ordered), dtype=bool)
    np.not_equal(ordered[1:], ordered[:-1], out=first[1:])
    return np.flatnonzero(first)
