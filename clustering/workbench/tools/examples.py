"""Each word's frequency, with sentences that show it well."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial

from clustering.workbench.tools.concordance import Occurrence, occurrence_at
from lexicon.maltese import count_words, prepare_blocks, tokens, words_in
from lexicon.maltese.clitics import ARTICLES

EXAMPLES_PER_WORD = 3
_CANDIDATES_PER_WORD = 10
_FEWEST_WORDS = 8  # Anything shorter is often a heading.
_MOST_CHUNKS_HELD = 500_000

_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-ZĊĠĦŻ(\"“])")
# A whole sentence that fits a phone's screen, with no references, lists or headings in it.
_CLEAN = re.compile(r"[A-ZĊĠĦŻ][^\d()\[\]{}<>|/\\:;*_=@]{30,160}[a-zċġħżàèìòù'][.!?]")
# What is left of a page's margin or running head in text from a PDF.
_DEBRIS = re.compile(r"[A-ZĊĠĦŻ]{5}|[a-zċġħż][A-ZĊĠĦŻ]| \w \w |\w - \w")


@dataclass(frozen=True, slots=True)
class WordUse:
    word: str
    count: int
    examples: list[Occurrence]


def word_uses(lines: Iterable[str]) -> Iterator[WordUse]:
    """Yield every word of a text in lower case, in one pass over it.

    A word that is in no clean sentence gets the text round its first occurrence instead.
    """
    collector = _Collector()
    counts: dict[str, int] = defaultdict(int)
    for written, count in count_words(collector.watching(lines)).items():
        counts[written.lower()] += count
    difficulty = cache(partial(_difficulty, counts, cache(partial(_is_glued, counts))))
    for word, count in counts.items():
        best = sorted(collector.clean.get(word, {}).items(), key=lambda pair: difficulty(pair[0]))
        examples = [
            Occurrence(sentence[:start], sentence[start:end], sentence[end:])
            for sentence, (start, end) in best[:EXAMPLES_PER_WORD]
        ]
        yield WordUse(word, count, examples or collector.rough.get(word, []))


def _difficulty(
    counts: Mapping[str, int], is_glued: Callable[[str], bool], sentence: str
) -> tuple[int, float]:
    """Rank a sentence by its damaged words, then by how rare its words are."""
    found = [word.lower() for chunk in sentence.split() for word in words_in(chunk)]
    rarity = sum(1 / counts.get(word, 1) for word in found) + (len(found) < _FEWEST_WORDS)
    return sum(map(is_glued, found)), rarity


def _is_glued(counts: Mapping[str, int], word: str) -> bool:
    """Suspect talordni, when ordni is the commoner word. A false alarm only costs an example."""
    cuts = (cut for cut in range(1, len(word) - 3) if word[:cut] in ARTICLES)
    return any(counts.get(word[cut:], 0) > counts.get(word, 1) for cut in cuts)


class _Collector:
    def __init__(self) -> None:
        # For each word, its place in each sentence.
        self.clean: dict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
        self.rough: dict[str, list[Occurrence]] = {}
        # Sets of space-free chunks, so that most sentences are dismissed by one call into C.
        self._satisfied: set[str] = set()
        self._seen: set[str] = set()

    def watching(self, lines: Iterable[str]) -> Iterator[str]:
        for block in prepare_blocks(lines):
            if len(self._seen) > _MOST_CHUNKS_HELD:
                self._seen, self._satisfied = set(), set()
            for line in block.split("\n"):
                for sentence in _SENTENCE_END.split(line):
                    self._consider(sentence)
            yield block

    def _consider(self, sentence: str) -> None:
        chunks = sentence.split()
        if not self._seen.issuperset(chunks):
            self._keep_rough(chunks)
        wanted = _CLEAN.fullmatch(sentence) and not self._satisfied.issuperset(chunks)
        if wanted and not _DEBRIS.search(sentence):
            self._keep_clean(" ".join(chunks))
            self._satisfied.update(filter(self._has_enough, set(chunks) - self._satisfied))

    def _has_enough(self, chunk: str) -> bool:
        found = (self.clean.get(word.lower(), ()) for word in words_in(chunk))
        return all(len(sentences) >= _CANDIDATES_PER_WORD for sentences in found)

    def _keep_clean(self, sentence: str) -> None:
        for token in tokens(sentence):
            sentences = self.clean[token.text.lower()]
            if len(sentences) < _CANDIDATES_PER_WORD:
                sentences.setdefault(sentence, (token.start, token.end))

    def _keep_rough(self, chunks: list[str]) -> None:
        for at, chunk in enumerate(chunks):
            if chunk in self._seen:
                continue
            self._seen.add(chunk)
            for word in words_in(chunk):
                if word.lower() not in self.rough:
                    before = " ".join([*chunks[max(at - 10, 0) : at], ""])
                    text = before + " ".join(chunks[at : at + 11])
                    start = len(before) + chunk.rfind(word)
                    found = occurrence_at(text, start, start + len(word), width=60)
                    self.rough[word.lower()] = [found]
