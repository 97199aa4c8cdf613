"""Array operations that NumPy lacks."""

from collections.abc import Sequence

import numpy as np

_ROWS_AT_ONCE = 512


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


def group_numbers(*columns: np.ndarray) -> np.ndarray:
    """Number the distinct rows of some integer columns, in sorted order. None is below -1."""
    numbers = columns[0].astype(np.int64) + 1
    for column in columns[1:]:
        numbers = np.unique(numbers << 32 | (column + 1), return_inverse=True)[1]
    return numbers


def row_products(
    left: np.ndarray, left_rows: np.ndarray, right: np.ndarray, right_rows: np.ndarray
) -> np.ndarray:
    """Return the dot product of each pair of rows, a few at a time so that they stay in cache."""
    products = np.empty(len(left_rows), dtype=np.float32)
    for start in range(0, len(products), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        products[part] = np.einsum("ij,ij->i", left[left_rows[part]], right[right_rows[part]])
    return products


def unit_rows(matrix: np.ndarray) -> np.ndarray:
    """Scale each row to length 1. A row of zeros stays as it is."""
    lengths = np.sqrt(np.einsum("ij,ij->i", matrix, matrix))
    return matrix / np.maximum(lengths, 1e-12)[:, np.newaxis]
