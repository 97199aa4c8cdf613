"""Every figure for the clustering methods, beside its target.

python -m benchmarks.families [SECTION...] [--small]
"""

import argparse
import subprocess
import sys

from benchmarks import morphs, papers
from benchmarks.families import data, quality, speed


def main() -> None:
    sections = {
        "quality": ("The hybrid method's families", quality.quality),
        "known": ("With known families", quality.known),
        "sample": ("Families to read", lambda: quality.sample(given.seed)),
        "papers": ("The papers' methods", lambda: _papers(small=given.small)),
        "morphs": ("Morph labels", lambda: print(*morphs.report(data.folder()), sep="\n")),
        "speed": ("Against Morfessor", lambda: speed.against_morfessor(small=given.small)),
        "scale": ("The paper's scale", lambda: speed.paper_scale(small=given.small)),
        "lists": ("Long word lists", lambda: speed.word_lists(small=given.small)),
        "sharding": ("One Celery worker and two", _sharding),
    }
    parser = argparse.ArgumentParser(prog="python -m benchmarks.families", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)} (default: all)")
    parser.add_argument("--small", action="store_true", help="time smaller inputs, as a trial")
    parser.add_argument("--seed", type=int, default=0, help="draws the families to read")
    given = parser.parse_args()
    if unknown := set(given.sections) - set(sections):
        parser.error(f"there is no section {min(unknown)}")
    for name in given.sections or sections:
        title, run = sections[name]
        print(f"\n## {title}", flush=True)
        run()


def _papers(*, small: bool) -> None:
    papers.attard()
    papers.on_the_corpus(small=small)


def _sharding() -> None:
    subprocess.run([sys.executable, "-m", "benchmarks.sharding"], check=True)


if __name__ == "__main__":
    main()
