import gzip
import io
import json
import unicodedata

import openpyxl
import pytest

from dictionary.formats import AffixRecord, EntryRecord, Example, Skipped, WordRecord
from dictionary.formats.conjugation import tagged_forms
from lexicon.errors import InputError
from tests.dictionary.exchange.samples import (
    LEXEMES_JSON,
    LIFT,
    TABLE,
    UNIMORPH,
    WIKIPRON,
    WIKTIONARY,
    records,
)

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "gzip": lambda text: gzip.compress(text.encode()),
    "title": lambda text: f"My dictionary, second draft\n\n{text}",
}


@pytest.mark.parametrize("saving", SAVED_AS)
@pytest.mark.parametrize("text", [WIKTIONARY, UNIMORPH, WIKIPRON, TABLE], ids=range(4))
def test_a_file_reads_the_same_however_it_was_saved(text, saving):
    assert records(SAVED_AS[saving](text)) == records(text) != []


def test_a_table_reads_the_same_with_semicolons_in_latin_3_and_from_excel():
    rows = [["Word ", "POS", "Meaning"], ["ħobż", "n", "bread"], [], ["żejt", "n", "oil"]]
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [["Food"], *rows]:
        book.active.append(row)
    book.save(saved)
    semicolons = "\n".join(map(";".join, rows)).encode("iso8859-3")

    for content in (saved.getvalue(), semicolons):
        read = [(one.headword, one.part_of_speech, one.senses[0].gloss) for one in records(content)]
        assert read == [("ħobż", "noun", "bread"), ("żejt", "noun", "oil")]


def test_a_table_gives_grammar_examples_and_forms():
    book, bread = records(TABLE)
    assert (book.part_of_speech, book.gender, book.origin) == ("noun", "masculine", "semitic")
    assert book.senses[1].examples == [Example("ktieb tal-kontijiet", "account book")]
    assert [form[:2] for form in book.forms] == [("kotba", "N;PL")]
    assert [sense.gloss for sense in bread.senses] == ["bread, loaves"]
    assert [form.text for form in bread.forms] == ["ħobża", "ħobżiet"]


def test_lift_from_fieldworks_gives_an_entry_for_each_part_of_speech():
    noun, verb, deleted, affix = records(LIFT)
    assert (noun.headword, noun.gender, noun.origin) == ("dar", "feminine", "semitic")
    assert [sense.gloss for sense in noun.senses] == ["house", "home"]
    assert noun.senses[0].examples == [Example("id-dar tagħna", "our house")]
    assert (verb.part_of_speech, verb.gender, verb.forms[0].is_unassigned) == ("verb", "", True)
    assert noun.external_id != verb.external_id
    assert isinstance(deleted, Skipped)
    assert affix == AffixRecord("ijiet", "suffix", meaning="plural")


def test_gabra_json_reads_the_same_as_an_array_as_lines_and_as_an_api_answer():
    lexemes = json.loads(LEXEMES_JSON)
    lines = "\n".join(map(json.dumps, lexemes))
    answer = json.dumps({"results": [{"lexeme": one} for one in lexemes]}, indent=1)
    assert records(LEXEMES_JSON) == records(lines) == records(answer)
    assert len(records(lines)) == 5


def test_a_json_array_larger_than_a_block_is_read_whole():
    lexemes = [{"lemma": f"kelma{number}", "gloss": "ħ" * 500} for number in range(2500)]
    read = records(json.dumps(lexemes, ensure_ascii=False))
    assert [entry.headword for entry in read] == [one["lemma"] for one in lexemes]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("kelb\nħobż\n", [WordRecord("kelb"), WordRecord("ħobż")]),
        ("word\tcount\tpercent\nli\t12\t60.0\n", [WordRecord("li", 12)]),
        ("kelb 3\nqattus 2\n", [WordRecord("kelb", 3), WordRecord("qattus", 2)]),
        ("in-\n-joni\n", [AffixRecord("in", "prefix"), AffixRecord("joni", "suffix")]),
        (
            "affix,kind,meaning\niet,suffix,plural\n",
            [AffixRecord("iet", "suffix", meaning="plural")],
        ),
    ],
)
def test_lists_are_told_apart(text, expected):
    assert records(text) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("Dan huwa test twil li ma hu ebda dizzjunarju.\n" * 3, "not recognised"),
        ("kelb\tdog\nqattus\tcat\n", "not recognised"),
        ("cluster\theadword\tword\n1\tkiteb\tktieb\n", "not recognised"),
        (WIKTIONARY[:-20], "line 4: expected a headword"),
        (LIFT[:600], "not well-formed"),
        ('<!DOCTYPE lift [<!ENTITY e "x">]><lift ><entry id="&e;"/></lift>', "entities"),
        (LEXEMES_JSON[:-40], "cut short"),
        ('{"kind":"header","format":"nisel-lexicon","version":1}\n', "cut short"),
        ('{"kind":"header","format":"nisel-lexicon","version":2}\n', "version 2 needs a newer"),
        (
            '{"kind":"header","format":"nisel-lexicon","version":1}\n{"kind":"word","text":3}',
            "line 2: expected text, not 3",
        ),
        ("headword,glosses,examples\nkelb,dog,2: il-kelb\n", "line 2: an example is for meaning 2"),
    ],
    ids=range(12),
)
def test_a_bad_file_is_refused_with_its_cause(content, message):
    with pytest.raises(InputError, match=message):
        records(content)


def test_a_paradigm_is_told_from_spelling_and_a_derived_verb_is_left_out():
    listed = "dort dorna dortu daret daru ndur ddur jdur nduru dduru jduru dur duru dawran".split()
    passive = "nindar tindar jindar".split()
    tagged = {tags: form for form, tags in tagged_forms("dar", listed + passive)}
    assert tagged["V;IPFV;3;SG;FEM"] == "ddur"
    assert tagged["V;PFV;3;SG;FEM"] == "daret"
    assert tagged["V;IMP;2;PL"] == "duru"
    assert set(tagged.values()) == {"dar", *listed} - {"dawran"}


def test_told_paradigms_agree_with_unimorph(shared_data):
    def verbs(name):
        entries = records((shared_data / "dictionary" / name).read_bytes())
        entries = [one for one in entries if isinstance(one, EntryRecord)]
        return {(one.headword, *form[:2]) for one in entries for form in one.forms if form.features}

    told, gold = verbs("wiktionary-mt-en.tsv"), verbs("unimorph-mlt.tsv")
    known = {form[:2] for form in gold}
    checked = {form for form in told if form[:2] in known}
    print(f"{len(checked & gold)} of {len(checked)} tags agree")
    assert len(checked) > 1000
    assert len(checked & gold) / len(checked) > 0.99
