import csv
import io
import zipfile

import pytest
from django.core.files.base import ContentFile
from lxml import etree
from pyglossary.glossary_v2 import Glossary
from spylls.hunspell import Dictionary

from dictionary.exporting import export_dictionary
from dictionary.importing import import_dictionary
from dictionary.models import Entry, Root, Sense, Source, Withdrawal
from lexicon.errors import InputError
from lexicon.models import Affix, Cluster, Word
from lexicon.words import ensure_words
from tests.dictionary.exchange.samples import TABLE, WIKTIONARY, dump, glosses, load

pytestmark = pytest.mark.django_db

FORMULAS = ["=1+1", "+ lil", "-ish", "@home", "a | b \\n", "two\nlines"]


@pytest.fixture
def lexicon():
    for content in (WIKTIONARY, TABLE, dump(), "kelb 3\nżejt 2\n", "in-\n-joni\n"):
        load(content, "mine.csv")
    load("headword,glosses\nxemx,sun\n", starter=True)
    words = ensure_words(["4a'", "kiteb", "ktieb"])
    entry = Entry.objects.create(word=words["4a'"], slug="4a-word", moderated_fields=["senses"])
    entry.audio.save("erbgħa.ogg", ContentFile(b"OggS\0\xff"))
    examples = [{"text": "ir-<b>4a'</b> & co", "translation": "x = y"}]
    for position, gloss in enumerate(FORMULAS):
        Sense.objects.create(entry=entry, position=position, gloss=gloss, examples=examples)
    family = Cluster.objects.create(headword=words["kiteb"], root="k-t-b", type="root-based")
    family.members.set([words["kiteb"], words["ktieb"]])


@pytest.fixture
def export(tmp_path):
    def run(kind, name="export"):
        export_dictionary(tmp_path / name, format=kind)
        return tmp_path / name

    return run


def empty_site():
    for model in (Cluster, Entry, Root, Source, Affix, Word, Withdrawal):
        model.objects.all().delete()


def test_json_lines_into_an_empty_site_gives_the_same_lexicon(lexicon, export, client):
    first = export("jsonl", "first")
    empty_site()
    import_dictionary(first)

    assert export("jsonl").read_bytes() == first.read_bytes()
    assert "ħareġ" in first.read_text()
    entry = Entry.objects.get(slug="4a-word")
    assert (entry.audio.read(), entry.source, glosses("4a-word")) == (b"OggS\0\xff", None, FORMULAS)
    assert client.get("/entry/4a-word/audio/").getvalue() == b"OggS\0\xff"
    assert Entry.objects.get(is_starter=True).word.is_starter
    assert Cluster.objects.get().members.count() == Affix.objects.count() == 2
    assert (Word.objects.get(text="kelb").frequency, Root.objects.count()) == (3, 1)


@pytest.mark.parametrize("kind", ["jsonl", "csv", "lift", "words"])
def test_an_export_imported_into_its_own_site_changes_nothing(lexicon, export, kind):
    report = import_dictionary(export(kind))
    assert (report.added.total(), report.changed.total(), report.skipped) == (0, 0, {})


@pytest.mark.parametrize("kind", ["csv", "lift"])
def test_entries_survive_a_round_trip(lexicon, export, kind):
    table = export("csv", "before").read_bytes()
    path = export(kind)
    empty_site()
    import_dictionary(path)
    assert export("csv", "after").read_bytes() == table
    assert glosses("4a-word") == FORMULAS
    assert import_dictionary(path).added.total() == 0


def test_csv_is_safe_in_excel_and_an_edited_copy_updates_the_entry(lexicon, export):
    content = export("csv").read_bytes()
    cells = [cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row]
    assert content.startswith(b"\xef\xbb\xbf")
    assert "ħareġ" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]

    report = load(content.replace(b"to go out", b"to leave"))
    assert (report.added.total(), glosses("hareg-verb")) == (0, ["to leave"])


@pytest.mark.parametrize(("kind", "schema"), [("lift", "lift-0.13.rng"), ("tei", "TEILex0.rng")])
def test_xml_is_valid_when_full_and_when_empty(lexicon, export, shared_data, kind, schema):
    validator = etree.RelaxNG(etree.parse(shared_data / "schemas" / schema))
    Entry.objects.filter(slug="dar-noun").update(traits=["archaic", "passive"], tense="past")
    validator.assertValid(etree.parse(export(kind)))
    empty_site()
    validator.assertValid(etree.parse(export(kind)))


@pytest.mark.parametrize("kind", ["lift", "tei"])
def test_xml_ids_are_unique_among_homographs(lexicon, export, kind):
    Sense.objects.filter(gloss="house").update(gloss="house\x0b")
    ids = etree.parse(export(kind)).xpath("//*[local-name() = 'entry']/@*[local-name() = 'id']")
    assert len(set(ids)) == len(ids) == Entry.objects.count()


def test_stardict_reads_back_with_pyglossary(lexicon, export):
    Glossary.init()
    glossary = Glossary()
    glossary.directRead(str(export("stardict", "mt.ifo")))
    articles = {entry.l_term[0]: (entry.l_term[1:], entry.defi) for entry in glossary}
    glossary.cleanup()

    assert list(articles) == sorted(articles, key=lambda word: word.encode().lower())
    assert set(articles) == set(Entry.objects.values_list("word__text", flat=True))
    assert set(articles["ħareġ"][0]) == {"hareg", "ħarġet", "ħruġ"}
    assert "house" in articles["dar"][1]
    assert "to turn" in articles["dar"][1]
    assert "ledger &amp; register" in articles["ktieb"][1]


def test_hunspell_checks_maltese_with_spylls(lexicon, export):
    checker = Dictionary.from_files(str(export("hunspell", "mt.dic").with_suffix("")))
    right = ["ħareġ", "Kotba", "tal-ktieb", "ix-xemx", "f'dar", "f’dar", "4a'"]
    assert [word for word in right if not checker.lookup(word)] == []
    assert not any(map(checker.lookup, ["ktiep", "hareg", "xal-ktieb"]))
    assert next(checker.suggest("hobz")) == "ħobż"


def test_a_format_of_several_files_is_one_archive_under_any_other_name(lexicon, export):
    assert zipfile.ZipFile(export("hunspell", "mt.zip")).namelist() == ["mt_MT.dic", "mt_MT.aff"]


def test_plain_text_is_in_maltese_order_with_credits(lexicon, export):
    text = export("text").read_text()
    assert "# Wiktionary (CC BY-SA 3.0)" in text
    assert "ħobż (noun, masculine, semitic, root ħ-b-ż)\n    1. bread, loaves\n" in text
    assert text.index("\ndar") < text.index("\nħareġ") < text.index("\nktieb")


@pytest.mark.parametrize("kind", ["text", "tei"])
def test_a_format_that_is_only_written_is_not_misread(lexicon, export, kind):
    with pytest.raises(InputError, match="not recognised"):
        import_dictionary(export(kind))


def test_a_failed_export_keeps_the_older_file(lexicon, export):
    path = export("jsonl")
    before, audio = path.read_bytes(), Entry.objects.get(slug="4a-word").audio
    audio.storage.delete(audio.name)
    with pytest.raises(InputError, match="recording of 4a-word is missing"):
        export("jsonl")
    assert path.read_bytes() == before
