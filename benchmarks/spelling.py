"""How many words get their Maltese letters back, and how good is the first suggestion?

    python -m benchmarks.spelling

The lexicon is the spelling list with counts from the law corpus. Hunspell gets the same list,
with a TRY line in order of letter frequency and MAP lines for the Maltese letters. Its n-gram
pass is off: that takes most of its time, and only adds suggestions after the others.
"""

import argparse
import json
import lzma
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections import Counter
from pathlib import Path

from benchmarks.typos import mistype
from lexicon.maltese import normalise, strip_letters, tokens, words
from tests.support.site import Site

TARGET = 0.985
WORDS_A_REQUEST = 100


def post(address, text):
    body = json.dumps({"text": text}).encode()
    request = urllib.request.Request(address, body, {"Content-Type": "application/json"})
    with urllib.request.urlopen(request) as response:
        return json.load(response)


def restoration(address, text):
    """Score the lower-case words, without their articles, which are easy."""
    lines = normalise(text).splitlines()
    right = total = flagged = 0
    for start in range(0, len(lines), 100):
        original = "\n".join(lines[start : start + 100])
        answer = post(f"{address}/api/v1/spelling/restore/", strip_letters(original))
        doubtful = {word["start"] for word in answer["words"] if word["status"] == "doubtful"}
        for token in tokens(original):
            if token.text.islower():
                is_right = answer["text"][token.start : token.end] == token.text
                total += 1
                right += is_right
                flagged += not is_right and token.start in doubtful
    print(f"letters restored: {right / total:.2%} of {total:,} words (target {TARGET:.1%})")
    print(f"  {flagged} of the {total - right} wrong words were marked doubtful")
    return right / total >= TARGET


def seeded_typos(text, listed, number):
    """Mistype distinct words of the text. A typo that is itself a listed word is no use."""
    chance = random.Random(1)
    common = sorted({w for w in words(text) if w in listed and w.islower() and len(w) > 3})
    pairs = {mistype(word, chance): word for word in chance.sample(common, len(common))}
    usable = [pair for pair in pairs.items() if pair[0].isalpha() and pair[0] not in listed]
    return dict(usable[:number])


def nisel_suggestions(address, typos):
    first = {}
    for start in range(0, len(typos), WORDS_A_REQUEST):
        text = " ".join(typos[start : start + WORDS_A_REQUEST])
        for word in post(f"{address}/api/v1/spelling/", text)["words"]:
            first[word["word"]] = next(iter(word["suggestions"]), "")
    return first


def hunspell_suggestions(folder, listed, typos):
    letters = "".join(letter for letter, _ in Counter("".join(listed)).most_common(34))
    maps = "".join(f"MAP {pair}\n" for pair in ("cċ", "gġ", "hħ", "zż", "aà"))
    affixes = f"SET UTF-8\nTRY {letters}\nWORDCHARS ċġħżàèìòù'\nMAP 5\n{maps}"
    affixes += "NOSPLITSUGS\nMAXNGRAMSUGS 0\n"
    (folder / "mt.aff").write_text(affixes)
    (folder / "mt.dic").write_text("\n".join([str(len(listed)), *sorted(listed), ""]))
    command = ["hunspell", "-a", "-i", "utf-8", "-d", folder / "mt"]
    options = {"env": {**os.environ, "LC_ALL": "C.UTF-8"}, "text": True, "check": True}
    done = subprocess.run(command, input="\n".join(typos), stdout=subprocess.PIPE, **options)
    misses = (line for line in done.stdout.splitlines() if line.startswith("&"))
    return {line.split()[1]: line.split(": ")[1].split(", ")[0] for line in misses}


def first_suggestions(name, typos, suggest):
    started = time.perf_counter()
    first = suggest(list(typos))
    each = 1000 * (time.perf_counter() - started) / len(typos)
    share = sum(first.get(typo) == word for typo, word in typos.items()) / len(typos)
    print(f"first suggestion right, {name}: {share:.1%} of {len(typos)} typos, {each:.0f} ms each")
    return share


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--typos", type=int, default=500)
    parser.add_argument("--text", default="news-ntrex.txt", help="a file in corpus/")
    options = parser.parse_args()
    if not os.environ.get("NISEL_TEST_DATA") or not shutil.which("hunspell"):
        sys.exit("This needs the hunspell program, and the data folder in NISEL_TEST_DATA.")
    data = Path(os.environ["NISEL_TEST_DATA"])
    spelling_list = data / "dictionary/aspell-words.txt.xz"
    listed = set(lzma.decompress(spelling_list.read_bytes()).decode().split())
    text = (data / "corpus" / options.text).read_text()
    typos = seeded_typos(text, listed, options.typos)
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        counts = site.folder / "counts.tsv"
        counts.write_text(site.run("wordstats", data / "corpus/laws.txt.xz").stdout)
        site.run("import_dictionary", spelling_list)
        site.run("import_dictionary", counts)
        address = site.serve("--no-starter")
        restored = restoration(address, text)
        ours = first_suggestions("Nisel", typos, lambda typed: nisel_suggestions(address, typed))
        theirs = first_suggestions(
            "Hunspell", typos, lambda typed: hunspell_suggestions(site.folder, listed, typed)
        )
    print(f"Nisel against Hunspell: {100 * (ours - theirs):+.1f} points (target above 0)")
    sys.exit(not (restored and ours > theirs))


if __name__ == "__main__":
    main()
