from dictionary.admin import imports, releases, sources  # noqa: F401
