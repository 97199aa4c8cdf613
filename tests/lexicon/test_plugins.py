import io
import os
import shutil
import subprocess
import sys

import pytest
from django.core import checks
from django.core.management import CommandError, call_command
from django.urls import reverse

from clustering.workbench.models import Result
from dictionary.models import Entry
from lexicon import plugins
from tests.support.site import CHECKOUT, Site, answers

BROKEN = """
[nisel.tools]
absent = no_such_module:TOOL
wordstats = json:dumps
[nisel.methods]
mistyped = json:dumps
[nisel.formats]
quitter = nisel_quitter:FORMAT
"""


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    """A folder with the example package, installed by pip, and a broken one."""
    folder = tmp_path_factory.mktemp("packages")
    source = shutil.copytree(CHECKOUT / "examples" / "nisel-example", folder / "source")
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    install = [sys.executable, "-m", "pip", "install", *offline, "--target", folder, source]
    subprocess.run(install, check=True, capture_output=True)
    shutil.rmtree(source)
    record = folder / "nisel_broken-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: nisel-broken\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(BROKEN)
    (folder / "nisel_quitter.py").write_text("raise SystemExit('needs a licence key')")
    return folder


@pytest.fixture
def installed(packages, monkeypatch):
    monkeypatch.syspath_prepend(packages)
    plugins._declared.cache_clear()
    yield
    plugins._declared.cache_clear()


@pytest.fixture
def plugged_site(packages, tmp_path):
    with Site(tmp_path / "site", PYTHONPATH=f"{CHECKOUT}{os.pathsep}{packages}") as site:
        yield site


def test_a_plugged_in_tool_is_a_command(plugged_site):
    done = plugged_site.run("shapes", "-", input="kiteb, ħareġ u ktieb")
    assert done.stdout == "shape\tcount\nCVCVC\t2\nV\t1\nCCVC\t1\n"
    assert not (plugged_site.folder / "data").exists()


def test_a_plugged_in_tool_is_a_page(installed, moderator_client, run_jobs):
    assert "Word shapes" in moderator_client.get(reverse("workbench:index")).text
    moderator_client.post(reverse("workbench:tool", args=["shapes"]), {"files-text": "għalliem"})
    run_jobs()
    assert "CVCCVC</td>" in moderator_client.get(Result.objects.get().get_absolute_url()).text


def test_a_plugged_in_method_clusters_and_is_offered(installed, moderator_client, tmp_path):
    (words := tmp_path / "words.txt").write_text("kiteb\nktieb\ndar\n")
    call_command("cluster", words, "--words", "--method", "skeleton", "--output", tmp_path / "out")
    rows = [line.split("\t")[1:3] for line in (tmp_path / "out").read_text().splitlines()[1:]]
    assert rows == [["dar", "dar"], ["kiteb", "kiteb"], ["kiteb", "ktieb"]]
    for route in ("workbench:groupings", "clustering:new_run"):
        page = moderator_client.get(reverse(route)).text
        assert "skeleton" in page
        assert "mistyped" not in page


def test_a_plugged_in_format_imports_and_exports(installed, db, tmp_path):
    (cards := tmp_path / "mine.cards").write_text("ħobż :: bread\n", encoding="utf-8")
    call_command("import_dictionary", cards, stdout=io.StringIO())
    assert Entry.objects.get().senses.get().gloss == "bread"
    call_command("export_dictionary", "--format", "flashcards", "--output", tmp_path / "out.cards")
    assert (tmp_path / "out.cards").read_bytes() == cards.read_bytes()


def test_broken_plugins_are_reported_and_stop_nothing(installed, moderator_client):
    assert {plugin.name: plugin.problem for plugin in plugins.broken()} == {
        "absent": "ModuleNotFoundError: No module named 'no_such_module'",
        "wordstats": "nisel already has this name",
        "mistyped": "json:dumps is not a Method",
        "quitter": "SystemExit: needs a licence key",
    }
    reported = [message for message in checks.run_checks() if message.id == "workbench.W001"]
    assert [message.is_serious() for message in reported] == [False] * 4
    assert "needs a licence key" in moderator_client.get(reverse("status")).text
    with pytest.raises(CommandError, match="'mistyped' from nisel-broken is broken"):
        call_command("cluster", __file__, "--method", "mistyped", "--output", os.devnull)


def test_every_built_in_plugin_loads():
    assert not [plugin for plugin in plugins.installed() if plugin.problem]


@pytest.mark.slow
def test_the_site_starts_with_a_broken_plugin_and_says_so(plugged_site):
    assert answers(plugged_site.serve("--no-starter"))
    assert "'absent' from nisel-broken is broken" in plugged_site.log.read_text()
    assert "shapes" in plugged_site.run("help").stdout
    assert "is broken" in plugged_site.run("absent", check=False).stderr
