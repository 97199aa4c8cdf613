"""Clustering methods, dictionary formats and workbench tools, found through entry points.

Nisel declares its own in pyproject.toml, as any other package does. Nothing is imported until
it is asked for, and a plug-in that fails to load never stops the others. No Django.
"""

import logging
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from lexicon.errors import InputError

METHODS = "nisel.methods"
FORMATS = "nisel.formats"
TOOLS = "nisel.tools"

_NOUNS = {METHODS: "method", FORMATS: "format", TOOLS: "tool"}
# What each group's entry points must name.
_CLASSES = {METHODS: "Method", FORMATS: "Format", TOOLS: "Tool"}
_PROJECT = "nisel"
_PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"

logger = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Plugin:
    """A declared plug-in. ``problem`` says why it cannot be used, and is empty when it can."""

    group: str
    name: str
    package: str
    problem: str = ""
    target: Any = None

    @property
    def complaint(self) -> str:
        return (
            f"the {_NOUNS[self.group]} {self.name!r} from {self.package} is broken: {self.problem}"
        )


def names(group: str) -> list[str]:
    """List a group's names, Nisel's own first, without importing anything."""
    return list(dict.fromkeys(point.name for _, point in _declared(group)))


def load(group: str, name: str) -> Any:
    """Return the object that one entry point names."""
    if name not in names(group):
        raise InputError(f"unknown {_NOUNS[group]} {name!r}; choose from {', '.join(names(group))}")
    plugin = _loaded(group, name)
    if plugin.problem:
        raise InputError(plugin.complaint)
    return plugin.target


def load_all(group: str) -> dict[str, Any]:
    """Return a group's working plug-ins by name."""
    loaded = (_loaded(group, name) for name in names(group))
    return {plugin.name: plugin.target for plugin in loaded if not plugin.problem}


def installed(*, built_in: bool = True) -> list[Plugin]:
    """Load and list the plug-ins of every group, working or not."""
    found = []
    for group in _NOUNS:
        owners: dict[str, str] = {}
        for package, point in _declared(group):
            if point.name in owners:
                problem = f"{owners[point.name]} already has this name"
                found.append(Plugin(group, point.name, package, problem))
            elif built_in or package != _PROJECT:
                found.append(_loaded(group, point.name))
            owners.setdefault(point.name, package)
    return found


def broken() -> list[Plugin]:
    """List other packages' plug-ins that cannot be used, for the system check and status page."""
    return [plugin for plugin in installed(built_in=False) if plugin.problem]


@cache
def _loaded(group: str, name: str) -> Plugin:
    package, point = next(pair for pair in _declared(group) if pair[1].name == name)
    try:
        target = point.load()
    except (Exception, SystemExit) as error:  # Importing runs another package's code.
        logger.debug("The plug-in %s failed to load", name, exc_info=True)
        return Plugin(group, name, package, f"{type(error).__name__}: {error}")
    # By name, since the classes belong to the apps above this one.
    if _CLASSES[group] not in (kind.__name__ for kind in type(target).__mro__):
        return Plugin(group, name, package, f"{point.value} is not a {_CLASSES[group]}")
    return Plugin(group, name, package, target=target)


@cache
def _declared(group: str) -> list[tuple[str, metadata.EntryPoint]]:
    points = [
        (point.dist.name if point.dist else "", point)
        for point in metadata.entry_points(group=group)
    ]
    # In a checkout, pyproject.toml is newer than whatever was installed from it.
    if checkout := _checkout_entry_points():
        points = [(package, point) for package, point in points if package != _PROJECT]
        points += [
            (_PROJECT, metadata.EntryPoint(name, value, group))
            for name, value in checkout.get(group, {}).items()
        ]
    return sorted(points, key=lambda pair: (pair[0] != _PROJECT, pair[0]))


def _checkout_entry_points() -> dict[str, dict[str, str]]:
    if not _PYPROJECT.is_file():
        return {}
    project = tomllib.loads(_PYPROJECT.read_text(encoding="utf-8")).get("project", {})
    return project.get("entry-points", {}) if project.get("name") == _PROJECT else {}
