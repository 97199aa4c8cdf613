"""The error for anything that a user can put right."""

import errno


class InputError(ValueError):
    """Bad input. Commands, jobs and pages show its one line as it is, with no traceback."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        place = [self.source or "", f"line {self.line}" if self.line else ""]
        where = ", ".join(filter(None, place))
        return f"{where}: {self.cause}" if where else str(self.cause)


def is_disk_full(error: BaseException) -> bool:
    """Recognise a full disk as the system, SQLite and PostgreSQL each report it."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return True
    if "disk is full" in str(error) or "No space left on device" in str(error):
        return True
    # Tidying up after it often fails too, with an error that hides the first.
    return error.__context__ is not None and is_disk_full(error.__context__)
