"""The closed classes of Maltese words, which head no word family. The list is model-written."""

_PRONOUNS = """
    jien jiena int inti hu huwa hi hija aħna intom huma
    dan dana din dina dawn dawna dak dik dawk daka dika dawka
    min xiex liema kemm kif fejn meta għala għaliex għalfejn mnejn minfejn
    xi kull kollox xejn ħadd kulħadd kulma kulmin kwalunkwe kwalsiasi tali stess istess
"""
_NEGATIVES = """
    ma mhux mhuwiex mhix mhijiex mhumiex mhux mhiex huwiex hijiex humiex hux iniex intix aħniex
    intomx miniex mintix maħniex mintomx le iva la lanqas qatt
"""
_CONJUNCTIONS = """
    u jew iżda imma li illi jekk għax biex sabiex billi għalkemm allura mela però ukoll wkoll anke
    anki anzi inkella għalhekk hekk sakemm malli filwaqt mentri ladarba peress minkejja bħalma
    kieku jiġifieri ċjoè cioè kulfejn mindu milli talli kemm-il daqskemm
"""
_PREPOSITIONS = """
    ta' ta ma' bi fi sa ġo minn lil għal għall bħal fuq taħt bejn dwar lejn għand mingħand bla
    mingħajr wara skont skond kontra matul minħabba minflok permezz ħlief ħdejn versu madwar
    il tal mal fil bil mill lill sal bħall fl bl 'il 'l
"""
_PARTICLES = "qed se ser ħa hemm hemmx hawn hawnx hemmhekk hawnhekk diġà biss aktar iktar"
# Prepositions and pseudo-verbs as they are spelt before a pronoun.
_HOSTS = """
    tagħ tiegħ magħ miegħ bi fi minn lil għali bħal fuq taħt bejn bejniet dwar lej għand mingħand
    mingħajr waraj kontri matul minflok ħlief ħdej madwar ġewwi nnifs innifs infus nfus
"""
_ATTACHED = "i ek ok u h k ha na kom hom ja".split()


def _with_pronouns(host: str) -> list[str]:
    after_vowel = host[-1] in "ij"
    endings = [end for end in _ATTACHED if (end in ("h", "k", "ja")) <= after_vowel]
    if after_vowel:
        endings = [end for end in endings if end[0] not in "aeiou"]
    forms = [host + ending for ending in endings]
    return forms + [form + "x" for form in forms] + [f[:-1] + "iex" for f in forms if f[-1] == "a"]


FUNCTION_WORDS = frozenset(
    f"{_PRONOUNS} {_NEGATIVES} {_CONJUNCTIONS} {_PREPOSITIONS} {_PARTICLES}".split()
    + [form for host in _HOSTS.split() for form in _with_pronouns(host)]
) - {"bina", "fina", "bejna", "dwari"}  # These are also content words.
