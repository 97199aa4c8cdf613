import gzip
import io
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.errors import InputError
from lexicon.files import (
    Affixes,
    atomic_output,
    named_file,
    read_affixes,
    read_families,
    read_table,
    read_word_list,
    write_csv,
    write_tsv,
)
from tests.lexicon.files.saving import as_docx, as_xlsx

CLEAN = "word,family\nħobż,1\nħobża,1\nsema',2\n"
ROWS = [["ħobż", 1], ["ħobża", 1.0], ["sema’", 2]]
SAVED = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs in utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "bars": CLEAN.replace(",", " | "),
    "separator line": "sep=:\n" + CLEAN.replace(",", ":"),
    "title": 'Word families, "checked"; 2005\n\n' + CLEAN,
    "title with a stray mark": '"Word" families\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "header spelling": CLEAN.replace("word,family", " WORD ,Family"),
    "trailing separators": CLEAN.replace("\n", ",,\r\n"),
    "quoted": '"word", "family"\n"ħobż","1"\n"ħobża","1"\n"sema\'","2"',
    "repeated header": CLEAN.replace("sema", "word,family\nsema"),
    "other columns": 'n;cluster;note;word\n1;1;a, b, c;ħobż\n2;1;;ħobża\n3;2;"a\nb";sema\'',
    "iso 8859-3": CLEAN.encode("iso-8859-3"),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "gzip": gzip.compress(CLEAN.encode()),
    "excel": as_xlsx([["Families"], [], ["Word", "Family"], *ROWS]),
    "excel, second sheet": as_xlsx([["Notes"]], [["word", "family"], *ROWS]),
}


def table(content, required=("word", "gloss")):
    return list(read_table(named_file("t.csv", content), required, warn=print))


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_families(way):
    families = read_families(named_file("families", SAVED[way]))
    assert families.members == {"1": ["ħobż", "ħobża"], "2": ["sema'"]}


def test_rows_know_their_lines():
    rows = table('Title\n\nword,gloss\ndar,"house\nhome"\n\nkelb\n')
    assert [(row.line, row["gloss"], row["absent"]) for row in rows] == [
        (4, "house\nhome", ""),
        (7, "", ""),
    ]


def test_a_stray_mark_in_a_tab_file_swallows_no_rows():
    rows = table('word\tgloss\na\t"so\nb\t"x" y\nc\t5"\nd\t"open\ne\tshut"\n')
    assert [row["gloss"] for row in rows] == ['"so', '"x" y', '5"', '"open', 'shut"']


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "t.csv: empty; it needs a header"),
        ("dar,house\n", "t.csv, line 1: no header"),
        ("Title\nword,meaning\n", "line 2: the header lacks gloss"),
        ("word,gloss,Word\n", "line 1: two columns are headed word"),
        ("word,gloss\ndar,house, home\n", "line 2: 3 cells, but the header has 2"),
        ('word,gloss\ndar,"house\nkelb,dog\n', "line 2: a quotation mark is not closed"),
        (as_xlsx([["word", "gloss"]], cells={"XFD1000000": "x"}), "stray cell"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_doubtful_table_is_refused_with_its_line(content, message):
    with pytest.raises(InputError, match=message):
        table(content)


@pytest.mark.parametrize(
    "content",
    [
        "ħobż\n\nword\nħobż\n",
        "# Kliem\nħobż\t2\nword\t1",
        "ħobż 2\nword 1",
        "      2 ħobż\n      1 word",
        "1;ħobż;2\n2;word;1",
        "word\tcount\tpercent\nħobż\t2\t66.67\nword\t1\t33.33\n",
        "My words\nWord\nħobż\nħobż\nword",
        "Frequency,Word\n2.0,ħobż\n1,word",
        as_xlsx([["ħobż", 2], ["word", 1]]),
        as_docx("ħobż\nħobż\nword"),
    ],
    ids=range(10),
)
def test_word_lists_come_with_or_without_counts(content):
    assert read_word_list(named_file("words", content)) == {"ħobż": 2, "word": 1}


@pytest.mark.parametrize("count", ["1234", "1,234", "1.234", "1 234", "1234.0"])
def test_a_count_may_be_grouped_in_thousands(count):
    assert read_word_list(named_file("words", f"dar\t{count}")) == {"dar": 1234}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("dar\t1.5", "line 1: the count '1.5' is not a whole number"),
        ("dar,house\nkelb,dog", "line 1: several columns of words"),
        ("dar\n" + "a" * 101, "line 2: .*limit of 100 letters"),
        ("\n\n", "holds no words"),
    ],
)
def test_a_doubtful_word_list_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read_word_list(named_file("words", content))


@pytest.mark.parametrize(
    "content",
    [
        "in-\n-iet\n-iltà\n",
        "IN-, –iet, -ilta\u0300",
        "Prefixes:\nin\nSuffixes:\niet iltà",
        "in,prefix\niet,suffix\niltà,suffix",
        "Affix;Type\nin;Prefix\n'-iet;\niltà;suffix",
    ],
)
def test_affixes_show_their_side_by_hyphen_column_or_heading(content):
    assert read_affixes(named_file("affixes", content)) == Affixes(("in",), ("iet", "iltà"))


@pytest.mark.parametrize(
    ("content", "message"),
    [("-a\niet", "line 2: is iet a prefix or a suffix"), ("-a\n#NAME?", "line 2: .*formula")],
)
def test_a_doubtful_affix_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read_affixes(named_file("affixes", content))


def test_csv_opens_safely_in_excel():
    file = io.StringIO()
    write_csv(file, ["ħ"], [["=1+1"], ["-iet"], ["@a"], ["+b"], ["'il"], [-1]])
    assert file.getvalue() == "\ufeffħ\r\n'=1+1\r\n'-iet\r\n'@a\r\n'+b\r\n'il\r\n-1\r\n"


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.text("=+-@'\",;|\t\n aħ", max_size=6).map(str.strip), max_size=4))
def test_written_cells_read_back_unchanged(cells):
    for write, tab in ((write_csv, "\t"), (write_tsv, " ")):
        file = io.StringIO()
        write(file, ["word", "gloss"], [["w", cell] for cell in cells])
        read = [row["gloss"] for row in table(file.getvalue())]
        assert read == [cell.replace("\t", tab) for cell in cells]


def test_a_failed_write_leaves_the_old_file_and_prints_nothing(tmp_path, capsys):
    path = tmp_path / "result.tsv"
    with atomic_output(path) as file:
        file.write("qadim")
    for target in (path, None):
        with pytest.raises(InputError), atomic_output(target) as file:  # noqa: PT012
            file.write("nofs")
            raise InputError("stopped")
    assert [found.read_text() for found in tmp_path.iterdir()] == ["qadim"]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    "content",
    [
        "```csv\nword,count\ntotal,12\nħobż,3\n```\n",
        "Details,Values\nword,count\ntotal,1.2E+01\nħobż,3\n",
        "word,count\ntotal,12\nħobż,3\nTotal,15\n",
    ],
)
def test_what_surrounds_a_list_is_not_among_its_words(content):
    assert read_word_list(named_file("f", content)) == {"total": 12, "ħobż": 3}


def test_nearly_equal_labels_are_kept_apart_with_a_warning():
    warnings = []
    table = named_file("f.csv", "word,family\nkiteb,ktb\nktieb,KTB\nkotba,ktb.\n")
    assert len(read_families(table, warn=warnings.append).members) == 3
    assert warnings == ["f.csv, line 3: the family KTB is kept apart from ktb"]
