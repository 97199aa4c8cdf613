import shutil

import polib
import pytest
from django.core.management import call_command

from tests.support.requirements import missing
from tests.support.site import CHECKOUT

APPS = ["accounts", "chat", "clustering", "dictionary", "evaluation", "lexicon", "nisel"]
CATALOGUE = "mt/LC_MESSAGES/django.po"


def texts(catalogue):
    return {(e.msgctxt, e.msgid): (e.msgstr, e.msgstr_plural) for e in catalogue}


@pytest.mark.parametrize("folder", ["locale", "framework_locale"])
def test_each_catalogue_is_complete_and_compiled(folder):
    path = CHECKOUT / "nisel" / folder / CATALOGUE
    source = polib.pofile(path)
    assert not [entry.msgid for entry in source if not entry.translated()]
    assert texts(polib.mofile(path.with_suffix(".mo"))) == texts(source), "run `make messages`"


def test_every_marked_string_is_in_the_catalogue(tmp_path, monkeypatch, settings):
    shutil.which("xgettext") or missing("there is no gettext")
    for app in APPS:
        shutil.copytree(CHECKOUT / app, tmp_path / app, ignore=shutil.ignore_patterns("*locale"))
    monkeypatch.chdir(tmp_path)
    settings.LOCALE_PATHS = [tmp_path / "locale"]
    call_command("makemessages", locale=["mt"], extensions=["html,txt,xml,py"], verbosity=0)
    marked = texts(polib.pofile(tmp_path / "locale" / CATALOGUE))
    assert len(marked) > 1000
    assert not marked.keys() - texts(polib.pofile(CHECKOUT / "nisel" / "locale" / CATALOGUE))


def test_the_frameworks_own_messages_are_in_maltese_too(client, db):
    page = client.post("/accounts/signup/", {"password1": "123"}, HTTP_ACCEPT_LANGUAGE="mt").text
    assert "Dan il-qasam hu meħtieġ." in page
    assert "Din il-password qasira wisq." in page
    assert "Oħloq il-kont tiegħi" in page
