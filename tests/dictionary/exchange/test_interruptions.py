import errno
import signal
import threading

import pytest
from django.db import connection

from dictionary.exporting.snapshot import snapshot
from dictionary.importing import publishing
from dictionary.models import Entry, Form, Sense, Source
from lexicon.errors import InputError
from lexicon.models import Batch, Word
from lexicon.words import ensure_words
from tests.dictionary.exchange.samples import TABLE, WIKTIONARY, forms, glosses, load
from tests.support.site import wait_for

NEWER = TABLE.replace("book |", "tome |").replace("kotba", "kotob") + "żejt,n,,,,oil,,żjut\n"


def contents(manager):
    models = (Source, Word, Entry, Sense, Form)
    return [list(getattr(model, manager).order_by("pk").values()) for model in models]


def at_stage(name, action):
    return lambda fraction, stage: action() if stage == name else None


def elsewhere(action):
    """Run on another connection, as the site would."""

    def run():
        try:
            results.append(action())
        finally:
            connection.close()

    results = []
    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    return results[0]


@pytest.mark.django_db
@pytest.mark.parametrize("stage", ["Adding entries", "Adding forms", "Publishing"])
def test_an_interrupted_import_leaves_no_trace(stage):
    def interrupt():
        raise KeyboardInterrupt

    load(TABLE)
    before = contents("with_staged")
    with pytest.raises(KeyboardInterrupt):
        load(NEWER, progress=at_stage(stage, interrupt))
    assert contents("with_staged") == before
    assert Batch.objects.count() == 1


@pytest.mark.django_db
def test_a_failure_while_publishing_undoes_the_changes_to_existing_rows(monkeypatch):
    def fill_disk(staging):
        raise OSError(errno.ENOSPC, "No space left on device")

    load(TABLE)
    before = contents("with_staged")
    monkeypatch.setattr(publishing, "_add_affixes", fill_disk)
    with pytest.raises(OSError, match="No space"):
        load(NEWER)
    assert contents("with_staged") == before


@pytest.mark.django_db
def test_a_fault_at_the_end_of_a_file_imports_nothing():
    with pytest.raises(InputError):
        load(WIKTIONARY + "broken line\n")
    assert not Word.with_staged.exists()


@pytest.mark.django_db(transaction=True)
def test_during_an_import_the_site_sees_none_of_it_and_a_moderators_edit_wins():
    def moderate():
        seen = contents("objects")
        ensure_words(["żjut"])
        Entry.objects.filter(slug="ktieb-noun").update(moderated_fields=["senses", "forms"])
        return seen

    load(TABLE)
    before, seen = contents("objects"), []
    load(NEWER, progress=at_stage("Publishing", lambda: seen.append(elsewhere(moderate))))

    assert seen == [before]
    assert (glosses("ktieb-noun"), forms("ktieb-noun")) == (["book", "ledger"], [("kotba", "N;PL")])
    assert forms("zejt-noun") == [("żjut", "")]


@pytest.mark.django_db(transaction=True)
def test_an_export_shows_one_moment_and_lets_others_write():
    load(TABLE)
    with snapshot() as lexicon:
        before = list(lexicon.entries())
        elsewhere(lambda: load(NEWER))
        assert list(lexicon.entries()) == before
    assert glosses("ktieb-noun") == ["tome", "ledger"]


def long_table(path):
    forms = " | ".join(f"{{0}}x{number}" for number in range(50))
    rows = (f"kelma{number},word,{forms.format(f'k{number}')}\n" for number in range(1000))
    path.write_text("headword,glosses,forms\n" + "".join(rows))
    return path


VISIBLE_FORMS = "from dictionary.models import Form; print(Form.objects.count())"


@pytest.mark.slow
def test_a_killed_import_shows_nothing_and_two_at_once_then_import_it_once(site, tmp_path):
    path = long_table(tmp_path / "long.csv")
    site.run("migrate")
    process = site.start("import_dictionary", path)
    wait_for(lambda: site.query("SELECT 1 FROM dictionary_form LIMIT 1"))
    process.send_signal(signal.SIGKILL)
    assert process.wait() == -signal.SIGKILL
    assert site.python(VISIBLE_FORMS) == "0"

    both = [site.start("import_dictionary", path) for _ in range(2)]
    assert [process.wait() for process in both] == [0, 0]
    assert site.query("SELECT count(*) FROM dictionary_form") == [(50_000,)]
    assert site.python(VISIBLE_FORMS) == "50000"


@pytest.mark.slow
def test_a_full_database_refuses_the_import_whole(site, tmp_path):
    if site.postgres:
        pytest.skip("only SQLite can be given a size limit")
    site.run("migrate")
    code = f"""
from django.core.management import call_command
from django.db import connection
connection.cursor().execute("PRAGMA max_page_count = 1000")
call_command("import_dictionary", {str(long_table(tmp_path / "long.csv"))!r})
"""
    done = site.run("shell", "--no-imports", "--command", code, check=False)
    assert "disk is full" in done.stderr
    assert site.query("SELECT count(*) FROM lexicon_word") == [(0,)]
