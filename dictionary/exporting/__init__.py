"""Write the published lexicon in any format, and publish dated releases of it."""

from dictionary.exporting.service import export_dictionary

__all__ = ["export_dictionary"]
