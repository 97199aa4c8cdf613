"""Tell the person and tense of a verb's listed forms from their spelling.

A form is tagged only when its fellows are listed too, so nothing is made up, and participles and
verbal nouns stay untagged.
"""

import re
from collections.abc import Iterator

# Before these letters the prefix of the imperfect doubles them: ċċempel, mmur.
_ASSIMILATING = {"t": "ċdġsxżz", "n": "lmr"}
_SHE_AND_THEY = [("iet", "ew"), ("et", "u"), ("at", "aw"), ("et", "ew"), ("ot", "u")]
_WEAK_LETTERS = re.compile("għ|[aeiouàèìòùjw']")


def tagged_forms(lemma: str, forms: list[str]) -> list[tuple[str, str]]:
    """Return the forms that can be told, each with its UniMorph tags, in paradigm order."""
    listed = {lemma, *forms} - {""}
    imperfect = list(_imperfect(lemma, listed))
    prefixed = {form for form, tags in imperfect if tags.startswith("V;IPFV")}
    perfect = list(_perfect(lemma, listed - prefixed))
    return list(dict.fromkeys([*perfect, *imperfect]))


def _perfect(lemma: str, listed: set[str]) -> Iterator[tuple[str, str]]:
    stems = [form[:-2] for form in sorted(listed) if form.endswith("tu")]
    stems = _own(lemma, [stem for stem in stems if {f"{stem}t", f"{stem}na"} <= listed])
    if not stems:
        return
    for stem in stems:
        yield from ((f"{stem}t", "V;PFV;1;SG"), (f"{stem}t", "V;PFV;2;SG"))
        yield from ((f"{stem}na", "V;PFV;1;PL"), (f"{stem}tu", "V;PFV;2;PL"))
    yield lemma, "V;PFV;3;SG;MASC"
    others = sorted(listed - {lemma, *(f"{stem}t" for stem in stems)})
    for she in (form for form in others if _starts_alike(lemma, form)):
        for ending, plural in _SHE_AND_THEY:
            if she.endswith(ending) and (they := she.removesuffix(ending) + plural) in listed:
                yield from ((she, "V;PFV;3;SG;FEM"), (they, "V;PFV;3;PL"))
                break


def _imperfect(lemma: str, listed: set[str]) -> Iterator[tuple[str, str]]:
    stems = _own(lemma, sorted(one[1:] for one in listed - {lemma} if one[0] == "j" and one[2:]))
    if all(stem.endswith(("u", "w")) for stem in stems):
        return  # With no singular to compare, jieħu would pass for a plural.
    for stem in stems:
        third = f"j{stem}"
        first, second = _prefixed("n", stem, listed), _prefixed("t", stem, listed)
        if not first or not second:
            continue
        number = "PL" if stem.endswith(("u", "w")) else "SG"
        yield from ((form, f"V;IPFV;1;{number}") for form in first)
        yield from ((form, f"V;IPFV;2;{number}") for form in second)
        if number == "PL":
            yield third, "V;IPFV;3;PL"
        else:
            yield third, "V;IPFV;3;SG;MASC"
            yield from ((form, "V;IPFV;3;SG;FEM") for form in second)
        # The imperative is the bare stem, less the helping vowel of a derived verb.
        bare = [stem, stem.removeprefix("i")]
        if imperative := next((form for form in bare if form in listed), None):
            yield imperative, f"V;IMP;2;{number}"


def _own(lemma: str, stems: list[str]) -> list[str]:
    """Drop the stems of a derived verb that is listed too, as tkanta is under kanta."""
    return [stem for stem in stems if _starts_alike(lemma, stem)] or stems


def _starts_alike(lemma: str, form: str) -> bool:
    first, second = (_WEAK_LETTERS.sub("", word)[:2] for word in (lemma, form))
    return first.startswith(second) or second.startswith(first)


def _prefixed(prefix: str, stem: str, listed: set[str]) -> list[str]:
    spelling = (stem[0] if stem[0] in _ASSIMILATING[prefix] else prefix) + stem
    spellings = dict.fromkeys([spelling, f"i{spelling}", prefix + stem])
    return [form for form in spellings if form in listed]
