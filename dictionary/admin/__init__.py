from dictionary.admin import entries, imports, releases, roots, sources  # noqa: F401
