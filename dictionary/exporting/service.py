"""Export to a path, or to standard output."""

import os
import shutil
import tempfile
import zipfile
from contextlib import ExitStack
from pathlib import Path
from typing import IO

from dictionary.exporting.snapshot import snapshot
from dictionary.formats import Format
from dictionary.formats.detection import writers
from lexicon import plugins
from lexicon.errors import InputError
from lexicon.files import atomic_binary_output
from lexicon.progress import Progress, silent


def export_dictionary(
    output: str | os.PathLike[str] | None, *, format: str, progress: Progress = silent
) -> list[Path]:
    """Write the published lexicon whole or not at all, and return the files that were written.

    A format of several files is one zip archive, unless ``output`` is a folder or names one of
    the files, as ``mt.dic`` does. Then they are written side by side.
    """
    kind: Format = plugins.load(plugins.FORMATS, format)
    if not kind.write:
        raise InputError(f"{format} is only imported; export one of {', '.join(writers())}")
    path = None if output in (None, "-") else Path(str(output))
    if path and kind.parts and (path.is_dir() or path.suffix in kind.parts):
        with tempfile.TemporaryFile() as archive:
            with snapshot(progress) as lexicon:
                kind.write(lexicon, archive)
            return _unpack(archive, path)
    with atomic_binary_output(path) as file, snapshot(progress) as lexicon:
        kind.write(lexicon, file)
    return [path] if path else []


def _unpack(file: IO[bytes], path: Path) -> list[Path]:
    paths = []
    # No part replaces an older one until every part has been written.
    with zipfile.ZipFile(file) as archive, ExitStack() as drafts:
        for name in map(Path, archive.namelist()):
            paths.append(path / name.name if path.is_dir() else path.with_suffix(name.suffix))
            draft = drafts.enter_context(atomic_binary_output(paths[-1]))
            with archive.open(name.as_posix()) as part:
                shutil.copyfileobj(part, draft)
            draft.flush()
    return paths
