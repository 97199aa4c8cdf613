"""Put a reading into the terms that a linguist uses."""

from clustering.algorithms.families import FamilyType
from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.roots import numbered, prefix_kinds
from clustering.algorithms.grammar.spelling import decode, encode
from clustering.algorithms.grammar.templates import FORM_WITH_T


def root_of(key: str) -> str:
    """Write a root's key as k-t-b."""
    return "-".join(map(decode, key[1:]))


def type_of_root(key: str) -> FamilyType:
    """A final għ drops out as a j does (sema', smajt), so it makes a root weak too."""
    is_weak = key.endswith("G") or not set(key[1:]).isdisjoint("jw'")
    return FamilyType.WEAK_ROOT if is_weak else FamilyType.STRONG_ROOT


def segmentation(word: str, reading: Reading) -> str:
    """Write a word as ``label_morphs`` reads it: j+[inform]+a+na."""
    after = [decode(morph) for morph in (*reading.derivation.suffixes, *reading.ending.morphs)]
    before = [decode(reading.prefix)] if reading.prefix else []
    morphs = [*before, f"[{decode(reading.stem)}]", *after]
    written = "+".join(morphs)
    if word.endswith("'") and encode(word).endswith("G"):
        start, _, end = written.rpartition("għ")
        return f"{start}'{end}"
    return written


def pattern_of(reading: Reading) -> str:
    """Write a word with digits for its radicals: mi12u3. A stem's reading has no pattern."""
    if reading.template is None:
        return ""
    stem = numbered(reading.stem, reading.template)
    return decode(reading.prefix + stem + "".join(reading.ending.morphs))


def derived_form(reading: Reading) -> str:
    """Return the Roman numeral of a verb form, or nothing if the word belongs to none."""
    template = reading.template
    if template is None:
        return ""
    kinds = prefix_kinds(reading.prefix, reading.stem) & template.prefixes
    # A bare t- may be a person as well (tkisser: she breaks, or it broke); the simpler is given.
    if kinds and kinds <= {"t", "jit"}:
        return FORM_WITH_T.get(template.form, template.form)
    return template.form


def kind_of_word(reading: Reading) -> str:
    """Name what a root's pattern makes: "form II verb", or "agent noun"."""
    form = derived_form(reading)
    description = reading.template.description if reading.template else ""
    return f"form {form} {description}" if form else description


def stem_with_affixes(stem: str, reading: Reading) -> str:
    """Write "inform with j- and -aw"."""
    affixes = [f"{decode(reading.prefix).rstrip('-')}-"] if reading.prefix else []
    if suffixes := "".join((*reading.derivation.suffixes, *reading.ending.morphs)):
        affixes.append(f"-{decode(suffixes)}")
    return f"{stem} with {' and '.join(affixes)}" if affixes else f"{stem} on its own"
