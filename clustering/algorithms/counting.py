"""Count running text as a stream of shards.

Neighbours are counted within a line, so the result is the same wherever the shards are cut.
"""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from functools import lru_cache
from itertools import chain, count, islice

import numpy as np
from scipy import sparse

from clustering.algorithms.allocation import without_collection
from clustering.algorithms.arrays import ranges, run_starts
from clustering.algorithms.counts import (
    AFTER_ARTICLE,
    CAPITALISED,
    LOWER_CASE,
    TALLIES,
    TOTAL,
    Counts,
    merge_counts,
)
from lexicon.maltese import prepare_blocks
from lexicon.maltese.function_words import FUNCTION_WORDS
from lexicon.maltese.tokeniser import BROKEN_LINE_ENDS, words_with_clitics

WINDOW = 5
SHARD_CHARACTERS = 8_000_000

_LINE_END = b"\0"
_NUMBER = re.compile(r"\d+")
_SENTENCE_ENDS = tuple(".!?:;\0•)]–—-")
_CLOSING_MARKS = "\"'”»"
_IS_LOWER, _IS_CAPITALISED, _HAS_ARTICLE, _HAS_MEANING = 1, 2, 4, 8
# Small enough for the words of one piece to stay in the processor's cache.
_PIECE_BYTES = 1 << 15


def count_text(lines: Iterable[str], *, workers: int = 1) -> Counts:
    """Count any amount of text, in memory that grows only with the distinct pairs of words.

    More than one worker starts processes, which a Celery prefork child cannot do.
    """
    shards = split_into_shards(lines)
    first = list(islice(shards, 2))
    if workers == 1 or len(first) < 2:
        return merge_counts(map(_count_shard, chain(first or [[]], shards)))
    return merge_counts(_count_in_processes(chain(first, shards), workers))


def split_into_shards(
    lines: Iterable[str], characters: int = SHARD_CHARACTERS
) -> Iterator[list[str]]:
    """Group lines into shards that can be counted apart: no broken word spans two."""
    shard: list[str] = []
    size = 0
    for line in lines:
        shard.append(line)
        size += len(line) + 1
        if size >= characters and not line.rstrip().endswith(BROKEN_LINE_ENDS):
            yield shard
            shard, size = [], 0
    if shard:
        yield shard


def _count_in_processes(shards: Iterable[list[str]], workers: int) -> Iterator[Counts]:
    # Executor.map would read the whole corpus ahead of the workers.
    with ProcessPoolExecutor(workers) as pool:
        waiting: deque[Future[Counts]] = deque()
        for shard in shards:
            waiting.append(pool.submit(_count_shard, shard))
            if len(waiting) > workers:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


@without_collection()
def _count_shard(lines: list[str]) -> Counts:
    chunks, stream = _number_chunks(lines)
    words_of_chunks, marks_of_chunks, sentence_ends = zip(*map(_read_chunk, chunks), strict=True)
    spelt = list(chain.from_iterable(words_of_chunks))
    words = tuple(sorted(set(spelt)))
    index = {word: number for number, word in enumerate(words)}

    # Each word of each distinct chunk has a slot.
    sizes = np.fromiter(map(len, words_of_chunks), np.int32)
    word_of_slot = np.fromiter(map(index.__getitem__, spelt), np.int32)
    marks = np.frombuffer(b"".join(marks_of_chunks), np.int8)

    inside_sentences = stream[1:][~np.array(sentence_ends, dtype=bool)[stream[:-1]]]
    uses, uses_inside = (
        np.repeat(np.bincount(part, minlength=len(chunks)), sizes)
        for part in (stream, inside_sentences)
    )
    tallies = np.zeros((len(words), TALLIES), dtype=np.int64)
    for column, counted in (
        (TOTAL, uses),
        (LOWER_CASE, uses * (marks & _IS_LOWER > 0)),
        (CAPITALISED, uses_inside * (marks & _IS_CAPITALISED > 0)),
        (AFTER_ARTICLE, uses * (marks & _HAS_ARTICLE > 0)),
    ):
        tallies[:, column] = np.bincount(word_of_slot, counted, len(words))

    # Pairs with a function word or a number are most of all pairs, and say nothing of meaning.
    slots, places = _places(stream, sizes, marks & _HAS_MEANING > 0)
    return Counts(words, tallies, _count_neighbours(word_of_slot[slots], places, len(words)))


def _places(
    stream: np.ndarray, sizes: np.ndarray, wanted: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the wanted slots in the order of the text, and how far into the text each stands."""
    widths = sizes.copy()
    widths[0] = WINDOW  # The end of a line is as wide as the window.
    ends = np.cumsum(widths[stream], dtype=np.int32)
    slots = np.flatnonzero(wanted)
    owners = np.repeat(np.arange(len(sizes)), sizes)[slots]
    from_end = (np.cumsum(sizes)[owners] - slots).astype(np.int32)
    held = np.bincount(owners, minlength=len(sizes))
    occupied = np.flatnonzero((held > 0)[stream])
    lengths = held[stream[occupied]]
    chosen = ranges((np.cumsum(held) - held)[stream[occupied]], lengths)
    return slots[chosen], np.repeat(ends[occupied], lengths) - from_end[chosen]


def _number_chunks(lines: list[str]) -> tuple[list[bytes], np.ndarray]:
    """Return the distinct space-free chunks, and the text as their numbers. 0 ends a line."""
    numbers: defaultdict[bytes, int] = defaultdict(count(1).__next__, {_LINE_END: 0})
    streams = [np.zeros(1, dtype=np.int32)]
    for block in prepare_blocks(lines):
        # Bytes are split and hashed faster than text, but know nothing of no-break spaces.
        text = f"{block}\n".replace("\xa0", " ").encode(errors="replace")
        text = text.replace(b"\n", b" %s " % _LINE_END)
        text = text.replace(b", ", b" ")  # This leaves fewer distinct chunks to read.
        start = 0
        while start < len(text):
            end = text.find(b" ", start + _PIECE_BYTES) + 1 or len(text)
            chunks = text[start:end].split()
            streams.append(np.fromiter(map(numbers.__getitem__, chunks), np.int32, len(chunks)))
            start = end
    return list(numbers), np.concatenate(streams)


@lru_cache(maxsize=1 << 18)
def _read_chunk(encoded: bytes) -> tuple[tuple[str, ...], bytes, bool]:
    """Return a chunk's words in lower case, how each was written, and if a sentence ends."""
    chunk = encoded.decode()
    found = words_with_clitics(chunk) or [("", number) for number in _NUMBER.findall(chunk)[:1]]
    words, marks = [], []
    for clitic, written in found:
        words.append(word := written.lower())
        marks.append(
            _IS_LOWER * written.islower()
            + _IS_CAPITALISED * written[0].isupper()
            + _HAS_ARTICLE * (clitic != "" and clitic[-1] != "'")
            + _HAS_MEANING * (len(word) > 1 and word not in FUNCTION_WORDS and not word.isdigit())
        )
    return tuple(words), bytes(marks), chunk.rstrip(_CLOSING_MARKS).endswith(_SENTENCE_ENDS)


def _count_neighbours(tokens: np.ndarray, places: np.ndarray, size: int) -> sparse.csr_array:
    # A pair is one number, as small as the words allow: fewer bytes are sorted faster.
    kind = np.uint32 if size < 1 << 16 else np.uint64
    seconds: np.ndarray = tokens.astype(kind)
    firsts = seconds * kind(size)
    pairs = np.concatenate(
        [
            (firsts[:-gap] + seconds[gap:])[places[gap:] - places[:-gap] <= WINDOW]
            for gap in range(1, WINDOW + 1)
        ]
    )
    pairs.sort()
    starts = run_starts(pairs)
    totals = np.diff(starts, append=len(pairs)).astype(np.int32)
    pairs = pairs[starts]
    row_starts = np.searchsorted(pairs, np.arange(size + 1, dtype=kind) * size).astype(np.int32)
    columns = (pairs % max(size, 1)).astype(np.int32)
    return sparse.csr_array((totals, columns, row_starts), shape=(size, size))
