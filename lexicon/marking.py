"""Mark text for the translation catalogue, in code that knows no Django."""


def gettext_noop(message: str) -> str:
    """Return the message as it is. Pages translate it; commands do not."""
    return message
