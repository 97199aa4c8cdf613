"""Text and tables, read as people save them. Every command and upload reads through here.

A source is a path, a folder, ``-`` or a named binary file. Bad input raises ``InputError``, and
doubts go to the ``warn`` callback. For other formats, take the unpacked bytes from ``open_bytes``
or ``members``, and pass them to ``decoded_lines``, ``parse_xml`` or ``iterate_xml``. No Django.
"""

from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.families import Families, read_families
from lexicon.files.grids import read_grid
from lexicon.files.lines import decoded_lines
from lexicon.files.lists import Affixes, read_affixes, read_word_list
from lexicon.files.output import (
    atomic_binary_output,
    atomic_output,
    table_lines,
    write_csv,
    write_tsv,
)
from lexicon.files.safe_xml import iterate_xml, parse_xml
from lexicon.files.sources import Source, members, named_file, open_bytes, source_name
from lexicon.files.streams import Member
from lexicon.files.tables import Row, checked_word, read_table
from lexicon.files.text import read_lines

__all__ = [
    "Affixes",
    "Families",
    "Member",
    "Row",
    "Source",
    "Warn",
    "atomic_binary_output",
    "atomic_output",
    "checked_word",
    "decoded_lines",
    "iterate_xml",
    "members",
    "named_file",
    "open_bytes",
    "parse_xml",
    "read_affixes",
    "read_families",
    "read_grid",
    "read_lines",
    "read_table",
    "read_word_list",
    "source_name",
    "table_lines",
    "to_standard_error",
    "write_csv",
    "write_tsv",
]
