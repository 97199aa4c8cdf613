import gzip
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.errors import InputError
from lexicon.files import (
    iterate_xml,
    limits,
    named_file,
    open_bytes,
    parse_xml,
    read_affixes,
    read_families,
    read_lines,
    read_word_list,
)
from tests.lexicon.files import test_tables, test_text
from tests.lexicon.files.saving import as_tar, as_zip

SAMPLES = [
    content if isinstance(content, bytes) else content.encode()
    for content in (*test_text.SAVED.values(), *test_tables.SAVED.values())
]
PIECES = [*"\t,;|\"'\n\r-# <>/", "word", "family", "affix", "count", "ħ", "1", "²", "sep=", "<s>"]


def lines(content):
    return list(read_lines(named_file("input", content)))


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: as_zip({"a": data})])
def test_a_file_that_unpacks_out_of_all_proportion_is_refused(pack, monkeypatch):
    monkeypatch.setattr(limits, "RATIO_FREE_BYTES", 100_000)
    with pytest.raises(InputError, match="300 times its size"):
        lines(pack(b"a\n" * 500_000))


@pytest.mark.parametrize(
    ("limit", "content", "message"),
    [
        ("UNPACKED_BYTES", gzip.compress(b"a " * 6), "unpacks to more than the limit of 10 bytes"),
        ("ARCHIVE_FILES", as_zip(dict.fromkeys("abcdefghijk", "a")), "more than 10 files"),
        ("DOCUMENT_BYTES", b"<html>kelma twila", "larger than the limit of 10 bytes"),
        ("LINE_CHARACTERS", b"a b c d e f g", "line 1: the line is longer than the limit of 10"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_limit_is_named_when_it_is_passed(limit, content, message, monkeypatch):
    assert lines(content)
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(InputError, match=message):
        lines(content)


@pytest.mark.parametrize("indent", [0, 1, 499, 500, 777])
def test_the_word_limit_is_exact_wherever_the_word_stands(indent):
    start = "iva\n" + " " * indent
    assert len(lines(start + "ħ" * 1000 + " le " + "_" * 3000)) == 2
    with pytest.raises(InputError, match="line 2: a word is longer than the limit of 1,000"):
        lines(start + "ħ" * 1001 + " le\n")


def test_archives_nest_only_so_deep():
    content = b"kelma"
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        content = as_zip({"a": content})
    with pytest.raises(InputError, match="nested"):
        lines(content)


@pytest.mark.parametrize("pack", [as_zip, as_tar])
def test_an_archive_writes_nothing(pack, tmp_path, monkeypatch):
    inner = tmp_path / "inner"
    inner.mkdir()
    monkeypatch.chdir(inner)
    assert lines(pack({"../outside": b"a", str(tmp_path / "absolute"): b"a"})) == ["a", "a"]
    assert list(tmp_path.rglob("*")) == [inner]


@pytest.mark.parametrize("parse", [parse_xml, lambda member: list(iterate_xml(member, "entry"))])
def test_xml_loads_no_entities(parse, tmp_path):
    (tmp_path / "private.txt").write_text("sigriet")
    for value in (f'SYSTEM "{(tmp_path / "private.txt").as_uri()}"', '"ħa"'):
        xml = f"<!DOCTYPE lift [<!ENTITY e {value}>]><lift><entry>&e;</entry></lift>"
        with pytest.raises(InputError, match="entities"), open_bytes(named_file("a", xml)) as file:
            parse(file)


def test_one_file_is_expected_of_an_archive():
    archive = named_file("a.zip", as_zip({"a": "1", "b": "2"}))
    with pytest.raises(InputError, match="several files"), open_bytes(archive) as member:
        member.read()


def read_every_way(content):
    """Any error but InputError fails the test; so does a line end or a NUL inside a line."""
    for reader in (read_families, read_word_list, read_affixes):
        with suppress(InputError):
            reader(named_file("input", content), warn=len)
    with suppress(InputError):
        for line in read_lines(named_file("input", content), warn=len):
            assert not {*line} & {"\n", "\r", "\0"}


def damaged(content, seed):
    chance = random.Random(seed)
    changed = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(changed) + 1)
        changed[at : at + chance.choice([0, 1, 1, 1, 1, 20])] = chance.randbytes(1)
    return bytes(changed)


FUZZ = st.one_of(
    st.binary(max_size=40),
    st.lists(st.sampled_from(PIECES), max_size=25).map("".join),
    st.builds(damaged, st.sampled_from(SAMPLES), st.integers()),
)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(FUZZ)
def test_any_file_is_read_or_refused_clearly(content):
    read_every_way(content)


@pytest.mark.slow
@pytest.mark.parametrize("sample", range(len(SAMPLES)))
def test_any_damage_is_read_or_refused_clearly(sample):
    for seed in range(300):
        read_every_way(damaged(SAMPLES[sample], seed))
