from django.urls import register_converter


class TextConverter:
    """One path segment without control characters, which PostgreSQL would refuse."""

    regex = r"[^/\x00-\x1f]{1,400}"

    def to_python(self, value: str) -> str:
        return value

    def to_url(self, value: str) -> str:
        return value


class RootConverter(TextConverter):
    """A source may write a root with a slash between alternatives, as in q-w/j-m."""

    regex = r"[^\x00-\x1f]{1,400}"


register_converter(TextConverter, "text")
register_converter(RootConverter, "root")
