"""English inflections that follow no rule. The lists are model-written.

Each group is a base and its forms. Verbs made with a prefix (under-stand) need no group.
"""

from collections import defaultdict

_VERBS = """
    arise arose arisen, awake awoke awoken, be am is are was were been, bear bore borne born,
    beat beaten, begin began begun, bend bent, bereave bereft, beseech besought, bid bade bidden,
    bind bound, bite bit bitten, bleed bled, blow blew blown, break broke broken, breed bred,
    bring brought, build built, burn burnt, buy bought, can could, catch caught,
    choose chose chosen, cleave cleft clove cloven, cling clung, clothe clad, come came,
    creep crept, deal dealt, dig dug, dive dove, do did done, draw drew drawn, dream dreamt,
    drink drank drunk, drive drove driven, dwell dwelt, eat ate eaten, fall fell fallen, feed fed,
    feel felt, fight fought, find found, flee fled, fling flung, fly flew flown,
    forsake forsook forsaken, freeze froze frozen, get got gotten, gild gilt, gird girt,
    give gave given, go went gone, grind ground, grow grew grown, hang hung, have has had,
    hear heard, hew hewn, hide hid hidden, hold held, keep kept, kneel knelt, know knew known,
    lay laid, lead led, lean leant, leap leapt, learn learnt, leave left, lend lent, lie lay lain,
    light lit, lose lost, make made, mean meant, meet met, melt molten, mistake mistook mistaken,
    mow mown, partake partook partaken, pay paid, plead pled, prove proven, rend rent,
    ride rode ridden, ring rang rung, rise rose risen, run ran, saw sawn, say said, see saw seen,
    seek sought, sell sold, send sent, sew sewn, shake shook shaken, shave shaven, shear shorn,
    shine shone, shoe shod, shoot shot, show shown, shrink shrank shrunk, sing sang sung,
    sink sank sunk, sit sat, slay slew slain, sleep slept, slide slid, sling slung, slink slunk,
    smell smelt, smite smote smitten, sow sown, speak spoke spoken, speed sped, spell spelt,
    spend spent, spill spilt, spin spun, spit spat, spoil spoilt, spring sprang sprung,
    stand stood, steal stole stolen, stick stuck, sting stung, stink stank stunk, strew strewn,
    stride strode stridden, strike struck stricken, string strung, strive strove striven,
    swear swore sworn, sweep swept, swell swollen, swim swam swum, swing swung, take took taken,
    teach taught, tear tore torn, tell told, think thought, thrive throve thriven,
    throw threw thrown, tread trod trodden, wake woke woken, wear wore worn, weave wove woven,
    weep wept, win won, wind wound, wring wrung, write wrote written
"""
_NOUNS = """
    alumnus alumni, automaton automata, axis axes, bacterium bacteria, brother brethren,
    cactus cacti, cherub cherubim, child children, corpus corpora, criterion criteria,
    curriculum curricula, datum data, die dice, focus foci, foot feet, fungus fungi, genus genera,
    goose geese, louse lice, man men, medium media, memorandum memoranda, millennium millennia,
    mouse mice, nucleus nuclei, octopus octopi, ovum ova, ox oxen, penny pence, person people,
    phenomenon phenomena, radius radii, spectrum spectra, stimulus stimuli, stratum strata,
    syllabus syllabi, tooth teeth, woman women
"""
_ADJECTIVES = """
    bad worse worst, far farther farthest further furthest, good better best, ill worse worst,
    little less least, many more most, much more most, old elder eldest, well better best
"""


def _by_form() -> dict[str, list[tuple[str, str]]]:
    bases = defaultdict(list)
    for kind, groups in (("verb", _VERBS), ("noun", _NOUNS), ("adjective", _ADJECTIVES)):
        for base, *forms in map(str.split, groups.split(",")):
            for form in forms:
                bases[form].append((base, kind))
    return dict(bases)


IRREGULAR = _by_form()
