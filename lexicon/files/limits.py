"""How large an input may be. Each limit is far above real use, and stops a runaway early."""

MEBIBYTE = 1 << 20
GIBIBYTE = 1 << 30

UPLOAD_BYTES = GIBIBYTE
# What one archive or compressed file may unpack to.
UNPACKED_BYTES = 16 * GIBIBYTE
# Text packs about 5 to 1 and database dumps about 30 to 1; a bomb packs 1,000 to 1 or more.
PACKING_RATIO = 300
RATIO_FREE_BYTES = 128 * MEBIBYTE
ARCHIVE_FILES = 200_000
ARCHIVE_DEPTH = 3
# PDF, Word, Excel, HTML and XML are parsed whole.
DOCUMENT_BYTES = 512 * MEBIBYTE
# A sheet is held as a full rectangle, so one stray cell in a far corner can fill the memory.
SHEET_CELLS = 30_000_000
LINE_CHARACTERS = 64_000_000
# Running text gets more room than a list, since PDF extraction can lose a line's spaces.
WORD_CHARACTERS = 100
RUNNING_WORD_CHARACTERS = 1_000


def in_units(size: int) -> str:
    """Write a limit as people say it."""
    if size >= GIBIBYTE:
        return f"{size / GIBIBYTE:g} GiB"
    return f"{size / MEBIBYTE:g} MiB" if size >= MEBIBYTE else f"{size:,} bytes"
