"""The error for anything that a user can put right."""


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
