from django.urls import register_converter


class TextConverter:
    """One path segment without control characters, which PostgreSQL would refuse."""

    regex = r"[^/\x00-\x1f]{1,400}"

    def to_python(self, value: str) -> str:
        return value

    def to_url(self, value: str) -> str:
        return value


register_converter(TextConverter, "text")
