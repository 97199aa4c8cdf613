"""Find the words of other languages in a Maltese corpus."""

import re

import numpy as np

from clustering.algorithms.counts import Counts

_FOREIGN_SPELLING = re.compile(r"[^a-zċġħżàèìòù' -]|[cy]|oo|ou|sh(?!om|a$)|ph|wh|^th|ing$|tions?$")


def find_foreign(counts: Counts) -> np.ndarray:
    """Mark each foreign word."""
    return np.array([bool(_FOREIGN_SPELLING.search(word)) for word in counts.words], dtype=bool)
