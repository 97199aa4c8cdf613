"""A damaged file is read, or refused with an InputError. Nothing else may escape."""

import random

import pytest

from clustering.workbench.site_lexicon import SiteLexicon
from clustering.workbench.tools.tool import Context, get_tool
from lexicon.errors import InputError
from lexicon.files import named_file
from lexicon.progress import silent

PIECES = [*b'\0\t\n\r ",;-<>=#\\0', 0xC4, 0xFF]
WORDS = [b"gap", b"1e999", b"nan", b"->", b"word", b"\xff\xfe", b"9" * 5000, "ħ²".encode()]
SAMPLES = [
    (
        "distance",
        "weights",
        "letter,a,ħ,gap\na,0,0.5,1\nħ,2,0,1\ngap,1,1,0\n",
        {"words": ["a", "ħ"]},
    ),
    ("align", "pairs", "first,second\nkiteb,ktieb\nħareġ,ħruġ\n", {}),
    ("align", "pairs", "kiteb ktieb kotba\nħareġ ħruġ\n", {}),
    ("stem", "affixes", "affix;kind\nj;prefix\niżmu;suffix\n", {"words": ["jiktbu"]}),
    ("stem", "word_list", "word\tcount\nkiteb\t12\nħareġ\t1,500\n", {"affixes": "j-"}),
    ("join_files", "rules", "gh -> għ\n<hobz> -> ħobż\n", {"files": "ghasfur hobz"}),
    ("join_files", "rules", "from,to\ngh,għ\n<,x\n", {"files": "ghasfur hobz"}),
    ("edit_families", "file", "cluster,headword,word\n1,dar,dar\n1,dar,djar\n", {}),
]


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content) + 1)
        new = chance.choice([b"", bytes([chance.choice(PIECES)]), chance.choice(WORDS)])
        content[start : start + chance.choice([0, 1, 5])] = new
    return bytes(content)


@pytest.mark.parametrize(("name", "field", "sample", "others"), SAMPLES)
def test_a_damaged_file_is_read_or_refused_clearly(name, field, sample, others):
    tool, chance = get_tool(name), random.Random(7)
    context = Context(lexicon=SiteLexicon(), warn=lambda message: None, progress=silent)
    refusals = []
    for _ in range(300):
        values = {each.name: each.initial for each in tool.fields} | others
        for key in others.keys() - {"words"}:
            file = named_file("other", others[key])
            values[key] = [file] if key == "files" else file
        values[field] = named_file("input", damaged(sample.encode(), chance))
        try:
            "".join(tool.run(context, **values).lines()).encode()
        except InputError as error:
            refusals.append(str(error))
    assert 0 < len(refusals) < 300
    assert all("\n" not in refusal and len(refusal) < 400 for refusal in refusals)
