"""Check a text against the lexicon, suggest corrections, and restore the Maltese letters."""
