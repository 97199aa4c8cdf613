import re

import pytest
from django.core.management import get_commands, load_command_class

from lexicon.commands import Command
from tests.support.site import CHECKOUT

APPS = ["accounts", "chat", "clustering", "dictionary", "evaluation", "lexicon", "nisel"]
REFERENCE = (CHECKOUT / "docs" / "commands.md").read_text()
PAGES = [*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/*.md")]
OWN_COMMANDS = {name: app for name, app in get_commands().items() if app.split(".")[0] in APPS}


def flags(command):
    parser = command.create_parser("nisel", "any")
    return {flag for action in parser._actions for flag in action.option_strings}


@pytest.mark.parametrize("name", OWN_COMMANDS)
def test_every_command_and_flag_is_in_the_manual(name):
    [row] = re.findall(rf"^\| `{name}[ `].*", REFERENCE, re.MULTILINE)
    own = flags(load_command_class(OWN_COMMANDS[name], name)) - flags(Command())
    assert own - {"--output", "--encoding"} <= set(re.findall(r"--[a-z-]+", row))


def test_every_setting_is_in_the_manual():
    source = "".join(path.read_text() for app in APPS for path in (CHECKOUT / app).rglob("*.py"))
    read = set(re.findall(r'(?:\benv\.\w+|environ\.get|getenv)\(\s*"([A-Z_]+)"', source))
    assert {"NISEL_API_RATE", "EMAIL_URL"} <= read
    assert not {name for name in read if f"`{name}`" not in REFERENCE}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_in_the_manual_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page_of_the_manual():
    readme = (CHECKOUT / "README.md").read_text()
    assert not [
        page.name for page in CHECKOUT.glob("docs/*.md") if f"docs/{page.name}" not in readme
    ]
