import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

HEADER = "annotator,cluster,word,kept,rating"
CLEAN = f"""{HEADER},group,type
a,1,ħobż,1,2,expert,stem
a,1,ħafna,0,2,expert,stem
b,1,ħobż,1,3,expert,stem
b,1,ħafna,0,3,expert,stem
c,1,ħobż,1,1,crowd,stem
c,1,ħafna,,1,crowd,stem
"""


@pytest.fixture
def agreement(tmp_path, capfd):
    def run(text, *flags):
        (tmp_path / "in.csv").write_text(text)
        call_command("agreement", str(tmp_path / "in.csv"), *flags)
        output = capfd.readouterr().out
        return json.loads(output) if "--json" in flags else output

    return run


def test_it_needs_no_database(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "nisel", "agreement", "-", "--json"],
        input=CLEAN.encode(),
        capture_output=True,
        env={
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "nisel.settings",
            "NISEL_DATA_DIR": tmp_path / "d",
        },
        check=True,
    )
    found = json.loads(done.stdout)
    assert found["clusters"]["1"]["alpha"] == found["mean_alpha_without_outliers"] == 1.0
    assert found["groups"]["crowd"]["mean_alpha"] is None
    assert found["groups"]["expert"]["types"]["concatenative"]["mean_rating"] == 2.5
    assert not (tmp_path / "d").exists()


@pytest.mark.parametrize(
    "saved",
    [
        "My study\n\n" + CLEAN.replace(",", ";").replace("word", " WORD "),
        CLEAN.replace("ż,1,", "ż,1.0,").replace(",,", ",NA,").replace(",3,", ",3E+00,"),
        CLEAN + "a,1,ħobż,1,,expert,stem\nd,1,ħobż,,,crowd,stem\n",
    ],
    ids=["spreadsheet", "pandas", "a repeated row and a skip"],
)
def test_other_spellings_of_a_file_give_the_same_figures(agreement, saved):
    assert agreement(saved, "--json") == agreement(CLEAN, "--json")


@pytest.mark.parametrize("added", ["a,1,new,1,2,1", "a,1,,,2,new; newer"])
def test_an_added_word_is_not_a_decision(agreement, added):
    found = agreement(f"{HEADER},added\na,1,old,0,2,\n{added}\n", "--json")
    assert found["removal_bins"][-1] == 1


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,1,w,2,1", "line 2: kept is “2”"),
        ("a,1,w,1,6", "line 2: rating is “6”"),
        ("a,1,w,1,1.5", "line 2: rating is “1.5”"),
        (",1,w,1,1", "line 2: the annotator cell is empty"),
        ("a,1,w,1,1\na,1,w,0,1", "line 3: annotator a has two decisions on w"),
        ("a,1,w,1,1\na,1,v,1,2", "line 3: annotator a has two ratings"),
        ("", "has a header but no judgements"),
    ],
)
def test_bad_input_names_the_line_and_the_cause(agreement, rows, message):
    with pytest.raises(CommandError, match=f"in.csv.*{message}"):
        agreement(f"{HEADER}\n{rows}\n")


@pytest.mark.parametrize(
    "rows", ["a,1,w,,", "a,1,w,,3", "a,1,w,1,\nb,1,w,0,", "a,1,w,1,1\nb,2,w,0,2"]
)
def test_nothing_undefined_is_shown_as_nan(agreement, rows):
    text = f"{HEADER}\n{rows}\n"
    assert agreement(text, "--json")["spearman"]["p"] is None
    assert "nan" not in agreement(text).lower().split()


def test_latex_escapes_what_it_must(agreement):
    latex = agreement(CLEAN.replace("stem", "a&b"), "--latex")
    assert r"40--60\% & 100\% (2) & 0\% (0) \\" in latex
    assert r"Experts, a\&b" in latex


def test_a_slip_in_one_cell_gets_a_warning(tmp_path, capfd):
    (tmp_path / "in.csv").write_text(CLEAN.replace("b,1,ħobż", "b,1,hobz"))
    call_command("agreement", str(tmp_path / "in.csv"))
    assert "annotator a has no row for hobz in cluster 1" in capfd.readouterr().err
