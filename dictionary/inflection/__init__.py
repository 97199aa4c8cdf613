"""Undo what grammar does to a word, to reach a spelling that the dictionary may list. No Django.

These rules propose generously. A proposal counts only once the lexicon confirms it.
"""
