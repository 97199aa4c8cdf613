"""Put back what an ending or the word before changed: kitib-ha is kiteb, l-iskola is skola."""

from dictionary.inflection.rules import Costs, Rule, apply_stages

_COSTLIEST = 2.5

# Before a vowel, the last syllable loses its own.
LOST_VOWEL = [
    Rule(r"(?<=C)(C)$", r"*\1", 1),  # kitb-ek, raġl-i, kissr-u
    Rule(r"(?<=C)V(C)(C)$", r"\1*\2", 1),  # joħorġ-ok, jisirq-u
]
# Before a consonant, the stress moves onto the last syllable or beyond it.
STRESSED_VOWEL = [
    Rule(r"(?<=C)i(C)$", r"e\1", 0.5),  # kitib-ha, kitbit-u
    Rule(r"(?<=C)[ie](C)$", r"ie\1", 1),  # kil-ha, bdit-x
    Rule(r"(?<=C)e(Ct?)$", r"i\1", 1.5),  # għedt-lu
    Rule(r"ie$", "a", 0.5),  # ktibnie-h, jinsie-ha
    Rule(r"(?<=C)i$", "a", 1),  # ktibni-hu-lu
]
_VERB_ENDS = [
    Rule(r"(?<=C)t$", "et", 1),  # qalt-lu
    Rule(r"(?<=V)(C)$", r"\1\1", 1.25),  # ħal-lu, from ħall
    Rule(r"^([ħh][au])d$", r"\1", 0.5),  # ħad-ha: ħa has a d only before an ending
    Rule(r"^([jtn])(?:ie|i|e)([ħh])o?d$", r"\1ie\2u", 0.5),  # jeħod-ha
]
_WEAK_ENDS = [
    Rule(r"(?<=a)G$", "'", 0.25),  # semagħ-ha
    Rule(r"^(C+)(Ca)$", r"\1*\2", 0.5),  # bdie-h, xtra-ha
]
_FEMININE_ENDS = [
    Rule(r"(?<=C)(?:ie|a)?t$", "a", 0.5),  # mart-i, xewqat-u
    Rule(r"(?<=C)it$", "a", 0.6),  # karozzit-ha. A verb's -et is the likelier source.
    Rule(r"(?<=C)V(C)t$", r"\1a", 1),  # kamart-i
    Rule(r"(?<=V)(C)t$", r"\1\1a", 1),  # ħajt-i
    Rule(r"(?<=C)t$", "ja", 1),  # familt-i
    Rule(r"it$", "ija", 1),  # zit-i
]
_NOMINAL_ENDS = [
    Rule(r"(?<=[ae])j$", "jn", 0.5),  # The dual loses its n: idej-h
    Rule(r"(?<=a)j$", "", 1),  # waraj-h
    Rule(r"(?<=a)G$", "'", 0.25),  # magħ-ha
]
# A long ie is shortened once the stress has left it.
LONG_VOWEL = [Rule(r"(?<!V)[ie](?=C+VC?$)", "ie", 0.75)]  # wiġib-ni, jikol-ha
# The first letter depends on how the word before ends.
_BEGINNINGS = [
    Rule(r"^i(?=CC)", "", 0.1),  # iskola, inħobb
    Rule(r"^i(?=C)", "j", 0.25),  # iħobb
    Rule(r"^(?=[lmnrsx]C|(C)\1)", "i", 0.5),  # mpjieg
    Rule(r"^u(?=C)", "w", 0.5),  # uliedi
    Rule(r"^w(?=C)", "u", 0.5),
    Rule(r"^j(?=CC)", "i", 0.5),  # jdejn
]


def verb_hosts(stem: str, *, before_vowel: bool) -> Costs:
    """Return the free-standing verbs that could be spelt as this stem before an ending."""
    first = [*(LOST_VOWEL if before_vowel else ()), *STRESSED_VOWEL, *_VERB_ENDS]
    return apply_stages(stem, [first, _WEAK_ENDS, LONG_VOWEL, _BEGINNINGS], most=_COSTLIEST)


def nominal_hosts(stem: str, *, before_vowel: bool) -> Costs:
    """The same for nouns, prepositions and the other words that are not verbs."""
    first = [*(LOST_VOWEL if before_vowel else ()), *STRESSED_VOWEL, *_NOMINAL_ENDS]
    return apply_stages(stem, [first, LONG_VOWEL, _BEGINNINGS], most=_COSTLIEST)


def feminine_hosts(stem: str, *, before_vowel: bool) -> Costs:
    """The same for the nouns in -a, which take a t before any pronoun."""
    costs = apply_stages(stem, [_FEMININE_ENDS, LONG_VOWEL, _BEGINNINGS], most=_COSTLIEST)
    return {host: cost for host, cost in costs.items() if host.endswith("a")}


def bare_hosts(word: str) -> Costs:
    """Return a word without an ending as it could be spelt on its own."""
    return apply_stages(word, [_BEGINNINGS], most=_COSTLIEST)
