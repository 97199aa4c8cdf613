"""A `nisel` command for any tool, made from the fields that it declares."""

import argparse
import math
from functools import partial
from typing import Any

from clustering.workbench.site_lexicon import SiteLexicon
from clustering.workbench.tools.tool import FILE_KINDS, Context, Field, Kind, Tool, get_tool
from lexicon.commands import FileCommand
from lexicon.database import prepare_default_database
from lexicon.errors import InputError
from lexicon.files import atomic_output
from lexicon.progress import progress_bar

_SHAPES: dict[Kind, dict[str, Any]] = {
    Kind.TEXT: {},
    Kind.WORDS: {"nargs": "*"},
    Kind.LINES: {"action": "append"},
    Kind.INTEGER: {"metavar": "N"},
    Kind.NUMBER: {"metavar": "X"},
    Kind.SWITCH: {"action": "store_true"},
    Kind.CHOICE: {},
    Kind.FILE: {"metavar": "FILE"},
    Kind.WEIGHTS: {"metavar": "FILE"},
    Kind.TEXTS: {"nargs": "*", "metavar": "FILE"},
}


class ToolCommand(FileCommand):
    """Runs the tool that is named, or else the one named like the subclass's module."""

    def __init__(self, name: str = "", **streams: Any) -> None:
        super().__init__(**streams)
        self.tool: Tool = get_tool(name or type(self).__module__.rpartition(".")[2])
        self.help = self.tool.description

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        for field in self.tool.fields:
            _add_field(parser, field)
        parser.add_argument("--encoding", help="The files' encoding, where it cannot be told.")
        parser.add_argument("--output", metavar="FILE", help="Write here, not to standard output.")

    def handle(self, *args: Any, **options: Any) -> None:
        values = {field.name: _checked(field, options[field.name]) for field in self.tool.fields}
        with atomic_output(options["output"]) as file, progress_bar() as progress:
            context = Context(
                lexicon=SiteLexicon(prepare=prepare_default_database),
                warn=self.warn,
                progress=progress,
                encoding=options["encoding"],
            )
            report = self.tool.run(context, **values)
            drawn = report.drawing and not options["output"]
            file.writelines([report.drawing] if drawn else report.lines())
        if report.note:
            self.stderr.write(report.note, str)


def _add_field(parser: argparse.ArgumentParser, field: Field) -> None:
    shape = {**_SHAPES[field.kind], "default": field.initial, "help": _help(field)}
    if field.kind in (Kind.INTEGER, Kind.NUMBER):
        shape["type"] = partial(_number, field)
    elif field.kind is Kind.CHOICE:
        shape["choices"] = list(field.choices)
    if "nargs" in shape and (field.required or not field.positional):
        shape["nargs"] = "+"
    if not field.positional:
        parser.add_argument(f"--{field.name.replace('_', '-')}", required=field.required, **shape)
    elif field.required or "nargs" in shape:
        parser.add_argument(field.name, **shape)
    else:
        parser.add_argument(field.name, nargs="?", **shape)


def _help(field: Field) -> str:
    parts = [f"{field.label}.", field.help]
    parts += [f"{name}: {label}." for name, label in field.choices.items()]
    if field.kind is Kind.TEXTS:
        parts.append("Give files, folders, or - for standard input.")
    if field.kind is Kind.LINES:
        parts.append("Repeat the flag for more.")
    if field.default is not None:
        parts.append(f"Default: {field.default}.")
    return " ".join(filter(None, parts)).replace("%", "%%")


def _number(field: Field, text: str) -> float:
    whole = field.kind is Kind.INTEGER
    try:
        number = int(text) if whole else float(text)
    except ValueError:
        number = math.nan
    if not field.minimum <= number <= field.maximum:
        wanted = "a whole number" if whole else "a number"
        bounds = f"from {field.minimum:,.10g} to {field.maximum:,.10g}"
        raise argparse.ArgumentTypeError(f"{text[:20]!r} is not {wanted} {bounds}")
    return number


def _checked(field: Field, value: Any) -> Any:
    if field.kind not in FILE_KINDS:
        return _as_typed(value)
    # The second reader would silently get nothing.
    if isinstance(value, list) and value.count("-") > 1:
        raise InputError("standard input can be named only once")
    return value


def _as_typed(value: Any) -> Any:
    """Recover ħ and the like, which a locale that is not UTF-8 hands over as stray bytes."""
    if isinstance(value, list):
        return list(map(_as_typed, value))
    try:
        return value.encode(errors="surrogateescape").decode() if isinstance(value, str) else value
    except UnicodeError as error:
        raise InputError(f"{value!r} is not UTF-8; set the terminal to UTF-8") from error
