import gzip

import pytest
from django.core.management import CommandError
from hypothesis import given
from hypothesis import strategies as st

from clustering.workbench.site_lexicon import SiteLexicon
from clustering.workbench.tools.affixes import find_affixes, successor_counts
from clustering.workbench.tools.concordance import concordance
from clustering.workbench.tools.examples import word_uses
from clustering.workbench.tools.statistics import word_frequencies
from dictionary.models import Entry, Form
from lexicon.models import Affix, Cluster
from lexicon.words import ensure_words
from tests.lexicon.files.saving import as_docx

TEXT = "Il-kelb ta' Ġanni ra kelb. Kelb ieħor ħareġ mid-dar fl-2005.\n"
STEMS = "bank fond kart lamp mapp nott pinn rott sall vann".split()


def test_wordstats_writes_the_table_of_the_contract(nisel, saved):
    rows = nisel("wordstats", saved(TEXT))
    assert rows[:3] == [
        ["word", "count", "percent"],
        ["kelb", "3", "33.333333"],
        ["dar", "1", "11.111111"],
    ]
    assert [row[0] for row in rows[3:]] == ["Ġanni", "ħareġ", "ieħor", "ra", "ta'"]


def test_wordstats_adds_up_files_of_any_kind_without_joining_them(nisel, saved):
    files = saved(gzip.compress(b"kelb kum-"), "a.gz"), saved(as_docx("missjoni kelb"), "b.docx")
    counts = [row[:2] for row in nisel("wordstats", *files)[1:]]
    assert counts == [["kelb", "2"], ["kum", "1"], ["missjoni", "1"]]


def test_letters_are_counted_with_gh_and_ie_whole(nisel, saved):
    rows = nisel("wordstats", saved("Għalliem għal"), "--by-letter")
    expected = {"l": "3", "a": "2", "għ": "2", "ie": "1", "m": "1"}
    assert {letter: count for letter, count, _ in rows[1:]} == expected


def test_a_failure_leaves_no_output(nisel, saved, tmp_path):
    with pytest.raises(CommandError, match=r"absent\.txt: No such file"):
        nisel("wordstats", saved(TEXT), tmp_path / "absent.txt", "--output", tmp_path / "out.tsv")
    assert not (tmp_path / "out.tsv").exists()


running_text = st.lists(
    st.sampled_from(["kelb", "Kelb", "il-", "klieb", "b'", "'", " ", " ", ". ", "\n", "-", "2"]),
    max_size=25,
).map("".join)


@given(running_text)
def test_the_concordance_has_a_line_for_each_count(text):
    counts = {word.lower(): count for word, count in word_frequencies([text])}
    assert len(list(concordance([text], "kelb"))) == counts.get("kelb", 0)


@given(running_text)
def test_every_counted_word_has_an_example_of_itself(text):
    uses = list(word_uses([text]))
    assert {use.word: use.count for use in uses} == {
        word.lower(): count for word, count in word_frequencies([text])
    }
    assert all({found.word.lower() for found in use.examples} == {use.word} for use in uses)


def test_a_concordance_line_keeps_the_article_before_the_word(nisel, saved):
    rows = nisel("concordance", saved(TEXT), "--word", "dar", "--width", "15")
    assert rows[1][:3] == ["ħareġ mid-", "dar", " fl-2005."]


def test_a_clean_sentence_is_preferred_to_an_earlier_fragment():
    clean = "It-tifel ħareġ jilgħab mal-kelb fil-ġnien."
    uses = {use.word: use for use in word_uses(["(2) kelb KAP. 354", clean, clean])}
    assert list(map(str, uses["kelb"].examples)) == [clean]


def test_a_sentence_with_a_lost_hyphen_comes_last():
    damaged, sound = (f"Is-sid qal li din hi l-aħħar kopja {w}." for w in ("talordni", "tal-ordni"))
    uses = {use.word: use for use in word_uses([damaged, sound, "ordni"])}
    assert list(map(str, uses["kopja"].examples)) == [sound, damaged]


def test_the_joiner_rewrites_in_one_pass_and_sorts_in_maltese(nisel, saved):
    files = saved("zokk hobz ghasfur hobza", "a.txt"), saved("Żarbun il-ġobon zokk", "b.txt")
    rules = "--rule", "gh -> għ", "--rule", "<hobz> -> ħobż", "--rule", "ħ -> x"
    words = [row[0] for row in nisel("join_files", *files, *rules)]
    assert words == ["ġobon", "għasfur", "hobza", "ħobż", "żarbun", "zokk"]


def test_the_old_font_warning_points_to_a_flag_that_works(nisel, saved):
    old = saved("G]andna ]ob\\a u [obna fil-k`ina")
    nisel("wordstats", old)
    assert "join_files --old-font" in nisel.errors.getvalue()
    rows = nisel("join_files", old, "--old-font", "--repeats")
    assert [row[0] for row in rows] == ["għandna", "ħobża", "u", "ġobna", "kċina"]
    assert not nisel.errors.getvalue()


def test_a_preview_shows_each_line_beside_its_words(nisel, saved):
    rules = saved("From;To\ngh;għ\n", "rules.csv")
    rows = nisel("join_files", saved("l-ghasfur tar"), "--rules", rules, "--preview")
    assert rows[1] == ["l-ghasfur tar", "għasfur tar"]


def test_successors_are_counted_as_harris_does():
    spellings = set(map(tuple, "able ape beatable fixable read readable reading reads red".split()))
    counts = successor_counts(spellings)
    assert [counts[tuple("readable"[:size])] for size in range(1, 6)] == [1, 2, 1, 4, 1]


@pytest.mark.parametrize("method", ["harris", "keshava-pitler"])
def test_both_methods_find_a_planted_suffix_and_prefix(method):
    words = [*STEMS, *(f"{stem}jiet" for stem in STEMS), *(f"nt{stem}" for stem in STEMS)]
    words += ["bankun", "fondi", "ikart", "mlamp"]
    found = {str(affix): affix for affix in find_affixes(dict.fromkeys(words, 1), method=method)}
    assert set(list(found)[:2]) == {"-jiet", "nt-"}
    assert (found["-jiet"].words, found["-jiet"].examples[0]) == (10, "bank·jiet")


def test_discovered_affixes_can_be_given_to_the_stemmer(nisel, saved, tmp_path):
    words = saved("\n".join([*STEMS, *(f"{stem}jiet" for stem in STEMS)]))
    nisel("find_affixes", words, "--words", "--output", tmp_path / "affixes.tsv")
    rows = nisel("stem", "kampjiet", "--affixes", tmp_path / "affixes.tsv")
    assert rows[1] == ["kampjiet", "", "kamp", "jiet", "kamp"]


def test_stemming_follows_definition_3_1(nisel, saved):
    affixes = saved("m-\nj-\n-u\n-ni\n-zzjoni\n")
    rows = nisel("stem", "mrajjed", "jiktbu", "formazzjoni", "sema'", "--affixes", affixes)
    assert [row[4] for row in rows[1:]] == ["mrajed", "iktb", "forma", "semagħ"]


def test_stemming_uses_the_affix_table(nisel, db):
    assert nisel("stem", "jiktbu")[1][1:4] == ["j", "iktb", "u"]
    assert "Affix table is empty" in nisel.errors.getvalue()
    Affix.objects.create(text="ji", position="prefix")
    assert nisel("stem", "jiktbu")[1][1:4] == ["ji", "ktbu", ""]


def test_a_word_is_analysed_and_placed_in_its_family(nisel, db):
    words = ensure_words(["kiteb", "ktieb", "miktub"])
    family = Cluster.objects.create(headword=words["kiteb"], root="k-t-b", root_key="k-t-b")
    family.members.set(words.values())
    header, first, *_ = nisel("analyse", "ktibtlu")
    cells = dict(zip(header, first, strict=True))
    found = [cells[name] for name in ("base", "form", "pronouns", "family")]
    assert found == ["k-t-b", "I", "lu", "kiteb"]


def test_a_verb_in_the_dictionary_vouches_for_its_root(db):
    for slug, word in ensure_words(["kiteb", "sema'", "dawwar", "ħabb", "fixkel"]).items():
        Entry.objects.create(word=word, slug=slug, part_of_speech="verb")
    roots = {"k-t-b", "s-m-għ", "d-w-r", "ħ-b-b", "f-x-k-l"}
    assert SiteLexicon().attested({*roots, "k-t-b-h", "k-l-b"}) == roots


def test_missing_words_are_those_with_no_entry_or_form(nisel, saved, db):
    words = ensure_words(["kelb", "klieb", "qattus"])
    Form.objects.create(entry=Entry.objects.create(word=words["kelb"]), word=words["klieb"])
    text = saved("il-kelb il-klieb il-qattus il-fenek il-fenek il-Pawlu\n" * 3 + "il-ġurdien")
    assert nisel("missing_words", text)[1:] == [
        ["fenek", "6", "new word"],
        ["qattus", "3", "no entry"],
    ]
