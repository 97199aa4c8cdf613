"""A small grammar of Maltese words: every way to read one as a root or a stem with affixes.

The tables are model-written. A cost is roughly the negative log of how usual a choice is.
"""
