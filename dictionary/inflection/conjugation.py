"""Guess the verb behind a conjugated form that its entry does not list."""

from dictionary.inflection.hosts import LONG_VOWEL, LOST_VOWEL
from dictionary.inflection.rules import Costs, Rule, apply_stages

_COSTLIEST = 3

# The imperfect is led back to "he", which sources list most often, or to its bare stem.
_PERSON = [
    Rule(r"^i?[nt]", "j", 0.5),
    Rule(r"^i?([ċcdġgsxżzmrl])(?=\1)", "j", 0.5),  # The prefix is assimilated: iddur, immur.
    Rule(r"^i(?=CV)", "j", 0.25),
    Rule(r"^(?=VCC)", "j", 0.75),  # The imperative
]
_NUMBER = [
    Rule(r"(?<=C)u$", "", 0.5),
    Rule(r"(?<=C)u$", "i", 0.75),
    Rule(r"[ae]w$", "a", 0.5),
]
_STEM = [
    Rule(r"^j(?=CVCC|CieC|CaCV)", "", 0.5),  # jkisser, jbierek
    Rule(r"^ji(?=CC.*V.*V|CC+VCC)", "", 0.5),  # jitkellem, jiġġieled
    Rule(r"^j(C)u(C)$", r"\1a\2", 1),  # jdur
    Rule(r"^j(C)i(C)$", r"\1ie\2", 1),  # jżid
    Rule(r"^j(C)o(CC)$", r"\1a\2", 1),  # jħobb
    Rule(r"^jV(C)(C)V(C)$", r"\1*\2e\3", 1.25),  # jikteb
    Rule(r"^jV(C)(C)V(C)$", r"\1*\2a\3", 1.25),  # jiftaħ
    Rule(r"^jV(C)(C)o(C)$", r"\1o\2o\3", 1.25),  # jorqod
    Rule(r"^jV(C)(C)[ia]$", r"\1*\2a", 1.25),  # jiksi
]
_WEAK_STEM = [Rule(r"^([^j].*C)i$", r"\1a", 0.25)]  # jħalli

_SUBJECT = r"(?:t|tu|na)$"
_PERFECT = [
    Rule(rf"(?<=CC)[ae]j{_SUBJECT}", "", 0.75),  # ħabbejt
    Rule(rf"(?:[ae]j{_SUBJECT}|(?:ie|a)t$|[ae]w$)", "a", 0.75),  # kantajt, ħalliet
    Rule(rf"^(C+)(C)(?:[ae]j{_SUBJECT}|(?:ie|a)t$|[ae]w$)", r"\1*\2a", 1),  # ksejt
    Rule(rf"(?<=C)[io](C){_SUBJECT}", r"e\1", 1),  # kissirt
    Rule(rf"(?<=C)([ao]C){_SUBJECT}", r"\1", 1),  # ħarbatt
    Rule(rf"^(C+)(C)V(C){_SUBJECT}", r"\1*\2e\3", 1),  # ktibt
    Rule(rf"^(C+)(C)([ao]C){_SUBJECT}", r"\1*\2\3", 1),  # ftaħt
    Rule(rf"^(C+)[oi](C){_SUBJECT}", r"\1a\2", 1),  # dort
    Rule(rf"^(C+)[oi](C){_SUBJECT}", r"\1ie\2", 1),  # żidt
]
_THIRD_PERSON = [Rule(r"(?<=C)(?:et|u)$", "", 0.5)]  # daret, kitbu


def verb_guesses(form: str) -> Costs:
    """Return headwords and commonly listed forms of the verbs that could conjugate so."""
    bare = apply_stages(form, [_THIRD_PERSON], most=_COSTLIEST).keys() - {form}
    candidates = [
        apply_stages(form, [_PERFECT, LONG_VOWEL], most=_COSTLIEST),
        *(_plus(0.5, apply_stages(stem, [LOST_VOWEL], most=_COSTLIEST)) for stem in bare),
        *(
            _plus(cost, _imperfect(he, is_plural=form.endswith("u")))
            for he, cost in _he_forms(form).items()
        ),
    ]
    guesses: Costs = {}
    for candidate in candidates:
        for guess, cost in candidate.items():
            guesses[guess] = min(cost, guesses.get(guess, cost))
    return {guess: cost for guess, cost in guesses.items() if guess != form and cost <= _COSTLIEST}


def _he_forms(form: str) -> Costs:
    spellings = apply_stages(form, [_PERSON, _NUMBER], most=_COSTLIEST)
    return {spelling: cost for spelling, cost in spellings.items() if spelling.startswith("j")}


def _imperfect(he: str, *, is_plural: bool) -> Costs:
    return apply_stages(he, [LOST_VOWEL if is_plural else [], _STEM, _WEAK_STEM], most=_COSTLIEST)


def _plus(cost: float, costs: Costs) -> Costs:
    return {spelling: cost + more for spelling, more in costs.items()}
