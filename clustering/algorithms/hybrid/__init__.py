"""Nisel's own method, in which a word's stem and root readings compete on evidence."""
