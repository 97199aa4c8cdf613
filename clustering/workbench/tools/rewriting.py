"""Rewrite rules: literal replacements that repair a text before its words are found."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lexicon.errors import InputError
from lexicon.files import Source, Warn, decoded_lines, limits, named_file, open_bytes, read_table

MOST_RULES = 5_000
_ARROW = re.compile(r"\s*(?:->|→|=>)\s*")


@dataclass(frozen=True, slots=True)
class Rule:
    """Replace ``old`` by ``new``. In ``old``, ``<`` marks a word's start and ``>`` its end."""

    old: str
    new: str

    @property
    def literal(self) -> str:
        return self.old.removeprefix("<").removesuffix(">") or self.old

    @property
    def pattern(self) -> str:
        text = re.escape(self.literal)
        tied = self.literal != self.old
        # The literal comes first, so that the search can skip to it.
        start = rf"(?<!\w{text})" if tied and self.old.startswith("<") else ""
        return text + start + (r"(?!\w)" if tied and self.old.endswith(">") else "")


# Fonts from before Unicode drew the Maltese letters in place of these signs.
OLD_FONT = tuple(map(Rule, "`~[{]}\\|", "ċĊġĠħĦżŻ"))


class Rewriter:
    """Applies rules in one pass, the longest first, so no rule rewrites another's result."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        if len(rules) > MOST_RULES:
            raise InputError(f"more than the limit of {MOST_RULES:,} rules")
        self.uses: Counter[Rule] = Counter(dict.fromkeys(rules, 0))
        self._rules = sorted(self.uses, key=lambda rule: (-len(rule.literal), -len(rule.old)))
        self._pattern = re.compile("|".join(f"{rule.pattern}()" for rule in self._rules) or "(?!)")

    def __call__(self, line: str) -> str:
        return self._pattern.sub(self._replace, line) if self._rules else line

    def _replace(self, match: re.Match[str]) -> str:
        rule = self._rules[(match.lastindex or 1) - 1]
        self.uses[rule] += 1
        return rule.new


def parse_rules(lines: Iterable[str], source: str | None = None) -> list[Rule]:
    """Read ``old -> new``, a rule a line, passing over empty lines and ``# `` comments."""
    rules = []
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith("# "):
            sides = _ARROW.split(unicodedata.normalize("NFC", line.strip()))
            if len(sides) != 2:
                raise InputError("write a rule as old -> new", source, number)
            rules.append(_rule(sides[0], sides[1], source, number))
    return rules


def read_rules(source: Source, *, encoding: str | None, warn: Warn) -> list[Rule]:
    """Read a file of ``old -> new`` lines, or a table with the columns ``from`` and ``to``."""
    with open_bytes(source) as member:
        name, content = member.name, member.read()
    if content.startswith(b"PK") or not re.search(rb"[-=]\0?>|\xe2\x86\x92|\x92\x21", content):
        rows = read_table(named_file(name, content), ("from", "to"), encoding=encoding, warn=warn)
        return [_rule(row["from"], row["to"], name, row.line) for row in rows]
    with open_bytes(named_file(name, content)) as member:
        return parse_rules(decoded_lines(member, encoding=encoding, warn=warn), name)


def _rule(old: str, new: str, source: str | None, line: int) -> Rule:
    if not old:
        raise InputError("the rule has nothing to replace", source, line)
    if max(len(old), len(new)) > limits.WORD_CHARACTERS:
        cause = f"the rule is longer than the limit of {limits.WORD_CHARACTERS} letters"
        raise InputError(cause, source, line)
    return Rule(old, new)
