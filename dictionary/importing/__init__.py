"""Import a dictionary file: read it aside, stage it in short transactions, publish it in one."""

from dictionary.importing.report import Report
from dictionary.importing.service import import_dictionary
from dictionary.importing.sources import Credit

__all__ = ["Credit", "Report", "import_dictionary"]
