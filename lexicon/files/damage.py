"""Warnings about text that decodes well but has lost its Maltese letters."""

import re
import sys
from collections.abc import Callable

# Called with one line that names the file and the cause.
Warn = Callable[[str], None]

OLD_FONT_WARNING = (
    "signs such as ] [ ` \\ stand inside words, as when an old Maltese font drew them as ħ ġ ċ ż; "
    "put the letters back with the file joiner's rewrite rules (nisel join_files --old-font)"
)

_SAMPLE_CHARACTERS = 200_000
_MALTESE_LETTER = re.compile("[ċġħżĊĠĦŻ]")
_SIGNS = {
    # Brackets round a stem or a root, as in j+[iktb]+u, come in pairs and are passed over.
    re.compile(r"\[[^][\s]*\]|\\[nrtu]|((?<=[a-z])[][`\\](?=[a-z]))"): OLD_FONT_WARNING,
    re.compile("(Ä[§¦¡‹Š\xa0]|Å[¼»])"): (
        "pairs such as Ä§ stand for Maltese letters, as when UTF-8 is opened as Windows-1252 "
        "and saved again; put the letters back with the file joiner's rewrite rules"
    ),
    re.compile("((?<=g)±|(?<=[a-z])[±¿](?=[a-z]))"): (
        "± and ¿ stand inside words, as when ISO 8859-3 is opened as Windows-1252; "
        "read the original with --encoding iso-8859-3"
    ),
    re.compile(r"\?\w+=|((?<=[a-z])[?\ufffd]+(?=[a-z]))"): (
        "question marks stand inside words, as when ċ ġ ħ ż are saved in an encoding that "
        "lacks them; save the original again as UTF-8"
    ),
}


def to_standard_error(message: str) -> None:
    """Print a warning where commands print theirs."""
    print(f"Warning: {message}", file=sys.stderr)


def warn_of_damage(text: str, name: str, warn: Warn) -> None:
    """Look at the start of a text for the usual ways in which Maltese letters are lost."""
    sample = text[:_SAMPLE_CHARACTERS]
    # A stray sign in otherwise sound text is no cause for alarm.
    tolerated = len(_MALTESE_LETTER.findall(sample)) // 10 + len(sample) // 5_000
    for pattern, cause in _SIGNS.items():
        if sum(map(bool, pattern.findall(sample))) > tolerated:
            warn(f"{name}: {cause}")
