import csv
import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

TEXT = """\
Il-kittieb kiteb ktieb ġdid, u l-kotba li jikteb huma miktuba tajjeb.
Il-ħaddiema jaħdmu kuljum, u kull ħaddiem ħadem biex jinforma u jagħti l-informazzjoni.
"""


@pytest.fixture
def cluster(tmp_path):
    def run(content, *flags):
        source, output = tmp_path / "in.txt", tmp_path / "out.tsv"
        source.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command("cluster", source, "--output", output, *flags)
        with output.open(encoding="utf-8") as file:
            return list(csv.DictReader(file, delimiter="\t"))

    return run


def test_running_text_becomes_a_table_of_families(cluster, capsys):
    rows = cluster(TEXT * 3)
    assert list(rows[0])[:3] == ["cluster", "headword", "word"]
    assert {"kiteb", "jikteb", "ktieb"} <= {r["word"] for r in rows if r["base"] == "k-t-b"}
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "Counting" in printed.err
    assert "clusters" in printed.err


def test_known_families_and_affixes_are_read_from_files(cluster, tmp_path):
    (tmp_path / "known.csv").write_text("Word;Family\nxemx;1\nqamar;1\n")
    (tmp_path / "affixes.txt").write_text("-ofonu\n")
    flags = "--known", tmp_path / "known.csv", "--affixes", tmp_path / "affixes.txt"
    rows = {row["word"]: row for row in cluster("xemx\nqamar\nsassofonu\n", "--words", *flags)}
    assert rows["xemx"]["cluster"] == rows["qamar"]["cluster"] != rows["sassofonu"]["cluster"]
    assert rows["xemx"]["reason"].startswith("in a known family")


def test_one_word_is_a_family_of_one_with_a_warning(cluster, capsys):
    assert [row["word"] for row in cluster("kelb", "--min-count", "1")] == ["kelb"]
    assert "no two words" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty|no words"),
        ("12 34 ...", "no word"),
        ("kelb", "lower least count"),
        (bytes(range(256)) * 9, "not a text file"),
        ("The cat and the dogs were running through the house with all of them.\n" * 9, "Maltese"),
    ],
)
def test_input_with_nothing_to_cluster_is_named_and_nothing_is_written(
    cluster, tmp_path, content, cause
):
    with pytest.raises(CommandError, match=rf"in\.txt.*({cause})"):
        cluster(content)
    assert [path.name for path in tmp_path.iterdir()] == ["in.txt"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--method", "magic"], "choose from"),
        (["--workers", "0"], "--workers"),
        (["--set", "depth=2"], "no parameter depth"),
        (["--set", "depth"], "is not a name"),
        (["--filters", "odd"], "no filter is called odd"),
    ],
)
def test_a_bad_option_is_named(cluster, flags, cause):
    with pytest.raises(CommandError, match=cause):
        cluster(TEXT * 3, *flags)


def test_separate_runs_write_the_same_bytes_and_need_no_database(tmp_path):
    def run(hash_seed):
        changed = {"PYTHONHASHSEED": hash_seed, "NISEL_DATA_DIR": str(tmp_path / "data")}
        command = [sys.executable, "-m", "nisel", "cluster", "-"]
        environment = os.environ | changed | {"DJANGO_SETTINGS_MODULE": "nisel.settings"}
        text = (TEXT * 3).encode()
        return subprocess.run(command, input=text, env=environment, capture_output=True, check=True)

    assert run("1").stdout == run("2").stdout != b""
    assert not list(tmp_path.rglob("*.sqlite3"))


def test_score_reads_what_cluster_writes(cluster, tmp_path, capsys):
    cluster("kiteb\njikteb\nxemx\n", "--words")
    gold = tmp_path / "gold.tsv"
    gold.write_text("word\tfamily\ttype\nKiteb\ta\troot\njikteb\ta\troot\nxemx\ta\troot\n")
    call_command("score", tmp_path / "out.tsv", "--gold", gold, "--json")
    scores = json.loads(capsys.readouterr().out)
    assert (scores["precision"], scores["recall"]) == (1, pytest.approx(5 / 9))
    assert scores["by_type"]["root"]["words"] == 3
    call_command("score", tmp_path / "out.tsv", "--gold", gold)
    assert "1.000   0.556   0.714" in capsys.readouterr().out
