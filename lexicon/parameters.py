"""Read numbers from a request without trusting their size."""

_MOST_DIGITS = 15


def whole_number(text: object) -> int | None:
    digits = str(text)
    return (
        int(digits)
        if digits.isascii() and digits.isdigit() and len(digits) <= _MOST_DIGITS
        else None
    )
