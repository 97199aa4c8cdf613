"""One plug-in of each kind for Nisel: a clustering method, a dictionary format and a tool."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import IO

from clustering.algorithms.families import Family, Member
from clustering.algorithms.methods import Evidence, Method
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog
from clustering.workbench.tools.tool import FILES, Context, Field, Kind, Report, Tool
from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.records import EntryRecord, SenseRecord
from lexicon import files
from lexicon.errors import InputError
from lexicon.maltese import VOWELS, count_words, letters


def find_by_skeleton(evidence: Evidence, options: Options, log: StageLog) -> Iterator[Family]:
    groups = defaultdict(list)
    for word in evidence.vocabulary.words:
        groups["-".join(letter for letter in letters(word) if letter not in VOWELS)].append(word)
    for skeleton, words in groups.items():
        members = tuple(Member(word, reason=f"has the consonants {skeleton}") for word in words)
        yield Family(headword=min(words, key=len), members=members, base=skeleton)


SKELETON = Method(
    name="skeleton", description="Words with the same consonants.", find=find_by_skeleton
)


def recognise_cards(sample: Sample) -> float:
    return 1.0 if sample.suffix == ".cards" else 0.0


def read_cards(member: files.Member, reading: Reading) -> Iterator[EntryRecord]:
    for number, line in reading.lines(member):
        word, sign, meaning = line.partition(" :: ")
        if not sign:
            raise InputError("write a card as word :: meaning", member.name, number)
        yield EntryRecord(word, senses=[SenseRecord(meaning)])


def write_cards(lexicon: Lexicon, file: IO[bytes]) -> None:
    for entry in lexicon.entries():
        meanings = "; ".join(" ".join(sense.gloss.split()) for sense in entry.senses)
        file.write(f"{entry.headword} :: {meanings}\n".encode())


FLASHCARDS = Format(
    label="Flashcards",
    recognise=recognise_cards,
    read=read_cards,
    write=write_cards,
    suffix=".cards",
)


def count_shapes(context: Context, *, files: list[files.Source], top: int) -> Report:
    shapes: Counter[str] = Counter()
    for word, count in count_words(context.lines(files)).items():
        shape = "".join("V" if letter in VOWELS else "C" for letter in letters(word.lower()))
        shapes[shape] += count
    return Report(("shape", "count"), shapes.most_common(top))


SHAPES = Tool(
    title="Word shapes",
    description="Count the patterns of consonants and vowels in a text.",
    fields=(FILES, Field("top", Kind.INTEGER, "How many shapes", default=20, minimum=1)),
    run=count_shapes,
)
