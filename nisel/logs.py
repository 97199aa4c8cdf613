"""Keep passwords and one-time links out of the log."""

import logging
import re

_PASSWORD_IN_URL = re.compile(r"(?<=://)([^:/@\s]*):[^/\s]+@")


class SecretlessFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = _PASSWORD_IN_URL.sub(r"\1:***@", super().format(record))
        # A path may hold a token, so the log names its route instead.
        request = getattr(record, "request", None)
        if request and (match := getattr(request, "resolver_match", None)) and match.route:
            text = text.replace(request.path, f"/{match.route}")
        return text
