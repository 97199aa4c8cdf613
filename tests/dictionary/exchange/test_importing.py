import io

import pytest
from django.core.management import CommandError, call_command

from dictionary.importing import Credit, import_dictionary
from dictionary.models import Entry, Form, Root, Source
from dictionary.slugs import new_slug
from lexicon.amendments import accept, propose
from lexicon.models import Affix, Batch, Word
from tests.dictionary.exchange.samples import (
    LEXEMES_JSON,
    LIFT,
    TABLE,
    UNIMORPH,
    WIKIPRON,
    WIKTIONARY,
    dump,
    forms,
    glosses,
    load,
)

pytestmark = pytest.mark.django_db


def test_a_wiktionary_line_gives_an_entry_for_each_part_of_speech_and_a_root_is_no_word():
    report = load(WIKTIONARY)

    assert report.added["entries"] == 4
    assert glosses("ktieb-noun") == ["book", "ledger & register"]
    assert forms("dar-noun") == forms("dar-verb") == [("djar", ""), ("jdur", "")]
    unassigned = Form.objects.filter(is_unassigned=True)
    assert {form.entry.slug for form in unassigned} == {"dar-noun", "dar-verb"}
    assert Entry.objects.get(slug="dar-verb").traits == ["intransitive"]
    assert Root.objects.get(key="k-t-b").gloss == "Related to writing."
    assert not Word.objects.filter(text="k-t-b").exists()
    assert Source.objects.get().licence == "CC BY-SA 3.0"


@pytest.mark.parametrize(
    "content",
    [WIKTIONARY, UNIMORPH, TABLE, LIFT, dump(), LEXEMES_JSON, "kelb 3\nħobż 2\n", "in-\n-joni\n"],
    ids=range(8),
)
def test_the_second_import_adds_nothing_even_under_another_name(content):
    assert load(content, "first").added.total()
    batches = Batch.objects.count()
    again = load(content, "first (1)")
    assert (again.added.total(), again.changed.total()) == (0, 0)
    assert Batch.objects.count() == batches


def test_a_gabra_dump_is_imported_with_all_its_irregularities():
    report = load(dump())

    verb = Entry.objects.get(slug="berred-verb")
    assert (verb.root, verb.root_variant, verb.derived_form) == ("b-r-d", 2, 2)
    assert (verb.ipa, verb.traits) == ("bɛrrɛt", ["transitive"])
    assert glosses("berred-verb") == ["to cool", "to chill"]
    features = "V;PFV;2;SG;ARGAC3SM;ARGDA1S;NEG"
    assert forms("berred-verb") == [("berridthulix", features), ("birred", "")]
    assert Form.objects.get(is_generated=True).features == features
    assert forms("pitazz-noun") == [("pitazzi", "PL")]
    assert (glosses("bank-noun"), glosses("bank-noun-2")) == (["bench"], ["bank"])
    assert set(Entry.objects.exclude(pk=verb.pk).values_list("root", "root_variant")) == {("", 0)}
    assert report.skipped == {
        "a lexeme that is pending": 1,
        "a wordform that is pending": 1,
        "a form whose entry is missing": 1,
        "a collection that holds no lexemes, wordforms or roots": 1,
    }


def test_gabra_is_keyed_on_id_so_wordforms_may_come_later_and_a_lemma_may_change():
    load(LEXEMES_JSON)
    load(dump(lexemes=[]))
    report = load(LEXEMES_JSON.replace("pitazz", "pitaz"))

    assert forms("pitazz-noun") == [("pitazzi", "PL")]
    assert Entry.objects.get(slug="pitazz-noun").word.text == "pitaz"
    assert (report.added["entries"], report.changed["entries"]) == (0, 1)


@pytest.mark.parametrize("order", [(WIKTIONARY, UNIMORPH), (UNIMORPH, WIKTIONARY)], ids=range(2))
def test_unimorph_and_wiktionary_make_one_entry_in_either_order(order):
    for content in order:
        load(content)

    assert glosses("hareg-verb") == ["to go out"]
    assert Entry.objects.get(word__text="ħareġ").source.slug == "wiktionary"
    expected = [("oħorġu", "V;IMP;2;PL"), ("ħarġet", "V;PFV;3;SG;FEM"), ("ħruġ", "")]
    assert forms("hareg-verb") == expected
    assert [load(content).added.total() for content in order] == [0, 0]


def test_wikipron_fills_only_missing_pronunciations():
    load(WIKTIONARY)
    Entry.objects.filter(slug="ktieb-noun").update(ipa="ktiːp")
    report = load(WIKIPRON)

    sounds = dict(Entry.objects.exclude(ipa="").values_list("slug", "ipa"))
    assert sounds == {"ktieb-noun": "ktiːp", "hareg-verb": "ħarɛt͡ʃ, harɛt͡ʃ"}
    assert report.skipped == {"a pronunciation of a word that heads no entry": 1}


def test_a_newer_file_updates_entries_but_not_what_a_moderator_decided():
    load(TABLE)
    Entry.objects.filter(slug="ktieb-noun").update(moderated_fields=["senses", "forms", "gender"])
    newer = TABLE.replace(",m,Semitic", ",f,Romance").replace("book |", "tome |")
    report = load(newer.replace("kotba", "kotob").replace("bread", "rolls"))

    entry = Entry.objects.get(slug="ktieb-noun")
    assert (entry.gender, entry.origin) == ("masculine", "romance")
    assert (glosses("ktieb-noun"), forms("ktieb-noun")) == (["book", "ledger"], [("kotba", "N;PL")])
    assert glosses("hobz-noun") == ["rolls, loaves"]
    assert report.skipped.total() == 3


def test_what_a_moderator_deleted_or_renamed_stays_away():
    files = [WIKTIONARY, "kelb\nktiep\n", "in-\n-joni\n"]
    for content in files:
        load(content)
    Entry.objects.get(slug="dar-verb").delete()
    Root.objects.get().delete()
    Affix.objects.filter(text="in").delete()
    Word.objects.get(text="kelb").delete()
    Word(pk=Word.objects.get(text="ktiep").pk, text="ktejjeb").save()

    assert [load(content).added.total() for content in files] == [0, 0, 0]


def test_bare_forms_follow_an_entry_that_a_moderator_respelt_and_do_not_revive_a_deleted_one(
    moderator,
):
    def moderate(**amendment):
        entry = Entry.objects.get(slug="hareg-verb")
        accept(
            propose(kind="entry", target=entry, author=moderator, **amendment).pk,
            moderator=moderator,
        )

    load(WIKTIONARY)
    load(UNIMORPH)
    moderate(action="change", change={"headword": "ħoroġ"})
    assert load(UNIMORPH).added.total() == load(WIKTIONARY).added.total() == 0
    assert Entry.objects.get(slug="hareg-verb").word.text == "ħoroġ"
    moderate(action="delete", change={})
    assert load(UNIMORPH).added.total() == load(WIKTIONARY).added.total() == 0


def test_an_imported_entry_takes_the_place_and_address_of_the_starter_entry():
    starter = TABLE + "ktieb,adjective,,,,bookish,,\n"
    load(starter, starter=True)
    assert Entry.objects.filter(is_starter=True, source__slug="starter").count() == 3
    load(WIKTIONARY)

    entry = Entry.objects.get(word__text="ktieb")
    assert (entry.slug, entry.is_starter, entry.source.slug) == ("ktieb-noun", False, "wiktionary")
    assert (entry.gender, entry.root, entry.root_key) == ("", "", "")
    assert glosses("ktieb-noun") == ["book", "ledger & register"]
    assert forms("ktieb-noun") == [("kotba", "")]
    starter_words = set(Word.objects.filter(is_starter=True).values_list("text", flat=True))
    assert starter_words == {"ħobż", "ħobża", "ħobżiet"}
    assert load(starter, starter=True).added.total() == 0


def test_rows_for_one_entry_are_joined_unless_their_roots_differ():
    load(
        "word,pos,gloss,root\nbarad,v,to file,b-r-d 1\nbarad,v,to rasp,\nbarad,v,to cool,b-r-d 2\n"
    )
    assert (glosses("barad-verb"), glosses("barad-verb-2")) == (["to file", "to rasp"], ["to cool"])
    assert new_slug("Barad", "verb") == "barad-verb-3"


def test_counts_are_replaced_and_a_list_without_counts_leaves_them():
    load("word\tcount\nkelb\t3\nkelb\t4\nħobż\t1\n")
    load("kelb\nqattus\n")
    load("word\tcount\nħobż\t9\n")
    assert dict(Word.objects.values_list("text", "frequency")) == {
        "kelb": 7,
        "ħobż": 9,
        "qattus": 0,
    }


def test_unfit_records_are_skipped_and_unknown_grammar_is_reported():
    warnings = []
    report = load(f"word,pos,notes\n{'a' * 201},n,\nkelb,beast,\n", warn=warnings.append)
    assert report.skipped == {"a word of more than 200 characters": 1}
    assert Entry.objects.get().slug == "kelb-word"
    assert "the column notes" in warnings[0]
    assert "'beast' is no known part_of_speech" in warnings[1]


def test_a_word_list_can_be_credited():
    load("kelb\nqattus\n", credit=Credit("Lista ta' Kliem", licence="LGPL"))
    assert Source.objects.values_list("slug", "licence").get() == ("lista-ta-kliem", "LGPL")


def test_the_command_maps_headings_prints_its_counts_and_names_a_missing_file(tmp_path):
    path, output = tmp_path / "mine.csv", io.StringIO()
    path.write_text("Kliem;Sens\nkelb;dog\n")
    flags = ["--column=Kliem=headword", "--column=Sens=glosses", "--licence=CC0"]
    call_command("import_dictionary", path, *flags, stdout=output)

    assert "Added: 1 entry, 1 meaning, 1 word" in output.getvalue()
    assert Source.objects.values_list("name", "licence").get() == ("mine", "CC0")
    with pytest.raises(CommandError, match=r"absent\.csv: No such file"):
        call_command("import_dictionary", tmp_path / "absent.csv")


def test_the_public_gabra_samples(shared_data):
    folder = shared_data / "dictionary" / "gabra"
    for name in ("api-lexemes.json", "api-wordforms.json", "lexemes.jsonl", "wordforms.jsonl"):
        import_dictionary(folder / name)

    assert ("ktibtnix", "V;PFV;2;SG;ARGAC1S;NEG") in forms("kiteb-verb")
    assert ("nikkieta", "SG;FEM") in forms("nikkiet-noun")
    assert Entry.objects.values_list("derived_form", "root_variant").get(slug="ngirex-verb") == (
        7,
        2,
    )
    assert import_dictionary(folder / "dump-sample.tar.gz").added["entries"] == 0
