"""What an import added, changed and skipped."""

from collections import Counter
from dataclasses import dataclass, field

# What is counted, with the name for one of them.
KINDS = {
    "entries": "entry",
    "starter entries replaced": "starter entry replaced",
    "meanings": "meaning",
    "forms": "form",
    "words": "word",
    "roots": "root",
    "affixes": "affix",
    "families": "family",
}


@dataclass
class Report:
    """The counts are by kind (entries, forms, words and so on), and ``skipped`` is by reason."""

    formats: list[str] = field(default_factory=list)
    added: Counter[str] = field(default_factory=Counter)
    changed: Counter[str] = field(default_factory=Counter)
    unchanged: Counter[str] = field(default_factory=Counter)
    skipped: Counter[str] = field(default_factory=Counter)
    # The first thing that was skipped for each reason.
    examples: dict[str, str] = field(default_factory=dict)

    def skip(self, reason: str, example: str = "", count: int = 1) -> None:
        if count:
            self.skipped[reason] += count
            if reason not in self.examples:
                self.examples[reason] = "".join(filter(str.isprintable, example[:80]))

    def lines(self) -> list[str]:
        lines = [f"Format: {', '.join(self.formats)}"]
        lines += [f"Added: {_listed(self.added)}", f"Changed: {_listed(self.changed)}"]
        if self.unchanged.total():
            lines.append(f"Already there: {_listed(self.unchanged)}")
        lines.append(f"Skipped: {self.skipped.total():,}")
        for reason, count in self.skipped.most_common():
            example = self.examples[reason]
            lines.append(f"  {count:,}: {reason}" + (f" (such as {example})" if example else ""))
        return lines


def _listed(counts: Counter[str]) -> str:
    named = ((counts[kind], one if counts[kind] == 1 else kind) for kind, one in KINDS.items())
    return ", ".join(f"{count:,} {name}" for count, name in named if count) or "0 entries"
