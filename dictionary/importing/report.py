"""What an import added, changed and skipped."""

from collections import Counter
from dataclasses import dataclass, field

KINDS = (
    "entries",
    "starter entries replaced",
    "meanings",
    "forms",
    "words",
    "roots",
    "affixes",
    "families",
)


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
    return ", ".join(f"{counts[kind]:,} {kind}" for kind in KINDS if counts[kind]) or "0 entries"
