from dictionary.admin import entries, imports, releases, sources  # noqa: F401
